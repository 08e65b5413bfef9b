//! Carries one request to one device, whatever the relay loses, and brings back what the device signs.

use std::sync::Arc;
use std::time::Duration;

use assent_direct::messages::{Probe, Receipt, Signed, StillOpen};
use assent_direct::{Assembler, Error, Event, Sealed, Subscription};
use tokio::sync::{Notify, mpsc, watch};
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep};

use crate::approver::Approver;

const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
const REPLIES_AT_ONCE: usize = 4;

pub(crate) struct Courier {
    pub(crate) index: usize,
    pub(crate) device: Approver,
    pub(crate) request: Sealed,
    pub(crate) request_sha256: Arc<str>,
    pub(crate) deadline: Instant,
    /// What to say to the device once the request is over for it, though it stays open for others.
    pub(crate) closing: watch::Receiver<Option<Sealed>>,
    pub(crate) reports: mpsc::UnboundedSender<(usize, Report)>,
}

pub(crate) enum Report {
    /// The relay says that it has the request.
    Published,
    Trouble(Error),
    /// The device's key signed this, for this request.
    Receipt(String, Receipt),
}

impl Courier {
    pub(crate) async fn run(self) {
        let reconnected = Notify::new();
        tokio::join!(self.repeat(&reconnected), self.listen(&reconnected));
    }

    /// Each copy makes a device that lacks the request probe again, so this mends every kind of loss.
    async fn repeat(&self, reconnected: &Notify) {
        let trouble = |error| self.report(Report::Trouble(error));
        let mut pause = FIRST_PAUSE;
        while self.closing.borrow().is_none() {
            match self.device.relay.deliver(&self.request, trouble).await {
                Ok(()) => self.report(Report::Published),
                Err(error) => return trouble(error),
            }
            // A long request uses up the relay's allowance of calls, so it is repeated less often.
            let length = self.request.parts.len().div_ceil(8) as u32;
            tokio::select! {
                () = sleep(pause * length) => pause = LONGEST_PAUSE.min(pause * 2),
                () = reconnected.notified() => pause = FIRST_PAUSE,
            }
        }
    }

    async fn listen(&self, reconnected: &Notify) {
        let lane = self.device.secret.to_asker(&self.request_sha256);
        let mut subscription = Subscription::start(self.device.relay.clone(), &[lane.topic()]);
        let (mut assembler, mut replies) = (Assembler::new(lane), JoinSet::new());
        let mut was_away = false;
        loop {
            match subscription.next().await {
                // The relay may have restarted with nothing in it.
                Event::Connected if std::mem::take(&mut was_away) => reconnected.notify_one(),
                Event::Connected => {}
                Event::Disconnected(error) => {
                    was_away = true;
                    self.report(Report::Trouble(error));
                }
                Event::Message { text, .. } => {
                    while replies.try_join_next().is_some() {}
                    let reply = assembler.add(&text).and_then(|message| self.hear(message));
                    if let Some(reply) = reply.filter(|_| replies.len() < REPLIES_AT_ONCE) {
                        let relay = self.device.relay.clone();
                        replies.spawn(async move { relay.deliver(&reply, drop).await });
                    }
                }
            }
        }
    }

    /// Gives the reply, if one is due.
    fn hear(&self, message: String) -> Option<Sealed> {
        if let Some(closing) = &*self.closing.borrow() {
            return Some(closing.clone());
        }
        if let Ok(Probe { probe }) = serde_json::from_str(&message) {
            let left = self.deadline.saturating_duration_since(Instant::now());
            let reply = StillOpen {
                request_sha256: self.request_sha256.to_string(),
                probe,
                seconds_left: left.as_secs_f32().ceil() as u32,
            };
            return self.device.secret.to_device().seal_json(&reply).ok();
        }
        let receipt = Receipt::verify(&message, &self.device.key)?;
        if *receipt.request_sha256 == *self.request_sha256 {
            self.report(Report::Receipt(message, receipt));
        }
        None
    }

    fn report(&self, report: Report) {
        // The asker may have ended.
        let _ = self.reports.send((self.index, report));
    }
}
