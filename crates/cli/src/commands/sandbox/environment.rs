//! The variables with which another program finds the sandbox, and trusts it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use assent_device::{Error, ErrorKind};
use assent_fleet::ControlApi;
use assent_sandbox::Ready;
use serde::Serialize;

use crate::context::Context;
use crate::io::files::read_text;

/// Node.js and Assent add these to their roots.
const ADDING: [&str; 2] = ["NODE_EXTRA_CA_CERTS", "ASSENT_CA_FILE"];
/// OpenSSL and Go, Python's requests, and curl take these in place of their roots.
const REPLACING: [&str; 3] = ["SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"];

/// Its files last until it is dropped.
#[derive(Serialize)]
#[serde(transparent)]
pub(super) struct Environment {
    pub(super) variables: BTreeMap<&'static str, String>,
    #[serde(skip)]
    folder: tempfile::TempDir,
}

impl Environment {
    pub(super) fn new(
        context: &Context,
        ready: &Ready,
        fleet: Option<&ControlApi>,
    ) -> Result<Self, Error> {
        let domain = ready.url.split_once("://").map_or("", |(_, domain)| domain);
        // One that is empty still replaces what was inherited, which may be a real tenant's.
        let secret = ready.client_secret.as_deref().unwrap_or_default();
        let mut variables = vec![
            ("AUTH0_DOMAIN", domain),
            ("AUTH0_CLIENT_ID", &ready.client_id),
            ("AUTH0_CLIENT_SECRET", secret),
            ("ASSENT_DOMAIN", &ready.url),
            ("ASSENT_CLIENT_ID", &ready.client_id),
            ("ASSENT_CLIENT_SECRET", secret),
            ("ASSENT_SANDBOX_URL", &ready.url),
        ];
        variables.extend(
            ready
                .control_token
                .as_deref()
                .map(|token| ("ASSENT_SANDBOX_TOKEN", token)),
        );
        if let Some(fleet) = fleet {
            variables.extend([
                ("ASSENT_FLEET_URL", &*fleet.url),
                ("ASSENT_FLEET_TOKEN", fleet.token.expose()),
            ]);
        }
        let mut environment = Self {
            variables: variables
                .into_iter()
                .map(|(name, value)| (name, value.into()))
                .collect(),
            folder: tempfile::Builder::new()
                .prefix("assent-trust-")
                .tempdir()
                .map_err(unwritable)?,
        };
        environment.bypass_proxy();
        if let Some(file) = &ready.ca_file {
            environment.trust(&read_text(file)?, context.ca_file())?;
        }
        Ok(environment)
    }

    /// Each variable names a file with the CA, and all that was trusted through it before.
    fn trust(&mut self, ca: &str, own_file: Option<PathBuf>) -> Result<(), Error> {
        let system = rustls_native_certs::load_native_certs().certs;
        let system: Vec<_> = system
            .iter()
            .map(|der| pem::Pem::new("CERTIFICATE", der.to_vec()))
            .collect();
        let system = pem::encode_many(&system).into_bytes();
        for name in ADDING.into_iter().chain(REPLACING) {
            let earlier = if name == "ASSENT_CA_FILE" {
                own_file.clone()
            } else {
                std::env::var_os(name).map(Into::into)
            };
            let earlier = earlier.and_then(|file: PathBuf| std::fs::read(file).ok());
            let usual: &[u8] = if REPLACING.contains(&name) {
                &system
            } else {
                &[]
            };
            let file = self
                .folder
                .path()
                .join(Path::new(name).with_extension("pem"));
            std::fs::write(
                &file,
                [ca.as_bytes(), earlier.as_deref().unwrap_or(usual)].concat(),
            )
            .map_err(unwritable)?;
            self.variables
                .insert(name, file.to_string_lossy().into_owned());
        }
        Ok(())
    }

    /// Most clients would send even a call to loopback through a proxy.
    fn bypass_proxy(&mut self) {
        let value = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
        let either = |name: &str| value(&name.to_lowercase()).or_else(|| value(name));
        let earlier = either("NO_PROXY");
        if either("HTTPS_PROXY").or(either("ALL_PROXY")).is_none()
            || earlier.as_deref() == Some("*")
        {
            return;
        }
        let hosts = earlier.map(|hosts| hosts + ",").unwrap_or_default() + "localhost,127.0.0.1";
        self.variables
            .extend([("NO_PROXY", hosts.clone()), ("no_proxy", hosts)]);
    }
}

fn unwritable(error: std::io::Error) -> Error {
    Error::new(
        ErrorKind::BadFile,
        format!("No temporary file could be written: {error}. Check TMPDIR."),
    )
}
