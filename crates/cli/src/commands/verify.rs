use std::path::{Path, PathBuf};

use assent_asker::{Decision, Trusted, Verified, verify};
use assent_device::{Error, ErrorKind, Json, visible, visible_json};
use assent_direct::jose::Jwk;
use assent_direct::messages::{Answer, Request};
use serde::{Deserialize, Serialize};

use crate::asking::check_approved;
use crate::context::Context;
use crate::io::files::read_text;
use crate::render::time::local_time;

#[derive(clap::Args)]
pub(crate) struct Verify {
    /// What `ask --json` printed, or - for standard input
    file: PathBuf,
    /// Trust the keys in this JWK set, from `approvers --jwks`, and open no home
    #[arg(long, value_name = "FILE")]
    jwks: Option<PathBuf>,
}

#[derive(Deserialize)]
struct KeySet {
    keys: Vec<NamedKey>,
}

#[derive(Deserialize)]
struct NamedKey {
    #[serde(flatten)]
    key: Jwk,
    approver: Option<String>,
}

#[derive(Serialize)]
struct Printed<'a> {
    answer: Answer,
    by: &'a [String],
    asker: &'a str,
    #[serde(flatten)]
    request: &'a Request,
}

impl Verify {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let decision: Decision = parse(&self.file, "what `assent ask --json` prints")?;
        let (asker, trusted): (_, Vec<_>) = match &self.jwks {
            Some(path) => {
                let set: KeySet = parse(path, "a JWK set of P-256 or RSA keys")?;
                let trusted = |it: NamedKey| Trusted {
                    person: it.approver,
                    key: it.key,
                };
                (None, set.keys.into_iter().map(trusted).collect())
            }
            None => {
                let home = context.device().await?.asker();
                let paired = home.paired().await?.into_iter();
                let trusted = paired.map(|it| Trusted {
                    person: Some(it.person),
                    key: it.key,
                });
                (
                    home.key().await?.map(|it| Jwk::from(it.public_key())),
                    trusted.collect(),
                )
            }
        };
        let verified = verify(&decision, asker.as_ref(), &trusted).map_err(|error| {
            let next = "Don't rely on it. If it is from another machine, or its device has been removed, give --jwks.";
            Error::new(ErrorKind::BadReceipt, format!("{error} {next}"))
        })?;
        let Verified {
            answer,
            by,
            request,
            asker,
        } = &verified;
        context.result(
            &Printed {
                answer: *answer,
                by,
                asker,
                request,
            },
            describe(&verified),
        )?;
        check_approved(*answer, by)
    }
}

/// What parsers disagree about is refused, so that another tool can't read another answer in the same file.
fn parse<T: serde::de::DeserializeOwned>(path: &Path, what: &str) -> Result<T, Error> {
    let text = read_text(path)?;
    let parsed = Json::parse(&text)
        .ok()
        .and_then(|_| serde_json::from_str(&text).ok());
    parsed.ok_or_else(|| {
        Error::new(ErrorKind::BadFile, format!("This is not {what}.")).at(&path.to_string_lossy())
    })
}

fn describe(verified: &Verified) -> String {
    let Verified {
        answer,
        by,
        request,
        ..
    } = verified;
    let verb = if *answer == Answer::Approve {
        "Approved"
    } else {
        "Rejected"
    };
    let details = request.authorization_details.get();
    let details = Json::parse(details).map_or(details.into(), |it| format!("{it:#}"));
    format!(
        "{verb} by {}.\nAsked:   {}\nMessage: {}\nDetails: {}",
        visible(&by.join(" and ")),
        local_time(request.iat),
        visible(&request.binding_message),
        visible_json(&details)
    )
}
