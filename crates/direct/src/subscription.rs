//! Listens to topics over one connection, and makes it again whenever it breaks.

use std::time::{Duration, Instant};

use assent_net::Http;
use backon::BackoffBuilder;
use reqwest::{Method, Response};
use serde::Deserialize;
use tokio::sync::mpsc;
use tokio::task::AbortHandle;
use tokio::time::{sleep, timeout};

use crate::error::Error;
use crate::relay::{PAUSES, Relay};

const OPENING_DEADLINE: Duration = Duration::from_secs(10);
/// ntfy says something every 45 seconds.
const SILENCE_LIMIT: Duration = Duration::from_secs(100);
/// A connection that lasts this long has worked, so the next pause is short again.
const STEADY: Duration = Duration::from_secs(5);
const AFTER_A_REFUSAL: Duration = Duration::from_secs(30);
const LINE_LIMIT: usize = 64 * 1024;

/// It listens until it is dropped. Each connection starts with all that the relay has kept.
pub struct Subscription {
    events: mpsc::Receiver<Event>,
    task: AbortHandle,
}

/// What a subscription has heard.
pub enum Event {
    /// A connection has been made.
    Connected,
    /// There is none now, and another try follows.
    Disconnected(Error),
    /// Someone has published this.
    Message {
        /// Where, by the relay's word.
        topic: String,
        /// What.
        text: String,
    },
}

#[derive(Deserialize)]
struct Line {
    topic: String,
    message: String,
}

impl Subscription {
    /// Starts listening, on the Tokio runtime of the caller.
    pub fn start(relay: Relay, topics: &[&str]) -> Self {
        let (sender, events) = mpsc::channel(64);
        let path = format!("{}/json", topics.join(","));
        let task = tokio::spawn(keep_listening(relay, path, sender)).abort_handle();
        Self { events, task }
    }

    /// Waits for the next event. Dropping the wait loses none.
    pub async fn next(&mut self) -> Event {
        match self.events.recv().await {
            Some(event) => event,
            None => std::future::pending().await,
        }
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.task.abort();
    }
}

async fn keep_listening(relay: Relay, path: String, events: mpsc::Sender<Event>) {
    let mut pauses = PAUSES.build();
    loop {
        let started = Instant::now();
        let Err(error) = listen(&relay, &path, &events).await;
        if started.elapsed() > STEADY {
            pauses = PAUSES.build();
        }
        let pause = pauses.next().filter(|_| error.may_pass());
        let _ = events.send(Event::Disconnected(error)).await;
        sleep(pause.unwrap_or(AFTER_A_REFUSAL)).await;
    }
}

async fn listen(
    relay: &Relay,
    path: &str,
    events: &mpsc::Sender<Event>,
) -> Result<std::convert::Infallible, Error> {
    let mut response = relay.recheck_if_forbidden(|| open(relay, path)).await?;
    let _ = events.send(Event::Connected).await;

    let mut unread = Vec::new();
    while let Ok(Ok(Some(chunk))) = timeout(SILENCE_LIMIT, response.chunk()).await {
        for piece in chunk.split_inclusive(|byte| *byte == b'\n') {
            unread.extend_from_slice(piece);
            if unread.len() > LINE_LIMIT {
                return Err(broken(relay, "it sent a line with no end"));
            }
            if unread.ends_with(b"\n")
                && let Ok(Line { topic, message }) =
                    serde_json::from_slice(&std::mem::take(&mut unread))
            {
                let _ = events
                    .send(Event::Message {
                        topic,
                        text: message,
                    })
                    .await;
            }
        }
    }
    Err(broken(relay, "its stream ended"))
}

async fn open(relay: &Relay, path: &str) -> Result<Response, Error> {
    let request = relay
        .start(Method::GET, path)
        .await?
        .query(&[("since", "all")]);
    let opened = timeout(OPENING_DEADLINE, Http::open(request)).await;
    let response = opened.map_err(|_| broken(relay, "it was silent"))??;
    relay.check(response.status().as_u16())?;
    Ok(response)
}

fn broken(relay: &Relay, cause: &str) -> Error {
    Error::Network(assent_net::Error::Dropped {
        host: assent_net::authority(&relay.url),
        cause: cause.into(),
    })
}
