//! The few routes of an ntfy relay that the direct protocol uses. Messages live in memory only.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::time::Duration;

use axum::extract::{Path, Query, State};
use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;
use axum::routing::{get, post};
use axum::{Json, Router, body::Body};
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use serde_json::json;
use tokio::sync::watch;

use crate::http::refusal::Refusal;

const MESSAGE_LIMIT: usize = 4095;
const KEPT: usize = 10_000;
const KEEP_ALIVE: Duration = Duration::from_secs(45);

/// Oldest first.
type Log = watch::Sender<VecDeque<Message>>;

#[derive(Clone, Serialize)]
struct Message {
    #[serde(skip)]
    number: usize,
    id: String,
    time: i64,
    event: &'static str,
    topic: String,
    message: String,
}

#[derive(Deserialize)]
struct Wanted {
    since: Option<String>,
    poll: Option<String>,
}

pub(crate) fn routes<S>() -> Router<S> {
    Router::new()
        .route(
            "/ntfy/v1/health",
            get(async || Json(json!({"healthy": true}))),
        )
        .route("/ntfy/{topic}", post(publish).put(publish))
        .route("/ntfy/{topic}/json", get(listen))
        .with_state(Log::default())
}

async fn publish(
    State(log): State<Log>,
    Path(topic): Path<String>,
    message: String,
) -> Result<Json<Message>, Refusal> {
    check_topic(&topic)?;
    if message.len() > MESSAGE_LIMIT {
        return Err(Refusal::invalid("A message may have at most 4,095 bytes"));
    }
    let mut new = Message {
        number: 0,
        id: String::new(),
        time: jiff::Timestamp::now().as_second(),
        event: "message",
        topic,
        message,
    };
    log.send_modify(|log| {
        new.number = latest(log) + 1;
        new.id = format!("{:012}", new.number);
        log.push_back(new.clone());
        log.drain(..log.len().saturating_sub(KEPT));
    });
    Ok(Json(new))
}

async fn listen(
    State(log): State<Log>,
    Path(topics): Path<String>,
    Query(wanted): Query<Wanted>,
) -> Result<impl IntoResponse, Refusal> {
    topics.split(',').try_for_each(check_topic)?;
    let (mut log, is_a_poll) = (log.subscribe(), wanted.poll.is_some());
    // As in ntfy, an id that is not known stands for everything.
    let seen = match &wanted.since {
        None if !is_a_poll => latest(&log.borrow()),
        since => log
            .borrow()
            .iter()
            .find(|it| Some(&it.id) == since.as_ref())
            .map_or(0, |it| it.number),
    };
    log.mark_changed();
    let opening = (!is_a_poll).then(|| line(&json!({"event": "open", "topic": topics})));
    let batches = stream::unfold((log, seen, topics), |(mut log, seen, topics)| async move {
        let Ok(changed) = tokio::time::timeout(KEEP_ALIVE, log.changed()).await else {
            return Some((
                line(&json!({"event": "keepalive", "topic": topics})),
                (log, seen, topics),
            ));
        };
        changed.ok()?;
        let (lines, seen) = after(&log.borrow_and_update(), seen, &topics);
        Some((lines, (log, seen, topics)))
    });
    let lines = stream::iter(opening).chain(batches.take(if is_a_poll { 1 } else { usize::MAX }));
    let body = Body::from_stream(lines.map(Ok::<_, Infallible>));
    Ok(([(CONTENT_TYPE, "application/x-ndjson")], body))
}

/// These topics' messages after that number, and the latest number.
fn after(log: &VecDeque<Message>, seen: usize, topics: &str) -> (String, usize) {
    let new = log.range(log.partition_point(|it| it.number <= seen)..);
    let wanted = new.filter(|it| topics.split(',').any(|topic| topic == it.topic));
    (wanted.map(line).collect(), latest(log))
}

fn latest(log: &VecDeque<Message>) -> usize {
    log.back().map_or(0, |it| it.number)
}

fn line(event: &impl Serialize) -> String {
    format!("{}\n", json!(event))
}

fn check_topic(topic: &str) -> Result<(), Refusal> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    match (1..=64).contains(&topic.len()) && topic.chars().all(is_plain) {
        true => Ok(()),
        false => Err(Refusal::oauth(
            404,
            "not_found",
            "A topic has up to 64 letters, digits, - and _",
        )),
    }
}
