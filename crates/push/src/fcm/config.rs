use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::error::Error;
use super::script;
use super::script::Property;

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
        let script = script::properties(text);
        let setting = |name: &str, pointer: &str| {
            let value = match json.pointer(pointer).and_then(Value::as_str) {
                Some(value) => value,
                None => property(&script, name, pointer)?,
            };
            let is_plain = value.starts_with(char::is_alphanumeric)
                && value
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c));
            if is_plain {
                Ok(value.to_owned())
            } else {
                Err(Error::Config(format!(
                    "its {name} has a character that none has"
                )))
            }
        };
        Ok(Self {
            project_id: setting("projectId", "/project_info/project_id")?,
            app_id: setting("appId", "/client/0/client_info/mobilesdk_app_id")?,
            api_key: setting("apiKey", "/client/0/api_key/0/current_key")?,
        })
    }
}

fn property<'a>(script: &[Property<'a>], name: &str, pointer: &str) -> Result<&'a str, Error> {
    let mut found = script.iter().filter(|property| property.name == name);
    let first = found.next();
    if first.is_some_and(|first| found.any(|other| other.value != first.value)) {
        return Err(Error::Config(format!(
            "it gives {name} twice, with different values"
        )));
    }
    // A google-services.json that an editor or a chat has touched may no longer be JSON.
    let android_name = pointer.rsplit('/').next().unwrap_or_default();
    let first = first.or_else(|| script.iter().find(|property| property.name == android_name));
    match first {
        Some(Property {
            value: Some(value), ..
        }) => Ok(value),
        Some(_) => Err(Error::Config(format!(
            "its {name} is worked out by code, and is not written in the file"
        ))),
        None => Err(Error::Config(format!("there is no {name}"))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const REST: &str = r#"apiKey: "key-1", appId: "1:1:web:abc""#;

    fn project(text: &str) -> Result<String, String> {
        let firebase = Firebase::parse(&text.replace("REST", REST));
        firebase
            .map(|it| it.project_id)
            .map_err(|error| error.to_string())
    }

    #[test]
    fn settings_are_read_as_javascript_is_formatted_and_commented() {
        for text in [
            "/* old:\n projectId: \"old\",\n*/\nconst config = { projectId: \"bar\", REST };",
            "const config = { // projectId: \"old\"\n projectId: 'bar', REST };",
            "const config = {\n projectId:\n \"bar\",\n REST,\n};",
            "{ url: \"https://example.test/*\", projectId /* ours */ : `bar`, REST }",
            "<!-- projectId: \"old\" -->\n<script>init({ \"projectId\": \"bar\", REST })</script>",
            "Here's the config: { oldprojectId: “old”, projectId: ‘bar’, REST }",
            "interface Config { projectId: string }\nconst config: Config = { projectId: \"bar\", REST };",
        ] {
            assert_eq!(project(text), Ok("bar".into()), "{text}");
        }
    }

    #[test]
    fn settings_with_no_single_meaning_are_refused() {
        for (text, why) in [
            (
                "a = { projectId: \"test\", REST }; b = { projectId: \"live\", REST }",
                "twice",
            ),
            (
                "{ projectId: \"bar-\" + stage, REST }",
                "worked out by code",
            ),
            (
                "{ projectId: process.env.PROJECT, REST }",
                "worked out by code",
            ),
        ] {
            assert!(project(text).unwrap_err().contains(why), "{text}");
        }
    }
}
