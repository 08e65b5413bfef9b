//! Finding one-time codes, their trash, and their automatic backups.

use std::sync::atomic::Ordering;

use assent_device::{Device, ErrorKind, Link};

use crate::world::{World, until};

const DAY: i64 = 86_400;

/// Gives its id. `letter` makes its secret.
async fn add(device: &Device, name: &str, letter: char) -> String {
    let link = format!("otpauth://totp/{name}?secret=GEZDGNBVGY3TQOJ{letter}");
    let added = device.enroll(Link::parse(&link).unwrap(), Default::default());
    added.await.unwrap().account.id
}

#[tokio::test]
async fn words_in_any_order_find_a_code_only_if_one_account_has_them_all() {
    let (_world, running, _) = World::new().await;
    let device = running.device;
    let work = add(&device, "GitHub:work", 'A').await;
    add(&device, "GitHub:home", 'B').await;
    let credit = add(&device, "Cr%C3%A9dit:pat", 'C').await;
    for (words, expected) in [
        ("work git", Ok(work.clone())),
        ("github:work", Ok(work)),
        ("CREDI", Ok(credit)),
        ("git", Err(ErrorKind::AmbiguousAccount)),
        ("work credit", Err(ErrorKind::UnknownAccount)),
        (" : ", Err(ErrorKind::UnknownAccount)),
    ] {
        let found = device.find_code(words).await;
        assert_eq!(
            found.map(|it| it.id).map_err(|error| error.kind()),
            expected,
            "{words}"
        );
    }
}

#[tokio::test]
async fn a_session_shows_a_removed_code_in_the_trash_until_its_thirty_days_are_over() {
    let (world, session, _) = World::with_session().await;
    let device = session.device();
    let id = add(device, "Mail:pat", 'A').await;
    device.unenroll(&id).await.unwrap();
    let trashed = until(&session, |mut now| now.trash.pop()).await;
    assert_eq!(trashed.kept_until - trashed.removed_at, 30 * DAY);
    assert_eq!(
        device.code(&id).await.unwrap_err().kind(),
        ErrorKind::UnknownAccount
    );

    world.ahead.store(30 * DAY - 600, Ordering::Relaxed);
    assert_eq!(device.trash().await.unwrap(), [trashed]);
    world.ahead.store(30 * DAY, Ordering::Relaxed);
    assert_eq!(device.trash().await.unwrap(), []);
    world.ahead.store(0, Ordering::Relaxed);
    assert_eq!(
        device.restore(&id).await.unwrap_err().kind(),
        ErrorKind::UnknownAccount
    );
}

#[tokio::test]
async fn a_session_shows_a_backup_that_failed_until_one_succeeds() {
    let (_world, session, _) = World::with_session().await;
    let (device, disk) = (session.device(), tempfile::tempdir().unwrap());
    let folder = disk.path().join("backups");
    let turned_on = device.back_up_automatically(folder.clone(), "plain words".into(), None);
    turned_on.await.unwrap();
    std::fs::remove_dir_all(&folder).unwrap();

    add(device, "Mail:pat", 'A').await;
    let problem = until(&session, |now| now.automatic_backup?.problem).await;
    assert_eq!(problem.kind(), ErrorKind::BadFile);

    std::fs::create_dir(&folder).unwrap();
    device.retry_automatic_backup().await.unwrap();
    until(&session, |now| {
        now.automatic_backup.filter(|it| it.problem.is_none())
    })
    .await;
    assert_eq!(folder.read_dir().unwrap().count(), 1);
    assert_eq!(device.backup_status().await.unwrap().not_held, 0);
}
