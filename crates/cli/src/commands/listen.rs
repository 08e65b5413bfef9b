use std::num::NonZeroU64;
use std::path::PathBuf;

use assent_device::{Channel, Error, ErrorKind, Event, Reach, Request, Session, SessionOptions};
use assent_fleet::{Handled, Rules, respond};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio::sync::mpsc::UnboundedReceiver;

use crate::context::Context;
use crate::io::files::read_rules;
use crate::io::output::note;
use crate::io::piped;
use crate::io::secrets::{PIN, proof};
use crate::io::signals::interrupted;
use crate::prompt::dialogue::{ask, with_pin};
use crate::prompt::keyboard::Prompt;
use crate::prompt::pin;
use crate::render::outcome::{note_if_blocked, what_was_done};
use crate::render::review::show;

#[derive(clap::Args)]
#[command(
    after_help = "With no flag, it asks in the terminal. It exits with the code of the last answer that failed, if any did."
)]
pub(crate) struct Listen {
    /// Approve every request, with no prompt
    #[arg(long, group = "policy")]
    approve_all: bool,
    /// Reject every request, with no prompt
    #[arg(long, group = "policy")]
    reject_all: bool,
    /// Answer by the rules in this TOML file
    #[arg(long, group = "policy", value_name = "FILE")]
    rules: Option<PathBuf>,
    /// For number matching: the option that the login page shows, for a request that is approved
    #[arg(long, value_name = "OPTION", requires = "policy")]
    choice: Option<String>,
    /// Exit after this many requests
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU64>,
    /// Take pushes from standard input until it ends. It then can't ask you, so say how to answer
    #[arg(long)]
    stdin: bool,
}

impl Listen {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = match &self.rules {
            Some(file) => Some(read_rules(file)?),
            None if self.approve_all || self.reject_all => Some(Rules::all(self.approve_all)),
            None => self.stdin.then(Rules::default),
        };
        let device = context.device().await?;
        let accounts = device.accounts().await?;
        if !self.stdin
            && accounts
                .iter()
                .all(|account| account.channel.is_none_or(|it| !it.is_received_here()))
        {
            note("No account here can receive pushes yet. Waiting for one to be enrolled.");
        }
        // A poll is signed before there is anything to show, and with rules nobody is there later.
        let is_needed_now = |channel| rules.is_some() || channel == Some(Channel::Poll);
        let mut tokens = Vec::new();
        for account in accounts
            .iter()
            .filter(|it| it.key_token.is_some() && is_needed_now(it.channel))
        {
            if !tokens.contains(&&account.key_token) {
                tokens.push(&account.key_token);
                pin::ask_if_needed(&device, &account.id)
                    .await
                    .unwrap_or_else(|error| context.report(&error));
            }
        }
        let stop = interrupted();
        let (sender, events) = tokio::sync::mpsc::unbounded_channel();
        let mut options = SessionOptions::default();
        (options.listens, options.locks_when_idle, options.events) =
            (!self.stdin, false, Some(sender));
        let session = Session::open(device, options);
        let inbox = session.inbox();
        let (ended, input_end) = tokio::sync::watch::channel(false);
        let input = async {
            if self.stdin {
                piped::deliver(inbox).await?;
                ended.send_replace(true);
            }
            std::future::pending().await
        };
        let (prompt, mut proof) = (
            rules
                .is_none()
                .then(|| tokio::sync::Mutex::new(Prompt::new())),
            proof(None),
        );
        proof.choice.clone_from(&self.choice);
        let answer = async |request: Request| {
            // It may have expired while an earlier one was being read.
            if !inbox.is_waiting(request.id()) {
                return None;
            }
            let (request, result) = match (&rules, &prompt) {
                (Some(rules), _) => {
                    let handled = respond(inbox, rules, request, &proof).await;
                    // After the answer, so that reviews and outcomes stay together. A failure to
                    // print shows again at the outcome.
                    let _ = show(context, &handled.request);
                    return Some(handled);
                }
                (None, prompt) => {
                    let mut prompt = prompt.as_ref()?.lock().await;
                    let request = match with_pin(&session, request.clone(), &mut prompt).await {
                        Ok(whole) => whole,
                        Err(error) => return Some(Handled::without_rule(request, Err(error))),
                    };
                    let asked = async {
                        show(context, &request)?;
                        ask(context, &session, &request, &mut prompt).await
                    };
                    (request.clone(), asked.await)
                }
            };
            Some(Handled::without_rule(request, result))
        };
        let at_once = if rules.is_some() { usize::MAX } else { 1 };
        tokio::select! {
            result = self.answer_each(context, answer, at_once, events, input_end, stop) => result,
            failure = input => failure,
        }
    }

    /// By rules, requests are answered side by side, so that one's delay holds up no other.
    async fn answer_each(
        &self,
        context: &Context,
        answer: impl AsyncFn(Request) -> Option<Handled>,
        at_once: usize,
        mut events: UnboundedReceiver<Event>,
        mut input_end: tokio::sync::watch::Receiver<bool>,
        stop: impl Future<Output = ()>,
    ) -> Result<(), Error> {
        let mut stop = std::pin::pin!(stop);
        let (mut to_take, mut last_failure) = (self.count.map_or(u64::MAX, NonZeroU64::get), None);
        let mut answering = FuturesUnordered::new();
        loop {
            if to_take == 0 && answering.is_empty() {
                break;
            }
            let has_room = to_take > 0 && answering.len() < at_once;
            tokio::select! {
                biased;
                () = &mut stop => break,
                Some(handled) = answering.next() => match report(context, handled)? {
                    Some(ErrorKind::NoLongerOpen) => to_take += 1,
                    failure => last_failure = failure.or(last_failure),
                },
                Some(event) = events.recv(), if has_room => if let Some(request) = request_of(context, event)? {
                    to_take -= 1;
                    answering.push(answer(request));
                },
                _ = input_end.wait_for(|ended| *ended), if has_room && answering.is_empty() => break,
            }
        }
        last_failure.map_or(Ok(()), |kind| {
            Err(Error::new(
                kind,
                "Not every answer was confirmed: see above.",
            ))
        })
    }
}

/// Prints what became of a request, and gives the kind of its failure. `None` was closed before its turn.
fn report(context: &Context, handled: Option<Handled>) -> Result<Option<ErrorKind>, Error> {
    let Some(handled) = handled else {
        return Ok(Some(ErrorKind::NoLongerOpen));
    };
    note_if_blocked(&handled);
    match &handled.result {
        Ok(_) => {
            let done = what_was_done(&handled);
            context.done(&handled.summary(), format_args!("\n{done}\n"), &done)?
        }
        Err(error) => context.report(error),
    }
    Ok(handled.result.err().map(|error| error.kind()))
}

/// Reports any other event.
fn request_of(context: &Context, event: Event) -> Result<Option<Request>, Error> {
    match event {
        Event::Request(request) => return Ok(Some(request)),
        Event::Withheld => {
            let message =
                "The home has a new passphrase, so a push could not be read. Start this again.";
            return Err(Error::new(ErrorKind::Locked, message));
        }
        Event::Reach(account, Reach::Online) => note(format_args!("Listening for {account}.")),
        Event::Reach(account, Reach::Offline(reason)) => {
            note(format_args!("{account} is offline; trying again. {reason}"))
        }
        Event::Reach(account, Reach::Forgotten(reason)) => {
            note(format_args!("{account} can't be used. {reason}"))
        }
        Event::Reach(account, Reach::NeedsPin(reason)) => note(format_args!(
            "{account} can't poll. {reason} Start this again with {PIN} set, or in a terminal."
        )),
        Event::Reach(account, Reach::Locked) => {
            return Err(Error::new(
                ErrorKind::Locked,
                format!(
                    "The home is locked, so {account} can't poll. Start this again with its passphrase."
                ),
            ));
        }
        Event::Ignored(error) => note(format_args!("A push was passed over. {error}")),
        Event::Trouble(error) => context.report(&error),
        _ => {}
    }
    Ok(None)
}
