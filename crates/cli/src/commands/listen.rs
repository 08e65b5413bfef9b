use std::num::NonZeroU64;

use assent_device::{Error, ErrorKind, Event, HistoryEntry, Inbox, Reach, Request};

use super::answer::{answered, show};
use crate::context::Context;
use crate::output::note;
use crate::prompt::{Decision, Prompt};
use crate::render;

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
}

impl Listen {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let device = context.device().await?;
        if device
            .accounts()
            .await?
            .iter()
            .all(|account| account.channel.is_none_or(|it| !it.is_received_here()))
        {
            note("No account here can receive pushes yet. Waiting for one to be enrolled.");
        }
        let stop = super::interrupted();
        let (inbox, mut events) = Inbox::start(device);
        let mut prompt = (!self.approve_all && !self.reject_all).then(Prompt::new);
        let (mut handled, mut last_failure) = (0, None);
        let work = async {
            while self.count.is_none_or(|count| handled < count.get()) {
                let Some(request) = events.recv().await.and_then(|event| request_of(context, event)) else {
                    continue;
                };
                // It may have expired while an earlier one was being read.
                if !inbox.is_waiting(request.id()) {
                    continue;
                }
                show(context, &request)?;
                let result = match &mut prompt {
                    Some(prompt) => ask(context, &inbox, &request, prompt).await,
                    None if self.approve_all => carry_out(&inbox, &request, Decision::approve(None)).await,
                    None => carry_out(&inbox, &request, Decision::Reject(None)).await,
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
        };
        tokio::select! { result = work => result, () = stop => Ok(()) }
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
