//! Notifications on Linux, where each can be withdrawn by itself.

use tauri::AppHandle;
use tokio::sync::oneshot::Receiver;

use super::notice::{Action, Notice};

pub(crate) async fn show(
    _: &AppHandle,
    notice: Notice,
    withdrawn: Receiver<()>,
) -> Result<Option<Action>, notify_rust::error::Error> {
    let capabilities = tauri::async_runtime::spawn_blocking(notify_rust::get_capabilities).await;
    let is_plain = matches!(capabilities, Ok(Ok(has)) if !has.iter().any(|it| it == "body-markup"));
    let body = if is_plain {
        notice.body.clone()
    } else {
        notice
            .body
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
    };
    let mut notification = notice.notification();
    let handle = notification
        .icon("assent-app")
        .body(&body)
        .show_async()
        .await?;

    let mut chosen = None;
    let choice = handle.wait_for_action_async(|response| chosen = notice.chosen(response));
    tokio::select! { () = choice => {}, _ = withdrawn => {} }
    handle.close_async().await;
    Ok(chosen)
}

/// Each has gone already.
pub(crate) fn withdraw_all(_: &AppHandle) {}
