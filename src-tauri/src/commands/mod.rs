//! What the window may ask for.

mod accounts;
mod history;
mod push;
mod requests;
mod settings;

use assent_device::{Error, ErrorKind};

#[cfg(test)]
pub(crate) use self::{accounts::Added, history::Found, push::Diagnosis, requests::Received};
use crate::session::Session;
use crate::snapshot::Snapshot;

type Held<'a> = tauri::State<'a, Session>;

pub(crate) fn all() -> impl Fn(tauri::ipc::Invoke) -> bool + Send + Sync + 'static {
    tauri::generate_handler![
        snapshot,
        reload,
        note_activity,
        accounts::offer_text,
        accounts::offer_image,
        accounts::offer_clipboard,
        accounts::accept_offer,
        accounts::decline_offer,
        accounts::search_accounts,
        accounts::change_account,
        accounts::move_account,
        accounts::remove_account,
        accounts::code,
        accounts::copy,
        requests::approve,
        requests::reject,
        requests::reject_all,
        requests::retry,
        requests::retry_all,
        requests::dismiss,
        requests::start_practice,
        requests::end_practice,
        history::history,
        history::export_history,
        history::clear_history,
        push::set_up_fcm,
        push::diagnose,
        settings::unlock,
        settings::lock,
        settings::set_passphrase,
        settings::use_biometrics,
        settings::reset,
        settings::set_settings,
        settings::start_at_login,
    ]
}

#[tauri::command]
async fn snapshot(session: Held<'_>) -> Result<Snapshot, Error> {
    Ok(session.publish())
}

/// Tries again to open a home that failed.
#[tauri::command]
async fn reload(session: Held<'_>) -> Result<(), Error> {
    session.lock().await;
    Ok(())
}

#[tauri::command]
async fn note_activity(session: Held<'_>) -> Result<(), Error> {
    session.state().idle = Default::default();
    Ok(())
}

pub(crate) fn internal(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Other, cause.to_string())
}
