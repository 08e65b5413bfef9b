use std::num::NonZeroU64;

use assent_device::{Error, ErrorKind, Event, HistoryEntry, Inbox, Reach, Request};
use tokio::sync::mpsc::UnboundedReceiver;

use super::answer::{answered, show};
use crate::context::Context;
use crate::output::note;
use crate::prompt::{Decision, Prompt};
use crate::{piped, render};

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
    /// Exit after this many requests
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU64>,
    /// Take pushes from standard input, one a line, until it ends; it can't ask, then
    #[arg(long)]
    stdin: bool,
}

impl Listen {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let device = context.device().await?;
        let accounts = device.accounts().await?;
        if !self.stdin
            && accounts.iter().all(|account| account.channel.is_none_or(|it| !it.is_received_here()))
        {
            note("No account here can receive pushes yet. Waiting for one to be enrolled.");
        }
        let stop = super::interrupted();
        let (inbox, events) = if self.stdin { Inbox::unconnected(device) } else { Inbox::start(device) };
        let (ended, input_end) = tokio::sync::watch::channel(false);
        let input = async {
            if self.stdin {
                piped::deliver(&inbox).await?;
                ended.send_replace(true);
            }
            std::future::pending().await
        };
        tokio::select! {
            result = self.answer_each(context, &inbox, events, input_end) => result,
            failure = input => failure,
            () = stop => Ok(()),
        }
    }

    async fn answer_each(
        &self,
        context: &Context,
        inbox: &Inbox,
        mut events: UnboundedReceiver<Event>,
        mut input_end: tokio::sync::watch::Receiver<bool>,
    ) -> Result<(), Error> {
        let mut prompt = (!self.approve_all && !self.reject_all && !self.stdin).then(Prompt::new);
        let (mut handled, mut last_failure) = (0, None);
        while self.count.is_none_or(|count| handled < count.get()) {
            let event = tokio::select! { biased; Some(event) = events.recv() => event, _ = input_end.wait_for(|ended| *ended) => break };
            // It may have expired while an earlier one was being read.
            let Some(request) = request_of(context, event).filter(|request| inbox.is_waiting(request.id()))
            else {
                continue;
            };
            show(context, &request)?;
            let result = match &mut prompt {
                Some(prompt) => ask(context, inbox, &request, prompt).await,
                None if self.approve_all => carry_out(inbox, &request, Decision::approve(None)).await,
                None if self.reject_all => carry_out(inbox, &request, Decision::Reject(None)).await,
                None => Ok(None),
            };
            match result {
                Ok(Some(entry)) => answered(context, &entry)?,
                Ok(None) => context.result(&request.summary(), "\nLeft unanswered.")?,
                Err(error) => {
                    context.report(&error);
                    if error.kind() == ErrorKind::NoLongerOpen {
                        continue;
                    }
                    last_failure = Some(error.kind());
                }
            }
            context.text("")?;
            handled += 1;
        }
        last_failure
            .map_or(Ok(()), |kind| Err(Error::new(kind, "Not every answer was confirmed: see above.")))
    }
}

/// Asks until the person has decided, or has mistyped the code too often.
pub(super) async fn ask(
    context: &Context,
    inbox: &Inbox,
    request: &Request,
    prompt: &mut Prompt,
) -> Result<Option<HistoryEntry>, Error> {
    if context.json {
        note(render::review(request.review(), request.seconds_left()));
    }
    loop {
        let decision = prompt.decide(request).await;
        if request.seconds_left() == Some(0) && !inbox.is_waiting(request.id()) {
            return Err(Error::new(
                ErrorKind::Expired,
                "The request expired before it was answered. Start it again.",
            ));
        }
        match carry_out(inbox, request, decision).await {
            Err(error) if error.kind() == ErrorKind::WrongCode => note(error),
            other => return other,
        }
    }
}

pub(super) async fn carry_out(
    inbox: &Inbox,
    request: &Request,
    decision: Decision,
) -> Result<Option<HistoryEntry>, Error> {
    match decision {
        Decision::Approve(proof) => inbox.approve(request.id(), proof).await.map(Some),
        Decision::Reject(reason) => inbox.reject(request.id(), reason.as_deref()).await.map(Some),
        Decision::Leave => Ok(None),
    }
}

/// Reports any other event.
fn request_of(context: &Context, event: Event) -> Option<Request> {
    match event {
        Event::Request(request) => return Some(request),
        Event::Reach(account, Reach::Online) => note(format_args!("Listening for {account}.")),
        Event::Reach(account, Reach::Offline(reason)) => {
            note(format_args!("{account} is offline; trying again. {reason}"))
        }
        Event::Ignored(error) => note(format_args!("A push was passed over. {error}")),
        Event::Trouble(error) => context.report(&error),
        _ => {}
    }
    None
}
