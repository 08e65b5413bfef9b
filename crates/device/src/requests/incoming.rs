use assent_direct::OpenRequest;
use assent_guardian::Push;
use assent_privacyidea::Challenge;

use crate::accounts::account::unknown;
use crate::accounts::store;
use crate::context::Context;
use crate::error::Error;
use crate::format::account::AccountRecord;
use crate::format::push::PushRecord;

/// A request as its protocol brought it.
#[derive(Clone)]
pub(crate) enum Incoming {
    Push(Box<Push>),
    Challenge(Polled),
    Direct(Asked),
}

/// A request from a paired asker.
#[derive(Clone)]
pub(crate) struct Asked {
    pub(crate) account_id: String,
    pub(crate) open: OpenRequest,
    pub(crate) found_at: i64,
}

/// A challenge that a poll found.
#[derive(Clone)]
pub(crate) struct Polled {
    pub(crate) account_id: String,
    pub(crate) challenge: Challenge,
    /// A challenge tells no time.
    pub(crate) found_at: i64,
    /// How far the server's clock was ahead then.
    pub(crate) clock_offset: Option<i64>,
}

impl Incoming {
    /// Its account, and what the home knows of it already.
    pub(super) async fn stored(
        &self,
        context: &Context,
    ) -> Result<(AccountRecord, Option<PushRecord>), Error> {
        let (id, fingerprint) = (self.account_id().to_owned(), self.fingerprint());
        let loaded = context.view(move |records| {
            Ok(Some((
                store::load(records, &id)?,
                PushRecord::load(records, &fingerprint)?,
            )))
        });
        loaded.await?.ok_or_else(|| unknown(self.account_id()))
    }

    pub(crate) fn account_id(&self) -> &str {
        match self {
            Self::Push(push) => &push.enrollment_id,
            Self::Challenge(polled) => &polled.account_id,
            Self::Direct(asked) => &asked.account_id,
        }
    }

    /// The same for every copy of one request.
    pub(crate) fn fingerprint(&self) -> String {
        match self {
            Self::Push(push) => push.fingerprint(),
            Self::Challenge(polled) => format!("{}/{}", polled.account_id, polled.challenge.nonce),
            Self::Direct(asked) => direct_fingerprint(&asked.account_id, &asked.open.sha256),
        }
    }

    pub(crate) fn consent_id(&self) -> Option<&String> {
        match self {
            Self::Push(push) => push.consent_id.as_ref(),
            Self::Challenge(_) | Self::Direct(_) => None,
        }
    }

    pub(crate) fn sent_at(&self) -> Option<i64> {
        match self {
            Self::Push(push) => push.sent_at,
            Self::Challenge(polled) => Some(polled.found_at),
            Self::Direct(asked) => Some(asked.found_at),
        }
    }
}

pub(crate) fn direct_fingerprint(account_id: &str, request_sha256: &str) -> String {
    format!("{account_id}/{request_sha256}")
}

impl From<Push> for Incoming {
    fn from(push: Push) -> Self {
        Self::Push(Box::new(push))
    }
}
