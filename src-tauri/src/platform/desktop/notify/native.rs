//! Notifications on Windows and macOS, where notify-rust gives no way to withdraw one by itself.

use notify_rust::{Notification, NotificationResponse};
use tauri::AppHandle;
use tokio::sync::oneshot::error::TryRecvError;
use tokio::sync::oneshot::{Receiver, channel};

use super::notice::{Action, Notice};

pub(crate) async fn show(
    app: &AppHandle,
    notice: Notice,
    mut withdrawn: Receiver<()>,
) -> Result<Option<Action>, notify_rust::error::Error> {
    let (identifier, (sender, reply)) = (app.config().identifier.clone(), channel());
    // It blocks for as long as the notification is there, so it takes no thread from a pool.
    std::thread::spawn(move || sender.send(wait_for_choice(&identifier, &notice)));
    let chosen = reply.await.unwrap_or(Ok(None))?;
    let is_stale = withdrawn.try_recv() != Err(TryRecvError::Empty);
    Ok(match chosen {
        // It would reject requests that came after the burst.
        Some(Action::RejectAll(_)) if is_stale => Some(Action::Review(None)),
        other => other,
    })
}

fn wait_for_choice(
    identifier: &str,
    notice: &Notice,
) -> Result<Option<Action>, notify_rust::error::Error> {
    let (mut notification, mut chosen) = (notice.notification(), None);
    send_as(identifier, notification.body(&notice.body));
    notification
        .show()?
        .wait_for_response(|response: &NotificationResponse| chosen = notice.chosen(response))?;
    Ok(chosen)
}

/// The installer gives the Start menu's entry this id. With none, a notification is PowerShell's.
/// Only a critical one stays on screen, and a click is heard only while it does.
#[cfg(windows)]
fn send_as(identifier: &str, notification: &mut Notification) {
    notification
        .app_id(identifier)
        .sound_name("Default")
        .urgency(notify_rust::Urgency::Critical);
}

/// With no application set, the first notification opens a chooser, and each is Finder's.
#[cfg(target_os = "macos")]
fn send_as(identifier: &str, notification: &mut Notification) {
    static SET: std::sync::Once = std::sync::Once::new();
    SET.call_once(|| {
        if let Err(error) = notify_rust::set_application(identifier) {
            tracing::warn!("Notifications won't come from Assent: {error}");
        }
    });
    notification.sound_name("NSUserNotificationDefaultSoundName");
}

#[cfg(windows)]
pub(crate) fn withdraw_all(app: &AppHandle) {
    use windows::UI::Notifications::ToastNotificationManager;

    let identifier = app.config().identifier.as_str().into();
    if let Err(error) =
        ToastNotificationManager::History().and_then(|shown| shown.ClearWithId(&identifier))
    {
        tracing::warn!("Notifications could not be withdrawn: {error}");
    }
}

#[cfg(target_os = "macos")]
#[allow(deprecated, reason = "notify-rust sends through this interface")]
pub(crate) fn withdraw_all(app: &AppHandle) {
    use objc2_foundation::NSUserNotificationCenter;

    let _ = app.run_on_main_thread(|| {
        NSUserNotificationCenter::defaultUserNotificationCenter().removeAllDeliveredNotifications()
    });
}
