//! Which account a person means by a name.

use icu_normalizer::{ComposingNormalizer, DecomposingNormalizer};

use crate::accounts::account::Account;
use crate::error::{Error, ErrorKind};

const CANDIDATES_LISTED: usize = 10;

/// The one that has this id, or else this label, or else one of its other names. Case does not count.
pub(super) fn exact(accounts: &[Account], name: &str) -> Result<Option<Account>, Error> {
    if is_blank(name) {
        return Ok(None);
    }
    let plain = |text: &str| {
        ComposingNormalizer::new_nfc()
            .normalize(text)
            .to_lowercase()
    };
    let wanted = plain(name.trim());
    let by_other_names = |it: &Account| {
        let names = [&it.user, &it.issuer]
            .into_iter()
            .chain(&it.user_id)
            .chain(&it.name);
        names
            .chain([&format!("{}:{}", it.issuer, it.user)])
            .any(|name| plain(name) == wanted)
    };
    let tests: [&dyn Fn(&Account) -> bool; 3] = [
        &|it| it.id == name,
        &|it| plain(&it.label) == wanted,
        &by_other_names,
    ];
    let mut found = tests
        .into_iter()
        .map(|test| only(accounts.iter().filter(|it| test(it)), name));
    found.find_map(Result::transpose).transpose()
}

/// The one whose names hold every word. Neither case nor accents count.
pub(super) fn loose(accounts: &[Account], words: &str) -> Result<Option<Account>, Error> {
    let wanted = folded(words);
    if is_blank(&wanted) {
        return Ok(None);
    }
    let holds_every_word = |it: &&Account| {
        let names = folded(&format!("{} {}:{}", it.label, it.issuer, it.user));
        wanted.split_whitespace().all(|word| names.contains(word))
    };
    only(accounts.iter().filter(holds_every_word), words)
}

/// A script's variable that was never set must not name the account that has no user name.
fn is_blank(name: &str) -> bool {
    !name.contains(|c: char| !c.is_whitespace() && c != ':')
}

fn folded(text: &str) -> String {
    let is_an_accent = |c: char| ('\u{300}'..='\u{36f}').contains(&c);
    DecomposingNormalizer::new_nfd()
        .normalize(&text.to_lowercase())
        .replace(is_an_accent, "")
}

fn only<'a>(
    found: impl Iterator<Item = &'a Account>,
    name: &str,
) -> Result<Option<Account>, Error> {
    let found: Vec<_> = found.take(CANDIDATES_LISTED).collect();
    if found.len() < 2 {
        return Ok(found.first().copied().cloned());
    }
    let ids: Vec<_> = found
        .iter()
        .map(|it| format!("{} ({}, {})", it.id, it.label, it.user))
        .collect();
    let message = format!(
        "\"{name}\" is ambiguous. Give one of these ids: {}.",
        ids.join("; ")
    );
    Err(Error::new(ErrorKind::AmbiguousAccount, message))
}
