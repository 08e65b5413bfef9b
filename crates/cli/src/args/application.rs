//! The flags of an application that asks.

use assent_ciba::{Client, Request};
use assent_device::{Error, ErrorKind, Json};
use assent_practice::login_failure;

use crate::args::client::ClientArguments;
use crate::context::Context;
use crate::io::files::read_text;

#[derive(clap::Args)]
pub(crate) struct Application {
    #[command(flatten)]
    pub(crate) client: ClientArguments,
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
}

impl Application {
    pub(crate) fn prepare(
        self,
        context: &Context,
        user: String,
        message: String,
    ) -> Result<(Client, Request), Error> {
        let client = Client::new(
            &self.client.domain,
            &self.client.client_id,
            self.client.authentication()?,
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
