//! A real sandbox and a real home, for a device to work with.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};
use std::time::Duration;

use assent_device::{
    AccountId, Clock, Device, EnrollOptions, ErrorKind, Event, Inbox, KeyKind, Link, Lock, Options,
    Pending, Proof, Reach, Request, Session, Snapshot,
};
use assent_sandbox::Sandbox;
use serde_json::{Value, json};
use tokio::sync::mpsc::UnboundedReceiver;

pub(crate) const USER: &str = "auth0|1";

pub(crate) struct World {
    pub(crate) sandbox: Sandbox,
    pub(crate) home: tempfile::TempDir,
    /// How far the device's clock is ahead.
    pub(crate) ahead: Arc<AtomicI64>,
}

pub(crate) struct Running {
    pub(crate) device: Device,
    pub(crate) inbox: Inbox,
    pub(crate) events: UnboundedReceiver<Event>,
}

impl World {
    pub(crate) async fn new() -> (Self, Running, String) {
        let sandbox = Sandbox::start(Default::default()).await.unwrap();
        let world = Self {
            sandbox,
            home: tempfile::tempdir().unwrap(),
            ahead: Arc::default(),
        };
        let running = world.start();
        running.device.change_lock(Lock::File, None).await.unwrap();
        let (link, options) = world.link(USER);
        let id = running
            .device
            .enroll(link, options)
            .await
            .unwrap()
            .account
            .id;
        (world, running, id)
    }

    pub(crate) fn start(&self) -> Running {
        let device = self.device();
        let (inbox, events) = Inbox::start(device.clone());
        Running {
            device,
            inbox,
            events,
        }
    }

    pub(crate) fn device(&self) -> Device {
        let (mut options, ahead) = (Options::default(), self.ahead.clone());
        options.clock = Clock::new(move || Clock::default().now() + ahead.load(Ordering::Relaxed));
        Device::new(self.home.path(), options)
    }

    /// A session that is ready, with one account.
    pub(crate) async fn with_session() -> (Self, Session, AccountId) {
        let (world, running, id) = Self::new().await;
        let session = Session::open(running.device, Default::default());
        until(&session, |now| {
            now.accounts
                .first()?
                .reach
                .clone()
                .filter(|it| *it == Reach::Online)
        })
        .await;
        (world, session, id.as_str().into())
    }

    /// Asks, and waits until the session has the request.
    pub(crate) async fn pending(&self, session: &Session, message: &str) -> Pending {
        let before = session.snapshot().pending;
        self.ask(message).await;
        until(session, |now| {
            now.pending
                .into_iter()
                .find(|new| before.iter().all(|old| old.id != new.id))
        })
        .await
    }

    /// What a control route lists.
    pub(crate) async fn list(&self, route: &str) -> Vec<Value> {
        let url = format!("{}/sandbox/{route}", self.sandbox.ready().url)
            .parse()
            .unwrap();
        let request = assent_net::Http::new(Default::default())
            .request(reqwest::Method::GET, &url)
            .unwrap();
        serde_json::from_slice(&assent_net::Http::send(request).await.unwrap().body).unwrap()
    }

    pub(crate) fn link(&self, user: &str) -> (Link, EnrollOptions) {
        let mut options = EnrollOptions::default();
        options.key = KeyKind::Es256;
        (
            Link::parse(&self.sandbox.enrollment_uri(user)).unwrap(),
            options,
        )
    }

    pub(crate) async fn control(&self, route: &str, body: Value) {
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
    pub(crate) async fn ask(&self, message: &str) -> Vec<u8> {
        self.control(
            "requests",
            json!({"user_id": USER, "binding_message": message, "unchecked": true}),
        )
        .await;
        self.sandbox.pushes(USER).pop().unwrap().to_string().into()
    }

    /// The same, once a device has begun to fetch its details. That one fetch gets no reply.
    pub(crate) async fn ask_and_hang(&self, message: &str) -> Vec<u8> {
        let hang =
            json!({"fault": "delay", "route": "/rich-consents", "delay_ms": 60_000, "times": 1});
        self.control("faults", hang).await;
        let push = self.ask(message).await;
        while !self.list("faults").await.is_empty() {
            tokio::task::yield_now().await;
        }
        push
    }
}

impl Running {
    pub(crate) async fn until<T>(&mut self, pick: impl Fn(Event) -> Option<T>) -> T {
        loop {
            let event = tokio::time::timeout(Duration::from_secs(20), self.events.recv()).await;
            if let Some(picked) = pick(event.expect("the event comes").unwrap()) {
                return picked;
            }
        }
    }

    pub(crate) async fn request(&mut self) -> Request {
        self.until(|event| {
            if let Event::Request(request) = event {
                Some(request)
            } else {
                None
            }
        })
        .await
    }

    pub(crate) async fn approve(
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

/// Waits for a snapshot that has something.
pub(crate) async fn until<T>(session: &Session, pick: impl Fn(Snapshot) -> Option<T>) -> T {
    let mut snapshots = session.watch();
    loop {
        let next = tokio::time::timeout(Duration::from_secs(20), snapshots.next()).await;
        if let Some(picked) = pick(next.expect("the snapshot comes").unwrap()) {
            return picked;
        }
    }
}
