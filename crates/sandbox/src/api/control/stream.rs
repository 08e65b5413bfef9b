use std::convert::Infallible;
use std::time::Duration;

use axum::extract::State;
use axum::http::HeaderMap;
use axum::response::IntoResponse;
use axum::response::sse::{Event, KeepAlive, Sse};
use futures_util::{StreamExt, stream};

use crate::http::headers::bearer;
use crate::http::refusal::Refusal;
use crate::state::transactions::Stage;
use crate::tenant::Shared;

/// A stream this far behind is closed. Its device gets what is still pending when it reconnects.
const STREAM_BACKLOG: usize = 4096;

/// A device's pushes, as server-sent events.
///
/// The bearer is the device's push token. Pushes whose requests are still pending come first.
#[utoipa::path(get, path = "/sandbox/stream", responses((status = 200, content_type = "text/event-stream")))]
pub(crate) async fn stream(
    State(tenant): Shared,
    headers: HeaderMap,
) -> Result<impl IntoResponse, Refusal> {
    let token = bearer(&headers);
    let mut records = tenant.records();
    let listens = |id: &String| {
        records
            .users
            .device(id)
            .is_some_and(|device| device.push_credentials.token == token)
    };
    if !records.users.devices().any(|device| listens(&device.id)) {
        return Err(Refusal::guardian(
            401,
            "invalid_token",
            "No device has this push token",
        ));
    }
    let now = tenant.now();
    let pending = records
        .transactions()
        .filter(|transaction| transaction.stage(now) == Stage::Pending);
    let missed: Vec<_> = pending
        .flat_map(|it| &it.pushes)
        .filter(|(device, _)| listens(device))
        .map(|(_, push)| push.clone())
        .collect();
    let (sender, mut live) = tokio::sync::mpsc::channel(STREAM_BACKLOG);
    records
        .streams
        .entry(token.into())
        .or_default()
        .push(sender);
    let pushes =
        stream::iter(missed).chain(stream::poll_fn(move |context| live.poll_recv(context)));
    let events = stream::iter([Event::default().comment("open")])
        .chain(pushes.map(|push| Event::default().data(push)));
    Ok(Sse::new(events.map(Ok::<_, Infallible>))
        .keep_alive(KeepAlive::new().interval(Duration::from_secs(15))))
}
