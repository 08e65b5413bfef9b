//! An account's one-time codes.

use assent_codes::Totp;

use crate::accounts::account::{Code, unknown};
use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::{AccountRecord, CodesRecord, WholeAccount};
use crate::home::records::Records;

pub(crate) async fn code(context: &Context, id: &str) -> Result<Code, Error> {
    let wanted = id.to_owned();
    let loaded = context.view(move |records| {
        let account = store::load(records, &wanted)?;
        Ok(Some((load(records, &account)?, account)))
    });
    let (totp, account) = loaded.await?.ok_or_else(|| unknown(id))?;
    let offset = account
        .guardian()
        .ok()
        .and_then(|guardian| context.client.clock_offset(&guardian.server()));
    let (now, period) = (context.now() + offset.unwrap_or(0), totp.period());
    Ok(Code {
        code: totp.code(now),
        expires_in: period - now.rem_euclid(period.into()) as u32,
        period,
        next: totp.code(now + i64::from(period)),
    })
}

pub(crate) fn attach(new: &mut WholeAccount, totp: &Totp) {
    let algorithm = totp.algorithm().into();
    new.account.codes = Some(CodesRecord::Totp {
        algorithm,
        digits: totp.digits(),
        period: totp.period(),
    });
    new.secrets.code_secret = Some(totp.secret().as_str().into());
}

fn load(records: &Records<'_>, account: &AccountRecord) -> Result<Totp, Error> {
    let Some(CodesRecord::Totp {
        algorithm,
        digits,
        period,
    }) = &account.codes
    else {
        let message = format!(
            "The account {} has no one-time codes. Ask the service to turn them on, and enroll again.",
            account.id
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    };
    let secret = store::secrets(records, &account.id)?
        .code_secret
        .ok_or_else(|| Error::other("an account has no secret"))?;
    Totp::new(
        secret.expose(),
        Some(algorithm),
        Some(&digits.to_string()),
        Some(&period.to_string()),
    )
    .map_err(Error::other)
}
