//! An account's one-time codes.

use assent_codes::{Generator, Written};
use assent_net::Secret;
use data_encoding::BASE32_NOPAD;
use zeroize::Zeroizing;

use crate::accounts::account::{Account, Code, unknown};
use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::{AccountRecord, CodesRecord, WholeAccount};
use crate::home::records::Records;

/// A counter's next value is on disk before its code is given, so no code is ever given twice.
pub(crate) async fn code(context: &Context, id: &str) -> Result<Code, Error> {
    let wanted = id.to_owned();
    let loaded = context.update(move |records| {
        let mut account = store::load(records, &wanted)?;
        let generator = load(records, &account)?;
        if let Some(CodesRecord::Hotp { counter, .. }) = &mut account.codes {
            if *counter >= i64::MAX as u64 {
                return Err(account.unsupported("has used its last code"));
            }
            *counter += 1;
            store::save(records, &account).map_err(|error| {
                error.and("An HOTP code is shown only once its counter is stored, or it could be given twice.")
            })?;
        }
        Ok(Some((generator, account)))
    });
    let (generator, account) = loaded.await?.ok_or_else(|| unknown(id))?;
    Ok(current(context, &account, &generator))
}

/// Each account that makes codes, with its code unless that would use one up, or can't be read.
pub(crate) async fn all(context: &Context) -> Result<Vec<(Account, Option<Code>)>, Error> {
    let loaded = context.view(|records| {
        let with_codes = store::all(records)?
            .into_iter()
            .filter(|it| it.codes.is_some());
        Ok(with_codes
            .map(|it| (load(records, &it), it))
            .collect::<Vec<_>>())
    });
    let shown = |(generator, account): (Result<Generator, Error>, AccountRecord)| match generator {
        Ok(generator) => (
            account.shown(),
            generator
                .period()
                .map(|_| current(context, &account, &generator)),
        ),
        Err(problem) => (
            Account {
                problem: Some(problem),
                ..account.shown()
            },
            None,
        ),
    };
    Ok(loaded.await?.into_iter().map(shown).collect())
}

fn current(context: &Context, account: &AccountRecord, generator: &Generator) -> Code {
    let offset = account
        .guardian()
        .ok()
        .and_then(|guardian| context.client.clock_offset(&guardian.server()));
    let now = context.now() + offset.unwrap_or(0);
    let mut code = Code {
        code: generator.code(now),
        expires_in: 0,
        period: 0,
        next: String::new(),
        counter: generator.counter(),
    };
    if let Some(period) = generator.period() {
        code.expires_in = period - now.rem_euclid(period.into()) as u32;
        code.period = period;
        code.next = generator.code(now + i64::from(period));
    }
    code
}

/// The HOTP account that has these codes, if its counter is lower than this one.
pub(crate) fn behind(
    records: &Records<'_>,
    generator: &Generator,
) -> Result<Option<AccountRecord>, Error> {
    let Some(new) = generator.counter() else {
        return Ok(None);
    };
    let found = store::find(records, &id(records, generator)?)?;
    Ok(found.and_then(|found| found.sound().ok()).filter(
        |account| matches!(account.codes, Some(CodesRecord::Hotp { counter, .. }) if counter < new),
    ))
}

/// The codes below another copy's counter have been used, so the higher counter wins. `true` if it moved.
pub(crate) fn raise_counter(
    records: &mut Records<'_>,
    generator: &Generator,
) -> Result<bool, Error> {
    let Some(mut account) = behind(records, generator)? else {
        return Ok(false);
    };
    if let (Some(CodesRecord::Hotp { counter, .. }), Some(new)) =
        (&mut account.codes, generator.counter())
    {
        *counter = new;
    }
    store::save(records, &account).map(|()| true)
}

pub(crate) fn attach(new: &mut WholeAccount, generator: &Generator) {
    let (algorithm, digits) = (generator.algorithm().into(), generator.digits());
    new.account.codes = Some(match generator {
        Generator::Totp(totp) => CodesRecord::Totp {
            algorithm,
            digits,
            period: totp.period(),
        },
        Generator::Hotp(hotp) => CodesRecord::Hotp {
            algorithm,
            digits,
            counter: hotp.counter(),
        },
        Generator::Steam(_) => CodesRecord::Steam,
    });
    new.secrets.code_secret = Some(generator.secret().as_str().into());
}

/// What is the same for two copies of one account's codes, wherever their counters stand. The ids in
/// existing homes and backups were made from this text, so it must never change.
pub(crate) fn identity(generator: &Generator) -> Result<Secret, Error> {
    let (algorithm, digits, secret) = (
        generator.algorithm(),
        generator.digits(),
        generator.secret(),
    );
    let Generator::Totp(totp) = generator else {
        return Ok(format!("{} {algorithm} {digits} {}", generator.kind(), *secret).into());
    };
    let bytes = Zeroizing::new(
        BASE32_NOPAD
            .decode(secret.as_bytes())
            .map_err(Error::other)?,
    );
    let bytes = Zeroizing::new(format!("{:?}", *bytes));
    let (bytes, period) = (Zeroizing::new(bytes.replace(' ', "")), totp.period());
    Ok(format!(
        r#"{{"secret":{},"algorithm":"{algorithm}","digits":{digits},"period":{period}}}"#,
        *bytes
    )
    .into())
}

/// The id of an account that only makes these codes. So adding them twice makes one account.
pub(crate) fn id(records: &Records<'_>, generator: &Generator) -> Result<String, Error> {
    Ok(format!(
        "otp_{}",
        &records.name(identity(generator)?.expose())[..16]
    ))
}

pub(crate) fn load(records: &Records<'_>, account: &AccountRecord) -> Result<Generator, Error> {
    let (kind, algorithm, digits, period, counter) = match &account.codes {
        Some(CodesRecord::Totp {
            algorithm,
            digits,
            period,
        }) => (
            "totp",
            Some(algorithm),
            Some(digits.to_string()),
            Some(period.to_string()),
            None,
        ),
        Some(CodesRecord::Hotp {
            algorithm,
            digits,
            counter,
        }) => (
            "hotp",
            Some(algorithm),
            Some(digits.to_string()),
            None,
            Some(counter.to_string()),
        ),
        Some(CodesRecord::Steam) => ("steam", None, None, None, None),
        None => {
            let message = format!(
                "The account {} has no one-time codes. Ask the service to turn them on, and enroll again.",
                account.id
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
    };
    let secret = store::secrets(records, &account.id)?
        .code_secret
        .ok_or_else(|| Error::other("an account has no secret"))?;
    let written = Written {
        kind: Some(kind),
        secret: secret.expose(),
        algorithm: algorithm.map(String::as_str),
        digits: digits.as_deref(),
        period: period.as_deref(),
        counter: counter.as_deref(),
    };
    Generator::new(written).map_err(Error::other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_that_an_id_is_made_from_is_pinned() {
        let of = |kind, algorithm| {
            let written = Written {
                kind: Some(kind),
                secret: "AEBAGBAF",
                algorithm,
                counter: Some("7"),
                ..Written::default()
            };
            identity(&Generator::new(written).unwrap())
                .unwrap()
                .expose()
                .to_owned()
        };
        assert_eq!(
            of("totp", None),
            r#"{"secret":[1,2,3,4,5],"algorithm":"SHA1","digits":6,"period":30}"#
        );
        assert_eq!(
            of("totp", Some("sha256")),
            r#"{"secret":[1,2,3,4,5],"algorithm":"SHA256","digits":6,"period":30}"#
        );
        assert_eq!(of("hotp", None), "hotp SHA1 6 AEBAGBAF");
        assert_eq!(of("steam", None), "steam SHA1 5 AEBAGBAF");
    }
}
