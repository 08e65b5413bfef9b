use std::sync::Arc;

use assent_device::{Device, Event, Inbox, Proof, Request};
use tokio::sync::{mpsc, watch};
use tokio::task::JoinSet;

use crate::{Handled, Rules, respond};

/// Every account of a home, answering by rules, all at once. It runs until it is dropped.
pub struct Fleet {
    pub(crate) shared: Arc<Shared>,
    _task: JoinSet<()>,
}

pub(crate) struct Shared {
    pub(crate) device: Device,
    pub(crate) inbox: Inbox,
    pub(crate) proof: Proof,
    /// Changes when a request may have become free for the control API.
    pub(crate) arrivals: watch::Sender<()>,
    rules: Rules,
}

impl Fleet {
    /// Starts listening, and reports what becomes of each request.
    pub fn start(device: Device, rules: Rules, proof: Proof) -> (Self, mpsc::UnboundedReceiver<Handled>) {
        let (inbox, events) = Inbox::start(device.clone());
        let shared = Arc::new(Shared { device, inbox, proof, rules, arrivals: watch::Sender::new(()) });
        let ((report, reports), mut task) = (mpsc::unbounded_channel(), JoinSet::new());
        task.spawn(run(shared.clone(), events, report));
        (Self { shared, _task: task }, reports)
    }
}

impl Shared {
    /// The requests that wait and that no rule has a say in, oldest first.
    pub(crate) fn unruled(&self, device: &str) -> impl Iterator<Item = Request> {
        let theirs =
            self.inbox.pending().into_iter().filter(move |request| request.review().account.id == device);
        theirs.filter(|request| self.rules.find(&request.summary()).is_none())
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
                    let handled =
                        respond(&shared.device, &shared.inbox, &shared.rules, request, &shared.proof).await;
                    shared.arrivals.send_replace(());
                    // Nobody need be reading the reports.
                    let _ = report.send(handled);
                });
            }
            Event::Ignored(error) | Event::Trouble(error) => tracing::warn!("{error}"),
            _ => {}
        }
    }
}
