use std::sync::Arc;

use assent_guardian::{KeyKind, Link};
use serde_json::{Value, json};

use crate::accounts::enroll::enroll;
use crate::accounts::enroll::options::EnrollOptions;
use crate::accounts::signing::Caller;
use crate::accounts::{manage, store};
use crate::context::Context;
use crate::error::ErrorKind;
use crate::format::account::{account_place, secrets_place};
use crate::home::kind::Lock;

/// A home with one account, and that account's id.
async fn enrolled() -> (tempfile::TempDir, Arc<Context>, String) {
    let sandbox = assent_sandbox::Sandbox::start(Default::default())
        .await
        .unwrap();
    let home = tempfile::tempdir().unwrap();
    let context = Arc::new(Context::new(home.path().into(), Default::default()));
    context.create(Lock::File).await.unwrap();
    let link = Link::parse(&sandbox.enrollment_uri("auth0|1")).unwrap();
    let options = EnrollOptions {
        key: KeyKind::Es256,
        ..Default::default()
    };
    let id = enroll(&context, link, options).await.unwrap().account.id;
    (home, context, id)
}

/// Changes a record as another version might, and gives it.
async fn edit(
    context: &Context,
    id: &str,
    place: fn(&str) -> String,
    change: fn(&mut Value),
) -> Value {
    let id = id.to_owned();
    let edited = context.update(move |records| {
        let place = place(&records.name(&id));
        let mut record: Value = records.get(&place)?.unwrap();
        change(&mut record);
        records.put(&place, &record).map(|()| record)
    });
    edited.await.unwrap()
}

#[tokio::test]
async fn listing_reads_no_secret() {
    let (_home, context, id) = enrolled().await;
    edit(&context, &id, secrets_place, |secrets| {
        *secrets = json!("not a record")
    })
    .await;
    assert_eq!(manage::list(&context).await.unwrap()[0].problem, None);
    assert!(Caller::of(&context, &id).await.is_err());
}

#[tokio::test]
async fn locking_drops_every_key() {
    let (_home, context, id) = enrolled().await;
    Caller::of(&context, &id).await.unwrap();
    let signer = context.view(|records| Ok(records.signers().values().next().map(Arc::downgrade)));
    let signer = signer.await.unwrap().unwrap();
    let vault = Arc::downgrade(&context.vault().await.unwrap().unwrap());
    context.lock().await;
    assert!(signer.upgrade().is_none() && vault.upgrade().is_none());
}

#[tokio::test]
async fn what_a_later_version_wrote_is_kept() {
    let (_home, context, id) = enrolled().await;
    edit(&context, &id, account_place, |account| {
        account["pinned"] = json!(true)
    })
    .await;
    store::modify(&context, &id, |account| {
        account.typed_matching = true;
        Ok(())
    })
    .await
    .unwrap();

    let in_a_tpm =
        |account: &mut Value| account["enrollment"]["guardian"]["key"] = json!({"store": "tpm"});
    let written = edit(&context, &id, account_place, in_a_tpm).await;
    assert_eq!(written["pinned"], true);
    context.rotate(Lock::File).await.unwrap();
    let account = manage::list(&context).await.unwrap().remove(0);
    assert_eq!(
        (account.id, account.problem.unwrap().kind()),
        (id.clone(), ErrorKind::HomeTooNew)
    );
    assert_eq!(edit(&context, &id, account_place, |_| ()).await, written);
}
