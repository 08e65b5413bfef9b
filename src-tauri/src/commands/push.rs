use assent_device::{Check, Error, input};
use serde::Serialize;

use super::Held;

#[derive(Serialize, ts_rs::TS)]
pub(crate) struct Diagnosis {
    checks: Vec<Check>,
    /// The same in English, for whoever helps.
    report: String,
}

/// Sets FCM up, if there are settings, and gives the project that it is set up for.
#[tauri::command]
pub(super) async fn set_up_fcm(session: Held<'_>, config: Option<Vec<u8>>) -> Result<Option<String>, Error> {
    if let Some(config) = config {
        session.device.set_up_fcm(&input::text(config.as_slice(), input::TEXT_LIMIT)?).await?;
    }
    session.device.fcm_project().await
}

#[tauri::command]
pub(super) async fn diagnose(session: Held<'_>) -> Result<Diagnosis, Error> {
    let checks = session.device.diagnose(Some(&session.inbox)).await;
    Ok(Diagnosis { report: checks.iter().map(|check| format!("{check}\n")).collect(), checks })
}
