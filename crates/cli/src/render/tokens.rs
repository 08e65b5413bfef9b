use assent_ciba::Tokens;
use assent_device::{Json, visible_json};

/// What the tokens say, without the tokens.
pub(crate) fn describe_tokens(tokens: &Tokens) -> String {
    let claims = visible_json(&format!("{:#}", tokens.claims));
    let details = tokens
        .authorization_details
        .as_ref()
        .and_then(|raw| Json::parse(raw.get()).ok());
    let details = details.map(|json| {
        format!(
            "\n\nAuthorization details:\n{}",
            visible_json(&format!("{json:#}"))
        )
    });
    format!(
        "The ID token is verified, and says:\n{claims}{}",
        details.unwrap_or_default()
    )
}
