use notify_rust::Notification;
use tauri::AppHandle;
use tokio::sync::oneshot::{self, Receiver};

use super::notices::Notice;

/// A notification on screen. Dropping this takes it away.
pub(super) struct Shown {
    _withdraw: oneshot::Sender<()>,
}

pub(super) fn notify(app: &AppHandle, notice: Notice) -> Shown {
    let (_withdraw, withdrawn) = oneshot::channel();
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        if let Err(error) = show(&app, notice, withdrawn).await {
            tracing::warn!("A notification could not be shown: {error}");
        }
    });
    Shown { _withdraw }
}

#[cfg(target_os = "linux")]
async fn show(
    app: &AppHandle,
    notice: Notice,
    mut withdrawn: Receiver<()>,
) -> Result<(), notify_rust::error::Error> {
    use notify_rust::{NotificationResponse, Timeout};
    use tokio::sync::oneshot::error::TryRecvError;

    // Requests that come together change the notice within moments. Only the last is shown.
    tokio::time::sleep(std::time::Duration::from_millis(250)).await;
    let capabilities = tauri::async_runtime::spawn_blocking(notify_rust::get_capabilities).await;
    let is_plain = matches!(capabilities, Ok(Ok(has)) if !has.iter().any(|it| it == "body-markup"));
    if withdrawn.try_recv() != Err(TryRecvError::Empty) {
        return Ok(());
    }
    let body = if is_plain {
        notice.body
    } else {
        notice.body.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
    };
    let mut notification = Notification::new();
    notification
        .appname("Assent")
        .icon("assent-app")
        .summary(&notice.title)
        .body(&body)
        .timeout(Timeout::Never);
    let keys = ["default", "reject"];
    for (key, (_, label)) in keys.iter().zip(&notice.actions) {
        notification.action(key, label);
    }
    let handle = notification.show_async().await?;

    let mut chosen = None;
    let choice = handle.wait_for_action_async(|response| {
        chosen = match response {
            NotificationResponse::Default => Some(0),
            NotificationResponse::Action(key) => keys.iter().position(|known| known == key),
            _ => None,
        };
    });
    tokio::select! { () = choice => {}, _ = withdrawn => {} }
    handle.close_async().await;
    if let Some((action, _)) = chosen.and_then(|index| notice.actions.into_iter().nth(index)) {
        action.carry_out(app).await;
    }
    Ok(())
}

/// Here a notification has no buttons and can't be withdrawn. A click on it opens the app.
#[cfg(not(target_os = "linux"))]
async fn show(_: &AppHandle, notice: Notice, _: Receiver<()>) -> Result<(), notify_rust::error::Error> {
    Notification::new().appname("Assent").summary(&notice.title).body(&notice.body).show().map(drop)
}
