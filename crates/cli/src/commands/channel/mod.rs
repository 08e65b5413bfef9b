mod logins;
mod realm;

use std::sync::Arc;

use assent_asker::Decision;
use assent_device::{Error, ErrorKind};
use assent_direct::messages::Answer;
use assent_net::Http;
use axum::Router;
use axum::http::header::CONNECTION;
use axum::middleware::map_response;
use axum::response::Response;
use axum::routing::post;
use serde_json::json;
use tokio::net::TcpListener;
use tokio::sync::mpsc;

use self::logins::Logins;
use self::realm::Realm;
use crate::args::address::{Address, address};
use crate::asking::AskFlags;
use crate::context::Context;
use crate::io::signals::interrupted;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Be Keycloak's CIBA channel: ask the person who is paired under each login's user name
    Keycloak {
        /// The realm's URL, as its tokens name it
        #[arg(long, value_name = "URL")]
        realm: String,
        /// Where Keycloak posts, over plain HTTP
        #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8090", value_parser = address)]
        listen: Address,
        #[command(flatten)]
        flags: AskFlags,
    },
}

impl Command {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let Self::Keycloak {
            realm,
            listen,
            flags,
        } = self;
        // So that a bad file of details is reported now.
        flags.question("", Vec::new())?;
        let (outcomes, mut ended) = mpsc::unbounded_channel();
        let logins = Arc::new(Logins {
            realm: Realm::connect(&assent_net::base_url(&realm)?, Http::new(context.trust()?))
                .await?,
            home: context.device().await?.asker(),
            flags,
            seen: Default::default(),
            is_stopping: Default::default(),
            outcomes,
        });
        let cant_listen = |error| {
            let message = format!(
                "Could not listen on {}: {error}. Give another --listen.",
                listen.socket
            );
            Error::new(ErrorKind::CantListen, message)
        };
        let listener = TcpListener::bind(listen.socket)
            .await
            .map_err(cant_listen)?;
        let url = format!("http://{}/", listener.local_addr().map_err(cant_listen)?);
        let router = Router::new()
            .fallback(post(logins::take))
            // Keycloak would keep the connection, and fail a login on it after a restart of this program.
            .layer(map_response(async |reply: Response| {
                ([(CONNECTION, "close")], reply)
            }))
            .with_state(logins.clone());
        let stop = interrupted();
        context.result(
            &json!({"url": url}),
            format_args!("Waiting for Keycloak at {url}"),
        )?;

        let serve = async {
            let served = axum::serve(listener, router)
                .with_graceful_shutdown(stop)
                .await;
            logins.is_stopping.send_replace(true);
            logins.is_stopping.closed().await;
            served.map_err(cant_listen)
        };
        let mut serve = std::pin::pin!(serve);
        loop {
            tokio::select! {
                biased;
                Some(outcome) = ended.recv() => report(context, outcome)?,
                served = &mut serve => return served,
            }
        }
    }
}

fn report(context: &Context, outcome: Result<Decision, Error>) -> Result<(), Error> {
    match outcome {
        Ok(decision) => {
            let verb = if decision.answer == Answer::Approve {
                "approved"
            } else {
                "rejected"
            };
            context.result(
                &decision,
                format_args!("{} {verb} a login.", decision.by.join(" and ")),
            )
        }
        Err(error) => {
            context.report(&error);
            Ok(())
        }
    }
}
