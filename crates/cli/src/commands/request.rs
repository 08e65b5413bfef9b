use std::path::PathBuf;
use std::time::Duration;

use assent_ciba::{Authentication, Client, Pending, Request, Tokens};
use assent_device::{Error, ErrorKind, Json, Secret, visible, visible_json};
use assent_practice::login_failure;
use indicatif::ProgressBar;

use crate::context::{Context, from_environment, read_text};
use crate::output::note;
use crate::render::minutes;

#[derive(clap::Args)]
#[command(
    after_help = "Secrets never go on the command line: set ASSENT_CLIENT_SECRET or ASSENT_CNAME_API_KEY, or give a file.\n\
                        It exits with 0 if approved, 35 if denied, 30 if expired, and another code if it failed."
)]
pub(crate) struct Arguments {
    /// The user to ask, such as 'auth0|1'
    #[arg(long, value_name = "ID")]
    user: String,
    /// The message that both screens show
    #[arg(long, value_name = "TEXT")]
    binding_message: String,
    #[command(flatten)]
    application: Application,
}

#[derive(clap::Args)]
pub(super) struct Application {
    /// The tenant's domain or base URL
    #[arg(long, env = "ASSENT_DOMAIN", hide_env_values = true)]
    pub(super) domain: String,
    /// The application's client id
    #[arg(long, env = "ASSENT_CLIENT_ID", value_name = "ID", hide_env_values = true)]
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

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (client, request) = self.application.prepare(context, self.user, self.binding_message)?;
        let pending = client.authorize(&request).await.map_err(login_failure)?;
        note(format_args!(
            "Waiting for {} to answer \"{}\". Time left: {}.",
            visible(&request.user_id),
            visible(&request.binding_message),
            time_left(&pending)
        ));
        let spinner = ProgressBar::new_spinner();
        let tokens = tokio::select! { tokens = client.wait(&pending) => tokens, never = count_down(&spinner, &pending) => match never {} };
        spinner.finish_and_clear();
        let tokens = tokens.map_err(login_failure)?;
        let named = [
            ("Access token", Some(&tokens.access_token)),
            ("ID token", Some(&tokens.id_token)),
            ("Refresh token", tokens.refresh_token.as_ref()),
        ];
        let listed: String = named
            .iter()
            .filter_map(|(name, token)| Some(format!("\n\n{name}:\n{}", visible((*token)?.expose()))))
            .collect();
        context.result(&tokens, format_args!("Approved.\n\n{}{listed}", describe(&tokens)))
    }
}

impl Application {
    pub(super) fn prepare(
        self,
        context: &Context,
        user: String,
        message: String,
    ) -> Result<(Client, Request), Error> {
        let client = Client::new(&self.domain, &self.client_id, self.authentication()?, context.trust()?)
            .map_err(login_failure)?;
        let mut request = Request::new(user, message);
        (request.scope, request.audience, request.resource) = (self.scope, self.audience, self.resource);
        request.requested_expiry = self.requested_expiry;
        request.authorization_details = self.authorization_details.as_deref().map(details).transpose()?;
        Ok((client, request))
    }

    fn authentication(&self) -> Result<Authentication, Error> {
        let missing =
            |what: &str| Error::new(ErrorKind::Usage, format!("This way to authenticate needs {what}."));
        let pem = |file: &Option<PathBuf>, flag| read_text(file.as_ref().ok_or_else(|| missing(flag))?);
        let (key, certificate) = (
            || pem(&self.key_file, "--key-file").map(Secret::from),
            || pem(&self.certificate_file, "--certificate-file"),
        );
        let secret = |variable: &str| match &self.secret_file {
            Some(file) => Ok(read_text(file)?.trim().into()),
            None => from_environment(variable)
                .ok_or_else(|| missing(&format!("a secret. Set {variable}, or give --secret-file"))),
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
            Auth::Mtls => Authentication::Mtls { certificate: certificate()?, key: key()? },
            Auth::ForwardedMtls => Authentication::ForwardedMtls {
                certificate: certificate()?,
                cname_api_key: secret("ASSENT_CNAME_API_KEY")?,
            },
        })
    }
}

/// What the tokens say, without the tokens.
pub(super) fn describe(tokens: &Tokens) -> String {
    let claims = visible_json(&format!("{:#}", tokens.claims));
    let details = tokens.authorization_details.as_ref().and_then(|raw| Json::parse(raw.get()).ok());
    let details =
        details.map(|json| format!("\n\nAuthorization details:\n{}", visible_json(&format!("{json:#}"))));
    format!("The ID token is verified, and says:\n{claims}{}", details.unwrap_or_default())
}

/// Compacted, so that a file's indentation does not count against the tenant's size limit.
fn details(given: &str) -> Result<String, Error> {
    let text =
        if given.trim_start().starts_with(['[', '{']) { given.into() } else { read_text(given.as_ref())? };
    let json = Json::parse(&text).map_err(|why| {
        Error::new(
            ErrorKind::BadFile,
            format!("The authorization details can't be sent: {why}. Give a JSON array."),
        )
    })?;
    Ok(json.to_string())
}

async fn count_down(spinner: &ProgressBar, pending: &Pending) -> std::convert::Infallible {
    loop {
        spinner.set_message(format!("{} left", time_left(pending)));
        tokio::time::sleep(Duration::from_millis(200)).await;
    }
}

fn time_left(pending: &Pending) -> String {
    minutes(pending.time_left().as_secs_f64().ceil() as u64)
}
