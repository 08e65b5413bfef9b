//! Asks, and waits.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use assent_direct::jose::{random, sha256};
use assent_direct::messages::{Answer, Closing, REQUEST_LIMIT, Request, Signed};
use assent_direct::{Error, Sealed};
use assent_keys::Signer;
use futures_util::future::join_all;
use serde_json::value::RawValue;
use tokio::sync::{mpsc, watch};
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep_until};

use crate::approver::{Approver, say_briefly};
use crate::courier::{Courier, Report};
use crate::tally::{Decision, Tally};

/// What to ask.
pub struct Question {
    /// The question in a line.
    pub message: String,
    /// A JSON array of all that the person must see.
    pub details: Box<RawValue>,
    /// How many different people must approve.
    pub need: usize,
    /// How long to wait.
    pub timeout: Duration,
}

/// How the asking ended.
pub enum Ending {
    /// Enough people approved, or one rejected.
    Decided(Decision),
    /// The time ran out.
    TimedOut,
    /// The caller gave up.
    GivenUp,
}

/// A request that is open.
pub struct Asking {
    key: Arc<dyn Signer>,
    request: String,
    need: usize,
    deadline: Instant,
    devices: Vec<Asked>,
    has_warned: bool,
    reports: mpsc::UnboundedReceiver<(usize, Report)>,
    /// Dropping this stops each courier, and each word that is on its way.
    tasks: JoinSet<()>,
}

struct Asked {
    device: Approver,
    is_published: bool,
    trouble: Option<Error>,
    closing: watch::Sender<Option<Sealed>>,
}

impl Asking {
    /// Signs the request, and starts sending it to these devices.
    pub async fn start(
        key: Arc<dyn Signer>,
        devices: Vec<Approver>,
        question: Question,
    ) -> Result<Self, Error> {
        let (need, deadline) = (question.need, Instant::now() + question.timeout);
        let request = request(&devices, question)?.sign(&key).await?;
        let request_sha256: Arc<str> = sha256(&request).into();
        let (sender, reports) = mpsc::unbounded_channel();
        let (mut asked, mut tasks) = (Vec::new(), JoinSet::new());
        for (index, device) in devices.into_iter().enumerate() {
            let closing = watch::Sender::new(None);
            let courier = Courier {
                index,
                device: device.clone(),
                request: device.secret.to_device().seal(&request)?,
                request_sha256: request_sha256.clone(),
                deadline,
                closing: closing.subscribe(),
                reports: sender.clone(),
            };
            tasks.spawn(courier.run());
            asked.push(Asked {
                device,
                is_published: false,
                trouble: None,
                closing,
            });
        }
        Ok(Self {
            key,
            request,
            need,
            deadline,
            devices: asked,
            has_warned: false,
            reports,
            tasks,
        })
    }

    /// Waits for the ending, and tells each device of it. A receipt counts only if `is_still_paired` says
    /// so of its device when it comes.
    pub async fn finish<F: Future<Output = bool>>(
        mut self,
        is_still_paired: impl Fn(Approver) -> F,
        given_up: impl Future<Output = ()>,
    ) -> Result<Ending, Error> {
        let mut taken = vec![None; self.devices.len()];
        let (deadline, deciding) = (self.deadline, self.decide(is_still_paired, &mut taken));
        let ending = tokio::select! {
            biased;
            () = given_up => Ok(Ending::GivenUp),
            () = sleep_until(deadline) => Ok(Ending::TimedOut),
            decision = deciding => decision.map(Ending::Decided),
        };
        self.tasks.abort_all();
        let this = &self;
        let tell = |(index, took): (usize, Option<Answer>)| async move {
            say_briefly(
                &this.devices[index].device.relay,
                &this.closing(index, took).await?,
            )
            .await
        };
        // A device that is not told says "unconfirmed", which is true.
        join_all(taken.into_iter().enumerate().map(tell)).await;
        match (ending, self.why_nobody_was_asked()) {
            (Ok(Ending::TimedOut), Some(trouble)) => Err(trouble),
            (ending, _) => ending,
        }
    }

    /// `taken` gets each answer that counts, by its device.
    async fn decide<F: Future<Output = bool>>(
        &mut self,
        is_still_paired: impl Fn(Approver) -> F,
        taken: &mut [Option<Answer>],
    ) -> Result<Decision, Error> {
        let (mut tally, mut receipts) = (Tally::new(self.need), Vec::new());
        while let Some((index, report)) = self.reports.recv().await {
            let asked = &mut self.devices[index];
            let (receipt, answer) = match report {
                Report::Receipt(text, receipt) => (text, receipt.answer),
                Report::Published => {
                    asked.is_published = true;
                    continue;
                }
                Report::Trouble(error) => {
                    self.note_trouble(index, error)?;
                    continue;
                }
            };
            let person = asked.device.person.clone();
            if asked.closing.borrow().is_some() || !is_still_paired(asked.device.clone()).await {
                continue;
            }
            taken[index] = Some(answer);
            tally.add(&person, answer);
            receipts.push(receipt.clone());
            if let Some(answer) = tally.outcome() {
                let (request, by) = (self.request.clone(), tally.by(answer));
                return Ok(Decision {
                    answer,
                    request,
                    receipt,
                    receipts,
                    by,
                });
            }
            self.close_for(&person, taken).await?;
        }
        Err(Error::Invalid("There is no device to ask"))
    }

    /// Fails once too few people are left whom the relay would ever let this reach.
    fn note_trouble(&mut self, index: usize, error: Error) -> Result<(), Error> {
        let trouble = &mut self.devices[index].trouble;
        // A healthy ntfy often ends a stream that opens during a publish, so one failure means nothing.
        let is_lasting = trouble.is_some() || !error.may_pass();
        if trouble.as_ref().is_none_or(Error::may_pass) {
            *trouble = Some(error.clone());
        }
        let in_reach = self
            .devices
            .iter()
            .filter(|it| it.trouble.as_ref().is_none_or(Error::may_pass));
        if in_reach
            .map(|it| &it.device.person)
            .collect::<BTreeSet<_>>()
            .len()
            < self.need
        {
            return Err(error);
        }
        if is_lasting && !self.has_warned {
            self.has_warned = true;
            tracing::warn!("{error} Assent keeps trying until the time is up.");
        }
        Ok(())
    }

    /// For a person who has answered while others still must.
    async fn close_for(&mut self, person: &str, taken: &[Option<Answer>]) -> Result<(), Error> {
        for (index, took) in taken.iter().enumerate() {
            if self.devices[index].device.person == person {
                let (closing, asked) = (self.closing(index, *took).await?, &self.devices[index]);
                asked.closing.send_replace(Some(closing.clone()));
                let relay = asked.device.relay.clone();
                self.tasks
                    .spawn(async move { drop(relay.deliver(&closing, drop).await) });
            }
        }
        Ok(())
    }

    async fn closing(&self, index: usize, took: Option<Answer>) -> Result<Sealed, Error> {
        let device = &self.devices[index].device;
        let closing = Closing {
            request_sha256: sha256(&self.request),
            device: device.key.thumbprint(),
            took,
        };
        device
            .secret
            .to_device()
            .seal(&closing.sign(&self.key).await?)
    }

    fn why_nobody_was_asked(&self) -> Option<Error> {
        let trouble = self.devices.iter().find_map(|it| it.trouble.clone());
        trouble.filter(|_| self.devices.iter().all(|it| !it.is_published))
    }
}

fn request(devices: &[Approver], question: Question) -> Result<Request, Error> {
    let people: BTreeSet<_> = devices.iter().map(|it| it.person.clone()).collect();
    let since_1970 = SystemTime::now().duration_since(UNIX_EPOCH);
    let iat = since_1970.unwrap_or_default().as_secs().cast_signed();
    let request = Request {
        binding_message: question.message,
        authorization_details: question.details,
        approvers: people.into_iter().collect(),
        need: question.need,
        nonce: random(16)?,
        iat,
        exp: iat + question.timeout.as_secs().cast_signed(),
    };
    match serde_json::to_string(&request).map_or(usize::MAX, |it| it.len()) {
        length if length > REQUEST_LIMIT => Err(Error::TooLarge(length)),
        _ => Ok(request),
    }
}
