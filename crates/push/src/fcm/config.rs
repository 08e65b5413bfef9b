use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Error;

/// A Firebase project's client settings. They are public: every copy of an app holds them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Firebase {
    /// The project.
    pub project_id: String,
    pub(super) app_id: String,
    pub(super) api_key: String,
}

impl Firebase {
    /// Reads a `google-services.json`, or a web config as JSON or as the console's JavaScript.
    /// Of several apps in one file, it takes the first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        if text.contains("PRIVATE KEY") || text.contains("\"service_account\"") {
            return Err(Error::ServiceAccount);
        }
        let json: Value = text.parse().unwrap_or_default();
        let setting = |name: &str, pointer: &str| {
            // A google-services.json that an editor or a chat has touched may no longer be JSON.
            let as_text = || property(text, name).or_else(|| property(text, pointer.rsplit('/').next()?));
            let value = json.pointer(pointer).and_then(Value::as_str).or_else(as_text);
            let value = value.ok_or_else(|| Error::Config(format!("there is no {name}")))?;
            let is_plain = value.starts_with(char::is_alphanumeric)
                && value.chars().all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c));
            if is_plain {
                Ok(value.to_owned())
            } else {
                Err(Error::Config(format!("its {name} has a character that none has")))
            }
        };
        Ok(Self {
            project_id: setting("projectId", "/project_info/project_id")?,
            app_id: setting("appId", "/client/0/client_info/mobilesdk_app_id")?,
            api_key: setting("apiKey", "/client/0/api_key/0/current_key")?,
        })
    }
}

/// `name: "value"`, with any kind of quotes, outside a comment. Mail and chat make quotes curly.
fn property<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    const QUOTES: [char; 5] = ['"', '\'', '`', '“', '”'];
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(|line| line.split(name).skip(1)).find_map(|after| {
        let value = after
            .trim_start_matches(QUOTES)
            .trim_start()
            .strip_prefix(':')?
            .trim_start()
            .strip_prefix(QUOTES)?;
        Some(value.split_once(QUOTES)?.0)
    })
}
