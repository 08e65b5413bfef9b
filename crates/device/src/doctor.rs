//! Finds out why requests don't arrive or can't be answered.

use std::collections::HashMap;
use std::time::Duration;

use assent_net::Http;
use assent_push::{Event as Heard, Source};
use serde::Serialize;
use tokio::task::JoinSet;

use crate::accounts::account::Channel;
use crate::accounts::{clock, store};
use crate::context::Context;
use crate::delivery::fcm;
use crate::error::{Error, ErrorKind};
use crate::format::account::GuardianRecord;
use crate::home::kind::LockKind;
use crate::inbox::Inbox;
use crate::inbox::event::Reach;
use crate::text::visible;

const DEADLINE: Duration = Duration::from_secs(12);

/// One thing that was looked at. It holds no secret, and no user's name.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Check {
    /// What was looked at.
    pub topic: Topic,
    /// Which one: a host, or an account's id.
    pub subject: Option<String>,
    /// What was found.
    pub finding: Finding,
    /// The same in English, with the fix.
    pub message: String,
    /// How many seconds the server's clock is ahead.
    pub clock_offset: Option<i64>,
    /// Set if this keeps Assent from working.
    pub error: Option<Error>,
}

/// What a [`Check`] looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Topic {
    /// Whether the home opens and can be written.
    Home,
    /// How its key is kept.
    Lock,
    /// Whether a server can be reached, and its certificate trusted.
    Server,
    /// The local clock, against a server's.
    Clock,
    /// Whether pushes can reach an account.
    Push,
    /// Whether the system shows notifications.
    Notifications,
}

/// What a [`Check`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Finding {
    /// All is well.
    Fine,
    /// See the check's error.
    Failed,
    /// There is no home yet.
    NoHome,
    /// The home's key is in a file.
    KeyInFile,
    /// The clock is wrong enough to spoil one-time codes.
    ClockWrong,
    /// The push connection can't be made.
    PushOffline,
    /// Something else receives the account's pushes.
    PushElsewhere,
    /// The server has an old push token.
    PushStale,
    /// No notification service answers, or the person has turned notifications off.
    NoNotifications,
}

pub(crate) async fn diagnose(context: &Context, inbox: Option<&Inbox>) -> Vec<Check> {
    let (checks, notifications) =
        tokio::join!(check_home(context, inbox), check_notifications(context));
    let mut checks = checks.unwrap_or_else(|error| vec![Check::failed(Topic::Home, None, error)]);
    checks.extend(notifications);
    checks.sort_by(|a, b| (a.topic, &a.subject).cmp(&(b.topic, &b.subject)));
    checks
}

async fn check_notifications(context: &Context) -> Option<Check> {
    let (finding, message) = match context.native_push() {
        None => return notifications().await,
        Some(push) if push.notifications_refused => (
            Finding::NoNotifications,
            "Notifications are off. Turn them on in the system's settings.",
        ),
        Some(_) => (Finding::Fine, "Notifications have not been refused."),
    };
    Some(Check::new(Topic::Notifications, None, finding, message))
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
        LockKind::Biometrics => (
            Finding::Fine,
            "in the system keyring, behind a biometric check",
        ),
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
        running.spawn(async move { server_checks(&server, client.ask_time(&server).await) });
    }
    let (live, http) = (
        inbox.map(Inbox::reach).unwrap_or_default(),
        Http::new(context.options.trust.clone()),
    );
    let fcm_reach = match registration
        .clone()
        .filter(|_| inbox.is_none() && guardians.iter().any(|it| it.channel() == Channel::Fcm))
    {
        Some(registration) => {
            Some(try_source(Source::fcm(fcm::client(context)?, registration)).await)
        }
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

impl Check {
    fn new(
        topic: Topic,
        subject: Option<String>,
        finding: Finding,
        message: impl AsRef<str>,
    ) -> Self {
        Self {
            topic,
            subject,
            finding,
            message: visible(message.as_ref()),
            clock_offset: None,
            error: None,
        }
    }

    /// A check that ended in this error.
    #[doc(hidden)]
    pub fn failed(topic: Topic, subject: Option<String>, error: Error) -> Self {
        Self {
            error: Some(error.clone()),
            ..Self::new(topic, subject, Finding::Failed, error.to_string())
        }
    }

    fn fatal(self) -> Self {
        Self {
            error: Some(Error::new(ErrorKind::Unreachable, &self.message)),
            ..self
        }
    }
}

/// One line of a report.
impl std::fmt::Display for Check {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let verdict = match (&self.error, self.finding) {
            (Some(_), _) => "FAILED",
            (None, Finding::Fine) => "ok",
            (None, _) => "note",
        };
        let subject = self
            .subject
            .as_ref()
            .map(|subject| format!(" {subject}"))
            .unwrap_or_default();
        write!(f, "{verdict:<7}{:?}{subject}: {}", self.topic, self.message)
    }
}

fn server_checks(
    server: &assent_guardian::Server,
    offset: Result<Option<i64>, assent_guardian::Error>,
) -> Vec<Check> {
    let host = Some(server.host());
    let offset = match offset.map_err(Error::from) {
        Ok(offset) => offset,
        Err(error) => return vec![Check::failed(Topic::Server, host, error)],
    };
    let how = if server.as_str().starts_with("https:") {
        "and its certificate is trusted"
    } else {
        "over plain HTTP on loopback"
    };
    let clock = offset.map(|offset| {
        let (finding, fix) = if offset.abs() > clock::TOLERANCE {
            (
                Finding::ClockWrong,
                " Answers still work, but one-time codes may not. Let the system set its time.",
            )
        } else {
            (Finding::Fine, "")
        };
        let message = format!("The server's clock differs from this one by {offset} seconds.{fix}");
        Check {
            clock_offset: Some(offset),
            ..Check::new(Topic::Clock, host.clone(), finding, message)
        }
    });
    [Check::new(
        Topic::Server,
        host,
        Finding::Fine,
        format!("It answers, {how}."),
    )]
    .into_iter()
    .chain(clock)
    .collect()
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
        Reach::Offline(reason) => reason,
        Reach::Connecting => "Its push connection has not answered.",
    };
    Check::new(
        Topic::Push,
        Some(account),
        Finding::PushOffline,
        format!("{reason} Check the network and any firewall."),
    )
    .fatal()
}

#[cfg(target_os = "linux")]
async fn notifications() -> Option<Check> {
    let ask = async {
        let (bus, name) = (
            zbus::Connection::session().await?,
            "org.freedesktop.Notifications",
        );
        bus.call_method(
            Some(name),
            "/org/freedesktop/Notifications",
            Some(name),
            "GetCapabilities",
            &(),
        )
        .await
    };
    let (finding, message) = match tokio::time::timeout(Duration::from_secs(3), ask).await {
        Ok(Ok(_)) => (Finding::Fine, "A notification service answers."),
        _ => (
            Finding::NoNotifications,
            "No notification service answers, so the app can't notify. Start your desktop's, or one such as dunst.",
        ),
    };
    Some(Check::new(Topic::Notifications, None, finding, message))
}

/// Other systems offer no way to ask.
#[cfg(not(target_os = "linux"))]
async fn notifications() -> Option<Check> {
    None
}
