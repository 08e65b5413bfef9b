//! A push's way from bytes to a waiting request.

use std::sync::Arc;
use std::time::Duration;

use assent_guardian::{PUSH_LIMIT, Push};
use tokio::sync::oneshot;

use super::Shared;
use super::state::Task;
use crate::account::{Stored, unknown};
use crate::answer::is_settled;
use crate::taken::Taken;
use crate::{Error, ErrorKind, Event, Request, Secret, input};

/// A sleeping machine stops timers, so a long wait is taken in steps.
const EXPIRY_STEP: u32 = 2;

/// Stores a push and starts its review. One that will never be a request is reported, and is no
/// error. An error means that the push is not on disk.
pub(super) async fn take(shared: &Arc<Shared>, bytes: &[u8]) -> Result<(), Error> {
    let read = input::text(bytes, PUSH_LIMIT).and_then(|text| Ok((Push::parse(&text)?, Secret::from(text))));
    let (push, text) = match read {
        Ok(read) => read,
        Err(error) => {
            shared.tell(Event::Ignored(error));
            return Ok(());
        }
    };
    let (taken, copy, now) = (push.clone(), text.clone(), shared.device.now());
    let again = !shared.is_connected;
    let is_new = shared.device.read(move |shelf| match Stored::load(shelf, &taken.enrollment_id)? {
        Some(_) => Taken::take(shelf, &taken, copy, now, again).map(Some),
        None => Ok(None),
    });
    match is_new.await {
        Ok(Some(true)) => review(shared, push),
        Ok(Some(false)) => tracing::debug!("a push came again, and was passed over"),
        Ok(None) => shared.tell(Event::Ignored(unknown(&push.enrollment_id))),
        Err(error) => {
            let mut state = shared.state();
            if state.accounts.contains(&push.enrollment_id) && state.withhold(&push, text) {
                shared.tell(if error.kind() == ErrorKind::Locked {
                    Event::Withheld
                } else {
                    Event::Trouble(error.clone())
                });
            }
            return Err(error);
        }
    }
    Ok(())
}

/// Reviews run side by side, so a server that hangs holds up only its own account.
pub(super) fn review(shared: &Arc<Shared>, push: Push) {
    let (finished, this_review) = oneshot::channel::<()>();
    let previous = {
        let mut state = shared.state();
        if !state.known.insert(push.fingerprint()) {
            return;
        }
        state.last_review.insert(push.enrollment_id.clone(), this_review)
    };
    let shared = shared.clone();
    tokio::spawn(async move {
        let reviewed = shared.device.review(push.clone()).await;
        if let Some(previous) = previous {
            let _ = previous.await;
        }
        match reviewed {
            Ok(request) => admit(&shared, request),
            Err(error) => pass_over(&shared, push, error).await,
        }
        drop(finished);
    });
}

pub(super) fn admit(shared: &Arc<Shared>, request: Request) {
    let mut state = shared.state();
    if state.locked {
        return;
    }
    let expiry = tokio::spawn(watch_expiry(Arc::downgrade(shared), request.clone()));
    let is_new = state.add(request.clone(), Task(expiry.abort_handle()), shared.device.now());
    shared.tell(if is_new { Event::Request(request) } else { Event::Changed });
}

async fn pass_over(shared: &Shared, push: Push, error: Error) {
    shared.state().known.remove(&push.fingerprint());
    if is_settled(Some(&error)) {
        let now = shared.device.now();
        // If this fails, the push is only looked at once more after a restart.
        let _ = shared.device.read(move |shelf| Taken::close(shelf, &push, now)).await;
        shared.tell(Event::Ignored(error));
    } else if error.kind() != ErrorKind::Locked {
        shared.tell(Event::Trouble(error));
    }
}

async fn watch_expiry(shared: std::sync::Weak<Shared>, request: Request) {
    while let Some(left) = request.seconds_left() {
        if request.has_expired().await {
            if let Some(shared) = shared.upgrade() {
                // As above, a failure costs only a second look.
                let _ = shared.close(&request).await;
            }
            return;
        }
        tokio::time::sleep(Duration::from_secs(if left == 0 { 5 } else { left.min(EXPIRY_STEP).into() }))
            .await;
    }
}
