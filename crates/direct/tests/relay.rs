//! What the relay's client makes of a refusal.
#![allow(clippy::unwrap_used, reason = "tests")]

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use assent_direct::{Error, Event, Relay, Sealed, Subscription};
use assent_net::Http;
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpListener;

/// A relay that replies with these statuses in turn and then with 200, and the count of its calls.
async fn relay(token: Option<&str>, statuses: &'static [u16]) -> (Relay, Arc<AtomicUsize>) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let calls = Arc::new(AtomicUsize::new(0));
    let count = calls.clone();
    tokio::spawn(async move {
        // They stay open, so that a subscription has no reason to call again.
        let mut sockets = Vec::new();
        loop {
            let mut socket = BufReader::new(listener.accept().await.unwrap().0);
            let mut head = String::new();
            while !head.ends_with("\r\n\r\n") {
                assert_ne!(socket.read_line(&mut head).await.unwrap(), 0);
            }
            let status = statuses.get(count.fetch_add(1, Ordering::SeqCst));
            let length = if head.starts_with("GET") { 1 } else { 0 };
            let reply = format!(
                "HTTP/1.1 {} \r\nconnection: close\r\ncontent-length: {length}\r\n\r\n",
                status.unwrap_or(&200)
            );
            socket.write_all(reply.as_bytes()).await.unwrap();
            sockets.push(socket);
        }
    });
    let relay = Relay {
        http: Http::new(Default::default()),
        url: url.parse().unwrap(),
        token: token.map(Into::into),
    };
    (relay, calls)
}

/// Checks that publishing and listening each end in this refusal, or in none, after this many calls.
async fn check(token: Option<&str>, statuses: &'static [u16], expected: (Option<u16>, usize)) {
    let refusal = |error| match error {
        Error::NoAccess { status, .. } => status,
        other => panic!("{other}"),
    };
    let message = Sealed {
        topic: "topic".into(),
        parts: vec![String::new()],
    };
    let (publisher, calls) = relay(token, statuses).await;
    let refused = publisher.publish(&message).await.err().map(refusal);
    assert_eq!((refused, calls.load(Ordering::SeqCst)), expected);

    let (listener, calls) = relay(token, statuses).await;
    let refused = match Subscription::start(listener, &["topic"]).next().await {
        Event::Disconnected(error) => Some(refusal(error)),
        _ => None,
    };
    assert_eq!((refused, calls.load(Ordering::SeqCst)), expected);
}

#[tokio::test]
async fn a_good_token_that_is_forbidden_by_mistake_gets_through() {
    check(Some("good"), &[403], (None, 2)).await;
    check(Some("good"), &[403; 3], (None, 4)).await;
}

#[tokio::test]
async fn a_token_that_is_forbidden_every_time_is_refused() {
    check(Some("read-only"), &[403; 9], (Some(403), 4)).await;
}

#[tokio::test]
async fn an_unknown_token_or_none_is_refused_at_once() {
    check(Some("unknown"), &[401], (Some(401), 1)).await;
    check(None, &[403], (Some(403), 1)).await;
}
