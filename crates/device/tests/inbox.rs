//! A device and its inbox, against a real sandbox and a real home.
#![cfg(test)]

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};
use std::time::Duration;

use assent_device::{
    AccountChange, Clock, Device, EnrollOptions, ErrorKind, Event, Inbox, KeyKind, Link, Lock,
    Options, Outcome, Proof, Request, Settings,
};
use assent_sandbox::Sandbox;
use serde_json::{Value, json};
use tokio::sync::mpsc::UnboundedReceiver;

const USER: &str = "auth0|1";

struct World {
    sandbox: Sandbox,
    home: tempfile::TempDir,
    /// How far the device's clock is ahead.
    ahead: Arc<AtomicI64>,
}

struct Running {
    device: Device,
    inbox: Inbox,
    events: UnboundedReceiver<Event>,
}

impl World {
    async fn new() -> (Self, Running, String) {
        let sandbox = Sandbox::start(Default::default()).await.unwrap();
        let world = Self {
            sandbox,
            home: tempfile::tempdir().unwrap(),
            ahead: Arc::default(),
        };
        let running = world.start();
        running.device.set_lock(Lock::File).await.unwrap();
        let mut options = EnrollOptions::default();
        options.key = KeyKind::Es256;
        let link = Link::parse(&world.sandbox.enrollment_uri(USER)).unwrap();
        let id = running
            .device
            .enroll(link, options)
            .await
            .unwrap()
            .account
            .id;
        (world, running, id)
    }

    fn start(&self) -> Running {
        let (mut options, ahead) = (Options::default(), self.ahead.clone());
        options.clock = Clock::new(move || Clock::default().now() + ahead.load(Ordering::Relaxed));
        let device = Device::new(self.home.path(), options);
        let (inbox, events) = Inbox::start(device.clone());
        Running {
            device,
            inbox,
            events,
        }
    }

    async fn control(&self, route: &str, body: Value) {
        let url = format!("{}/sandbox/{route}", self.sandbox.ready().url)
            .parse()
            .unwrap();
        let request = assent_net::Http::new(Default::default())
            .request(reqwest::Method::POST, &url)
            .unwrap();
        assert!(
            assent_net::Http::send(request.json(&body))
                .await
                .unwrap()
                .status
                < 300
        );
    }

    /// Gives the push.
    async fn ask(&self, message: &str) -> Vec<u8> {
        self.control(
            "requests",
            json!({"user_id": USER, "binding_message": message, "unchecked": true}),
        )
        .await;
        self.sandbox.pushes(USER).pop().unwrap().to_string().into()
    }
}

impl Running {
    async fn until<T>(&mut self, pick: impl Fn(Event) -> Option<T>) -> T {
        loop {
            let event = tokio::time::timeout(Duration::from_secs(20), self.events.recv()).await;
            if let Some(picked) = pick(event.expect("the event comes").unwrap()) {
                return picked;
            }
        }
    }

    async fn request(&mut self) -> Request {
        self.until(|event| {
            if let Event::Request(request) = event {
                Some(request)
            } else {
                None
            }
        })
        .await
    }

    async fn approve(
        &self,
        request: &Request,
        code: Option<&str>,
        passphrase: Option<&str>,
    ) -> Result<(), ErrorKind> {
        let mut proof = Proof::default();
        (proof.code, proof.passphrase) = (code.map(Into::into), passphrase.map(Into::into));
        self.inbox
            .approve(request.id(), proof)
            .await
            .map(drop)
            .map_err(|error| error.kind())
    }
}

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
    let (world, mut running, id) = World::new().await;
    let mut change = AccountChange::default();
    change.typed_matching = Some(true);
    running.device.change(&id, change).await.unwrap();
    world.ask("QZ-47").await;
    let request = running.request().await;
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
        .set_lock(Lock::Passphrase("open".into()))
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
async fn history_older_than_the_setting_is_destroyed() {
    let (world, mut running, _) = World::new().await;
    for day in [0, 9] {
        world.ahead.store(day * 86_400, Ordering::Relaxed);
        world
            .control("clock", json!({"advance_seconds": day * 86_400}))
            .await;
        world.ask(&format!("Day {day}")).await;
        let request = running.request().await;
        running.approve(&request, None, None).await.unwrap();
    }
    let mut settings = Settings::default();
    settings.history_days = Some(7);
    running.device.set_settings(settings, None).await.unwrap();
    let history = running.device.history().await.unwrap();
    assert_eq!(
        history
            .iter()
            .map(|entry| entry.review.binding_message.as_deref())
            .collect::<Vec<_>>(),
        [Some("Day 9")]
    );
    // Two keys for the account, and one for the day.
    assert_eq!(
        std::fs::read_dir(world.home.path().join("keys"))
            .unwrap()
            .count(),
        3
    );
}

#[tokio::test]
async fn history_goes_only_when_a_server_agrees_that_it_is_old() {
    let (world, mut running, _) = World::new().await;
    let mut settings = Settings::default();
    settings.history_days = Some(7);
    running.device.set_settings(settings, None).await.unwrap();
    for (days_ahead, kept) in [(-365, 1), (0, 2), (365, 3)] {
        world.ahead.store(days_ahead * 86_400, Ordering::Relaxed);
        world.ask("Kept").await;
        let request = running.request().await;
        running.approve(&request, None, None).await.unwrap();
        assert_eq!(running.device.history().await.unwrap().len(), kept);
    }
    world
        .control("clock", json!({"advance_seconds": 9 * 86_400}))
        .await;
    assert_eq!(running.device.history().await.unwrap().len(), 1);
}

#[tokio::test]
async fn a_retention_that_is_set_by_a_clock_a_year_ahead_destroys_nothing() {
    let (world, mut running, _) = World::new().await;
    for days_ahead in [0, 365] {
        world.ahead.store(days_ahead * 86_400, Ordering::Relaxed);
        world.ask("Kept").await;
        let request = running.request().await;
        running.approve(&request, None, None).await.unwrap();
    }
    let mut settings = Settings::default();
    settings.history_days = Some(7);
    running.device.set_settings(settings, None).await.unwrap();
    assert_eq!(running.device.history().await.unwrap().len(), 2);
}

#[tokio::test]
async fn an_answer_that_a_lock_overtakes_is_stored_with_its_outcome() {
    let (world, mut running, _) = World::new().await;
    running
        .device
        .set_lock(Lock::Passphrase("open".into()))
        .await
        .unwrap();
    world
        .control(
            "faults",
            json!({"route": "/resolve", "fault": "delay", "delay_ms": 1000}),
        )
        .await;
    world.ask("Overtaken").await;
    let request = running.request().await;
    let lock_once_it_is_under_way = async {
        while running.device.history().await.unwrap().is_empty() {}
        running.device.lock().await;
    };
    let (answered, ()) = tokio::join!(
        running.device.reject(&request, None),
        lock_once_it_is_under_way
    );
    answered.unwrap();
    running.device.unlock("open".into()).await.unwrap();
    assert_eq!(
        running.device.history().await.unwrap()[0].outcome,
        Outcome::Confirmed
    );
}

#[tokio::test]
async fn a_request_that_expires_behind_the_lock_is_no_longer_counted() {
    let (world, mut running, _) = World::new().await;
    running
        .device
        .set_lock(Lock::Passphrase("open".into()))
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
async fn an_enrollment_outlasts_a_lock_and_a_caller_that_gives_up() {
    let (world, running, _) = World::new().await;
    running
        .device
        .set_lock(Lock::Passphrase("open".into()))
        .await
        .unwrap();
    // A relay, which holds the enrollment until the home is locked.
    let relay = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let (tenant, relayed) = (
        world.sandbox.ready().url.replace("http://", ""),
        relay.local_addr().unwrap(),
    );
    let ports = [
        tenant.rsplit(':').next().unwrap().to_owned(),
        relayed.port().to_string(),
    ];
    let link = world
        .sandbox
        .enrollment_uri("auth0|2")
        .replace(&format!("%3A{}", ports[0]), &format!("%3A{}", ports[1]));
    let mut options = EnrollOptions::default();
    options.key = KeyKind::Es256;
    let (mut inner, _) = tokio::select! {
        accepted = relay.accept() => accepted.unwrap(),
        _ = running.device.enroll(Link::parse(&link).unwrap(), options) => unreachable!(),
    };
    running.device.lock().await;
    let mut outer = tokio::net::TcpStream::connect(tenant).await.unwrap();
    tokio::spawn(async move { tokio::io::copy_bidirectional(&mut inner, &mut outer).await });

    let mut other = world.start();
    other.device.unlock("open".into()).await.unwrap();
    while other.device.accounts().await.unwrap().len() < 2 {
        other
            .until(|event| matches!(event, Event::Changed).then_some(()))
            .await;
    }
    assert!(running.device.status().await.unwrap().locked);
}

#[test]
fn the_manual_lists_each_exit_code() {
    let manual = include_str!("../../../docs/cli.md");
    for kind in ErrorKind::ALL {
        let row = format!(
            "| {} | `{}` |",
            kind.exit_code(),
            json!(kind).as_str().unwrap()
        );
        assert!(manual.contains(&row), "{row}");
    }
    let is_a_row = |line: &&str| {
        line.strip_prefix("| ")
            .is_some_and(|rest| rest.starts_with(char::is_numeric))
    };
    assert_eq!(
        manual.lines().filter(is_a_row).count(),
        ErrorKind::ALL.len()
    );
}
