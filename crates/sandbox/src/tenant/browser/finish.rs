//! The end of a login: its session, and what goes back to the application.

use crate::crypto::random::random_id;
use crate::crypto::secrets::half_sha256;
use crate::http::refusal::Refusal;
use crate::state::logins::{Callback, Code, Destination, Login, Session, Wait};
use crate::state::transactions::{Ask, Stage, TokenClaims, Transaction};
use crate::tenant::browser::code;
use crate::tenant::browser::step::Step;
use crate::tenant::grants::device_code;
use crate::tenant::{Tenant, claims};

const SESSION_LIFETIME: i64 = 3 * 86_400;

/// A session starts only here, so that a rejected push leaves none.
pub(super) async fn finish(
    tenant: &Tenant,
    login: Login,
    session: Option<Session>,
) -> Result<Step, Refusal> {
    let (now, is_new, mut ask) = (tenant.now(), session.is_none(), login.ask);
    let session = session.unwrap_or_else(|| Session {
        user_id: ask.user_id.clone(),
        sid: random_id(""),
        auth_time: now,
    });
    ask.login_claims
        .insert("sid".into(), session.sid.as_str().into());
    ask.login_claims
        .insert("auth_time".into(), session.auth_time.into());
    let cookie = || {
        is_new.then(|| {
            tenant
                .records()
                .sessions
                .add(session, now + SESSION_LIFETIME)
        })
    };
    match login.destination {
        Destination::Device(id) => {
            device_code::approve(tenant, &id, ask)?;
            Ok(Step::Activated { cookie: cookie() })
        }
        Destination::Application(callback) => {
            let transaction = match login.waits_for {
                Wait::Device { id, .. } => id,
                _ => note_on_page(tenant, &ask, Stage::Redeemed),
            };
            let parameters = response(tenant, ask, &callback, &transaction).await?;
            Ok(Step::Succeeded {
                callback,
                parameters,
                cookie: cookie(),
            })
        }
    }
}

/// Lists a login that no device had a part in, for the console. Gives its id.
pub(super) fn note_on_page(tenant: &Tenant, ask: &Ask, stage: Stage) -> String {
    let mut transaction = Transaction::new(ask.clone(), tenant.now());
    (transaction.stage, transaction.is_on_page) = (stage, true);
    let id = transaction.id.clone();
    tenant.records().add(transaction);
    id
}

async fn response(
    tenant: &Tenant,
    ask: Ask,
    callback: &Callback,
    transaction: &str,
) -> Result<Vec<(&'static str, String)>, Refusal> {
    let id_claims = callback.wants_id_token.then(|| claims::id(tenant, &ask));
    let code = callback.wants_code.then(|| {
        code::make(
            tenant,
            Code {
                ask,
                callback: callback.clone(),
                transaction: transaction.into(),
            },
        )
    });
    let mut parameters: Vec<_> = code.iter().map(|code| ("code", code.clone())).collect();
    if let Some(mut claims) = id_claims {
        if let Some(code) = &code {
            claims["c_hash"] = half_sha256(code).into();
        }
        parameters.push(("id_token", tenant.token_key().await?.sign("JWT", &claims)?));
        if let (None, Some(transaction)) = (code, tenant.records().by_id(transaction)) {
            transaction.claims = Some(TokenClaims {
                id: Some(format!("{claims:#}")),
                access: None,
            });
        }
    }
    Ok(parameters)
}
