//! A token's address, in the form of [RFC 7512](https://www.rfc-editor.org/rfc/rfc7512).

use std::fmt;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'/');

/// Which module to load, and which of its tokens to take. What is `None` matches any.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "the RFC's attributes")]
pub struct Uri {
    pub module: PathBuf,
    pub token: Option<String>,
    pub serial: Option<String>,
    pub manufacturer: Option<String>,
    pub model: Option<String>,
}

/// One token. Another that has its label is never given its PIN.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "as the token reports them")]
pub struct TokenName {
    pub label: String,
    pub serial: String,
}

impl Uri {
    /// The error says what is wrong. It quotes no value, since one may be a PIN.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (scheme, rest) = text.trim().split_once(':').unwrap_or_default();
        if !scheme.eq_ignore_ascii_case("pkcs11") {
            return Err("it does not start with pkcs11:".into());
        }
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let in_path = path.split(';').map(|pair| (true, pair));
        let (mut uri, mut module) = (Self::default(), None);
        for (is_in_path, pair) in in_path
            .chain(query.split('&').map(|pair| (false, pair)))
            .filter(|(_, pair)| !pair.is_empty())
        {
            let (name, value) = pair
                .split_once('=')
                .ok_or("a part of it is not NAME=VALUE")?;
            let field = match (name, is_in_path) {
                ("token", true) => &mut uri.token,
                ("serial", true) => &mut uri.serial,
                ("manufacturer", true) => &mut uri.manufacturer,
                ("model", true) => &mut uri.model,
                ("module-path", false) => &mut module,
                ("pin-value" | "pin-source", _) => {
                    return Err("it names a PIN, which is given apart from it".into());
                }
                ("object" | "id" | "type", _) => {
                    return Err("it names an object, and Assent makes its own key".into());
                }
                _ => {
                    return Err(format!(
                        "it has {name} there. Assent takes token, serial, manufacturer and model before the ?, and module-path after it"
                    ));
                }
            };
            let value = percent_decode_str(value)
                .decode_utf8()
                .map_err(|_| format!("its {name} is not UTF-8"))?;
            if field.replace(value.into()).is_some() {
                return Err(format!("it gives {name} twice"));
            }
        }
        // The account is used from other folders later.
        let module = module.and_then(|path| std::path::absolute(path).ok());
        uri.module = module.ok_or("it has no module-path")?;
        Ok(uri)
    }

    /// The address of just this token.
    pub fn of(module: &Path, name: &TokenName) -> Self {
        Self {
            module: module.into(),
            token: Some(name.label.clone()),
            serial: Some(name.serial.clone()),
            ..Self::default()
        }
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = [
            ("token", &self.token),
            ("serial", &self.serial),
            ("manufacturer", &self.manufacturer),
            ("model", &self.model),
        ];
        let written = pairs.iter().filter_map(|(name, value)| {
            Some(format!(
                "{name}={}",
                utf8_percent_encode(value.as_ref()?, ESCAPED)
            ))
        });
        let module = self.module.to_string_lossy();
        write!(
            f,
            "pkcs11:{}?module-path={}",
            written.collect::<Vec<_>>().join(";"),
            utf8_percent_encode(&module, ESCAPED)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tokens_own_address_is_read_back_whatever_its_names_hold() {
        let module = std::path::absolute("my modules/a&b?.so").unwrap();
        let name = TokenName {
            label: "Caf\u{e9}; 100% = ?".into(),
            serial: String::new(),
        };
        let uri = Uri::of(&module, &name);
        assert_eq!(Uri::parse(&uri.to_string()), Ok(uri));
    }
}
