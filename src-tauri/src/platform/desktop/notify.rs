//! The system's notifications.

use notify_rust::Notification;
use tokio::sync::oneshot::Receiver;

/// Plain text. There is no way to approve from one.
#[derive(Clone, PartialEq)]
pub(super) struct Notice {
    pub(super) title: String,
    pub(super) body: String,
    /// A click on the notification does the first.
    pub(super) actions: Vec<(Action, String)>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Action {
    /// Shows the window, at this request if one is named.
    Review(Option<String>),
    Reject(String),
    RejectAll(String),
}

/// Shows a notice until it is withdrawn, and gives what the person chose.
#[cfg(target_os = "linux")]
pub(super) async fn show(
    notice: Notice,
    mut withdrawn: Receiver<()>,
) -> Result<Option<Action>, notify_rust::error::Error> {
    use notify_rust::{NotificationResponse, Timeout};
    use tokio::sync::oneshot::error::TryRecvError;

    // Requests that come together change the notice within moments. Only the last is shown.
    tokio::time::sleep(std::time::Duration::from_millis(250)).await;
    let capabilities = tauri::async_runtime::spawn_blocking(notify_rust::get_capabilities).await;
    let is_plain = matches!(capabilities, Ok(Ok(has)) if !has.iter().any(|it| it == "body-markup"));
    if withdrawn.try_recv() != Err(TryRecvError::Empty) {
        return Ok(None);
    }
    let body = if is_plain {
        notice.body
    } else {
        notice
            .body
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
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
    Ok(chosen
        .and_then(|index| notice.actions.into_iter().nth(index))
        .map(|(action, _)| action))
}

/// Here a notification has no buttons and can't be withdrawn. A click on it opens the app.
#[cfg(not(target_os = "linux"))]
pub(super) async fn show(
    notice: Notice,
    _: Receiver<()>,
) -> Result<Option<Action>, notify_rust::error::Error> {
    Notification::new()
        .appname("Assent")
        .summary(&notice.title)
        .body(&notice.body)
        .show()
        .map(|_| None)
}
