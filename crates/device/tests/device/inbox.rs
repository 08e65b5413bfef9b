//! Requests that wait: across restarts, locks and wrong clocks.

use assent_device::{AccountChange, ErrorKind, Event, Lock, Settings};
use futures_util::future::try_join_all;
use serde_json::{Value, json};
use std::sync::atomic::Ordering;

use crate::world::World;

#[tokio::test]
async fn a_waiting_request_survives_a_restart_and_an_answered_one_does_not_return() {
    let (world, mut running, _) = World::new().await;
    let answered = world.ask("Answered").await;
    let request = running.request().await;
    running.approve(&request, None, None).await.unwrap();
    world.ask("Waiting").await;
    running.request().await;
    drop(running);

    // With no stream, only the home can bring it back.
    world
        .control(
            "faults",
            json!({"route": "/sandbox/stream", "fault": "drop"}),
        )
        .await;
    let mut running = world.start();
    running.inbox.deliver(&answered).await.unwrap();
    assert_eq!(
        running.request().await.review().binding_message.as_deref(),
        Some("Waiting")
    );
    running.inbox.reviewed().await;
    assert_eq!(running.inbox.pending().len(), 1);
}

#[tokio::test]
async fn a_flood_that_is_found_at_a_restart_does_not_push_a_confirmed_request_out() {
    let (world, running, _) = World::new().await;
    // Requests come out in order, so while this one hangs, every push stays on disk.
    let mut push: Value = serde_json::from_slice(&world.ask_and_hang("Real").await).unwrap();
    push.as_object_mut().unwrap().remove("txlnkid").unwrap();
    push["txtkn"] = json!("a.b.c");
    push["d"] = json!((jiff::Timestamp::now() + jiff::SignedDuration::from_secs(2)).to_string());
    let forged = (0..205).map(|challenge| {
        push["c"] = json!(challenge.to_string());
        push.to_string().into_bytes()
    });
    let forged: Vec<_> = forged.collect();
    let delivered = forged.iter().map(|push| running.inbox.deliver(push));
    try_join_all(delivered).await.unwrap();
    running.device.pause().await;

    let mut running = world.start();
    running.request().await;
    running.inbox.reviewed().await;
    let pending = running.inbox.pending();
    let messages = pending
        .iter()
        .filter_map(|it| it.review().binding_message.as_deref());
    assert_eq!((pending.len(), messages.collect()), (200, vec!["Real"]));
}

#[tokio::test]
async fn removing_an_account_closes_its_requests_and_ignores_its_pushes() {
    let (world, mut running, id) = World::new().await;
    world.ask("Before").await;
    running.request().await;
    running.device.remove_locally(&id).await.unwrap();
    running
        .until(|event| matches!(event, Event::Closed(_)).then_some(()))
        .await;
    running
        .inbox
        .deliver(&world.ask("After").await)
        .await
        .unwrap();
    let ignored = running
        .until(|event| {
            if let Event::Ignored(error) = event {
                Some(error)
            } else {
                None
            }
        })
        .await;
    assert_eq!(
        (ignored.kind(), running.inbox.pending().len()),
        (ErrorKind::UnknownAccount, 0)
    );
}

#[tokio::test]
async fn a_typed_code_is_hidden_everywhere_and_misses_count_across_a_restart() {
    let (world, running, request) = asked_to_type("QZ-47").await;
    assert!(!format!("{:?}{:?}", request.review(), request.summary()).contains("QZ"));
    for typed in [None, Some("11"), Some("22")] {
        assert_eq!(
            running.approve(&request, typed, None).await,
            Err(ErrorKind::WrongCode)
        );
    }
    drop(running);

    let mut running = world.start();
    let request = running.request().await;
    assert_eq!(
        running.approve(&request, Some("33"), None).await,
        Err(ErrorKind::TooManyMisses)
    );
    assert_eq!(
        running.approve(&request, Some("qz47"), None).await,
        Err(ErrorKind::NoLongerOpen)
    );
    assert_eq!(
        running.device.history().await.unwrap()[0].reason.as_deref(),
        Some("code_mismatch")
    );
}

#[tokio::test]
async fn a_locked_home_gives_nothing_away_and_brings_its_requests_back() {
    let (world, mut running, _) = World::new().await;
    running
        .device
        .change_lock(Lock::Passphrase("open".into()), None)
        .await
        .unwrap();
    let mut settings = Settings::default();
    settings.confirm_each_approval = true;
    running.device.set_settings(settings, None).await.unwrap();
    world.ask("Before").await;
    let before = running.request().await;
    running.device.lock().await;
    assert_eq!(
        running
            .device
            .reject(&before, None)
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::Locked
    );
    world.ask("Meanwhile").await;
    running
        .until(|event| matches!(event, Event::Withheld).then_some(()))
        .await;
    assert_eq!(
        (running.inbox.pending().len(), running.inbox.withheld()),
        (0, 2)
    );

    running.device.unlock("open".into()).await.unwrap();
    let requests = [running.request().await, running.request().await];
    assert_eq!(
        running.approve(&requests[1], None, None).await,
        Err(ErrorKind::Locked)
    );
    assert_eq!(
        running.approve(&requests[1], None, Some("shut")).await,
        Err(ErrorKind::WrongPassphrase)
    );
    assert_eq!(
        running.approve(&requests[1], None, Some("open")).await,
        Ok(())
    );
    assert_eq!(
        running
            .device
            .set_settings(Settings::default(), None)
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::Locked
    );
}

#[tokio::test]
async fn a_clock_that_jumps_drops_nothing_until_the_server_agrees() {
    let (world, mut running, _) = World::new().await;
    world.ask("Clock was set").await;
    let request = running.request().await;
    world.ahead.store(3600, Ordering::Relaxed);
    assert_eq!(running.approve(&request, None, None).await, Ok(()));

    world.ask("Machine slept").await;
    running.request().await;
    world
        .control("clock", json!({"advance_seconds": 600}))
        .await;
    world.ahead.store(4200, Ordering::Relaxed);
    running
        .until(|event| matches!(event, Event::Closed(_)).then_some(()))
        .await;
    assert!(running.inbox.pending().is_empty());
}

#[tokio::test]
async fn approved_requests_are_no_burst_but_three_others_are() {
    let (world, mut running, id) = World::new().await;
    for (approve, bursts) in [
        (true, 0),
        (true, 0),
        (true, 0),
        (false, 0),
        (false, 0),
        (false, 1),
    ] {
        world.ask("Again").await;
        let request = running.request().await;
        assert_eq!(running.inbox.bursts().len(), bursts);
        if approve {
            running.approve(&request, None, None).await.unwrap();
        }
    }
    assert_eq!(running.inbox.reject_all(&id, None).await, Ok(3));
    assert!(running.inbox.bursts().is_empty());
}

#[tokio::test]
async fn a_request_that_expires_behind_the_lock_is_no_longer_counted() {
    let (world, mut running, _) = World::new().await;
    running
        .device
        .change_lock(Lock::Passphrase("open".into()), None)
        .await
        .unwrap();
    world.ask("Before").await;
    running.request().await;
    running.device.lock().await;
    world.ask("Meanwhile").await;
    running
        .until(|event| matches!(event, Event::Withheld).then_some(()))
        .await;
    assert_ne!(running.inbox.withheld(), 0);
    world.ahead.store(310, Ordering::Relaxed);
    assert_eq!(running.inbox.withheld(), 0);
}

#[tokio::test]
async fn a_push_that_names_no_expiry_waits_a_quarter_of_an_hour() {
    let (world, mut running, id) = World::new().await;
    let push = json!({"dai": id, "txtkn": "a.b.c", "c": "1", "d": "?", "sh": "x"});
    running
        .inbox
        .deliver(push.to_string().as_bytes())
        .await
        .unwrap();
    running.request().await;
    drop(running);
    world.ahead.store(800, Ordering::Relaxed);
    let mut running = world.start();
    running.request().await;
    world.ahead.store(901, Ordering::Relaxed);
    running
        .until(|event| matches!(event, Event::Closed(_)).then_some(()))
        .await;
}

#[tokio::test]
async fn the_same_wrong_code_twice_at_once_is_one_miss() {
    let (_world, running, request) = asked_to_type("QZ-47").await;
    for typed in ["11", "22"] {
        let click = || {
            let mut proof = assent_device::Proof::default();
            proof.code = Some(typed.into());
            running.device.approval(&request, proof)
        };
        let (first, second) = tokio::join!(click(), click());
        let kinds = [first.unwrap_err().kind(), second.unwrap_err().kind()];
        assert_eq!(kinds, [ErrorKind::WrongCode; 2]);
    }
    assert_eq!(
        running.approve(&request, Some("33"), None).await,
        Err(ErrorKind::TooManyMisses)
    );
}

/// A waiting request with this code, for an account that demands typed matching.
async fn asked_to_type(code: &str) -> (World, crate::world::Running, assent_device::Request) {
    let (world, mut running, id) = World::new().await;
    let mut change = AccountChange::default();
    change.typed_matching = Some(true);
    running.device.change(&id, change).await.unwrap();
    world.ask(code).await;
    let request = running.request().await;
    (world, running, request)
}
