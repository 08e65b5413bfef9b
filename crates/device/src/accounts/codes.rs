use crate::accounts::account::Code;
use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind};

pub(crate) async fn code(context: &Context, id: &str) -> Result<Code, Error> {
    let account = store::load(context, id).await?;
    let totp = account.totp().ok_or_else(|| {
        let message = format!(
            "The account {id} has no one-time codes. Ask the service to turn them on, and enroll again."
        );
        Error::new(ErrorKind::Unsupported, message)
    })?;
    let offset = account.guardian().ok().and_then(|it| context.client.clock_offset(&it.enrollment.server));
    let (now, period) = (context.now() + offset.unwrap_or(0), totp.period());
    Ok(Code { code: totp.code(now), expires_in: period - now.rem_euclid(period.into()) as u32, period })
}
