//! Takes each login that Keycloak posts, and sees it through.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use assent_asker::{Decision, Question};
use assent_device::{AskerHome, Error, ErrorKind, Json};
use assent_direct::messages::{Answer, LONGEST_WAIT};
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use tokio::sync::{Mutex, mpsc, watch};
use tokio::time::{Instant, sleep_until};

use crate::asking::entries::{entry, text};
use crate::asking::{AskFlags, decide, devices_of, plain_name};
use crate::commands::channel::realm::{Claims, Realm};

/// Keycloak stores a request only after it has had the 201, and refuses a callback that comes first.
const UNTIL_STORED: Duration = Duration::from_secs(1);

pub(super) struct Logins {
    pub(super) realm: Realm,
    pub(super) home: AskerHome,
    pub(super) flags: AskFlags,
    /// When each bearer that has been used expires, by its id.
    pub(super) seen: Mutex<HashMap<String, i64>>,
    /// Each login that is under way holds a receiver.
    pub(super) is_stopping: watch::Sender<bool>,
    pub(super) outcomes: mpsc::UnboundedSender<Result<Decision, Error>>,
}

pub(super) async fn take(
    State(logins): State<Arc<Logins>>,
    headers: HeaderMap,
    body: String,
) -> StatusCode {
    let bearer = headers
        .get(header::AUTHORIZATION)
        .and_then(|it| it.to_str().ok()?.strip_prefix("Bearer "));
    let bearer = bearer.unwrap_or_default().to_owned();
    let Some((claims, seconds_left)) = logins.admit(&bearer).await else {
        let message = "A call was refused: its bearer is not the realm's, has expired, or was used before. If it was Keycloak's, check --realm and the clock.";
        logins.report(Err(Error::new(ErrorKind::Refused, message)));
        return StatusCode::UNAUTHORIZED;
    };
    match logins.read(&claims, seconds_left, &body).await {
        Ok((person, question)) => {
            tokio::spawn(async move {
                logins.report(logins.see_through(&bearer, &person, question).await)
            });
            StatusCode::CREATED
        }
        Err(error) => {
            logins.report(Err(error));
            StatusCode::BAD_REQUEST
        }
    }
}

impl Logins {
    async fn admit(&self, bearer: &str) -> Option<(Claims, u64)> {
        let (claims, now) = (
            self.realm.verify(bearer).await?,
            jiff::Timestamp::now().as_second(),
        );
        let mut seen = self.seen.lock().await;
        seen.retain(|_, expiry| *expiry > now);
        let is_fresh = claims.exp > now && seen.insert(claims.jti.clone(), claims.exp).is_none();
        let left = claims.exp.abs_diff(now);
        is_fresh.then_some((claims, left))
    }

    /// Whatever else the application sent is shown too, apart from what the realm vouches for.
    async fn read(
        &self,
        claims: &Claims,
        seconds_left: u64,
        body: &str,
    ) -> Result<(String, Question), Error> {
        let unreadable = || Error::new(ErrorKind::BadPush, "Keycloak's call names no user.");
        let Ok(Json::Object(mut members)) = Json::parse(body) else {
            return Err(unreadable());
        };
        let mut take = |wanted: &str| {
            let place = members.iter().position(|(name, _)| name == wanted)?;
            Some(members.remove(place).1).filter(|it| *it != Json::Null)
        };
        let person = take("login_hint").and_then(|it| it.text().map(plain_name));
        // A comma would make a list of names.
        let person = person
            .filter(|it| !it.contains(','))
            .ok_or_else(unreadable)?;
        devices_of(&self.home, &[person.clone()].into()).await?;

        let (message, scope, _) = (
            take("binding_message"),
            take("scope"),
            take("is_consent_required"),
        );
        let details = take("authorization_details")
            .map(|it| it.text().and_then(|it| Json::parse(it).ok()).unwrap_or(it));
        let mut entries = vec![entry(
            "sign_in",
            [
                ("application", text(&claims.azp)),
                ("user", text(&person)),
                ("realm", text(self.realm.issuer())),
                ("scope", scope),
                (
                    "also_sent",
                    (!members.is_empty()).then_some(Json::Object(members)),
                ),
            ],
        )];
        match details {
            Some(Json::Array(more)) => entries.extend(more),
            other => entries.extend(other),
        }
        let message = message
            .as_ref()
            .and_then(Json::text)
            .unwrap_or("Allow this sign-in?");
        let mut question = self.flags.question(message, entries)?;
        let longest = self.flags.timeout.unwrap_or(LONGEST_WAIT);
        question.timeout = Duration::from_secs(seconds_left.min(longest.into()));
        Ok((person, question))
    }

    async fn see_through(
        &self,
        bearer: &str,
        person: &str,
        question: Question,
    ) -> Result<Decision, Error> {
        let (stored_at, mut is_stopping) =
            (Instant::now() + UNTIL_STORED, self.is_stopping.subscribe());
        let given_up = async {
            let _ = is_stopping.wait_for(|it| *it).await;
        };
        let decision = decide(&self.home, person, question, given_up)
            .await
            .map_err(|it| it.at(person))?;
        sleep_until(stored_at).await;
        let status = if decision.answer == Answer::Approve {
            "SUCCEED"
        } else {
            "CANCELLED"
        };
        self.realm
            .call_back(bearer, status)
            .await
            .map_err(|it| it.at(person))?;
        Ok(decision)
    }

    fn report(&self, outcome: Result<Decision, Error>) {
        // The program may be ending.
        let _ = self.outcomes.send(outcome);
    }
}
