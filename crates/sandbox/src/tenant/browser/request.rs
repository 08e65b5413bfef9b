//! Reads what an application sends to `/authorize`.

use serde_json::{Map, Value};
use url::Url;

use crate::config::client::{Client, GrantType};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::{Callback, Destination, Login, ResponseMode, Session, Wait};
use crate::state::transactions::{Ask, Flow, MULTI_FACTOR};
use crate::tenant::{Tenant, apis, clients, details};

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
    let wants = |part| has_word(request, "response_type", part);
    let mode = match request.get("response_mode").and_then(response_mode) {
        Some(mode) => mode,
        None if wants("id_token") => ResponseMode::Fragment,
        None => ResponseMode::Query,
    };
    if mode == ResponseMode::WebMessage && !client.web_origins.have_origin_of(&url) {
        let description = format!(
            "{} is not among the web_origins of the client {}. Add it in the sandbox's config.",
            url.origin().ascii_serialization(),
            client.id
        );
        return Err(Refusal::oauth(403, "unauthorized_client", description));
    }
    let callback = Callback {
        url,
        state: request.get("state").map(Into::into),
        mode,
        wants_code: wants("code"),
        wants_id_token: wants("id_token"),
        code_challenge: None,
    };
    Ok((client, callback))
}

pub(super) fn login(
    tenant: &Tenant,
    client: &Client,
    request: &Parameters,
    mut callback: Callback,
    is_pushed: bool,
) -> Result<Login, Refusal> {
    if client.requires_pushed_requests && !is_pushed {
        return Err(Refusal::invalid(
            "This client must send its requests to /oauth/par first",
        ));
    }
    check_response(client, request, &callback)?;
    if callback.wants_code {
        callback.code_challenge = code_challenge(client, request)?;
    }
    // To ignore one of these would give tokens for something else than was asked.
    if let Some(name) = ["request", "invitation"]
        .into_iter()
        .find(|name| request.get(name).is_some())
    {
        return Err(Refusal::invalid(format!(
            "The sandbox does not take {name} at /authorize"
        )));
    }

    let api = apis::for_pages(tenant, client, request)?;
    let mut ask = Ask {
        audience: api.map(|api| api.identifier.clone()),
        organization_claims: organization(tenant, request)?,
        flow: Flow::Browser,
        ..Ask::login(&client.id, "", request.get("scope").unwrap_or_default())
    };
    if let Some(nonce) = request.get("nonce") {
        ask.login_claims.insert("nonce".into(), nonce.into());
    }
    let mut wants_second_factor = has_word(request, "acr_values", MULTI_FACTOR);
    if let Some(text) = request.get("authorization_details") {
        if !is_pushed || !callback.wants_code {
            return Err(Refusal::invalid(
                "authorization_details must be sent to /oauth/par, in a request for a code",
            ));
        }
        ask.authorization_details = Some(details::read(tenant, client, api, text)?);
        wants_second_factor |= api.is_some_and(|api| api.consent_policy.is_some());
    }
    Ok(Login {
        ask,
        destination: Destination::Application(callback),
        wants_second_factor,
        waits_for: Wait::User,
        cookie: String::new(),
    })
}

fn check_response(
    client: &Client,
    request: &Parameters,
    callback: &Callback,
) -> Result<(), Refusal> {
    if !["code", "id_token", "code id_token", "id_token code"]
        .contains(&request.require("response_type")?)
    {
        let description = "response_type must be code, id_token or both";
        return Err(Refusal::oauth(
            400,
            "unsupported_response_type",
            description,
        ));
    }
    if callback.wants_code {
        clients::allow(client, GrantType::AuthorizationCode, "authorization_code")?;
    }
    if request
        .get("response_mode")
        .is_some_and(|name| response_mode(name).is_none())
    {
        return Err(Refusal::invalid(
            "response_mode must be query, fragment, form_post or web_message",
        ));
    }
    if callback.wants_id_token {
        clients::allow(client, GrantType::Implicit, "implicit")?;
        request.require("nonce")?;
        if !has_word(request, "scope", "openid") || callback.mode == ResponseMode::Query {
            return Err(Refusal::invalid(
                "An id_token needs the scope openid, and can't be sent in a query",
            ));
        }
    }
    Ok(())
}

fn response_mode(name: &str) -> Option<ResponseMode> {
    match name {
        "query" => Some(ResponseMode::Query),
        "fragment" => Some(ResponseMode::Fragment),
        "form_post" => Some(ResponseMode::FormPost),
        "web_message" => Some(ResponseMode::WebMessage),
        _ => None,
    }
}

/// The claims for the organization that the request names, by its id or by its name.
fn organization(tenant: &Tenant, request: &Parameters) -> Result<Map<String, Value>, Refusal> {
    let mut claims = Map::new();
    if let Some(given) = request.get("organization") {
        let mut all = tenant.options.config.organizations.iter();
        let found = all
            .find(|it| it.id == given || it.name == given.to_lowercase())
            .ok_or_else(|| {
                Refusal::invalid(format!("parameter organization is invalid: {given}"))
                    .because("no organization in the config has this id or name")
            })?;
        claims.insert("org_id".into(), found.id.as_str().into());
        if found.id != given {
            claims.insert("org_name".into(), found.name.as_str().into());
        }
    }
    Ok(claims)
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
