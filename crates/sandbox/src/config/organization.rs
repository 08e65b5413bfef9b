use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Organization {
    pub(crate) id: String,
    pub(crate) name: String,
    /// The ids of its users.
    #[serde(default)]
    pub(crate) members: Vec<String>,
}

impl Organization {
    /// Auth0's SDKs tell an id from a name by its start.
    pub(super) fn check(&self) -> Result<(), String> {
        if self.id.starts_with("org_")
            && !self.name.starts_with("org_")
            && self.name == self.name.to_lowercase()
        {
            return Ok(());
        }
        Err("an organization's id must start with org_, and its name must be in lower case and must not".into())
    }
}
