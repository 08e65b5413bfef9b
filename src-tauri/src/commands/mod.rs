//! What the window may ask for.

mod accounts;
mod backup;
#[cfg(test)]
mod bindings;
mod codes;
mod history;
mod import;
mod keys;
mod push;
mod requests;
mod session;
mod settings;

pub(crate) fn all() -> impl Fn(tauri::ipc::Invoke) -> bool + Send + Sync + 'static {
    tauri::generate_handler![
        session::snapshot,
        session::reload,
        session::note_activity,
        session::note_visibility,
        accounts::offer_text,
        accounts::offer_file,
        accounts::add_key,
        accounts::offer_clipboard,
        accounts::accept_offer,
        accounts::decline_offer,
        accounts::dismiss_recovery_code,
        accounts::change_account,
        accounts::set_account_ca,
        accounts::move_account,
        accounts::remove_account,
        accounts::restore_account,
        accounts::delete_for_good,
        import::import_file,
        import::skip_file,
        import::import_step,
        import::unlock_import,
        import::accept_import,
        import::cancel_import,
        backup::backup_status,
        backup::back_up,
        backup::back_up_automatically,
        backup::stop_automatic_backups,
        backup::retry_automatic_backup,
        backup::google_codes,
        keys::key_stores,
        keys::give_pin,
        codes::code,
        codes::copy_code,
        codes::copy,
        requests::approve,
        requests::reject,
        requests::reject_all,
        requests::retry,
        requests::retry_all,
        requests::dismiss,
        requests::start_practice,
        requests::end_practice,
        history::open_history,
        history::history_times,
        history::add_history_words,
        history::history,
        history::close_history,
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
        settings::set_preferences,
        settings::start_at_login,
    ]
}
