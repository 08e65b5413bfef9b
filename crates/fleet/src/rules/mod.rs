//! Rules that say how to answer.

mod condition;
mod decimal;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use assent_device::review::Source;
use assent_device::{Error, ErrorKind, Json, Summary, visible};
use serde::Deserialize;
use toml::Spanned;

use self::condition::{Condition, fits};

/// Rules in order. The first that matches wins, and with none there is no answer.
#[derive(Debug, Default)]
pub struct Rules(Vec<Arc<Rule>>);

/// One rule.
#[derive(Debug, Default)]
pub struct Rule {
    /// Its own name, or its line.
    pub name: String,
    pub(crate) action: Action,
    pub(crate) reason: Option<String>,
    pub(crate) delay: Duration,
    user: Option<String>,
    binding_message: Option<String>,
    scope: Option<String>,
    audience: Option<String>,
    conditions: Vec<Condition>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Action {
    Approve,
    Reject,
    #[default]
    Ignore,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default)]
    rule: Vec<Spanned<Written>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    name: Option<String>,
    answer: Action,
    reason: Option<Spanned<String>>,
    #[serde(default)]
    delay_ms: u32,
    user: Option<String>,
    binding_message: Option<String>,
    scope: Option<String>,
    audience: Option<String>,
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(default)]
    fields: BTreeMap<Spanned<String>, toml::Value>,
}

impl Rules {
    /// Reads TOML. A mistake names its line.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let line = |offset: usize| text.bytes().take(offset).filter(|byte| *byte == b'\n').count() + 1;
        let mistake = |offset, problem: &str| {
            Error::new(ErrorKind::BadConfig, format!("line {}: {problem}", line(offset)))
        };
        let file: File = toml::from_str(text)
            .map_err(|error| mistake(error.span().map_or(0, |span| span.start), error.message()))?;
        let read = |written: Spanned<Written>| {
            let (start, written) = (written.span().start, written.into_inner());
            if let Some(reason) = written.reason.as_ref().filter(|_| written.answer != Action::Reject) {
                return Err(mistake(reason.span().start, "a reason goes only with answer = \"reject\""));
            }
            let kind = written.kind.map(|kind| (Spanned::new(start..start, "type".to_owned()), kind.into()));
            let mut conditions = Vec::new();
            for (path, value) in kind.into_iter().chain(written.fields) {
                conditions.extend(
                    Condition::read(path.get_ref(), value)
                        .map_err(|problem| mistake(path.span().start, &problem))?,
                );
            }
            Ok(Arc::new(Rule {
                name: written.name.as_deref().map_or_else(|| format!("line {}", line(start)), visible),
                action: written.answer,
                reason: written.reason.map(Spanned::into_inner),
                delay: Duration::from_millis(written.delay_ms.into()),
                user: written.user,
                binding_message: written.binding_message,
                scope: written.scope,
                audience: written.audience,
                conditions,
            }))
        };
        file.rule.into_iter().map(read).collect::<Result<_, _>>().map(Self)
    }

    /// One rule, which gives every request the same answer.
    pub fn all(approve: bool) -> Self {
        let (name, action) =
            if approve { ("approve-all", Action::Approve) } else { ("reject-all", Action::Reject) };
        Self(vec![Arc::new(Rule { name: name.into(), action, ..Rule::default() })])
    }

    /// The first rule that matches.
    pub fn find(&self, request: &Summary) -> Option<Arc<Rule>> {
        self.0.iter().find(|rule| rule.matches(request)).cloned()
    }
}

impl Rule {
    /// To approve, every entry must match, so that a second one can't ride along with a harmless
    /// first. To reject or ignore, one is enough.
    fn matches(&self, request: &Summary) -> bool {
        let every = self.action == Action::Approve;
        let has = |pattern: &Option<String>, text: &Option<String>| {
            pattern.as_ref().is_none_or(|pattern| text.as_ref().is_some_and(|text| fits(pattern, text)))
        };
        let reads_details = self.binding_message.is_some() || !self.conditions.is_empty();
        let entry_matches =
            |entry: &Json| self.conditions.iter().all(|condition| condition.holds(entry, every));
        let mut scopes = self.scope.iter().flat_map(|scope| scope.split_whitespace());
        !(every && reads_details && request.source == Source::Unconfirmed)
            && has(&self.user, &request.user_id)
            && has(&self.binding_message, &request.binding_message)
            && has(&self.audience, &request.audience)
            && scopes.all(|pattern| request.scope.iter().any(|scope| fits(pattern, scope)))
            && (self.conditions.is_empty()
                || quantified(&request.authorization_details, every, entry_matches))
    }
}

/// Nothing passes for an empty list.
fn quantified(items: &[Json], every: bool, passes: impl Fn(&Json) -> bool) -> bool {
    if every { !items.is_empty() && items.iter().all(passes) } else { items.iter().any(passes) }
}
