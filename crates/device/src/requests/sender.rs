//! An answer's way to the server, in the protocol that its request came by.

use assent_direct::OpenRequest;
use assent_direct::messages::Answer as DirectAnswer;
use assent_guardian::Resolution;
use assent_privacyidea::{Challenge, Reason};

use crate::accounts::direct::DirectCaller;
use crate::accounts::polled::PolledCaller;
use crate::accounts::signing::Caller;
use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::push::SentAnswer;
use crate::home::records::Records;
use crate::key_stores::stores::Stores;
use crate::requests::incoming::Incoming;

pub(super) enum Sender {
    Guardian(Box<Resolution>),
    Polled(Box<PolledCaller>, Challenge, assent_privacyidea::Answer),
    Direct(Box<DirectCaller>, OpenRequest, SentAnswer),
}

/// What came of sending.
pub(super) struct Sent {
    /// `Ok` if the server confirmed it, with any code that it wants typed on the other screen.
    pub(super) result: Result<Option<String>, Error>,
    /// Whether the server takes no more answers to this request.
    pub(super) is_closed: bool,
    pub(super) clock_offset: Option<i64>,
}

impl Sender {
    pub(super) fn load(
        records: &Records<'_>,
        stores: &Stores,
        incoming: &Incoming,
        answer: SentAnswer,
        choice: Option<String>,
    ) -> Result<Self, Error> {
        let account = store::load(records, incoming.account_id())?;
        Ok(match incoming {
            Incoming::Push(push) => {
                let Caller { enrollment, key } = Caller::load(records, stores, &account)?;
                let answer = for_guardian(answer);
                Self::Guardian(Resolution::new(&enrollment, &key, push, &answer).into())
            }
            Incoming::Challenge(polled) => Self::Polled(
                PolledCaller::load(records, stores, &account)?.into(),
                polled.challenge.clone(),
                for_privacyidea(answer, choice),
            ),
            Incoming::Direct(asked) => Self::Direct(
                DirectCaller::load(records, stores, &account)?.into(),
                asked.open.clone(),
                answer,
            ),
        })
    }

    /// It sends nothing. The other protocols sign as they send.
    pub(super) async fn sign_ahead(&mut self, context: &Context) {
        if let Self::Guardian(resolution) = self {
            context.client.sign_ahead(resolution).await;
        }
    }

    pub(super) async fn send(&mut self, context: &Context) -> Sent {
        match self {
            Self::Guardian(resolution) => to_guardian(context, resolution).await,
            Self::Polled(caller, challenge, answer) => {
                to_privacyidea(context, caller, challenge, answer).await
            }
            Self::Direct(caller, open, answer) => to_asker(context, caller, open, answer).await,
        }
    }
}

fn for_guardian(answer: SentAnswer) -> assent_guardian::Answer {
    match answer {
        SentAnswer::Approve => assent_guardian::Answer::Approve,
        SentAnswer::Reject(reason) => assent_guardian::Answer::Reject(reason),
    }
}

fn for_privacyidea(answer: SentAnswer, choice: Option<String>) -> assent_privacyidea::Answer {
    match answer {
        SentAnswer::Approve => assent_privacyidea::Answer::Approve(choice),
        SentAnswer::Reject(reason) => assent_privacyidea::Answer::Reject(match reason.as_deref() {
            Some("hack" | "unknown_trigger") => Some(Reason::UnknownTrigger),
            Some("mistake" | "cancelled") => Some(Reason::Cancelled),
            _ => None,
        }),
    }
}

async fn to_guardian(context: &Context, resolution: &mut Resolution) -> Sent {
    let (result, is_closed) = match context.client.resolve(resolution).await {
        Ok(()) => (Ok(None), true),
        Err(failed) => (Err(failed.error.into()), failed.is_closed),
    };
    Sent {
        result,
        is_closed,
        clock_offset: context.client.clock_offset(&resolution.server),
    }
}

async fn to_privacyidea(
    context: &Context,
    caller: &PolledCaller,
    challenge: &Challenge,
    answer: &assent_privacyidea::Answer,
) -> Sent {
    let client = match caller.client(context) {
        Ok(client) => client,
        Err(error) => {
            return Sent {
                result: Err(error),
                is_closed: false,
                clock_offset: None,
            };
        }
    };
    let (result, is_closed) = match client
        .answer(&caller.token, &caller.key, challenge, answer)
        .await
    {
        Ok(confirmation) => (Ok(confirmation.display_code), true),
        Err(error) => {
            let error = Error::from(error);
            let is_closed = matches!(
                error.kind(),
                ErrorKind::NoLongerOpen | ErrorKind::DeviceUnknown
            );
            (Err(error), is_closed)
        }
    };
    Sent {
        result,
        is_closed,
        clock_offset: client.clock_offset(&caller.token),
    }
}

async fn to_asker(
    context: &Context,
    caller: &DirectCaller,
    open: &OpenRequest,
    answer: &SentAnswer,
) -> Sent {
    let (answer, reason) = match answer {
        SentAnswer::Approve => (DirectAnswer::Approve, None),
        SentAnswer::Reject(reason) => (DirectAnswer::Reject, reason.clone()),
    };
    let send = async {
        let relay = caller.relay(context)?;
        open.answer(&relay, &caller.key, answer, reason, context.now())
            .await?;
        Ok::<_, Error>(None)
    };
    let result = send.await;
    Sent {
        is_closed: result
            .as_ref()
            .err()
            .is_none_or(|it| it.kind() == ErrorKind::NoLongerOpen),
        result,
        clock_offset: None,
    }
}
