//! The backup of FreeOTP+.

use data_encoding::BASE32_NOPAD;
use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::contents::{Contents, Format, Named};
use super::error::FileError;
use super::file::File;
use super::json::{self, Setting};
use crate::generator::Written;

#[derive(Deserialize)]
struct Backup<'a> {
    #[serde(borrow)]
    tokens: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Token {
    secret: Zeroizing<Vec<i8>>,
    r#type: String,
    issuer_ext: Option<String>,
    label: Option<String>,
    algo: Option<String>,
    digits: Option<Setting>,
    period: Option<Setting>,
    /// One less than the link's was.
    counter: Option<i64>,
}

pub(super) fn read(text: &[u8]) -> Result<File, FileError> {
    let mut contents = Contents::default();
    for (number, token) in (1..).zip(json::parse::<Backup<'_>>(text)?.tokens) {
        let Ok(token) = json::parse::<Token>(token.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let bytes = Zeroizing::new(
            token
                .secret
                .iter()
                .map(|it| it.cast_unsigned())
                .collect::<Vec<_>>(),
        );
        let secret = Zeroizing::new(BASE32_NOPAD.encode(&bytes));
        let issuer = token.issuer_ext.as_deref().unwrap_or_default();
        let [digits, period] = [token.digits, token.period].map(json::text);
        let counter = token.counter.map(|it| it.saturating_add(1).to_string());
        let written = match token.r#type.as_str() {
            "TOTP" if issuer == "Steam" => Written {
                kind: Some("steam"),
                secret: &secret,
                ..Written::default()
            },
            kind => Written {
                kind: Some(kind),
                secret: &secret,
                algorithm: token.algo.as_deref(),
                digits: digits.as_deref(),
                period: period.as_deref(),
                counter: counter.as_deref(),
            },
        };
        let user = token.label.as_deref().unwrap_or_default();
        contents.add(
            Named {
                number,
                issuer,
                user,
            },
            written,
        )?;
    }
    Ok(File::Plain(Format::FreeOtp, contents))
}
