//! Where keys live, and tokens' PINs.

use assent_device::{Error, KeyStoreOffer, Secret};

use crate::state::session::SessionRef;

#[tauri::command]
pub(super) async fn key_stores(session: SessionRef<'_>) -> Result<Vec<KeyStoreOffer>, Error> {
    session.device.key_stores().await
}

#[tauri::command]
pub(super) async fn give_pin(
    session: SessionRef<'_>,
    id: String,
    pin: Secret,
) -> Result<(), Error> {
    session.device.give_pin(&id, pin).await?;
    session.inbox.retry_all();
    session.publish();
    Ok(())
}
