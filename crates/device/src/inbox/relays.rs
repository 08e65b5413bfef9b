//! Listens for paired askers, with one connection to each relay.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::sync::Arc;
use std::time::{Duration, Instant};

use assent_direct::{Event, Heard, Inbound, Relay, Subscription};
use assent_net::Secret;
use tokio::task::JoinSet;
use tokio::time::timeout;

use crate::accounts::direct::DirectCaller;
use crate::activity::spawn_here;
use crate::error::Error;
use crate::format::account::{AccountRecord, RelayRecord};
use crate::format::push::PushRecord;
use crate::inbox::arrivals;
use crate::inbox::event::Reach;
use crate::inbox::shared::Shared;
use crate::inbox::waiting::{Task, WAITING_LIMIT};
use crate::requests::incoming::{Asked, Incoming, direct_fingerprint};

/// A connection starts with the relay's old messages, among which are the closings of most requests. So no
/// probe goes out until it has been quiet for this long.
const CAUGHT_UP: Duration = Duration::from_millis(40);
const LONGEST_CATCH_UP: Duration = Duration::from_secs(3);
/// A probe that is lost is made again at the asker's next copy.
const PROBE_DEADLINE: Duration = Duration::from_secs(15);

type Route = (RelayRecord, Option<Secret>);
/// The id of each account, by its topic.
type Topics = BTreeMap<String, String>;

#[derive(Default)]
pub(super) struct Relays(HashMap<Route, (Topics, Task)>);

impl Relays {
    /// Listens for these accounts, and no others.
    pub(super) async fn follow(
        &mut self,
        shared: &Arc<Shared>,
        accounts: &[AccountRecord],
    ) -> Result<(), Error> {
        let mut wanted: HashMap<Route, Topics> = HashMap::new();
        for (id, caller) in DirectCaller::all(&shared.context, accounts).await? {
            match caller {
                Ok(caller) => {
                    let topic = caller.secret.to_device().topic().into();
                    wanted
                        .entry(caller.route)
                        .or_default()
                        .insert(topic, id.clone());
                    let device = caller.key.public_key().into();
                    let inbound = || Inbound::new(caller.asker, &device, caller.secret);
                    shared.state().inbound.entry(id).or_insert_with(inbound);
                }
                Err(error) => shared.set_reach(&[id], &Reach::Offline(error.to_string())),
            }
        }
        shared
            .state()
            .inbound
            .retain(|id, _| accounts.iter().any(|it| it.id == *id));

        let mut before = std::mem::take(&mut self.0);
        for (route, topics) in wanted {
            let running = match before.remove(&route).filter(|(old, _)| *old == topics) {
                Some(running) => running,
                None => {
                    let listener = Listener {
                        shared: shared.clone(),
                        relay: shared.context.relay(&route.0, route.1.clone())?,
                        topics: topics.clone(),
                        unpaired: HashSet::new(),
                        probes: JoinSet::new(),
                    };
                    listener.set_reach(&Reach::Connecting);
                    (topics, Task(spawn_here(listener.run()).abort_handle()))
                }
            };
            self.0.insert(route, running);
        }
        Ok(())
    }

    /// A locked home can't open a message.
    pub(super) fn stop_until_unlocked(&mut self, shared: &Shared) {
        let accounts = self
            .0
            .drain()
            .flat_map(|(_, (topics, _))| topics.into_values());
        shared.set_reach(&accounts.collect::<Vec<_>>(), &Reach::Locked);
    }
}

struct Listener {
    shared: Arc<Shared>,
    relay: Relay,
    topics: Topics,
    unpaired: HashSet<String>,
    probes: JoinSet<()>,
}

impl Listener {
    async fn run(mut self) {
        let topics: Vec<_> = self.topics.keys().map(String::as_str).collect();
        let mut subscription = Subscription::start(self.relay.clone(), &topics);
        let (mut is_catching_up, mut to_probe) = (false, VecDeque::new());
        let mut connected_at = Instant::now();
        loop {
            let event = match is_catching_up {
                true if connected_at.elapsed() > LONGEST_CATCH_UP => None,
                true => timeout(CAUGHT_UP, subscription.next()).await.ok(),
                false => Some(subscription.next().await),
            };
            match event {
                None => is_catching_up = false,
                Some(Event::Connected) => {
                    (is_catching_up, connected_at) = (true, Instant::now());
                    self.set_reach(&Reach::Online);
                }
                Some(Event::Disconnected(error)) => {
                    self.set_reach(&Reach::Offline(error.to_string()))
                }
                Some(Event::Message { topic, text }) => {
                    to_probe.extend(self.hear(&topic, &text).await);
                    to_probe.drain(..to_probe.len().saturating_sub(WAITING_LIMIT));
                }
            }
            while !is_catching_up && let Some((id, sha256)) = to_probe.pop_front() {
                self.probe(&id, &sha256).await;
            }
        }
    }

    /// Gives the account and the hash of a request that may need a probe.
    async fn hear(&mut self, topic: &str, text: &str) -> Option<(String, String)> {
        let id = self.topics.get(topic)?.clone();
        let heard = self.shared.state().inbound.get_mut(&id)?.hear(text)?;
        match heard {
            Heard::Request(sha256) => return Some((id, sha256)),
            Heard::Open(open) if self.is_news(&id, &open.sha256).await => {
                let (account_id, found_at) = (id, self.shared.context.now());
                arrivals::review(
                    &self.shared,
                    Incoming::Direct(Asked {
                        account_id,
                        open,
                        found_at,
                    }),
                );
            }
            Heard::Open(_) => {}
            Heard::Unpaired => {
                let why = "The asker has removed this device. Remove the account, or pair again.";
                self.shared
                    .set_reach(std::slice::from_ref(&id), &Reach::Forgotten(why.into()));
                self.unpaired.insert(id);
            }
        }
        None
    }

    async fn probe(&mut self, id: &str, sha256: &str) {
        let probe = self
            .shared
            .state()
            .inbound
            .get_mut(id)
            .and_then(|it| it.probe(sha256));
        if let Some(probe) = probe
            && self.is_news(id, sha256).await
        {
            while self.probes.try_join_next().is_some() {}
            let relay = self.relay.clone();
            self.probes.spawn(async move {
                drop(timeout(PROBE_DEADLINE, relay.deliver(&probe, drop)).await)
            });
        }
    }

    /// In this order, because an answer is on disk before its request is forgotten.
    async fn is_news(&self, id: &str, sha256: &str) -> bool {
        let fingerprint = direct_fingerprint(id, sha256);
        if self
            .shared
            .state()
            .waiting
            .review_of(&fingerprint)
            .is_some()
        {
            return false;
        }
        let context = &self.shared.context;
        context
            .view(move |records| PushRecord::is_handled(records, &fingerprint))
            .await
            == Ok(false)
    }

    fn set_reach(&self, reach: &Reach) {
        let paired = self
            .topics
            .values()
            .filter(|id| !self.unpaired.contains(*id));
        self.shared
            .set_reach(&paired.cloned().collect::<Vec<_>>(), reach);
    }
}
