//! Says what was given in place of a link, and what to do. It quotes nothing: a Wi-Fi code holds a
//! password, and an address a token.

use crate::error::Error;

const USE_THE_LINK: &str = "Use the link or QR code that the service shows for adding a device";

pub(crate) enum Other {
    Empty,
    Web(Option<String>),
    Wifi,
    Export,
    Passkey,
    Contact,
    Microsoft,
    TwoStep,
    Key,
    Text,
}

pub(crate) fn not_a_link(text: &str) -> Error {
    let text = text.trim();
    let scheme = text
        .split_once(':')
        .map(|(scheme, _)| scheme.to_ascii_lowercase());
    let other = match scheme.as_deref() {
        _ if text.is_empty() => Other::Empty,
        Some("http" | "https") => Other::Web(
            url::Url::parse(text)
                .ok()
                .and_then(|url| url.host_str().map(Into::into)),
        ),
        Some("wifi") => Other::Wifi,
        Some("otpauth-migration") => Other::Export,
        Some("fido") => Other::Passkey,
        Some("begin" | "mecard" | "mailto" | "tel" | "sms" | "smsto") => Other::Contact,
        Some("phonefactor" | "msauth" | "ms-msa") => Other::Microsoft,
        _ if is_a_key(text) => Other::Key,
        _ => Other::Text,
    };
    other.into()
}

/// Base32 in one case, whole or in equal groups.
fn is_a_key(text: &str) -> bool {
    let groups: Vec<&str> = text.trim_end_matches('=').split([' ', '-', '\n']).collect();
    let key = groups.concat();
    key.len() >= 16
        && key
            .chars()
            .all(|c| c.is_ascii_alphabetic() || ('2'..='7').contains(&c))
        && (key == key.to_ascii_uppercase() || key == key.to_ascii_lowercase())
        && groups
            .iter()
            .rev()
            .skip(1)
            .all(|group| group.len() == groups[0].len())
}

impl From<Other> for Error {
    fn from(other: Other) -> Self {
        let (found, what, next) = match &other {
            Other::Empty => ("empty", "empty", USE_THE_LINK),
            Other::Web(_) => ("web", "a web address", USE_THE_LINK),
            Other::Wifi => ("wifi", "the code of a Wi-Fi network", USE_THE_LINK),
            Other::Export => (
                "export",
                "an export from Google Authenticator",
                "Import it instead",
            ),
            Other::Passkey => (
                "passkey",
                "a passkey sign-in, which a phone's camera app handles",
                USE_THE_LINK,
            ),
            Other::Contact => ("contact", "contact or calendar details", USE_THE_LINK),
            Other::Microsoft => (
                "microsoft",
                "a code that only Microsoft Authenticator can use",
                "On Microsoft's page, choose to use a different authenticator app, and add the code that it then shows",
            ),
            Other::TwoStep => (
                "two_step",
                "for a two-step enrollment, and holds only half of the secret",
                "Ask the service for a token without two-step enrollment",
            ),
            Other::Key => (
                "key",
                "a bare key, with no link around it",
                "Give the service's name with it, or write it as otpauth://totp/NAME?secret=KEY",
            ),
            Other::Text => (
                "text",
                "plain text with no otpauth:// link in it",
                USE_THE_LINK,
            ),
        };
        let place = match other {
            Other::Web(Some(host)) => format!(" at {host}"),
            _ => String::new(),
        };
        Self::NotALink {
            found,
            what: format!("{what}{place}. {next}"),
        }
    }
}
