use std::time::Duration;

use assent_ciba::Pending;
use assent_device::{Error, visible};
use assent_practice::login_failure;
use indicatif::ProgressBar;

use crate::args::application::Application;
use crate::context::Context;
use crate::io::output::note;
use crate::render::time::minutes;
use crate::render::tokens::describe_tokens;

#[derive(clap::Args)]
#[command(
    after_help = "Secrets never go on the command line: set ASSENT_CLIENT_SECRET or ASSENT_CNAME_API_KEY, or give a file.\n\
                        It exits with 0 if approved, 35 if denied, 30 if expired, and another code if it failed."
)]
pub(crate) struct Arguments {
    /// The user to ask, such as 'auth0|1'
    #[arg(long, value_name = "ID", required_unless_present = "login_hint")]
    user: Option<String>,
    /// In place of --user, for a server that is not Auth0: the login_hint, sent as it is
    #[arg(long, value_name = "TEXT", conflicts_with = "user")]
    login_hint: Option<String>,
    /// The message that both screens show
    #[arg(long, value_name = "TEXT")]
    binding_message: String,
    #[command(flatten)]
    application: Application,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let user = self.user.or(self.login_hint.clone()).unwrap_or_default();
        let (client, mut request) =
            self.application
                .prepare(context, user, self.binding_message)?;
        request.login_hint = self.login_hint;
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
            .filter_map(|(name, token)| {
                Some(format!("\n\n{name}:\n{}", visible((*token)?.expose())))
            })
            .collect();
        context.result(
            &tokens,
            format_args!("Approved.\n\n{}{listed}", describe_tokens(&tokens)),
        )
    }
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
