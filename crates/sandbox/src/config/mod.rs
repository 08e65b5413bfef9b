//! The tenant's clients, APIs and users, and the TOML that describes them.

pub(crate) mod addresses;
pub(crate) mod api;
pub(crate) mod client;
mod lifetime;
mod mistake;
pub(crate) mod organization;
mod pem;
pub(crate) mod profile;
mod refresh;

use std::collections::HashSet;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use crate::config::api::{Api, MANAGEMENT};
use crate::config::client::{Client, ClientEntry, Credential};
use crate::config::mistake::Mistake;
use crate::config::organization::Organization;
use crate::config::profile::Profile;
use crate::error::Error;

/// A tenant's settings. The default has one client with a random secret, and one API.
#[derive(Debug)]
pub struct Config {
    pub(crate) resource_stands_in: bool,
    pub(crate) cname_api_key: Option<String>,
    pub(crate) push_app: PushApp,
    pub(crate) clients: Vec<Client>,
    pub(crate) apis: Vec<Api>,
    pub(crate) users: Vec<Profile>,
    pub(crate) organizations: Vec<Organization>,
    /// Whether a right password gives tokens, with no second factor.
    pub(crate) password_is_enough: bool,
}

/// The app that the tenant's pushes go to.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PushApp {
    #[default]
    Custom,
    Guardian,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    resource_parameter_profile: Option<ResourceProfile>,
    cname_api_key: Option<String>,
    #[serde(default)]
    push_app: PushApp,
    #[serde(default)]
    clients: Vec<ClientEntry>,
    #[serde(default)]
    apis: Vec<Spanned<Api>>,
    #[serde(default)]
    users: Vec<Spanned<Profile>>,
    #[serde(default)]
    organizations: Vec<Spanned<Organization>>,
    mfa_policy: Option<MfaPolicy>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum MfaPolicy {
    Never,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum ResourceProfile {
    Audience,
    Compatibility,
}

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
        file.check(text)?;
        let mut config = Self {
            resource_stands_in: file.resource_parameter_profile
                == Some(ResourceProfile::Compatibility),
            cname_api_key: file.cname_api_key,
            push_app: file.push_app,
            users: file.users.into_iter().map(Spanned::into_inner).collect(),
            organizations: file
                .organizations
                .into_iter()
                .map(Spanned::into_inner)
                .collect(),
            password_is_enough: file.mfa_policy == Some(MfaPolicy::Never),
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
            config.apis = file.apis.into_iter().map(Spanned::into_inner).collect();
        }
        config.check_grants()?;
        Ok(config)
    }

    fn check_grants(&self) -> Result<(), Mistake> {
        let grants = self.clients.iter().flat_map(|client| &client.grants);
        for grant in grants.flatten() {
            let name = grant.audience.get_ref();
            if name != MANAGEMENT && !self.apis.iter().any(|api| api.identifier == *name) {
                let problem = format!(
                    "a grant's audience must be an API or \"{MANAGEMENT}\", not \"{name}\""
                );
                return Err((grant.audience.span().start, problem));
            }
        }
        Ok(())
    }

    /// Gives the default client its secret, if there is that client. No other has an empty one.
    pub(crate) fn set_default_secret(&mut self, new: &str) {
        for client in &mut self.clients {
            if let Credential::Secret { secret, .. } = &mut client.credential
                && secret.is_empty()
            {
                *secret = new.into();
            }
        }
    }

    pub(crate) fn client(&self, id: &str) -> Option<&Client> {
        self.clients.iter().find(|client| client.id == id)
    }
}

impl Default for Config {
    fn default() -> Self {
        Self {
            resource_stands_in: false,
            cname_api_key: None,
            push_app: PushApp::default(),
            clients: vec![Client::example()],
            apis: vec![Api::example()],
            users: Vec::new(),
            organizations: Vec::new(),
            password_is_enough: false,
        }
    }
}

impl File {
    fn check(&self, text: &str) -> Result<(), Mistake> {
        // A table's span is its header, and the name is the better place to point at.
        let place = |start: usize, name: &str| {
            start + text[start..].find(&format!("{name}\"")).unwrap_or(0)
        };
        let clients = self.clients.iter().map(|client| &client.id);
        distinct("client", clients.map(|id| (id.span().start, id.get_ref())))?;
        let apis = self.apis.iter().map(|api| {
            let name = &api.get_ref().identifier;
            (place(api.span().start, name), name)
        });
        distinct("API", apis)?;
        let users = self.users.iter().map(|user| {
            let name = &user.get_ref().user_id;
            (place(user.span().start, name), name)
        });
        distinct("user", users)?;
        let organizations = self.organizations.iter().flat_map(|it| {
            [&it.get_ref().id, &it.get_ref().name].map(|name| (place(it.span().start, name), name))
        });
        distinct("organization", organizations)?;
        for organization in &self.organizations {
            let checked = organization.get_ref().check();
            checked.map_err(|problem| (organization.span().start, problem))?;
        }
        self.users.iter().try_for_each(|user| {
            let checked = user.get_ref().check();
            checked.map_err(|problem| (user.span().start, problem))
        })
    }
}

fn distinct<'a>(
    kind: &str,
    mut names: impl Iterator<Item = (usize, &'a String)>,
) -> Result<(), Mistake> {
    let mut seen = HashSet::new();
    match names.find(|(_, name)| name.is_empty() || !seen.insert(*name)) {
        Some((offset, name)) => Err((
            offset,
            format!("each {kind} needs a name of its own, not \"{name}\""),
        )),
        None => Ok(()),
    }
}
