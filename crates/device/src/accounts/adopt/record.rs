//! Reads an enrollment as a Guardian app stored it. Neither SDK stores one, so each app has its own names.

use assent_guardian::{Json, Totp};
use assent_net::Secret;

use crate::error::{Error, ErrorKind};
use crate::input::{self, TEXT_LIMIT};

pub(super) struct Record {
    pub(super) id: String,
    pub(super) user_id: Option<String>,
    pub(super) identifier: Option<String>,
    pub(super) issuer: Option<String>,
    pub(super) device_name: Option<String>,
    pub(super) push_token: Option<Secret>,
    pub(super) private_key: Option<Secret>,
    pub(super) totp: Option<Totp>,
}

impl Record {
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let text = Secret::from(input::text(text.as_bytes(), TEXT_LIMIT)?);
        // The parser's own words are left out, since they could quote a secret.
        let json = Json::parse(text.expose())
            .and_then(|json| json.unquoted())
            .map_err(|_| unknown("it is not valid JSON"))?;
        // In the Swift sample alone, `identifier` is the enrollment's id and not the device's.
        let (ids, identifiers): (&[_], &[_]) = match json.get("localIdentifier") {
            Some(_) => (&["identifier"], &["localIdentifier"]),
            None => (&["id", "enrollment_id"], &["deviceIdentifier", "device_id"]),
        };
        let one = |names| member(&json, names);
        Ok(Self {
            id: one(ids)?.ok_or_else(|| unknown("it has no id of an enrollment"))?,
            user_id: one(&["userId", "user_id"])?,
            identifier: one(identifiers)?,
            issuer: one(&["issuer"])?,
            device_name: one(&["deviceName"])?,
            push_token: one(&["deviceGCMToken", "notificationToken"])?.map(Secret::from),
            private_key: one(&["privateKey"])?.map(Secret::from),
            totp: totp(json.get("otp").or(json.get("totp")).unwrap_or(&json))?,
        })
    }
}

fn totp(json: &Json) -> Result<Option<Totp>, Error> {
    let one = |names| member(json, names);
    let Some(secret) = one(&["secret", "base32Secret", "totp_secret"])?.map(Secret::from) else {
        return Ok(None);
    };
    let (algorithm, digits, period) = (one(&["algorithm"])?, one(&["digits"])?, one(&["period"])?);
    Totp::new(
        secret.expose(),
        algorithm.as_deref(),
        digits.as_deref(),
        period.as_deref(),
    )
    .map(Some)
    .map_err(|_| unknown("its settings for one-time codes can't be right"))
}

/// The value that these names have. guardian-bash writes a missing one as "" or "null".
fn member(json: &Json, names: &[&str]) -> Result<Option<String>, Error> {
    let mut found = None;
    for (name, value) in names
        .iter()
        .filter_map(|name| Some((name, json.get(name)?)))
    {
        match value.text().map(str::trim) {
            None => return Err(unknown(&format!("its \"{name}\" is not text"))),
            Some("" | "null") => {}
            Some(text) if found.is_none_or(|other| other == text) => found = Some(text),
            Some(_) => {
                let names = names.join("\" and \"");
                return Err(unknown(&format!("its \"{names}\" disagree")));
            }
        }
    }
    Ok(found.map(Into::into))
}

fn unknown(why: &str) -> Error {
    let next = "Give the JSON that the app stored for one enrollment";
    Error::new(
        ErrorKind::BadFile,
        format!("This is not a Guardian enrollment: {why}. {next}."),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    const SEED: &str = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    fn read(text: &str) -> (String, Option<String>, Option<String>, Option<String>) {
        let it = Record::parse(&text.replace("SEED", SEED)).unwrap();
        let code = it.totp.map(|totp| totp.code(59));
        (it.id, it.user_id, it.identifier, code)
    }

    #[test]
    fn each_stored_form_gives_the_same_enrollment() {
        let some = |text: &str| Some(text.to_owned());
        let whole = |code| ("dev_1".into(), some("u"), some("phone"), code);
        let settings = r#""algorithm":"sha1","digits":8,"period":30"#;
        let android = r#""id":"dev_1","userId":"u","deviceIdentifier":"phone""#;
        assert_eq!(read(&format!("{{{android}}}")), whole(None));
        assert_eq!(
            read(&format!(r#"{{{android},"secret":"SEED",{settings}}}"#)),
            whole(some("94287082"))
        );
        assert_eq!(
            read(&format!(
                r#"{{"identifier":"dev_1","localIdentifier":"phone","userId":"u","keyTag":"T","otp":{{"secret":"SEED",{settings}}}}}"#
            )),
            whole(some("94287082"))
        );
        assert_eq!(
            read(
                r#"{"device_id":"phone","enrollment_id":"dev_1","user_id":"u","issuer":"","totp_secret":"SEED"}"#
            ),
            whole(some("287082"))
        );
        for (user_id, secret) in [(r#""u""#, "secret"), ("null", "base32Secret")] {
            let record = format!(
                r#"{{"id":"dev_1","userId":{user_id},"totp":{{"{secret}":"SEED",{settings}}}}}"#
            );
            let user_id = some("u").filter(|_| user_id != "null");
            assert_eq!(
                read(&record),
                ("dev_1".into(), user_id, None, some("94287082"))
            );
        }
    }

    #[test]
    fn what_could_be_misread_is_refused_without_its_secret() {
        for text in [
            r#"{"id":"dev_1","secret":"SEED""#,
            r#"[{"id":"dev_1"},{"id":"dev_2"}]"#,
            r#"{"id":"dev_1","enrollment_id":"dev_2"}"#,
            r#"{"id":"dev_1","secret":"SEED","digits":0}"#,
            r#"{"id":"dev_1","secret":"SEED","algorithm":"SEED"}"#,
            r#"{"id":"dev_1","secret":"SEED","period":{"seconds":60}}"#,
            r#"{"identifier":"phone","userId":"u"}"#,
        ] {
            let error = Record::parse(&text.replace("SEED", SEED)).err().unwrap();
            assert_eq!(error.kind(), ErrorKind::BadFile, "{text}");
            assert!(!error.to_string().contains(SEED));
        }
    }
}
