//! What `ask`, the hooks and the channel share: from names to a verified decision.

pub(crate) mod entries;
pub(crate) mod quoting;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use assent_asker::{Approver, Asking, Decision, Ending, Question};
use assent_device::{AskerHome, Error, ErrorKind, Json, Paired};
use assent_direct::messages::{Answer, LONGEST_WAIT};
use serde_json::value::RawValue;

use crate::io::files::read_text;

pub(crate) const USUAL_TIMEOUT: u32 = 300;

/// The flags of `ask`, which every ready-made asker takes too.
#[derive(Clone, clap::Args)]
pub(crate) struct AskFlags {
    /// A JSON object, or an array of them, to show and to have signed
    #[arg(long, value_name = "FILE")]
    details: Option<PathBuf>,
    /// How many different people must approve
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    need: u8,
    /// Give up after this long [default: 300, or 50 for `hook gemini`]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..=i64::from(LONGEST_WAIT)))]
    pub(crate) timeout: Option<u32>,
}

impl AskFlags {
    /// The caller's own entries come before the file's.
    pub(crate) fn question(
        &self,
        message: &str,
        mut entries: Vec<Json>,
    ) -> Result<Question, Error> {
        if let Some(path) = &self.details {
            entries.extend(read_details(path)?);
        }
        let details = Json::Array(entries).to_string();
        // As the device will read it, one level down.
        Json::parse(&format!("[{details}]")).map_err(bad_details)?;
        Ok(Question {
            message: message.into(),
            details: RawValue::from_string(details).map_err(|it| bad_details(it.to_string()))?,
            need: self.need.into(),
            timeout: Duration::from_secs(self.timeout.unwrap_or(USUAL_TIMEOUT).into()),
        })
    }
}

/// Asks the people of a list such as `alice,bob`, and gives an approval or a rejection. All else is an error.
pub(crate) async fn decide(
    home: &AskerHome,
    names: &str,
    question: Question,
    given_up: impl Future<Output = ()>,
) -> Result<Decision, Error> {
    let people: BTreeSet<_> = names.split(',').map(plain_name).collect();
    let (key, devices) = tokio::try_join!(home.key(), devices_of(home, &people))?;
    if question.need > people.len() {
        let message = format!(
            "{} people must approve, and fewer are named. Name more, as alice,bob.",
            question.need
        );
        return Err(Error::new(ErrorKind::Usage, message));
    }
    let seconds = question.timeout.as_secs();
    let asking = Asking::start(key.ok_or_else(|| not_paired(names))?, devices, question).await?;
    let is_still_paired = |device: Approver| async move { home.has(device.key).await == Ok(true) };
    match asking.finish(is_still_paired, given_up).await? {
        Ending::Decided(decision) => Ok(decision),
        Ending::TimedOut => Err(Error::new(
            ErrorKind::Expired,
            format!(
                "It was not approved within {seconds} seconds. Check that the device is running and unlocked, and ask again."
            ),
        )),
        Ending::GivenUp => Err(Error::new(
            ErrorKind::Other,
            "It was interrupted, so nothing was approved.",
        )),
    }
}

pub(crate) fn check_approved(answer: Answer, by: &[String]) -> Result<(), Error> {
    match answer {
        Answer::Approve => Ok(()),
        Answer::Reject => Err(Error::new(
            ErrorKind::Denied,
            format!("It was rejected by {}.", by.join(" and ")),
        )),
    }
}

pub(crate) async fn devices_of(
    home: &AskerHome,
    people: &BTreeSet<String>,
) -> Result<Vec<Approver>, Error> {
    let mut paired = home.paired().await?;
    paired.retain(|it| people.contains(&it.person));
    match people
        .iter()
        .find(|person| paired.iter().all(|it| it.person != **person))
    {
        Some(stranger) => Err(not_paired(stranger)),
        None => Ok(paired.into_iter().map(approver).collect()),
    }
}

pub(crate) fn approver(paired: Paired) -> Approver {
    Approver {
        person: paired.person,
        key: paired.key,
        secret: paired.secret,
        relay: paired.relay,
    }
}

/// `Alice` and `alice` must not count as two people.
pub(crate) fn plain_name(name: &str) -> String {
    name.trim().to_lowercase()
}

pub(crate) fn not_paired(name: &str) -> Error {
    let message = format!(
        "\"{name}\" is not paired here. `assent approvers` lists who is, and `assent pair` adds someone."
    );
    Error::new(ErrorKind::UnknownAccount, message)
}

fn read_details(path: &std::path::Path) -> Result<Vec<Json>, Error> {
    let entries = match Json::parse(&read_text(path)?).map_err(bad_details)? {
        Json::Array(entries) => entries,
        one => vec![one],
    };
    match entries.iter().all(|it| matches!(it, Json::Object(_))) {
        true => Ok(entries),
        false => Err(bad_details(
            "it is not an object, or an array of objects".into(),
        )),
    }
}

fn bad_details(why: String) -> Error {
    Error::new(
        ErrorKind::BadFile,
        format!("The details can't be used, so nobody was asked: {why}."),
    )
}
