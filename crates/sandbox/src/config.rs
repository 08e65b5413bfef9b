//! The tenant's clients, APIs and users, and the TOML that describes them.

use std::collections::HashSet;
use std::path::Path;

use jsonwebtoken::DecodingKey;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use serde::Deserialize;
use toml::Spanned;

use crate::crypto::random::random_id;
use crate::error::Error;

/// A tenant's settings. The default has one client with a random secret, and one API.
#[derive(Debug)]
pub struct Config {
    pub(crate) resource_stands_in: bool,
    pub(crate) cname_api_key: Option<String>,
    pub(crate) clients: Vec<Client>,
    pub(crate) apis: Vec<Api>,
    pub(crate) users: Vec<User>,
}

#[derive(Debug)]
pub(crate) struct Client {
    pub(crate) id: String,
    pub(crate) credential: Credential,
}

#[derive(Debug)]
pub(crate) enum Credential {
    Secret {
        secret: String,
        basic: bool,
        post: bool,
    },
    PublicKey(Box<DecodingKey>),
    Certificate {
        der: CertificateDer<'static>,
        self_signed: bool,
    },
}

#[derive(Debug)]
pub(crate) struct Api {
    pub(crate) identifier: String,
    pub(crate) types: Vec<String>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct User {
    pub(crate) id: Spanned<String>,
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) password: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    resource_parameter_profile: Option<Profile>,
    cname_api_key: Option<String>,
    #[serde(default)]
    clients: Vec<ClientEntry>,
    #[serde(default)]
    apis: Vec<ApiEntry>,
    #[serde(default)]
    users: Vec<User>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum Profile {
    Audience,
    Compatibility,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClientEntry {
    id: Spanned<String>,
    auth: Option<Auth>,
    secret: Option<String>,
    public_key_file: Option<Spanned<String>>,
    certificate_file: Option<Spanned<String>>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
enum Auth {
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

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ApiEntry {
    identifier: Spanned<String>,
    #[serde(default)]
    types: Vec<String>,
}

/// A byte offset in the file, and what is wrong there.
type Mistake = (usize, String);

impl Config {
    /// Reads TOML. Files that it names are found from `folder`. With no clients, or no APIs, the
    /// default one stays.
    pub fn parse(text: &str, folder: &Path) -> Result<Self, Error> {
        Self::read(text, folder).map_err(|(offset, problem)| {
            let line = text
                .bytes()
                .take(offset)
                .filter(|byte| *byte == b'\n')
                .count()
                + 1;
            Error::Config { line, problem }
        })
    }

    fn read(text: &str, folder: &Path) -> Result<Self, Mistake> {
        let file: File = toml::from_str(text).map_err(|error| {
            (
                error.span().map_or(0, |span| span.start),
                error.message().to_owned(),
            )
        })?;
        distinct("client", file.clients.iter().map(|client| &client.id))?;
        distinct("API", file.apis.iter().map(|api| &api.identifier))?;
        distinct("user", file.users.iter().map(|user| &user.id))?;
        let mut config = Self {
            resource_stands_in: file.resource_parameter_profile == Some(Profile::Compatibility),
            cname_api_key: file.cname_api_key,
            users: file.users,
            ..Self::default()
        };
        if !file.clients.is_empty() {
            config.clients = file
                .clients
                .into_iter()
                .map(|client| client.read(folder))
                .collect::<Result<_, _>>()?;
        }
        if !file.apis.is_empty() {
            let api = |entry: ApiEntry| Api {
                identifier: entry.identifier.into_inner(),
                types: entry.types,
            };
            config.apis = file.apis.into_iter().map(api).collect();
        }
        Ok(config)
    }

    pub(crate) fn user(&self, id: &str) -> Option<&User> {
        self.users.iter().find(|user| user.id.get_ref() == id)
    }
}

impl Default for Config {
    fn default() -> Self {
        let credential = Credential::Secret {
            secret: random_id(""),
            basic: true,
            post: true,
        };
        let types = [
            "money_transfer",
            "payment_initiation",
            "account_information",
            "urn:auth0:schemas:authorization-details:v1:*",
        ];
        Self {
            resource_stands_in: false,
            cname_api_key: None,
            clients: vec![Client {
                id: "sandbox".into(),
                credential,
            }],
            apis: vec![Api {
                identifier: "https://api.example.com".into(),
                types: types.map(Into::into).into(),
            }],
            users: Vec::new(),
        }
    }
}

impl Api {
    pub(crate) fn has_type(&self, name: &str) -> bool {
        self.types.iter().any(|known| {
            known
                .strip_suffix('*')
                .map_or(known == name, |start| name.starts_with(start))
        })
    }
}

impl ClientEntry {
    fn read(self, folder: &Path) -> Result<Client, Mistake> {
        let credential = match (
            self.auth,
            self.secret.filter(|secret| !secret.is_empty()),
            &self.public_key_file,
            &self.certificate_file,
        ) {
            (auth @ (None | Some(Auth::Basic | Auth::Post)), Some(secret), None, None) => {
                Credential::Secret {
                    secret,
                    basic: auth != Some(Auth::Post),
                    post: auth != Some(Auth::Basic),
                }
            }
            (None | Some(Auth::Jwt), None, Some(file), None) => {
                let key = pem_file(folder, file, "RSA public key or certificate", public_key);
                Credential::PublicKey(Box::new(key?))
            }
            (auth @ (None | Some(Auth::Tls | Auth::SelfSignedTls)), None, None, Some(file)) => {
                Credential::Certificate {
                    der: pem_file(folder, file, "certificate", |pem| {
                        CertificateDer::from_pem_slice(pem).ok()
                    })?,
                    self_signed: auth == Some(Auth::SelfSignedTls),
                }
            }
            _ => {
                let problem = "a client needs exactly one of secret, public_key_file and certificate_file, \
                               and its auth, if given, must be a method for that one";
                return Err((self.id.span().start, problem.into()));
            }
        };
        Ok(Client {
            id: self.id.into_inner(),
            credential,
        })
    }
}

/// Auth0 takes a certificate in place of the key in it, and many teams have only that at hand.
fn public_key(pem: &[u8]) -> Option<DecodingKey> {
    let text = String::from_utf8_lossy(pem);
    // `from_rsa_pem` reads the first block, and takes a private key too, which no signature matches.
    let labels = ["PUBLIC KEY", "RSA PUBLIC KEY", "CERTIFICATE"];
    let start = labels
        .iter()
        .find_map(|label| text.find(&format!("-----BEGIN {label}-----")))?;
    DecodingKey::from_rsa_pem(text[start..].as_bytes()).ok()
}

fn pem_file<T>(
    folder: &Path,
    name: &Spanned<String>,
    kind: &str,
    read: impl Fn(&[u8]) -> Option<T>,
) -> Result<T, Mistake> {
    let (at, path) = (name.span().start, folder.join(name.get_ref()));
    let pem = std::fs::read(&path)
        .map_err(|error| (at, format!("can't read {}: {error}", path.display())))?;
    let pem = pem.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&pem);
    if matches!(
        pem,
        [0x30, 0x82, _, _, 2, 1, 3, ..] | [0x30, 0x80, 2, 1, 3, ..]
    ) {
        let next = "Make PEM of it: openssl pkcs12 -in FILE -nokeys -out FILE.pem";
        return Err((
            at,
            format!(
                "{} is a PKCS #12 bundle (.p12 or .pfx). {next}",
                path.display()
            ),
        ));
    }
    // PEM is ASCII, so without these bytes UTF-16 and UTF-32 are too.
    let pem: Vec<u8> = pem
        .iter()
        .copied()
        .filter(|byte| !matches!(byte, 0 | 0xfe | 0xff))
        .collect();
    read(&pem).ok_or_else(|| {
        (
            at,
            format!("{} holds no {kind} in PEM form", path.display()),
        )
    })
}

fn distinct<'a>(
    kind: &str,
    mut names: impl Iterator<Item = &'a Spanned<String>>,
) -> Result<(), Mistake> {
    let mut seen = HashSet::new();
    match names.find(|name| name.get_ref().is_empty() || !seen.insert(name.get_ref())) {
        Some(name) => Err((
            name.span().start,
            format!("each {kind} needs a name of its own, not \"{name}\""),
        )),
        None => Ok(()),
    }
}
