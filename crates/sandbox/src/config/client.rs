use std::path::Path;

use jsonwebtoken::{Algorithm, DecodingKey};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use serde::{Deserialize, Serialize};
use toml::Spanned;
use url::Url;

use crate::config::addresses::Addresses;
use crate::config::api::Types;
use crate::config::mistake::Mistake;
use crate::config::pem::{pem_file, public_key};
use crate::config::refresh::RefreshPolicy;

#[derive(Debug)]
pub(crate) struct Client {
    pub(crate) id: String,
    pub(crate) credential: Credential,
    pub(crate) is_first_party: bool,
    /// With none listed, it may use all.
    pub(crate) grant_types: Option<Vec<GrantType>>,
    pub(crate) channels: Vec<NotificationChannel>,
    pub(crate) callbacks: Addresses,
    pub(crate) logout_urls: Addresses,
    /// The pages that may log in silently, or by a popup.
    pub(crate) web_origins: Addresses,
    allowed_origins: Addresses,
    pub(crate) refresh_token: RefreshPolicy,
    pub(crate) requires_pushed_requests: bool,
    /// With none listed, its own credentials get a token for any API.
    pub(crate) grants: Option<Vec<ClientGrant>>,
}

#[derive(Debug)]
pub(crate) enum Credential {
    /// A public client, such as a phone app, which can keep no secret.
    None,
    Secret {
        secret: String,
        basic: bool,
        post: bool,
    },
    PublicKey {
        key: Box<DecodingKey>,
        algorithm: Option<Algorithm>,
    },
    Certificate {
        der: CertificateDer<'static>,
        self_signed: bool,
    },
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum GrantType {
    AuthorizationCode,
    Ciba,
    ClientCredentials,
    DeviceCode,
    Implicit,
    Mfa,
    Password,
    RefreshToken,
    TokenVault,
}

/// How a request reaches its user.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize, utoipa::ToSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum NotificationChannel {
    GuardianPush,
    Email,
}

/// What a client may have of one API.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ClientGrant {
    pub(crate) audience: Spanned<String>,
    #[serde(default)]
    pub(crate) scopes: Vec<String>,
    #[serde(default)]
    pub(crate) types: Types,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ClientEntry {
    pub(super) id: Spanned<String>,
    auth: Option<Auth>,
    secret: Option<String>,
    public_key_file: Option<Spanned<String>>,
    signing_alg: Option<SigningAlgorithm>,
    certificate_file: Option<Spanned<String>>,
    first_party: Option<bool>,
    grant_types: Option<Vec<GrantType>>,
    channels: Option<Vec<NotificationChannel>>,
    #[serde(default)]
    callbacks: Addresses,
    #[serde(default)]
    logout_urls: Addresses,
    #[serde(default)]
    web_origins: Addresses,
    #[serde(default)]
    allowed_origins: Addresses,
    #[serde(default)]
    refresh_token: RefreshPolicy,
    #[serde(default)]
    require_pushed_authorization_requests: bool,
    grants: Option<Vec<ClientGrant>>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
enum Auth {
    #[serde(rename = "none")]
    None,
    #[serde(rename = "client_secret_basic")]
    Basic,
    #[serde(rename = "client_secret_post")]
    Post,
    #[serde(rename = "private_key_jwt")]
    Jwt,
    #[serde(rename = "tls_client_auth")]
    Tls,
    #[serde(rename = "self_signed_tls_client_auth")]
    SelfSignedTls,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum SigningAlgorithm {
    Rs256,
    Rs384,
    Ps256,
}

impl Client {
    /// The client of a config that lists none. Its secret is filled in at the start.
    pub(super) fn example() -> Self {
        Self {
            id: "sandbox".into(),
            credential: Credential::Secret {
                secret: String::new(),
                basic: true,
                post: true,
            },
            is_first_party: true,
            grant_types: None,
            channels: vec![NotificationChannel::GuardianPush],
            callbacks: Addresses::loopback(),
            logout_urls: Addresses::loopback(),
            web_origins: Addresses::loopback(),
            allowed_origins: Addresses::default(),
            refresh_token: RefreshPolicy::default(),
            requires_pushed_requests: false,
            grants: None,
        }
    }

    pub(crate) fn is_public(&self) -> bool {
        matches!(self.credential, Credential::None)
    }

    /// Whether a page at this origin may read the replies to this client's calls.
    pub(crate) fn allows_origin(&self, origin: &Url) -> bool {
        let lists = [&self.callbacks, &self.web_origins, &self.allowed_origins];
        lists.iter().any(|list| list.have_origin_of(origin))
    }

    pub(crate) fn has_channel(&self, channel: NotificationChannel) -> bool {
        self.channels.contains(&channel)
    }

    pub(crate) fn grant(&self, audience: &str) -> Option<&ClientGrant> {
        let mut grants = self.grants.iter().flatten();
        grants.find(|grant| grant.audience.get_ref() == audience)
    }
}

impl ClientEntry {
    pub(super) fn read(self, folder: &Path) -> Result<Client, Mistake> {
        Ok(Client {
            credential: self.credential(folder)?,
            id: self.id.into_inner(),
            is_first_party: self.first_party.unwrap_or(true),
            grant_types: self.grant_types,
            channels: self
                .channels
                .unwrap_or(vec![NotificationChannel::GuardianPush]),
            callbacks: self.callbacks,
            logout_urls: self.logout_urls,
            web_origins: self.web_origins,
            allowed_origins: self.allowed_origins,
            refresh_token: self.refresh_token,
            requires_pushed_requests: self.require_pushed_authorization_requests,
            grants: self.grants,
        })
    }

    fn credential(&self, folder: &Path) -> Result<Credential, Mistake> {
        let refuse = |problem: &str| Err((self.id.span().start, problem.into()));
        if self.signing_alg.is_some() && self.public_key_file.is_none() {
            return refuse("signing_alg goes only with public_key_file");
        }
        let secret = self.secret.clone().filter(|secret| !secret.is_empty());
        match (
            self.auth,
            secret,
            &self.public_key_file,
            &self.certificate_file,
        ) {
            (Some(Auth::None), None, None, None) => Ok(Credential::None),
            (auth @ (None | Some(Auth::Basic | Auth::Post)), Some(secret), None, None) => {
                Ok(Credential::Secret {
                    secret,
                    basic: auth != Some(Auth::Post),
                    post: auth != Some(Auth::Basic),
                })
            }
            (None | Some(Auth::Jwt), None, Some(file), None) => {
                let key = pem_file(folder, file, "RSA public key or certificate", public_key)?;
                Ok(Credential::PublicKey {
                    key: Box::new(key),
                    algorithm: self.signing_alg.map(Algorithm::from),
                })
            }
            (auth @ (None | Some(Auth::Tls | Auth::SelfSignedTls)), None, None, Some(file)) => {
                let read = |pem: &[u8]| CertificateDer::from_pem_slice(pem).ok();
                Ok(Credential::Certificate {
                    der: pem_file(folder, file, "certificate", read)?,
                    self_signed: auth == Some(Auth::SelfSignedTls),
                })
            }
            _ => refuse(
                "a client needs exactly one of secret, public_key_file and certificate_file, \
                 and its auth, if given, must be a method for that one. A public client has only auth = \"none\"",
            ),
        }
    }
}

impl From<SigningAlgorithm> for Algorithm {
    fn from(algorithm: SigningAlgorithm) -> Self {
        match algorithm {
            SigningAlgorithm::Rs256 => Self::RS256,
            SigningAlgorithm::Rs384 => Self::RS384,
            SigningAlgorithm::Ps256 => Self::PS256,
        }
    }
}
