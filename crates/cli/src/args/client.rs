//! The flags that name an application, and prove it.

use std::path::PathBuf;

use assent_ciba::Authentication;
use assent_device::{Error, ErrorKind, Secret};

use crate::io::files::read_text;
use crate::io::secrets::from_environment;

#[derive(clap::Args)]
pub(crate) struct ClientArguments {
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
    pub(crate) client_id: String,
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

impl ClientArguments {
    pub(crate) fn authentication(&self) -> Result<Authentication, Error> {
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
