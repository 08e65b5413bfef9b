use percent_encoding::percent_decode_str;

/// Whose account a link says it is for. Either part may be empty.
#[derive(Clone, Debug)]
pub struct Label {
    /// The service.
    pub issuer: String,
    /// The person's name or address there.
    pub user: String,
    /// A fuller name for the service, if the link has one.
    pub full_name: Option<String>,
}

impl Label {
    /// A `+` in the label is part of a mail address. Only in the query does it stand for a space.
    pub(crate) fn read(label: &str, issuer: Option<&str>) -> Self {
        let (prefix, user) = split_label(label, issuer);
        let (prefix, user) = (prefix.trim(), user.trim().to_owned());
        let Some(issuer) = issuer else {
            return Self {
                issuer: prefix.into(),
                user,
                full_name: None,
            };
        };
        let plain = |name: &str| name.replace('+', " ").to_lowercase();
        let full_name = if plain(issuer).contains(&plain(prefix)) {
            None
        } else if plain(prefix).contains(&plain(issuer)) {
            Some(prefix.to_owned())
        } else {
            Some(format!("{issuer} ({prefix})"))
        };
        Self {
            issuer: issuer.into(),
            user,
            full_name,
        }
    }
}

/// The service and the user in `service:user`, either of which may have colons of its own.
fn split_label(label: &str, issuer: Option<&str>) -> (String, String) {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let whole = decode(label);
    if let Some(issuer) = issuer
        && let Some(user) = whole
            .strip_prefix(issuer)
            .and_then(|rest| rest.strip_prefix(':'))
    {
        return (issuer.into(), user.into());
    }
    // Where some colons are escaped and one is not, that one is the separator.
    if label.matches(':').count() == 1
        && let Some((service, user)) = label.split_once(':')
    {
        return (decode(service), decode(user));
    }
    let (service, user) = whole
        .split_once(": ")
        .or_else(|| whole.split_once(':'))
        .unwrap_or(("", &whole));
    (service.into(), user.into())
}
