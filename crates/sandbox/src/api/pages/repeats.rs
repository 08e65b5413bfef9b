//! A double click posts a form twice. The second post gets the reply to the first, and does nothing.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::body::{Bytes, to_bytes};
use axum::extract::{Request, State};
use axum::http::Method;
use axum::middleware::Next;
use axum::response::Response;
use tokio::sync::Mutex;

use crate::crypto::secrets::sha256;
use crate::http::refusal::Refusal;

const DOUBLE_CLICK: Duration = Duration::from_secs(2);

/// The latest posts that succeeded, oldest first.
#[derive(Clone, Default)]
pub(super) struct Repeats(Arc<Mutex<VecDeque<Post>>>);

struct Post {
    hash: String,
    replied_at: Instant,
    reply: Response<Bytes>,
}

pub(super) async fn once(
    State(repeats): State<Repeats>,
    request: Request,
    next: Next,
) -> Result<Response, Refusal> {
    if request.method() != Method::POST {
        return Ok(next.run(request).await);
    }
    let (parts, body) = request.into_parts();
    let body = to_bytes(body, usize::MAX)
        .await
        .map_err(Refusal::internal)?;
    let hash = sha256([parts.uri.path().as_bytes(), b" ", &body].concat());

    // Held throughout, so that the second post waits for the first.
    let mut posts = repeats.0.lock().await;
    posts.retain(|post| post.replied_at.elapsed() < DOUBLE_CLICK);
    if let Some(first) = posts.iter().find(|post| post.hash == hash) {
        return Ok(first.reply.clone().map(Into::into));
    }
    let (parts, body) = next
        .run(Request::from_parts(parts, body.into()))
        .await
        .into_parts();
    let reply = Response::from_parts(
        parts,
        to_bytes(body, usize::MAX)
            .await
            .map_err(Refusal::internal)?,
    );
    if reply.status().is_success() || reply.status().is_redirection() {
        posts.push_back(Post {
            hash,
            replied_at: Instant::now(),
            reply: reply.clone(),
        });
    }
    Ok(reply.map(Into::into))
}
