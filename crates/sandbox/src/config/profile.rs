use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub(crate) const USER_ID_LIMIT: usize = 300;

/// A custom claim may not stand in for one that the tenant sets.
const RESERVED_CLAIMS: [&str; 26] = [
    "acr",
    "amr",
    "aud",
    "auth_time",
    "authorization_details",
    "azp",
    "client_id",
    "email",
    "email_verified",
    "exp",
    "family_name",
    "given_name",
    "gty",
    "iat",
    "iss",
    "jti",
    "name",
    "nbf",
    "nickname",
    "nonce",
    "permissions",
    "picture",
    "scope",
    "sid",
    "sub",
    "updated_at",
];

/// A user, as the config or a test describes one.
#[derive(Clone, Debug, Default, Deserialize, Serialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Profile {
    /// Such as `auth0|1`.
    #[serde(alias = "id")]
    pub(crate) user_id: String,
    pub(crate) name: Option<String>,
    pub(crate) given_name: Option<String>,
    pub(crate) family_name: Option<String>,
    pub(crate) nickname: Option<String>,
    pub(crate) picture: Option<String>,
    pub(crate) email: Option<String>,
    /// True, if none is given.
    pub(crate) email_verified: Option<bool>,
    /// For the password grant.
    pub(crate) password: Option<String>,
    /// The scopes that the user holds, at an API that has RBAC.
    #[serde(default)]
    pub(crate) permissions: Vec<String>,
    /// Added to the user's ID tokens and access tokens, and to `/userinfo`.
    #[serde(default)]
    pub(crate) claims: Map<String, Value>,
    /// What Token Vault holds for the user.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) connected_accounts: Vec<ConnectedAccount>,
}

/// A user's account at another provider.
#[derive(Clone, Debug, Deserialize, Serialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ConnectedAccount {
    /// Such as `google-oauth2`.
    pub(crate) connection: String,
    #[serde(default)]
    pub(crate) scopes: Vec<String>,
    /// The provider's token, which the sandbox hands on as it is.
    pub(crate) access_token: String,
    /// The `login_hint` that picks this one among several at one connection.
    pub(crate) login_hint: Option<String>,
}

impl Profile {
    pub(crate) fn bare(user_id: &str) -> Self {
        Self {
            user_id: user_id.into(),
            ..Self::default()
        }
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        let mut names = self.claims.keys();
        match names.find(|name| RESERVED_CLAIMS.contains(&name.as_str())) {
            Some(name) => Err(format!("claims may not hold {name}, which the tenant sets")),
            None => Ok(()),
        }
    }

    /// In lower case, as Auth0 stores it.
    pub(crate) fn email(&self) -> Option<String> {
        self.email.as_deref().map(str::to_lowercase)
    }

    pub(crate) fn is_verified(&self) -> bool {
        self.email.is_some() && self.email_verified != Some(false)
    }

    pub(crate) fn name(&self) -> String {
        let name = self.name.clone().or_else(|| self.email());
        name.unwrap_or_else(|| self.user_id.clone())
    }

    pub(crate) fn nickname(&self) -> String {
        let mailbox = || Some(self.email()?.split_once('@')?.0.to_owned());
        let nickname = self.nickname.clone().or_else(mailbox);
        nickname.unwrap_or_else(|| self.name())
    }
}
