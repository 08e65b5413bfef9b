use assent_device::{Error, Pace};

use crate::state::session::SessionRef;
use crate::view::Snapshot;

#[tauri::command]
pub(super) async fn snapshot(session: SessionRef<'_>) -> Result<Snapshot, Error> {
    Ok(session.publish())
}

/// Tries again to open a home that failed.
#[tauri::command]
pub(super) async fn reload(session: SessionRef<'_>) -> Result<(), Error> {
    session.lock().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn note_activity(session: SessionRef<'_>) -> Result<(), Error> {
    session.state().idle = Default::default();
    Ok(())
}

/// Whether the window can be seen decides how often accounts poll. A phone stops an app that is away.
#[tauri::command]
pub(super) async fn note_visibility(
    session: SessionRef<'_>,
    is_visible: bool,
) -> Result<(), Error> {
    let is_a_phone = session.state().phone.is_some();
    session.inbox.set_pace(match (is_visible, is_a_phone) {
        (true, _) => Pace::Attentive,
        (false, false) => Pace::Background,
        (false, true) => Pace::Paused,
    });
    Ok(())
}
