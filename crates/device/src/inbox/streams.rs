//! Keeps a connection open for each account, as accounts come and go and the home locks.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use assent_net::Http;
use assent_net::Secret;
use assent_push::Source;
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio::sync::watch;

use crate::accounts::account::Channel;
use crate::accounts::{set_aside, store};
use crate::activity::spawn_here;
use crate::delivery::fcm::Registration;
use crate::error::{Error, ErrorKind};
use crate::format::account::AccountRecord;
use crate::format::push::PushRecord;
use crate::home::signals::{accounts_changed_at, pushes_stored};
use crate::inbox::event::{Event, Reach};
use crate::inbox::polls::Polls;
use crate::inbox::relays::Relays;
use crate::inbox::shared::Shared;
use crate::inbox::waiting::Task;
use crate::inbox::{arrivals, fcm};
use crate::text::visible;

const STORED_AT_ONCE: usize = 128;
const LOOK_EVERY: Duration = Duration::from_secs(1);
/// Each try at a locked keyring may show a prompt.
const RETRY_AFTER_TROUBLE: Duration = Duration::from_secs(30);

/// A server's base URL, and a push token there.
type Stream = (String, Secret);

struct Open {
    accounts: Vec<String>,
    /// The same accounts, shared with the task, and the connection's state.
    served: watch::Sender<(Vec<String>, Reach)>,
    _task: Task,
}

struct Connections {
    shared: Arc<Shared>,
    http: Http,
    open: HashMap<Stream, Open>,
    fcm: Option<(Registration, Task)>,
    polls: Polls,
    relays: Relays,
}

pub(super) async fn run(shared: Arc<Shared>) {
    let context = shared.context.clone();
    let mut changes = context.changes.subscribe();
    let mut connections = Connections {
        http: Http::new(context.options.trust.clone()),
        shared,
        open: HashMap::new(),
        fcm: None,
        polls: Polls::default(),
        relays: Relays::default(),
    };
    let mut last_trouble = None;
    loop {
        let seen = accounts_changed_at(context.home());
        connections
            .shared
            .pushes_heard
            .store(pushes_stored(context.home()), Ordering::Relaxed);
        let trouble = match connections.refresh().await {
            Err(error) if error.kind() == ErrorKind::Locked => {
                connections.shared.state().lock();
                connections.polls.stop_until_unlocked(&connections.shared);
                connections.relays.stop_until_unlocked(&connections.shared);
                None
            }
            other => other.err(),
        };
        let pause = match &trouble {
            Some(error) if !error.may_pass_at_home() => RETRY_AFTER_TROUBLE,
            _ => LOOK_EVERY,
        };
        match &trouble {
            None => connections.shared.tell(Event::Changed),
            Some(error) if trouble != last_trouble => {
                connections.shared.tell(Event::Trouble(error.clone()))
            }
            Some(_) => {}
        }
        last_trouble.clone_from(&trouble);
        let shared = &connections.shared;
        let mut withheld = shared.state().withheld(context.now());
        while tokio::time::timeout(pause, changes.changed())
            .await
            .is_err()
        {
            let has_unstored_pushes = {
                let state = shared.state();
                !state.locked && state.has_unstored_pushes()
            };
            let withheld_before =
                std::mem::replace(&mut withheld, shared.state().withheld(context.now()));
            let another_process_wrote = accounts_changed_at(context.home()) != seen
                || pushes_stored(context.home()) != shared.pushes_heard.load(Ordering::Relaxed);
            if trouble.is_some()
                || has_unstored_pushes
                || another_process_wrote
                || withheld < withheld_before
            {
                break;
            }
        }
    }
}

impl Connections {
    async fn refresh(&mut self) -> Result<(), Error> {
        let shared = self.shared.clone();
        // One of these may be answered while the home is being read, and must not come back.
        let in_hand = Some(shared.state())
            .filter(|state| !state.locked)
            .map(|state| state.known.clone())
            .unwrap_or_default();
        let (accounts, waiting, registration) = shared
            .context
            .update(move |records| {
                // All of them, even past the limit: only a review tells a real request from a flood.
                let mut unheard = PushRecord::pending(records)?;
                unheard.retain(|push| !in_hand.has(&push.clone().into()));
                set_aside::adopt(records)?;
                Ok((
                    store::all(records)?,
                    unheard,
                    crate::delivery::fcm::load(records)?,
                ))
            })
            .await?;
        let withheld = {
            let mut state = shared.state();
            state.accounts = accounts.iter().map(|account| account.id.clone()).collect();
            state.unlock()
        };
        let pending = shared.state().waiting.in_order();
        for request in pending {
            if !shared
                .state()
                .accounts
                .contains(request.0.incoming.account_id())
            {
                shared.dismiss(&request).await?;
            }
        }
        waiting
            .into_iter()
            .for_each(|push| arrivals::review(&shared, push.into()));
        for text in withheld {
            // One that still can't be stored is withheld again.
            let _ = arrivals::receive(&shared, text.expose().as_bytes()).await;
        }
        let ids: HashSet<_> = accounts
            .iter()
            .map(|account| visible(&account.id))
            .collect();
        self.connect(&accounts)?;
        shared.state().reach.retain(|id, _| ids.contains(id));
        self.connect_fcm(&accounts, registration);
        self.polls.follow(&shared, &accounts);
        self.relays.follow(&shared, &accounts).await
    }

    fn connect_fcm(&mut self, accounts: &[AccountRecord], registration: Option<Registration>) {
        let served = accounts
            .iter()
            .map(AccountRecord::shown)
            .filter(|account| account.channel == Some(Channel::Fcm));
        let served: Vec<_> = served.map(|account| account.id).collect();
        let registration = registration.filter(|_| !served.is_empty());
        let mut state = self.shared.state();
        state.fcm_accounts = served;
        if !matches!((&self.fcm, &registration), (Some((open, _)), Some(stored)) if open.logs_in_as(stored))
        {
            state.fcm_reach = registration
                .is_none()
                .then(|| Reach::Offline(crate::delivery::fcm::LOST.into()));
            let start = |it: Registration| {
                (
                    it.clone(),
                    Task(spawn_here(fcm::run(self.shared.clone(), it)).abort_handle()),
                )
            };
            self.fcm = registration.map(start);
        }
        drop(state);
        self.shared.update_fcm_reach();
    }

    fn connect(&mut self, accounts: &[AccountRecord]) -> Result<(), Error> {
        let mut wanted: HashMap<Stream, Vec<String>> = HashMap::new();
        for guardian in accounts
            .iter()
            .filter_map(|account| account.guardian().ok())
        {
            if let (Channel::Stream, Some(token)) = (guardian.channel(), &guardian.push_token) {
                let stream = (guardian.server.as_str().into(), token.clone());
                wanted
                    .entry(stream)
                    .or_default()
                    .push(visible(&guardian.id));
            }
        }
        let mut before = std::mem::take(&mut self.open);
        for (stream, accounts) in wanted {
            // A server that refused the token may know it again, now that another account has it.
            let is_good =
                |open: &Open| open.accounts == accounts || open.served.borrow().1 == Reach::Online;
            let served = match before.remove(&stream).filter(is_good) {
                Some(open) => Open { accounts, ..open },
                None => {
                    let source = Source::stream(self.http.clone(), &stream.0, stream.1.clone())?;
                    let served = watch::Sender::new((Vec::new(), Reach::Connecting));
                    let task = spawn_here(listen(self.shared.clone(), served.clone(), source));
                    Open {
                        accounts,
                        served,
                        _task: Task(task.abort_handle()),
                    }
                }
            };
            served.served.send_modify(|(accounts, reach)| {
                accounts.clone_from(&served.accounts);
                self.shared.set_reach(accounts, reach);
            });
            self.open.insert(stream, served);
        }
        Ok(())
    }
}

async fn listen(
    shared: Arc<Shared>,
    served: watch::Sender<(Vec<String>, Reach)>,
    mut source: Source,
) {
    // Pushes that come together are stored together, in their order.
    let mut storing = FuturesUnordered::new();
    loop {
        let event = tokio::select! {
            // One that can't be stored now is withheld, and has been reported.
            Some(_) = storing.next() => continue,
            Some(event) = source.next(), if storing.len() < STORED_AT_ONCE => event,
            else => return,
        };
        let new = match event {
            assent_push::Event::Connected => Reach::Online,
            assent_push::Event::Disconnected(reason) => Reach::Offline(visible(&reason)),
            assent_push::Event::Refused => continue,
            assent_push::Event::Push(bytes, _) => {
                let shared = &shared;
                storing.push(async move { arrivals::receive(shared, &bytes).await });
                continue;
            }
        };
        served.send_modify(|(accounts, reach)| {
            *reach = new;
            shared.set_reach(accounts, reach);
        });
    }
}
