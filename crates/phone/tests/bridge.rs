//! The bridge, against a real sandbox and a real home. A stand-in says what the native code would.
#![cfg(test)]

mod handset;

use std::panic::Location;
use std::sync::Arc;
use std::time::Duration;

use assent_device::{
    Channel, Device, EnrollOptions, Error, ErrorKind, Finding, Inbox, KeyKind, Link, Lock,
    LockKind, Options, Reach, Settings,
};
use assent_net::Http;
use assent_phone::{News, Phone};
use assent_sandbox::Sandbox;
use handset::Handset;
use reqwest::Method;
use serde_json::{Value, json};
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::task::JoinSet;

const USER: &str = "auth0|1";

struct World {
    sandbox: Sandbox,
    handset: Handset,
    _folder: tempfile::TempDir,
}

/// What the app runs, from its start until it is dropped.
struct App {
    phone: Phone,
    device: Device,
    inbox: Arc<Inbox>,
    news: UnboundedReceiver<News>,
    _tasks: JoinSet<()>,
}

impl World {
    async fn new(service: &'static str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let handset = Handset::new(service, folder.path());
        Self {
            sandbox: Sandbox::start(Default::default()).await.unwrap(),
            handset,
            _folder: folder,
        }
    }

    async fn enrolled(service: &'static str) -> (Self, App) {
        let world = Self::new(service).await;
        let app = world.start();
        world.enroll(&app).await.unwrap();
        (world, app)
    }

    fn start(&self) -> App {
        let (phone, mut options) = (Phone::new(self.handset.clone()), Options::default());
        options.keyring = Arc::new(phone.clone());
        // Not the TPM and the tokens of the machine that runs the test.
        (options.tpm, options.pkcs11_modules) = (Some("none".into()), Vec::new());
        options.biometrics = Some(Arc::new(self.handset.clone()));
        let device = Device::new(phone.home().unwrap(), options);
        let ((inbox, mut events), (tell, news)) =
            (Inbox::start(device.clone()), unbounded_channel());
        let (inbox, mut tasks) = (Arc::new(inbox), JoinSet::new());
        let parts = (phone.clone(), device.clone(), inbox.clone());
        tasks.spawn(async move {
            parts
                .0
                .follow(&parts.1, &parts.2, "Open Assent", |news| {
                    tell.send(news).unwrap()
                })
                .await
        });
        let woken = phone.clone();
        tasks.spawn(async move {
            while let Some(event) = events.recv().await {
                if matches!(event, assent_device::Event::Changed) {
                    woken.wake();
                }
            }
        });
        App {
            phone,
            device,
            inbox,
            news,
            _tasks: tasks,
        }
    }

    /// With a real tenant's kind of link, once the bridge has heard from the phone.
    async fn enroll(&self, app: &App) -> Result<(), Error> {
        let is_native = |message: &str| message.starts_with("Notifications ");
        until(async || {
            app.device
                .diagnose(Some(&app.inbox))
                .await
                .iter()
                .any(|it| is_native(&it.message))
        })
        .await;
        let link = Link::parse(
            &self
                .sandbox
                .enrollment_uri(USER)
                .replace("&push=stream", ""),
        )
        .unwrap();
        let mut options = EnrollOptions::default();
        options.key = KeyKind::Es256;
        app.device.enroll(link, options).await.map(drop)
    }

    async fn control(&self, method: Method, route: &str, body: Value) -> Value {
        let url = format!("{}/sandbox/{route}", self.sandbox.ready().url)
            .parse()
            .unwrap();
        let reply = Http::send(
            Http::new(Default::default())
                .request(method, &url)
                .unwrap()
                .json(&body),
        )
        .await
        .unwrap();
        assert!(reply.status < 300);
        serde_json::from_slice(&reply.body).unwrap_or_default()
    }

    async fn ask(&self, message: &str) -> Value {
        self.control(
            Method::POST,
            "requests",
            json!({"user_id": USER, "binding_message": message}),
        )
        .await;
        self.sandbox.pushes(USER).pop().unwrap()
    }

    async fn token_at_server(&self) -> Value {
        self.control(Method::GET, "devices", Value::Null).await[0]["push_token"].clone()
    }
}

impl App {
    async fn shows(&self, messages: &[&str]) {
        let shown = || {
            self.inbox
                .pending()
                .into_iter()
                .filter_map(|it| it.summary().binding_message)
        };
        until(async || shown().eq(messages.iter().copied())).await;
    }

    async fn approve(&self) -> Result<(), ErrorKind> {
        let approved = self
            .inbox
            .approve(self.inbox.pending()[0].id(), Default::default())
            .await;
        approved.map(drop).map_err(|error| error.kind())
    }

    async fn hears(&mut self, wanted: impl Fn(News) -> bool) {
        let heard = async { while !wanted(self.news.recv().await.unwrap()) {} };
        tokio::time::timeout(Duration::from_secs(20), heard)
            .await
            .expect("the news comes");
    }

    fn reach(&self) -> Option<Reach> {
        self.inbox.reach().into_values().next()
    }
}

#[track_caller]
fn until(holds: impl AsyncFn() -> bool) -> impl Future<Output = ()> {
    let (place, mut looks) = (
        Location::caller(),
        tokio::time::interval(Duration::from_millis(10)),
    );
    let held = tokio::time::timeout(Duration::from_secs(20), async move {
        while !holds().await {
            looks.tick().await;
        }
    });
    async move { assert!(held.await.is_ok(), "the condition at {place} never held") }
}

#[tokio::test]
async fn a_push_in_the_foreground_is_reviewed_approved_and_forgotten() {
    for service in ["fcm", "apns"] {
        let (world, mut app) = World::enrolled(service).await;
        assert_eq!(
            app.device.accounts().await.unwrap()[0].channel,
            Some(Channel::Native)
        );
        assert_eq!(world.token_at_server().await, "first-token");
        until(async || app.reach() == Some(Reach::Online)).await;

        world.handset.receive(world.ask("11-22").await);
        app.phone.wake();
        app.shows(&["11-22"]).await;
        app.approve().await.unwrap();
        until(async || world.handset.state().pushes.is_empty()).await;
        assert!(app.news.try_recv().is_err());
    }
}

#[tokio::test]
async fn a_start_from_a_tapped_notification_leads_to_its_request() {
    let (world, _) = World::enrolled("apns").await;
    world.handset.receive(world.ask("33-44").await);
    world.handset.state().tapped = true;

    let mut app = world.start();
    app.hears(|news| news == News::Tapped).await;
    app.shows(&["33-44"]).await;
    app.approve().await.unwrap();
}

#[tokio::test]
async fn pushes_that_were_queued_while_closed_come_in_order_and_once_and_junk_is_dropped() {
    let (world, _) = World::enrolled("fcm").await;
    let (first, second) = (world.ask("1").await, world.ask("2").await);
    for push in [
        first.clone(),
        json!({"campaign": "not a request"}),
        second,
        first,
    ] {
        world.handset.receive(push);
    }

    let app = world.start();
    until(async || world.handset.state().pushes.is_empty()).await;
    app.inbox.reviewed().await;
    app.shows(&["1", "2"]).await;
}

#[tokio::test]
async fn a_changed_token_is_sent_until_the_server_has_it() {
    let (world, app) = World::enrolled("fcm").await;
    let refuse = json!({"fault": "status", "route": "/device-accounts", "status": 403});
    world.control(Method::POST, "faults", refuse).await;
    world.handset.state().token = Some("second-token");
    app.phone.wake();
    until(
        async || matches!(app.reach(), Some(Reach::Offline(why)) if why.contains("new push token")),
    )
    .await;
    assert_eq!(world.token_at_server().await, "first-token");
    world.control(Method::DELETE, "faults", Value::Null).await;
    until(async || app.reach() == Some(Reach::Online)).await;
    assert_eq!(world.token_at_server().await, "second-token");

    drop(app);
    world.handset.state().token = Some("changed-while-closed");
    let _app = world.start();
    until(async || world.token_at_server().await == "changed-while-closed").await;
}

#[tokio::test]
async fn the_phone_warns_of_a_new_token_until_the_home_is_unlocked_and_the_server_has_it() {
    let (world, app) = World::enrolled("fcm").await;
    let relied_on = || world.handset.state().relied_on.clone();
    until(async || relied_on() == "first-token").await;
    app.device
        .set_lock(Lock::Passphrase("first one".into()))
        .await
        .unwrap();
    drop(app);

    world.handset.state().token = Some("second-token");
    world.handset.receive(world.ask("kept").await);
    let mut app = world.start();
    // The bridge has looked, and found the home locked.
    assert!(matches!(app.news.recv().await, Some(News::Standing(it)) if it.kept == 1));
    assert_eq!(
        (relied_on(), world.token_at_server().await),
        (json!("first-token"), json!("first-token"))
    );
    app.device.unlock("first one".into()).await.unwrap();
    until(async || relied_on() == "second-token").await;
    assert_eq!(world.token_at_server().await, "second-token");

    let account = app.device.accounts().await.unwrap().remove(0);
    app.device.unenroll(&account.id).await.unwrap();
    until(async || relied_on().is_null()).await;
}

#[tokio::test]
async fn an_authority_that_was_installed_is_trusted_and_a_broken_one_is_passed_over() {
    let mut options = assent_sandbox::Options::default();
    options.tls = true;
    let (sandbox, folder) = (
        Sandbox::start(options).await.unwrap(),
        tempfile::tempdir().unwrap(),
    );
    let (handset, url) = (
        Handset::new("fcm", folder.path()),
        sandbox.ready().url.parse().unwrap(),
    );
    let connects = async || {
        let trust = Phone::new(handset.clone()).add_authorities(Default::default());
        Http::send(Http::new(trust).request(Method::GET, &url).unwrap()).await
    };
    assert!(matches!(
        connects().await,
        Err(assent_net::Error::Tls { .. })
    ));
    let authority = std::fs::read_to_string(sandbox.ready().ca_file.as_ref().unwrap()).unwrap();
    handset.state().authorities = vec!["broken".into(), authority];
    assert!(!matches!(
        connects().await,
        Err(assent_net::Error::Tls { .. })
    ));
}

#[tokio::test]
async fn a_refused_permission_is_asked_for_once_and_reported_and_requests_still_come() {
    let world = World::new("fcm").await;
    world.handset.state().permission = "prompt";
    let mut app = world.start();
    world.enroll(&app).await.unwrap();
    app.hears(|news| matches!(news, News::Standing(it) if it.notifications_refused))
        .await;
    let says_so = async || {
        app.device
            .diagnose(Some(&app.inbox))
            .await
            .iter()
            .any(|it| it.finding == Finding::NoNotifications)
    };
    until(says_so).await;

    world.handset.receive(world.ask("55").await);
    app.phone.wake();
    app.shows(&["55"]).await;
    assert_eq!(world.handset.state().times_asked, 1);

    world.handset.state().permission = "granted";
    app.phone.wake();
    app.hears(|news| matches!(news, News::Standing(it) if !it.notifications_refused))
        .await;
}

#[tokio::test]
async fn with_no_token_the_ticket_is_not_spent() {
    let world = World::new("fcm").await;
    world.handset.state().token = None;
    let error = world.enroll(&world.start()).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoPushChannel);
    assert!(
        error.to_string().contains("SERVICE_NOT_AVAILABLE"),
        "{error}"
    );
    assert_eq!(world.token_at_server().await, Value::Null);
}

#[tokio::test]
async fn the_key_is_in_the_key_store_until_a_reset() {
    let (world, app) = World::enrolled("apns").await;
    assert_eq!(
        app.device.status().await.unwrap().lock,
        Some(LockKind::Keyring)
    );
    assert!(!app.device.home().join("home.key").exists());
    for lock in [Lock::Biometrics, Lock::Keyring, Lock::Biometrics] {
        app.device.set_lock(lock).await.unwrap();
        assert_eq!(world.handset.state().secrets.len(), 1);
    }
    app.device.reset().await.unwrap();
    assert!(world.handset.state().secrets.is_empty());
}

#[tokio::test]
async fn behind_biometrics_a_push_is_kept_until_the_owner_unlocks() {
    let (world, app) = World::enrolled("fcm").await;
    app.device.set_lock(Lock::Biometrics).await.unwrap();
    drop(app);
    world.handset.receive(world.ask("66").await);
    world.handset.state().is_owner = false;

    let mut app = world.start();
    app.hears(|news| matches!(news, News::Standing(it) if it.kept == 1))
        .await;
    assert_eq!(
        app.device
            .unlock_with_biometrics()
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::NotVerified
    );
    assert_eq!(
        app.device
            .unlock("anything".into())
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::Locked
    );
    assert_eq!(
        app.device.accounts().await.unwrap_err().kind(),
        ErrorKind::Locked
    );
    assert_eq!(world.handset.state().pushes.len(), 1);

    world.handset.state().is_owner = true;
    app.device.unlock_with_biometrics().await.unwrap();
    app.hears(|news| matches!(news, News::Standing(it) if it.kept == 0))
        .await;
    app.shows(&["66"]).await;
}

#[tokio::test]
async fn a_stranger_can_neither_approve_nor_change_the_check() {
    let (world, app) = World::enrolled("apns").await;
    world.handset.state().is_owner = false;
    assert_eq!(
        app.device
            .set_lock(Lock::Biometrics)
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::NotVerified
    );
    world.handset.state().is_owner = true;
    app.device.set_lock(Lock::Biometrics).await.unwrap();
    let mut settings = Settings::default();
    settings.confirm_each_approval = true;
    app.device.set_settings(settings, None).await.unwrap();
    world.handset.receive(world.ask("77").await);
    app.phone.wake();
    app.shows(&["77"]).await;

    world.handset.state().is_owner = false;
    assert_eq!(app.approve().await, Err(ErrorKind::NotVerified));
    assert_eq!(
        app.device
            .set_settings(Settings::default(), None)
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::NotVerified
    );
    world.handset.state().is_owner = true;
    app.approve().await.unwrap();
}
