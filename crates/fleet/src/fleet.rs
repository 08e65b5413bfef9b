use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use assent_device::{Device, Event, Inbox, Proof, Request};
use parking_lot::{Mutex, MutexGuard};
use tokio::sync::{mpsc, watch};
use tokio::task::JoinSet;

use crate::respond::{Handled, follow_rules, with_details};
use crate::rules::Rules;

/// A home's accounts, answering by rules, all at once. It runs until it is dropped.
pub struct Fleet {
    pub(crate) shared: Arc<Shared>,
    _task: JoinSet<()>,
}

pub(crate) struct Shared {
    pub(crate) device: Device,
    pub(crate) inbox: Inbox,
    pub(crate) proof: Proof,
    /// Changes when a request is offered to the control API.
    pub(crate) arrivals: watch::Sender<()>,
    /// For each account, the requests that the rules are done with and have left to the control API.
    offered: Mutex<HashMap<String, VecDeque<Request>>>,
    pub(crate) rules: Mutex<Arc<Rules>>,
    may_answer: Box<dyn Fn(&Request) -> bool + Send + Sync>,
}

impl Fleet {
    /// Starts listening, and reports what becomes of each request.
    pub fn start(
        device: Device,
        rules: Rules,
        proof: Proof,
    ) -> (Self, mpsc::UnboundedReceiver<Handled>) {
        Self::start_for(device, rules, proof, |_| true)
    }

    /// As [`Self::start`], but any request that `may_answer` refuses is reported as left unanswered.
    pub fn start_for(
        device: Device,
        rules: Rules,
        proof: Proof,
        may_answer: impl Fn(&Request) -> bool + Send + Sync + 'static,
    ) -> (Self, mpsc::UnboundedReceiver<Handled>) {
        let (inbox, events) = Inbox::start(device.clone());
        let shared = Arc::new(Shared {
            device,
            inbox,
            proof,
            arrivals: watch::Sender::new(()),
            offered: Mutex::default(),
            rules: Mutex::new(Arc::new(rules)),
            may_answer: Box::new(may_answer),
        });
        let ((report, reports), mut task) = (mpsc::unbounded_channel(), JoinSet::new());
        task.spawn(run(shared.clone(), events, report));
        (
            Self {
                shared,
                _task: task,
            },
            reports,
        )
    }
}

impl Shared {
    /// The account's oldest request that waits for the control API.
    pub(crate) fn next_offered(&self, account: &str) -> Option<Request> {
        let offered = self.offered();
        let waiting = offered
            .get(account)?
            .iter()
            .filter(|request| self.inbox.is_waiting(request.id()));
        waiting.min_by_key(|request| request.sent_at()).cloned()
    }

    fn offer(&self, request: &Request) {
        let mut offered = self.offered();
        let queue = offered
            .entry(request.review().account.id.clone())
            .or_default();
        queue.retain(|earlier| self.inbox.is_waiting(earlier.id()));
        queue.push_back(request.clone());
        self.arrivals.send_replace(());
    }

    fn offered(&self) -> MutexGuard<'_, HashMap<String, VecDeque<Request>>> {
        self.offered.lock()
    }

    async fn handle(&self, request: Request) -> Handled {
        let request = match with_details(&self.inbox, &request).await {
            Ok(request) => request,
            Err(error) => return Handled::without_rule(request, Err(error)),
        };
        if !(self.may_answer)(&request) {
            return Handled::without_rule(request, Ok(None));
        }
        let rules = self.rules.lock().clone();
        let handled = follow_rules(&self.inbox, &rules, request, &self.proof).await;
        if handled.rule.is_none() {
            self.offer(&handled.request);
        }
        handled
    }
}

async fn run(
    shared: Arc<Shared>,
    mut events: mpsc::UnboundedReceiver<Event>,
    report: mpsc::UnboundedSender<Handled>,
) {
    let mut answering = JoinSet::new();
    while let Some(event) = events.recv().await {
        while answering.try_join_next().is_some() {}
        match event {
            Event::Request(request) => {
                let (shared, report) = (shared.clone(), report.clone());
                answering.spawn(async move {
                    // Nobody need be reading the reports.
                    let _ = report.send(shared.handle(request).await);
                });
            }
            Event::Ignored(error) | Event::Trouble(error) => tracing::warn!("{error}"),
            Event::Withheld => tracing::warn!(
                "The home has a new passphrase, so a push could not be read. Start the fleet again."
            ),
            _ => {}
        }
    }
}
