use assent_device::{Check, Error, Topic};

use crate::context::Context;
use crate::io::advice::advised_check;

pub(super) async fn run(context: &Context) -> Result<(), Error> {
    let checks = match context.device().await {
        Ok(device) => device.diagnose(None).await,
        Err(error) => vec![Check::failed(Topic::Home, None, error)],
    };
    let checks: Vec<_> = checks.into_iter().map(advised_check).collect();
    context.result(
        &checks,
        checks
            .iter()
            .map(Check::to_string)
            .collect::<Vec<_>>()
            .join("\n"),
    )?;
    match checks.into_iter().find_map(|check| check.error) {
        Some(error) => Err(Error::new(
            error.kind(),
            "A check failed. Its line in the report has the fix.",
        )),
        None => Ok(()),
    }
}
