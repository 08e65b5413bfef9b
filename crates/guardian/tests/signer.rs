//! A key that lives elsewhere: how often it is asked to sign, and on which thread.
#![cfg(test)]

use std::sync::atomic::{AtomicBool, AtomicI64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::ThreadId;

use assent_guardian::{
    Answer, Client, Clock, DeviceInfo, DeviceKey, Enrollment, Push, PushCredentials, Resolution,
    Ticket,
};
use assent_keys::{Algorithm, Error, KeyStore, PublicKey, Signer, SoftwareKey};
use axum::http::StatusCode;

struct Watched {
    key: SoftwareKey,
    is_gone: AtomicBool,
    signed_on: Mutex<Vec<ThreadId>>,
}

impl Signer for Watched {
    fn algorithm(&self) -> Algorithm {
        self.key.algorithm()
    }

    fn public_key(&self) -> PublicKey {
        self.key.public_key()
    }

    fn sign(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        self.signed_on
            .lock()
            .unwrap()
            .push(std::thread::current().id());
        if self.is_gone.load(Ordering::Relaxed) {
            return Err(Error::gone("The token"));
        }
        self.key.sign(message)
    }

    fn destroy(&self) -> Result<(), Error> {
        self.key.destroy()
    }

    fn store(&self) -> KeyStore {
        self.key.store()
    }
}

struct World {
    client: Client,
    enrollment: Enrollment,
    key: DeviceKey,
    watched: Arc<Watched>,
    push: Push,
}

/// After the enrollment the server is busy twice, and each refusal takes this many seconds.
async fn busy_twice(seconds: i64) -> World {
    let now = Arc::new(AtomicI64::new(1_800_000_000));
    let (time, calls) = (now.clone(), Arc::new(AtomicUsize::new(0)));
    let server = axum::Router::new().fallback(async move |uri: axum::http::Uri| {
        let is_busy = (1..=2).contains(&calls.fetch_add(1, Ordering::Relaxed));
        time.fetch_add(if is_busy { seconds } else { 0 }, Ordering::Relaxed);
        let status = if is_busy {
            StatusCode::SERVICE_UNAVAILABLE
        } else if uri.path().ends_with("/resolve-transaction") {
            StatusCode::NO_CONTENT
        } else {
            StatusCode::OK
        };
        (
            status,
            [("date", "unknown")],
            r#"{"id":"dev_1","user_id":"1","requested_details":{}}"#,
        )
    });
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let ticket = Ticket::new("t", &format!("http://{}", listener.local_addr().unwrap())).unwrap();
    tokio::spawn(async { axum::serve(listener, server).await });

    let watched = Arc::new(Watched {
        key: SoftwareKey::generate(Algorithm::Es256).unwrap(),
        is_gone: AtomicBool::default(),
        signed_on: Mutex::default(),
    });
    let key = DeviceKey::from_signer(watched.clone());
    let client = Client::new(
        Default::default(),
        Clock::new(move || now.load(Ordering::Relaxed)),
    );
    let device = DeviceInfo::new("Desk", PushCredentials::gcm("p")).unwrap();
    let enrollment = client
        .enroll(&ticket, &device, &key)
        .await
        .unwrap()
        .enrollment;
    let push =
        Push::parse(r#"{"dai":"dev_1","txtkn":"t","c":"c","d":"x","sh":"x","txlnkid":"cns_1"}"#)
            .unwrap();
    World {
        client,
        enrollment,
        key,
        watched,
        push,
    }
}

#[tokio::test]
async fn an_answer_is_signed_off_the_runtime_and_again_only_when_it_grows_old() {
    for (seconds, signatures) in [(0, 1), (10, 2), (20, 3)] {
        let World {
            client,
            enrollment,
            key,
            watched,
            push,
        } = busy_twice(seconds).await;
        client
            .answer(&enrollment, &key, &push, &Answer::Approve)
            .await
            .unwrap();
        let signed_on = watched.signed_on.lock().unwrap();
        assert_eq!(signed_on.len(), signatures);
        assert!(!signed_on.contains(&std::thread::current().id()));
    }
}

#[tokio::test]
async fn an_answer_that_is_signed_ahead_asks_the_key_once_even_if_that_fails() {
    for is_gone in [false, true] {
        let world = busy_twice(0).await;
        let asked = || world.watched.signed_on.lock().unwrap().len();
        world.watched.is_gone.store(is_gone, Ordering::Relaxed);
        let mut resolution =
            Resolution::new(&world.enrollment, &world.key, &world.push, &Answer::Approve);
        world.client.sign_ahead(&mut resolution).await;
        assert_eq!(asked(), 1);
        let failure = world.client.resolve(&mut resolution).await.err();
        let told = failure.map(|it| (it.error.to_string(), it.is_closed));
        let expected = is_gone.then(|| (Error::gone("The token").message, false));
        assert_eq!((asked(), told), (1, expected));
    }
}

#[tokio::test]
async fn a_proof_is_signed_for_each_try_because_it_works_once() {
    let World {
        client,
        enrollment,
        key,
        watched,
        push,
    } = busy_twice(0).await;
    client.consent(&enrollment, &key, &push).await.unwrap();
    assert_eq!(watched.signed_on.lock().unwrap().len(), 3);
}
