use assent_device::input::{Handed, TypedKey};
use assent_device::{
    Account, AccountChange, EnrollOptions, Error, ErrorKind, OfferId, Secret, input,
};
use tauri::AppHandle;
use tauri::ipc::Request;
use tauri_plugin_clipboard_manager::ClipboardExt;

use crate::handed;
use crate::shell::ShellRef;

#[tauri::command]
pub(super) async fn offer_text(
    shell: ShellRef<'_>,
    text: String,
    domain: Option<String>,
) -> Result<(), Error> {
    let read = move || match domain {
        Some(domain) => Ok(Handed::Link(
            input::link(text.as_bytes(), Some(&domain))?.into(),
        )),
        None => input::handed(text.as_bytes()),
    };
    handed::take(&shell, read).await
}

/// A key that was typed needs no second look, since no server is called.
#[tauri::command]
pub(super) async fn add_key(shell: ShellRef<'_>, key: TypedKey) -> Result<(), Error> {
    shell
        .session
        .enroll(key.link()?, EnrollOptions::default())
        .await?;
    shell.publish();
    Ok(())
}

#[tauri::command]
pub(super) async fn offer_file(shell: ShellRef<'_>, request: Request<'_>) -> Result<(), Error> {
    let bytes = handed::body_of(&request)?;
    handed::take(&shell, move || input::handed(bytes.as_slice())).await
}

#[tauri::command]
pub(super) async fn offer_clipboard(app: AppHandle, shell: ShellRef<'_>) -> Result<(), Error> {
    let read = move || match app.clipboard().read_image() {
        Ok(image) => input::handed_pixels(image.width(), image.height(), image.rgba().to_vec()),
        Err(_) => input::handed(app.clipboard().read_text().unwrap_or_default().as_bytes()),
    };
    handed::take(&shell, read).await
}

#[tauri::command]
pub(super) async fn accept_offer(
    shell: ShellRef<'_>,
    id: OfferId,
    ca: Option<Vec<u8>>,
    key_store: Option<String>,
    pin: Option<Secret>,
) -> Result<Account, Error> {
    let mut options = EnrollOptions::default();
    options.ca = ca.as_deref().map(input::ca).transpose()?;
    // A token's address names a library to load, so the page may only pick one that was offered.
    if let Some(token) = key_store.as_ref().filter(|choice| choice.contains(':'))
        && !shell
            .device()
            .key_stores()
            .await?
            .iter()
            .any(|offer| offer.choice == *token)
    {
        return Err(Error::new(
            ErrorKind::KeyStoreUnavailable,
            "That token is not there. Plug it in, and try again.",
        ));
    }
    options.key_choice = key_store.as_deref().map(Into::into).unwrap_or_default();
    options.pin = pin;
    let added = shell.session.accept_offer(id, options).await;
    shell.publish();
    added
}

#[tauri::command]
pub(super) async fn decline_offer(shell: ShellRef<'_>, id: OfferId) -> Result<(), Error> {
    shell.session.decline_offer(id);
    shell.publish();
    Ok(())
}

#[tauri::command]
pub(super) async fn dismiss_recovery_code(shell: ShellRef<'_>, id: OfferId) -> Result<(), Error> {
    shell.session.dismiss_recovery_code(id);
    shell.publish();
    Ok(())
}

#[tauri::command]
pub(super) async fn change_account(
    shell: ShellRef<'_>,
    id: String,
    change: AccountChange,
) -> Result<(), Error> {
    shell.device().change(&id, change).await?;
    shell.refresh().await;
    Ok(())
}

/// With no file, it removes the account's CA.
#[tauri::command]
pub(super) async fn set_account_ca(
    shell: ShellRef<'_>,
    id: String,
    ca: Option<Vec<u8>>,
) -> Result<(), Error> {
    let mut change = AccountChange::default();
    change.ca = Some(
        ca.as_deref()
            .map(input::ca)
            .transpose()?
            .unwrap_or_default(),
    );
    change_account(shell, id, change).await
}

#[tauri::command]
pub(super) async fn move_account(
    shell: ShellRef<'_>,
    id: String,
    place: usize,
) -> Result<(), Error> {
    shell.device().move_to(&id, place).await?;
    shell.refresh().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn remove_account(
    shell: ShellRef<'_>,
    id: String,
    locally: bool,
) -> Result<(), Error> {
    if locally {
        shell.device().remove_locally(&id).await
    } else {
        shell.device().unenroll(&id).await
    }?;
    shell.refresh().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn restore_account(shell: ShellRef<'_>, id: String) -> Result<(), Error> {
    shell.device().restore(&id).await?;
    shell.refresh().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn delete_for_good(shell: ShellRef<'_>, id: String) -> Result<(), Error> {
    shell.device().delete_for_good(&id).await?;
    shell.refresh().await;
    Ok(())
}
