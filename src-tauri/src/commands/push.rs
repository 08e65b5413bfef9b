use assent_device::{Error, input};

use crate::state::session::SessionRef;
use crate::view::Diagnosis;

/// Sets FCM up, if there are settings, and gives the project that it is set up for.
#[tauri::command]
pub(super) async fn set_up_fcm(
    session: SessionRef<'_>,
    config: Option<Vec<u8>>,
) -> Result<Option<String>, Error> {
    if let Some(config) = config {
        session
            .device
            .set_up_fcm(&input::text(config.as_slice(), input::TEXT_LIMIT)?)
            .await?;
    }
    session.device.fcm_project().await
}

#[tauri::command]
pub(super) async fn diagnose(session: SessionRef<'_>) -> Result<Diagnosis, Error> {
    let checks = session.device.diagnose(Some(&session.inbox)).await;
    Ok(Diagnosis {
        report: checks.iter().map(|check| format!("{check}\n")).collect(),
        checks,
    })
}
