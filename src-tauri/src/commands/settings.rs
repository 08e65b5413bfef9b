use assent_device::{Error, Lock, Preferences, Secret, Settings};

use crate::error::internal;
use crate::platform;
use crate::state::session::{Session, SessionRef};

/// With no passphrase, it asks for biometrics.
#[tauri::command]
pub(super) async fn unlock(
    session: SessionRef<'_>,
    passphrase: Option<Secret>,
) -> Result<(), Error> {
    match passphrase {
        Some(passphrase) => session.device.unlock(passphrase).await?,
        None => session.device.unlock_with_biometrics().await?,
    }
    session.state().idle = Default::default();
    session.refresh().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn lock(session: SessionRef<'_>) -> Result<(), Error> {
    session.lock().await;
    Ok(())
}

/// Sets or changes the passphrase or, with no new one, removes it.
#[tauri::command]
pub(super) async fn set_passphrase(
    session: SessionRef<'_>,
    current: Option<Secret>,
    next: Option<Secret>,
) -> Result<(), Error> {
    session
        .device
        .change_lock(next.map_or(Lock::Automatic, Lock::Passphrase), current)
        .await?;
    refreshed(&session).await
}

#[tauri::command]
pub(super) async fn use_biometrics(session: SessionRef<'_>, on: bool) -> Result<(), Error> {
    session
        .device
        .change_lock(if on { Lock::Biometrics } else { Lock::Keyring }, None)
        .await?;
    refreshed(&session).await
}

#[tauri::command]
pub(super) async fn reset(session: SessionRef<'_>) -> Result<(), Error> {
    session.device.reset().await?;
    refreshed(&session).await
}

#[tauri::command]
pub(super) async fn set_settings(
    session: SessionRef<'_>,
    settings: Settings,
    passphrase: Option<Secret>,
) -> Result<(), Error> {
    session.device.set_settings(settings, passphrase).await?;
    refreshed(&session).await
}

#[tauri::command]
pub(super) async fn set_preferences(
    session: SessionRef<'_>,
    preferences: Preferences,
) -> Result<(), Error> {
    session.device.set_preferences(preferences).await?;
    refreshed(&session).await
}

/// Sets it, if `on` is given, and says how it stands.
#[tauri::command]
pub(super) async fn start_at_login(on: Option<bool>) -> Result<Option<bool>, Error> {
    on.map(platform::start_at_login)
        .transpose()
        .map_err(internal)?;
    Ok(platform::starts_at_login())
}

async fn refreshed(session: &Session) -> Result<(), Error> {
    session.refresh().await;
    Ok(())
}
