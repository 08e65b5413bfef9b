//! The flags of an application that asks.

use std::path::PathBuf;

use assent_ciba::{Authentication, Client, Request};
use assent_device::{Error, ErrorKind, Json, Secret};
use assent_practice::login_failure;

use crate::context::Context;
use crate::io::files::read_text;
use crate::io::secrets::from_environment;

#[derive(clap::Args)]
pub(crate) struct Application {
    /// The tenant's domain or base URL
    #[arg(long, env = "ASSENT_DOMAIN", hide_env_values = true)]
    pub(crate) domain: String,
    /// The application's client id
    #[arg(
        long,
        env = "ASSENT_CLIENT_ID",
        value_name = "ID",
        hide_env_values = true
    )]
    client_id: String,
    /// The scopes, separated by spaces
    #[arg(long, default_value = "openid")]
    scope: String,
    /// The API that the access token is for
    #[arg(long, value_name = "API")]
    audience: Option<String>,
    /// Stands in for --audience, on a tenant that allows it
    #[arg(long, value_name = "API")]
    resource: Option<String>,
    /// How long the user has
    #[arg(long, value_name = "SECONDS")]
    requested_expiry: Option<u32>,
    /// A JSON array, or a file that holds one
    #[arg(long, value_name = "JSON|FILE")]
    authorization_details: Option<String>,
    /// How to authenticate [default: by the files given, else post]
    #[arg(long, value_enum)]
    auth: Option<Auth>,
    /// A file that holds the client secret, or the cname-api-key for forwarded-mtls
    #[arg(long, value_name = "FILE")]
    secret_file: Option<PathBuf>,
    /// A private key in PEM, for private-key-jwt and mtls
    #[arg(long, value_name = "FILE")]
    key_file: Option<PathBuf>,
    /// A client certificate in PEM, for mtls and forwarded-mtls
    #[arg(long, value_name = "FILE")]
    certificate_file: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Auth {
    Basic,
    Post,
    PrivateKeyJwt,
    Mtls,
    ForwardedMtls,
}

impl Application {
    pub(crate) fn prepare(
        self,
        context: &Context,
        user: String,
        message: String,
    ) -> Result<(Client, Request), Error> {
        let client = Client::new(
            &self.domain,
            &self.client_id,
            self.authentication()?,
            context.trust()?,
        )
        .map_err(login_failure)?;
        let mut request = Request::new(user, message);
        (request.scope, request.audience, request.resource) =
            (self.scope, self.audience, self.resource);
        request.requested_expiry = self.requested_expiry;
        request.authorization_details = self
            .authorization_details
            .as_deref()
            .map(details)
            .transpose()?;
        Ok((client, request))
    }

    fn authentication(&self) -> Result<Authentication, Error> {
        let missing = |what: &str| {
            Error::new(
                ErrorKind::Usage,
                format!("This way to authenticate needs {what}."),
            )
        };
        let pem =
            |file: &Option<PathBuf>, flag| read_text(file.as_ref().ok_or_else(|| missing(flag))?);
        let (key, certificate) = (
            || pem(&self.key_file, "--key-file").map(Secret::from),
            || pem(&self.certificate_file, "--certificate-file"),
        );
        let secret = |variable: &str| match &self.secret_file {
            Some(file) => Ok(read_text(file)?.trim().into()),
            None => from_environment(variable).ok_or_else(|| {
                missing(&format!("a secret. Set {variable}, or give --secret-file"))
            }),
        };
        let by_the_files = match (&self.certificate_file, &self.key_file) {
            (Some(_), _) => Auth::Mtls,
            (None, Some(_)) => Auth::PrivateKeyJwt,
            (None, None) => Auth::Post,
        };
        Ok(match self.auth.unwrap_or(by_the_files) {
            Auth::Basic => Authentication::SecretBasic(secret("ASSENT_CLIENT_SECRET")?),
            Auth::Post => Authentication::SecretPost(secret("ASSENT_CLIENT_SECRET")?),
            Auth::PrivateKeyJwt => Authentication::PrivateKeyJwt(key()?),
            Auth::Mtls => Authentication::Mtls {
                certificate: certificate()?,
                key: key()?,
            },
            Auth::ForwardedMtls => Authentication::ForwardedMtls {
                certificate: certificate()?,
                cname_api_key: secret("ASSENT_CNAME_API_KEY")?,
            },
        })
    }
}

/// Compacted, so that a file's indentation does not count against the tenant's size limit.
fn details(given: &str) -> Result<String, Error> {
    let text = if given.trim_start().starts_with(['[', '{']) {
        given.into()
    } else {
        read_text(given.as_ref())?
    };
    let json = Json::parse(&text).map_err(|why| {
        Error::new(
            ErrorKind::BadFile,
            format!("The authorization details can't be sent: {why}. Give a JSON array."),
        )
    })?;
    Ok(json.to_string())
}
