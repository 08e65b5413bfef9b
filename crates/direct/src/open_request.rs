//! A request that its asker waits on, and its answer.

use std::sync::Arc;
use std::time::{Duration, Instant};

use assent_keys::Signer;
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use crate::error::Error;
use crate::lane::Lane;
use crate::messages::{Answer, Closing, Receipt, Signed};
use crate::relay::Relay;

const PATIENCE: Duration = Duration::from_secs(12);
const FIRST_PAUSE: Duration = Duration::from_millis(700);

/// A request that the paired asker signed, and has said is open.
#[derive(Clone)]
pub struct OpenRequest {
    /// The SHA-256 of its compact JWS, which a receipt names.
    pub sha256: String,
    /// Its JSON, as it was signed.
    pub payload: Arc<str>,
    /// When it ends.
    pub deadline: Instant,
    pub(crate) replies: Lane,
    pub(crate) closing: watch::Receiver<Option<Closing>>,
}

impl OpenRequest {
    /// Waits until the asker says that it is over, and gives the answer that it took from this device.
    pub async fn closed(&self) -> Option<Answer> {
        let mut closing = self.closing.clone();
        let heard = closing.wait_for(Option::is_some).await;
        match heard.ok().and_then(|it| it.clone()) {
            Some(closing) => closing.took,
            None => std::future::pending().await,
        }
    }

    /// Signs and sends a receipt. It succeeds only once the asker has signed that it took this answer.
    /// If the asker has already closed the request, nothing is signed.
    pub async fn answer(
        &self,
        relay: &Relay,
        key: &Arc<dyn Signer>,
        answer: Answer,
        reason: Option<String>,
        now: i64,
    ) -> Result<(), Error> {
        if self.closing.borrow().is_none() {
            let receipt = Receipt {
                answer,
                request_sha256: self.sha256.clone(),
                reason,
                iat: now,
            };
            self.send(relay, &receipt.sign(key).await?).await?;
        }
        match self.closed().await {
            Some(took) if took == answer => Ok(()),
            _ => Err(Error::NoLongerOpen),
        }
    }

    /// A relay that refuses a receipt may deliver it all the same. So once one has left, only the asker's
    /// word settles what became of it.
    async fn send(&self, relay: &Relay, receipt: &str) -> Result<(), Error> {
        let (sealed, mut failure) = (self.replies.seal(receipt)?, None);
        let repeat = async {
            let mut pause = FIRST_PAUSE;
            loop {
                let before = failure.replace(Error::Unconfirmed);
                if let Err(Error::Network(error)) = relay.publish(&sealed).await
                    && !error.may_have_arrived()
                    && !matches!(error, assent_net::Error::Redirect { .. })
                    && !matches!(before, Some(Error::Unconfirmed))
                {
                    failure = Some(error.into());
                }
                sleep(pause).await;
                pause = pause * 3 / 2;
            }
        };
        tokio::select! {
            Ok(_) = timeout(PATIENCE, self.closed()) => return Ok(()),
            _ = timeout(PATIENCE, repeat) => {}
        }
        Err(failure.unwrap_or(Error::Unconfirmed))
    }
}
