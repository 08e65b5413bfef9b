use assent_sandbox::Ready;
use url::Url;

pub(super) fn welcome(ready: &Ready, callback: Option<&Url>) -> String {
    let query = ready
        .control_token
        .as_ref()
        .map(|token| format!("?token={token}"))
        .unwrap_or_default();
    let fragment = ready
        .control_token
        .as_ref()
        .map(|token| format!("#token={token}"))
        .unwrap_or_default();
    let rows = [
        ("Console", Some(format!("{}/{fragment}", ready.url))),
        ("Issuer", Some(format!("{}/", ready.url))),
        ("Client id", Some(ready.client_id.clone())),
        ("Client secret", ready.client_secret.clone()),
        (
            "CA file",
            ready
                .ca_file
                .as_ref()
                .map(|path| path.display().to_string()),
        ),
        ("Control token", ready.control_token.clone()),
        (
            "CIBA channel",
            callback.map(|_| format!("{}/ciba-channel{query}", ready.url)),
        ),
        ("Calls back", callback.map(Url::to_string)),
    ];
    let rows: String = rows
        .into_iter()
        .filter_map(|(name, value)| Some(format!("\n  {name:<15}{}", value?)))
        .collect();
    format!("The sandbox is running. Stop it with Ctrl-C.\n{rows}")
}
