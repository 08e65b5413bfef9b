use serde::Deserialize;

use crate::config::lifetime::Lifetime;

/// What a client's grant calls the Management API, whose identifier holds the port.
pub(crate) const MANAGEMENT: &str = "management";

#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Api {
    pub(crate) identifier: String,
    #[serde(default)]
    pub(crate) types: Types,
    #[serde(default)]
    pub(crate) token_profile: TokenProfile,
    /// At most 30 days.
    pub(crate) token_lifetime: Option<Lifetime<2_592_000>>,
    /// What a password grant gets if it names no scope.
    #[serde(default)]
    pub(crate) scopes: Vec<String>,
    /// Whether a token has only those scopes that its user holds.
    #[serde(default)]
    pub(crate) rbac: bool,
    #[serde(default)]
    pub(crate) add_permissions: bool,
    pub(crate) allow_offline_access: Option<bool>,
    #[serde(default)]
    pub(crate) access_policy: AccessPolicy,
    pub(crate) consent_policy: Option<ConsentPolicy>,
}

/// Types of authorization details. One that ends in `*` stands for all that start so.
#[derive(Debug, Default, Deserialize)]
pub(crate) struct Types(Vec<String>);

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TokenProfile {
    #[default]
    Auth0,
    Rfc9068,
}

/// Which clients may ask for an API on a user's behalf.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum AccessPolicy {
    #[default]
    AllowAll,
    RequireClientGrant,
    DenyAll,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ConsentPolicy {
    TransactionalAuthorizationWithMfa,
}

impl Api {
    pub(super) fn example() -> Self {
        let types = [
            "money_transfer",
            "payment_initiation",
            "account_information",
            "urn:auth0:schemas:authorization-details:v1:*",
        ];
        Self {
            identifier: "https://api.example.com".into(),
            types: Types(types.map(Into::into).into()),
            allow_offline_access: Some(true),
            ..Self::default()
        }
    }
}

impl Types {
    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|known| match known.strip_suffix('*') {
            Some(start) => name.starts_with(start),
            None => known == name,
        })
    }
}
