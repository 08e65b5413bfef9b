use percent_encoding::percent_decode_str;

const NAME_LIMIT: usize = 256;

/// Whose account a link says it is for. Either part may be empty.
#[derive(Clone, Debug, PartialEq)]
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
        let (prefix, user) = (&*tidy_name(&prefix), tidy_name(&user));
        let Some(issuer) = &issuer.map(tidy_name) else {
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

/// A name, trimmed and cut to a length that a list can show.
pub fn tidy_name(name: &str) -> String {
    let cut: String = name.trim().chars().take(NAME_LIMIT).collect();
    cut.trim_end().into()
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
    let is_a_login_with_a_port = whole
        .split_once(':')
        .is_some_and(|(login, port)| login.contains('@') && port.parse::<u16>().is_ok());
    if is_a_login_with_a_port {
        return (String::new(), whole);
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

const NOTE_LIMIT: usize = 4000;
const GROUP_LIMIT: usize = 32;

/// A note, trimmed and cut to 4,000 characters.
pub fn tidy_note(note: &str) -> String {
    note.trim()
        .replace("\r\n", "\n")
        .chars()
        .take(NOTE_LIMIT)
        .collect()
}

/// The names of at most 32 groups, each once, and none empty.
pub fn tidy_groups<'a>(names: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    let mut groups = Vec::new();
    for name in names.into_iter().map(|name| tidy_name(name)) {
        if !name.is_empty() && !groups.contains(&name) && groups.len() < GROUP_LIMIT {
            groups.push(name);
        }
    }
    groups
}
