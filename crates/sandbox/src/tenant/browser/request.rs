//! Reads what an application sends to `/authorize`.

use url::Url;

use crate::config::client::{Client, GrantType};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::{Callback, Login, SecondFactor, Session};
use crate::state::transactions::{Ask, MULTI_FACTOR};
use crate::tenant::{Tenant, apis, clients};

/// The client, and where its answer goes. Until this has passed, the browser is sent nowhere.
pub(super) fn callback<'a>(
    tenant: &'a Tenant,
    request: &Parameters,
) -> Result<(&'a Client, Callback), Refusal> {
    let client = clients::named(tenant, Some(request.require("client_id")?))?;
    let given = request.require("redirect_uri")?;
    let url = Url::parse(given)
        .ok()
        .filter(|url| client.callbacks.allow(url));
    let url = url.ok_or_else(|| {
        let description = format!(
            "Callback URL mismatch. {given} is not among the callbacks of the client {}. \
             Add it in the sandbox's config.",
            client.id
        );
        Refusal::oauth(403, "unauthorized_client", description)
    })?;
    let state = request.get("state").map(Into::into);
    Ok((client, Callback { url, state }))
}

pub(super) fn login(
    tenant: &Tenant,
    client: &Client,
    request: &Parameters,
    callback: Callback,
) -> Result<Login, Refusal> {
    if request.require("response_type")? != "code" {
        return Err(Refusal::oauth(
            400,
            "unsupported_response_type",
            "response_type must be code",
        ));
    }
    clients::allow(client, GrantType::AuthorizationCode, "authorization_code")?;
    if request
        .get("response_mode")
        .is_some_and(|mode| mode != "query")
    {
        return Err(Refusal::invalid("response_mode must be query"));
    }
    // To ignore one of these would give tokens for something else than was asked.
    let unserved = [
        "authorization_details",
        "request",
        "request_uri",
        "organization",
    ];
    if let Some(name) = unserved
        .into_iter()
        .find(|name| request.get(name).is_some())
    {
        return Err(Refusal::invalid(format!(
            "The sandbox does not take {name} at /authorize"
        )));
    }

    let mut ask = Ask::login(&client.id, "", request.get("scope").unwrap_or_default());
    ask.audience = apis::for_user(tenant, client, request)?.map(|api| api.identifier.clone());
    if let Some(nonce) = request.get("nonce") {
        ask.login_claims.insert("nonce".into(), nonce.into());
    }
    let second_factor = if has_word(request, "acr_values", MULTI_FACTOR) {
        SecondFactor::Wanted
    } else {
        SecondFactor::None
    };
    Ok(Login {
        ask,
        callback,
        code_challenge: code_challenge(client, request)?,
        second_factor,
    })
}

/// Whether the application lets this session stand in for a login.
pub(super) fn accepts(request: &Parameters, session: &Session, now: i64) -> Result<bool, Refusal> {
    let max_age = request.get("max_age").map(str::parse::<u32>).transpose();
    let max_age = max_age.map_err(|_| Refusal::invalid("max_age must be a whole number"))?;
    let is_recent = max_age.is_none_or(|seconds| now - session.auth_time < seconds.into());
    let must_ask = ["login", "select_account"]
        .iter()
        .any(|word| has_word(request, "prompt", word));
    Ok(is_recent && !must_ask)
}

pub(super) fn has_word(request: &Parameters, name: &str, word: &str) -> bool {
    request
        .get(name)
        .is_some_and(|words| words.split(' ').any(|it| it == word))
}

fn code_challenge(client: &Client, request: &Parameters) -> Result<Option<String>, Refusal> {
    match (
        request.get("code_challenge"),
        request.get("code_challenge_method"),
    ) {
        (None, None) if client.is_public() => {
            Err(Refusal::invalid("A public client needs a code_challenge"))
        }
        (None, None) => Ok(None),
        (Some(challenge), Some("S256")) if challenge.len() == 43 => Ok(Some(challenge.into())),
        _ => Err(Refusal::invalid(
            "code_challenge must have 43 characters, and code_challenge_method must be S256",
        )),
    }
}
