//! The library inside someone else's app.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake};
use std::thread::{self, Thread, ThreadId};
use std::time::Duration;

use assent_device::{
    Biometrics, Device, Guard, Inbox, Keyring, Lock, Options, Proof, Secret, Session,
};
use futures_util::FutureExt;

use crate::world::World;

struct Unpark(Thread);

impl Wake for Unpark {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}

/// An executor that knows nothing of Tokio.
fn block_on<T>(future: impl Future<Output = T>) -> T {
    let (mut future, waker) = (
        std::pin::pin!(future),
        Arc::new(Unpark(thread::current())).into(),
    );
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(output) => return output,
            Poll::Pending => thread::park(),
        }
    }
}

#[tokio::test]
async fn the_whole_job_needs_no_runtime() {
    let (world, running, _) = World::new().await;
    drop(running);
    world.ask("1").await;
    let (device, (link, options)) = (world.device(), world.link("auth0|2"));
    let job = move || {
        assert!(tokio::runtime::Handle::try_current().is_err());
        drop(Inbox::start(device.clone()));
        let session = Session::open(device.clone(), Default::default());
        let mut snapshots = session.watch();
        let request = loop {
            if let Some(request) = block_on(snapshots.next()).unwrap().pending.pop() {
                break request;
            }
        };
        block_on(session.approve(&request.id, Proof::default())).unwrap();
        let account = block_on(session.enroll(link, options)).unwrap();
        block_on(device.code(&account.id)).unwrap();
        block_on(device.change_lock(Lock::File, None)).unwrap();
        assert!(!block_on(device.diagnose(Some(session.inbox()))).is_empty());
        assert_eq!(block_on(session.open_history()).unwrap().len(), 1);
        block_on(session.close());
        assert!(block_on(snapshots.next()).is_none());
    };
    let (done, ended) = tokio::sync::oneshot::channel();
    thread::spawn(move || {
        job();
        done.send(())
    });
    ended.await.unwrap();
}

/// A phone's keyring and owner. It notes the thread of each call.
#[derive(Default)]
struct Host {
    entries: Mutex<HashMap<String, Secret>>,
    calls: Mutex<Vec<(&'static str, ThreadId)>>,
}

impl Host {
    fn note(&self, call: &'static str) {
        self.calls
            .lock()
            .unwrap()
            .push((call, thread::current().id()));
    }
}

impl Keyring for Host {
    fn get(&self, name: &str) -> Result<Option<Secret>, String> {
        self.note("get");
        Ok(self.entries.lock().unwrap().get(name).cloned())
    }

    fn set(&self, name: &str, secret: &Secret) -> Result<(), String> {
        self.note("set");
        self.entries
            .lock()
            .unwrap()
            .insert(name.into(), secret.clone());
        Ok(())
    }

    fn delete(&self, name: &str) -> Result<(), String> {
        self.note("delete");
        self.entries.lock().unwrap().remove(name);
        Ok(())
    }

    fn set_guarded(&self, name: &str, secret: &Secret) -> Result<(), String> {
        self.set(name, secret)
    }

    fn guard(&self) -> Guard {
        self.note("guard");
        Guard::RecentCheck
    }
}

impl Biometrics for Host {
    fn verify(&self) -> Result<(), String> {
        self.note("verify");
        Ok(())
    }
}

#[tokio::test]
async fn no_call_into_the_host_is_made_on_the_runtimes_thread() {
    let (home, host, mut options) = (
        tempfile::tempdir().unwrap(),
        Arc::new(Host::default()),
        Options::default(),
    );
    options.keyring = host.clone();
    options.biometrics = Some(host.clone());
    let device = Device::new(home.path(), options);
    device.create_home(Lock::BiometricKey).await.unwrap();
    device.lock().await;
    device.unlock_with_biometrics().await.unwrap();
    device.reset().await.unwrap();
    let calls = host.calls.lock().unwrap();
    for name in ["get", "set", "delete", "guard", "verify"] {
        assert!(calls.iter().any(|(call, _)| *call == name), "{name}");
    }
    assert!(
        calls.iter().all(|(_, on)| *on != thread::current().id()),
        "{calls:?}"
    );
}

/// How many of the home's files this process has open, and how many connections to the sandbox.
#[cfg(target_os = "linux")]
fn held(world: &World) -> (usize, usize) {
    let open = std::fs::read_dir("/proc/self/fd").unwrap().flatten();
    let files = open
        .flat_map(|it| std::fs::read_link(it.path()))
        .filter(|path| path.starts_with(world.home.path()));
    let port: u16 = world
        .sandbox
        .ready()
        .url
        .rsplit(':')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    let established = format!(":{port:04X} 01 ");
    (
        files.count(),
        std::fs::read_to_string("/proc/self/net/tcp")
            .unwrap()
            .matches(&established)
            .count(),
    )
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn a_pause_finishes_an_answer_and_lets_go_of_the_home_and_of_every_connection() {
    use assent_device::Cause;
    use serde_json::json;

    let (world, session, _) = World::with_session().await;
    let (first, second) = (
        world.pending(&session, "1").await,
        world.pending(&session, "2").await,
    );
    world
        .control(
            "faults",
            json!({"fault": "delay", "route": "/resolve", "delay_ms": 200, "times": 1}),
        )
        .await;
    let pause = async {
        while session.pending(&first.id).unwrap().unconfirmed.is_none() {
            tokio::task::yield_now().await;
        }
        let (files, connections) = held(&world);
        assert!(files > 0 && connections >= 2);
        session.pause().await;
        held(&world)
    };
    let (answered, left) = tokio::join!(session.approve(&first.id, Proof::default()), pause);
    assert_eq!((answered.is_ok(), left), (true, (0, 0)));

    let refused = session
        .approve(&second.id, Proof::default())
        .await
        .unwrap_err();
    assert_eq!(
        (refused.cause(), refused.ending()),
        (Some(Cause::Paused), None)
    );
    assert_eq!(
        session.device().accounts().await.unwrap_err().cause(),
        Some(Cause::Paused)
    );
    assert_eq!(held(&world), (0, 0));

    world.ask("While it was away").await;
    session.resume().await;
    crate::world::until(&session, |now| (now.pending.len() == 2).then_some(())).await;
    session.approve(&second.id, Proof::default()).await.unwrap();
    session.close().await;
    assert_eq!(held(&world), (0, 0));
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn a_pause_cuts_a_fetch_short_and_the_request_comes_after_the_resume() {
    let (world, session, _) = World::with_session().await;
    world.ask_and_hang("Slow").await;
    session.pause().await;
    assert_eq!(held(&world), (0, 0));
    assert!(session.snapshot().pending.is_empty());

    session.resume().await;
    let pending = crate::world::until(&session, |mut now| now.pending.pop()).await;
    assert_eq!(pending.review.binding_message.as_deref(), Some("Slow"));
    let approved = session.approve(&pending.id, Proof::default()).await;
    assert!(approved.is_ok(), "{approved:?}");
}

#[tokio::test]
async fn a_throwaway_home_lasts_as_long_as_its_work_and_no_longer() {
    let device = Device::throwaway(Options::default()).unwrap();
    let home = device.home().to_owned();
    // This starts a change that goes on by itself.
    assert!(device.create_home(Lock::File).now_or_never().is_none());
    drop(device);
    assert!(home.exists());
    let tasks = tokio::runtime::Handle::current().metrics();
    while tasks.num_alive_tasks() > 0 {
        tokio::time::sleep(Duration::from_millis(5)).await;
    }
    assert!(!home.exists());
}
