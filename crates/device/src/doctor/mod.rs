//! Finds out why requests don't arrive or can't be answered.

pub(crate) mod check;
mod keys;
mod notifications;
mod servers;

use std::collections::HashMap;
use std::time::Duration;

use assent_net::Http;
use assent_push::{Event as Heard, Source};
use futures_util::future::join_all;
use tokio::task::JoinSet;

use crate::accounts::account::Channel;
use crate::accounts::direct::DirectCaller;
use crate::accounts::polled::PolledCaller;
use crate::accounts::{clock, store};
use crate::context::Context;
use crate::delivery::fcm;
use crate::doctor::check::{Check, Finding, Topic};
use crate::doctor::servers::{polled_checks, relay_check, server_checks};
use crate::error::{Error, ErrorKind};
use crate::format::account::GuardianRecord;
use crate::home::kind::LockKind;
use crate::home::preferences::Preferences;
use crate::inbox::Inbox;
use crate::inbox::event::Reach;
use crate::text::visible;

const DEADLINE: Duration = Duration::from_secs(12);

pub(crate) async fn diagnose(context: &Context, inbox: Option<&Inbox>) -> Vec<Check> {
    let (checks, notifications, stores) = tokio::join!(
        check_home(context, inbox),
        notifications::check(context),
        keys::stores(context)
    );
    let mut checks = checks.unwrap_or_else(|error| vec![Check::failed(Topic::Home, None, error)]);
    checks.extend(notifications);
    checks.sort_by(|a, b| (a.topic, &a.subject).cmp(&(b.topic, &b.subject)));
    // Each account that polls has looked at its server.
    checks.dedup_by(|a, b| (a.topic, &a.subject, a.finding) == (b.topic, &b.subject, b.finding));
    checks.extend(stores);
    checks
}

async fn check_home(context: &Context, inbox: Option<&Inbox>) -> Result<Vec<Check>, Error> {
    let home = context.home().display();
    let Some(lock) = context.status().await?.lock else {
        return Ok(vec![Check::new(
            Topic::Home,
            None,
            Finding::NoHome,
            format!("There is no home at {home} yet. Enroll to make one."),
        )]);
    };
    let ((accounts, unusable), registration) = context
        .update(|records| {
            records
                .check_writable()
                .and_then(|()| Ok((store::list(records)?, fcm::load(records)?)))
        })
        .await?;
    let (finding, kept) = match lock {
        LockKind::File => (
            Finding::KeyInFile,
            "in a file in the home. A passphrase would protect it",
        ),
        LockKind::Keyring => (Finding::Fine, "in the system keyring"),
        LockKind::Biometrics => (Finding::Fine, "in the system keyring, behind biometrics"),
        LockKind::Passphrase => (Finding::Fine, "behind a passphrase"),
    };
    let mut checks = vec![
        Check::new(
            Topic::Home,
            None,
            Finding::Fine,
            format!(
                "{home} opens and can be written. Accounts: {}.",
                accounts.len()
            ),
        ),
        Check::new(Topic::Lock, None, finding, format!("The key is {kept}.")),
    ];

    let preferences = Preferences::load(context.home()).err();
    checks.extend(
        preferences.map(|error| Check::failed(Topic::Home, Some("preferences".into()), error)),
    );

    for account in unusable {
        // The problem's own message has the user's name.
        let kind = account
            .problem
            .as_ref()
            .map_or(ErrorKind::HomeDamaged, Error::kind);
        let message =
            "This account can't be used, and the list of accounts says why. The others work.";
        checks.push(Check::failed(
            Topic::Home,
            Some(account.id),
            Error::new(kind, message),
        ));
    }

    let keys = join_all(accounts.iter().map(|account| keys::key(context, account))).await;
    checks.extend(keys.into_iter().flatten());

    let guardians: Vec<&GuardianRecord> = accounts
        .iter()
        .filter_map(|account| account.guardian().ok())
        .collect();
    let servers: HashMap<_, _> = guardians
        .iter()
        .map(|it| (it.server().host(), it.server()))
        .collect();
    let mut running = JoinSet::new();
    for server in servers.into_values() {
        let client = context.client.clone();
        running.spawn(async move {
            server_checks(
                server.url(),
                client.ask_time(&server).await.map_err(Error::from),
            )
        });
    }
    for account in accounts.iter().filter(|account| account.polled().is_some()) {
        let caller = PolledCaller::of(context, &account.id).await?;
        running.spawn(polled_checks(
            account.id.clone(),
            caller.client(context)?,
            caller,
        ));
    }
    for (id, caller) in DirectCaller::all(context, &accounts).await? {
        let route = caller.and_then(|it| Ok((it.relay(context)?, it.secret.to_device())));
        running.spawn(relay_check(id, route));
    }
    let (live, http) = (
        inbox.map(Inbox::reach).unwrap_or_default(),
        Http::new(context.options.trust.clone()),
    );
    let fcm_reach = match registration
        .clone()
        .filter(|_| inbox.is_none() && guardians.iter().any(|it| it.channel() == Channel::Fcm))
    {
        Some(registration) => Some(try_source(fcm::source(context, registration)?).await),
        None => None,
    };
    for guardian in guardians {
        let id = visible(&guardian.id);
        let known = live.get(&id).or(fcm_reach
            .as_ref()
            .filter(|_| guardian.channel() == Channel::Fcm));
        let said = |finding, message| Check::new(Topic::Push, Some(id.clone()), finding, message);
        match (
            known.filter(|reach| **reach != Reach::Connecting),
            guardian.channel(),
            &guardian.push_token,
        ) {
            _ if guardian.unsent_token(registration.as_ref()).is_some() => checks.push(
                said(
                    Finding::PushStale,
                    "Its server has an old push token. Keep Assent listening until it is updated.",
                )
                .fatal(),
            ),
            (_, Channel::Fcm, _) if registration.is_none() => {
                checks.push(said(Finding::PushOffline, fcm::LOST).fatal())
            }
            (Some(reach), ..) => checks.push(push_check(id, reach)),
            (None, Channel::Stream, Some(token)) => {
                let source = Source::stream(http.clone(), guardian.server.as_str(), token.clone())?;
                running.spawn(async move { vec![push_check(id, &try_source(source).await)] });
            }
            (None, Channel::Fcm | Channel::Native, _) => {
                checks.push(push_check(id, &Reach::Connecting))
            }
            _ => checks.push(said(
                Finding::PushElsewhere,
                "Its pushes go to another program.",
            )),
        }
    }
    checks.extend(running.join_all().await.into_iter().flatten());
    if let Some(offset) = checks
        .iter()
        .filter_map(|check| check.clock_offset)
        .max_by_key(|it| it.abs())
    {
        context
            .update(move |records| clock::remember(records, offset))
            .await?;
    }
    Ok(checks)
}

/// It confirms nothing, so a push that comes meanwhile is sent again later.
async fn try_source(mut source: Source) -> Reach {
    match tokio::time::timeout(DEADLINE, source.next()).await {
        Ok(Some(Heard::Connected | Heard::Push(..))) => Reach::Online,
        Ok(Some(Heard::Disconnected(reason))) => Reach::Offline(reason),
        Ok(Some(Heard::Refused)) => Reach::Offline(
            "FCM refuses this device's credentials. Assent renews them while it listens.".into(),
        ),
        _ => Reach::Connecting,
    }
}

fn push_check(account: String, reach: &Reach) -> Check {
    let reason = match reach {
        Reach::Online => {
            return Check::new(
                Topic::Push,
                Some(account),
                Finding::Fine,
                "Its push connection works.",
            );
        }
        Reach::Offline(reason) | Reach::Forgotten(reason) | Reach::NeedsPin(reason) => reason,
        Reach::Connecting | Reach::Locked => "Its push connection has not answered.",
    };
    Check::new(
        Topic::Push,
        Some(account),
        Finding::PushOffline,
        format!("{reason} Check the network and any firewall."),
    )
    .fatal()
}
