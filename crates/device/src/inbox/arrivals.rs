//! A push's way from bytes to a waiting request, and its life there.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Weak};
use std::time::Duration;

use assent_guardian::{Error as GuardianError, PUSH_LIMIT, Push};
use assent_net::Secret;
use backon::{BackoffBuilder, ExponentialBuilder};
use tokio::sync::{Notify, oneshot, watch};

use crate::accounts::account::unknown;
use crate::accounts::set_aside;
use crate::activity::spawn_here;
use crate::error::{Error, ErrorKind};
use crate::format::push::PushRecord;
use crate::home::signals::count_push;
use crate::inbox::event::Event;
use crate::inbox::head_start::HeadStart;
use crate::inbox::shared::Shared;
use crate::inbox::state::State;
use crate::inbox::waiting::{Task, WAITING_LIMIT, Watcher};
use crate::input;
use crate::requests::fetch::Loaded;
use crate::requests::incoming::Incoming;
use crate::requests::request::Request;
use crate::requests::{answer, fetch};
use crate::review::Source;

/// A sleeping machine stops timers, so a long wait is taken in steps.
const EXPIRY_STEP: u32 = 2;
const ANSWER_STEP: Duration = Duration::from_millis(50);
const HOME_PAUSE: Duration = Duration::from_secs(1);
const REFETCH_PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_secs(10))
    .with_max_delay(Duration::from_secs(60))
    .without_max_times();

/// Stores a push and starts its review. One that will never be a request is reported, and is no
/// error. An error means that the push is not on disk.
pub(super) async fn receive(shared: &Arc<Shared>, bytes: &[u8]) -> Result<(), Error> {
    let read = input::text(bytes, PUSH_LIMIT)
        .and_then(|text| Ok((Push::parse(&text)?, Secret::from(text))));
    let (push, text) = match read {
        Ok(read) => read,
        Err(error) => {
            shared.tell(Event::Ignored(error));
            return Ok(());
        }
    };
    // It may be answered while the home is being read, and must not come back.
    let was_in_hand = shared
        .state()
        .waiting
        .review_of(&push.fingerprint())
        .map(|it| it.0.incoming.consent_id().cloned());
    let (hand_over, loaded) = oneshot::channel();
    let mut head_start = Some(HeadStart::new(shared.context.clone(), loaded));
    match store(shared, push.clone(), text.clone(), hand_over).await {
        Ok(Ok(copies)) => {
            shared.state().unstored_because = None;
            let others = copies
                .into_iter()
                .filter(|copy| was_in_hand.as_ref() != Some(&copy.consent_id));
            others.for_each(|copy| review_after(shared, copy.into(), head_start.take()));
        }
        Ok(Err(no_account)) => shared.tell(Event::Ignored(no_account)),
        Err(error) => {
            let mut state = shared.state();
            if state.accounts.contains(&push.enrollment_id)
                && state.withhold(&push, text, shared.context.now())
            {
                drop(state);
                match error.kind() {
                    ErrorKind::Locked => shared.tell(Event::Withheld),
                    _ => shared.tell_trouble_once(error.clone()),
                }
            }
            return Err(error);
        }
    }
    Ok(())
}

/// Gives the copies that wait, whichever process stored them, or why no account can take them.
/// If this copy is news and the only one, it is handed over before the disk has synced.
async fn store(
    shared: &Shared,
    push: Push,
    text: Secret,
    hand_over: oneshot::Sender<Box<Loaded>>,
) -> Result<Result<Vec<Push>, Error>, Error> {
    let no_account = unknown(&push.enrollment_id);
    let (now, pushes_heard) = (shared.context.now(), shared.pushes_heard.clone());
    let stores = shared.context.key_stores.clone();
    let job = shared.context.update(move |records| {
        let Some(found) = set_aside::find(records, &push.enrollment_id)? else {
            return Ok(None);
        };
        let account = match found.sound() {
            Ok(account) => account,
            Err(problem) => return Ok(Some(Err(problem))),
        };
        let (copies, is_stored) = PushRecord::insert_if_new(records, &push, text, now)?;
        if is_stored {
            // After a failure the review loads it again, and says what is wrong.
            if copies.len() == 1
                && let Ok(loaded) = Loaded::read(records, &stores, account, push)
            {
                drop(hand_over.send(loaded));
            }
            // If another process has stored one meanwhile, the count stays behind, and so it is noticed.
            let (before, after) = count_push(records);
            let _ =
                pushes_heard.compare_exchange(before, after, Ordering::Relaxed, Ordering::Relaxed);
        }
        Ok(Some(Ok(copies)))
    });
    Ok(job.await?.unwrap_or(Err(no_account)))
}

/// Reviews run side by side, so a server that hangs holds up only its own account.
pub(super) fn review(shared: &Arc<Shared>, incoming: Incoming) {
    review_after(shared, incoming, None);
}

fn review_after(shared: &Arc<Shared>, incoming: Incoming, head_start: Option<HeadStart>) {
    let (finished, this_review) = watch::channel(());
    let previous = {
        let mut state = shared.state();
        if !state.known.insert(&incoming) {
            return;
        }
        state
            .last_review
            .insert(incoming.account_id().into(), this_review)
    };
    let shared = shared.clone();
    spawn_here(async move {
        let review = || review_once_the_home_allows(&shared, &incoming);
        let reviewed = if let Some(head_start) = head_start
            && let Some(reviewed) = head_start.reviewed().await
        {
            reviewed
        } else {
            shared.context.activity.across_pauses(review).await
        };
        if let Some(mut previous) = previous {
            let _ = previous.changed().await;
        }
        match reviewed {
            Ok(request) if request.is_too_old() => {
                let expired = request.standing().explain(GuardianError::Expired.into());
                pass_over(&shared, incoming, expired).await
            }
            Ok(request) => {
                if let Some(oldest) = admit(&shared, request) {
                    make_room(&shared, oldest).await;
                }
            }
            Err(error) => pass_over(&shared, incoming, error).await,
        }
        drop(finished);
    });
}

/// A full disk or a held home may pass, and nothing else would bring the push back.
async fn review_once_the_home_allows(
    shared: &Shared,
    incoming: &Incoming,
) -> Result<Request, Error> {
    loop {
        match fetch::review(&shared.context, incoming.clone()).await {
            Err(error) if error.may_pass_at_home() && shared.state().known.has(incoming) => {
                shared.tell_trouble_once(error);
                tokio::time::sleep(HOME_PAUSE).await
            }
            other => return other,
        }
    }
}

/// Lets a request wait, unless a better copy of it does. Gives the one that must make room.
fn admit(shared: &Arc<Shared>, request: Request) -> Option<Request> {
    let mut state = shared.state();
    if state.locked || !state.known.has(&request.0.incoming) {
        return None;
    }
    if let Some(old) = state.waiting.review_of(request.fingerprint()) {
        if worth(&request) <= worth(old) {
            return None;
        }
        shared.tell(Event::Closed(old.clone()));
    }
    put(shared, &mut state, &request);
    shared.tell(Event::Request(request.clone()));
    state.waiting.one_too_many(&request.review().account.id)
}

/// Puts a new review in the place of one that still waits. `false` if that one does not.
pub(super) fn replace(shared: &Arc<Shared>, old: &Request, new: &Request) -> bool {
    let mut state = shared.state();
    let still_waits = state.waiting.find(old.id()).is_some();
    if still_waits {
        put(shared, &mut state, new);
    }
    still_waits
}

fn put(shared: &Arc<Shared>, state: &mut State, request: &Request) {
    let refetch = Arc::new(Notify::new());
    let (activity, weak) = (shared.context.activity.clone(), Arc::downgrade(shared));
    let (watched, asked) = (request.clone(), refetch.clone());
    let task = spawn_here(async move {
        activity
            .across_pauses(|| look_after(&weak, &watched, &asked))
            .await
    });
    let watcher = Watcher {
        _task: Task(task.abort_handle()),
        refetch,
        lasts: watch::Sender::new(()),
    };
    state
        .waiting
        .put(request.clone(), watcher, shared.context.now());
}

/// Of two copies of one push, the one that the server says more about is shown.
fn worth(request: &Request) -> u8 {
    match request.review().source {
        Source::Confirmed => 3,
        Source::Unavailable => 2,
        Source::Unconfirmed | Source::Login => request.0.incoming.consent_id().is_some().into(),
    }
}

async fn make_room(shared: &Shared, oldest: Request) {
    let account = &oldest.review().account.id;
    let message = format!(
        "More than {WAITING_LIMIT} requests wait for {account}, so an older one was let go."
    );
    shared.remove(&oldest);
    shared.tell(Event::Ignored(Error::new(ErrorKind::TooLarge, message)));
    // If this fails, the limit is applied again at the next start.
    let _ = shared.dismiss(&oldest).await;
}

async fn pass_over(shared: &Shared, incoming: Incoming, error: Error) {
    let fingerprint = incoming.fingerprint();
    if error.ends_request() {
        let (handled, now) = (fingerprint.clone(), shared.context.now());
        // If this fails, the push is only looked at once more after a restart.
        let _ = shared
            .context
            .update(move |records| PushRecord::mark_handled(records, &handled, now))
            .await;
        shared.tell(Event::Ignored(error));
    } else if matches!(error.kind(), ErrorKind::HomeDamaged | ErrorKind::HomeTooNew) {
        // The account says so itself, and the others have no trouble.
        shared.tell(Event::Ignored(error));
    } else if error.kind() != ErrorKind::Locked {
        shared.tell(Event::Trouble(error));
    }
    let mut state = shared.state();
    if state.waiting.review_of(&fingerprint).is_none() {
        state.known.remove(&fingerprint);
    }
}

async fn look_after(shared: &Weak<Shared>, request: &Request, refetch: &Notify) {
    let has_ended = tokio::select! {
        () = until_expired(request) => true,
        () = until_its_asker_closes(shared, request) => true,
        has_ended = refetch_until_better(shared, request, refetch), if request.review().problem.is_some() => has_ended,
    };
    if let Some(shared) = shared.upgrade().filter(|_| has_ended) {
        // As above, a failure costs only a second look.
        let _ = shared.dismiss(request).await;
    }
}

async fn until_its_asker_closes(shared: &Weak<Shared>, request: &Request) {
    let Incoming::Direct(asked) = &request.0.incoming else {
        return std::future::pending().await;
    };
    let took = asked.open.closed().await;
    let Some(shared) = shared.upgrade() else {
        return;
    };
    // An answer that is under way hears the same word, and closes the request with its outcome.
    while shared.state().waiting.is_being_answered(request) {
        tokio::time::sleep(ANSWER_STEP).await;
    }
    if let Some(took) = took {
        answer::settle(&shared.context, request, took).await;
    }
}

async fn until_expired(request: &Request) {
    while !request.is_too_old() && !request.has_expired().await {
        let pause = match request.seconds_left() {
            // Only the local clock says that it is over, and the server could not be asked.
            Some(0) => 5,
            Some(left) => left.min(EXPIRY_STEP),
            None => EXPIRY_STEP,
        };
        tokio::time::sleep(Duration::from_secs(pause.into())).await;
    }
}

/// Fetches the details again when asked to, and by itself while the failure is one that passes.
/// `true` if the server says that the request is over.
async fn refetch_until_better(shared: &Weak<Shared>, old: &Request, asked: &Notify) -> bool {
    use ErrorKind::{KeyStoreUnavailable, Redirected, ServerBusy, TimedOut, Tls, Unreachable};
    let kind = old.review().problem.as_ref().map(Error::kind);
    let may_pass = matches!(
        kind,
        Some(Unreachable | TimedOut | ServerBusy | Redirected | Tls | KeyStoreUnavailable)
    );
    for pause in REFETCH_PAUSES.build() {
        tokio::select! {
            () = asked.notified() => {}
            () = tokio::time::sleep(pause), if may_pass => {}
        }
        let Some(shared) = shared.upgrade() else {
            return false;
        };
        match fetch::review(&shared.context, old.0.incoming.clone()).await {
            Err(error) if error.ends_request() => return true,
            Ok(new) if is_better(&new, kind) && !shared.state().waiting.is_being_answered(old) => {
                if replace(&shared, old, &new) {
                    shared.tell(Event::Closed(old.clone()));
                    shared.tell(Event::Request(new));
                }
                return false;
            }
            _ => {}
        }
    }
    false
}

/// Only a person can give a PIN, so a review that now lacks just that must reach them.
fn is_better(new: &Request, old_problem: Option<ErrorKind>) -> bool {
    match &new.review().problem {
        Some(problem) => {
            problem.kind().wants_pin() && !old_problem.is_some_and(ErrorKind::wants_pin)
        }
        None => true,
    }
}
