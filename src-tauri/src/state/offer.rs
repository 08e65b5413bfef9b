//! A link that waits for the person to say whether to add it.

use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

use assent_device::{Error, ErrorKind, Link, input, visible};

use crate::error::internal;
use crate::state::session::Session;
use crate::view::Offer;

/// Reads a link off the async threads, since a photo takes a while, and offers it.
pub(crate) async fn make(
    session: &Session,
    read: impl FnOnce() -> Result<Link, Error> + Send + 'static,
) -> Result<(), Error> {
    let link = tauri::async_runtime::spawn_blocking(read)
        .await
        .map_err(internal)??;
    let (name, host) = input::preview(&link)?;
    let offer = Offer {
        issuer: visible(name.label.as_ref().unwrap_or(&name.issuer)),
        user: visible(&name.user),
        host,
        polls: matches!(link, Link::Polled(..)),
        ..Offer::default()
    };
    put(session, offer, Some(link));
    Ok(())
}

/// For a link that the system opened, or a dropped file. No command waits for it, so a failure is offered.
pub(crate) async fn make_or_explain(
    session: &Session,
    read: impl FnOnce() -> Result<Link, Error> + Send + 'static,
) {
    if let Err(error) = make(session, read).await {
        put(
            session,
            Offer {
                problem: Some(error),
                ..Offer::default()
            },
            None,
        );
    }
}

pub(crate) fn read_file(path: &Path) -> Result<Link, Error> {
    let unreadable = |error| {
        Error::new(
            ErrorKind::BadFile,
            format!("Could not open {}: {error}.", path.display()),
        )
    };
    input::link(std::fs::File::open(path).map_err(unreadable)?, None)
}

fn put(session: &Session, offer: Offer, link: Option<Link>) {
    static OFFERS: AtomicU32 = AtomicU32::new(1);
    session.state().offer = Some((
        Offer {
            id: OFFERS.fetch_add(1, Ordering::Relaxed),
            ..offer
        },
        link,
    ));
    session.publish();
}
