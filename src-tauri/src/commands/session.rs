use assent_device::Error;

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
