//! Rules that say how to answer.

mod condition;
mod decimal;
mod fields;
mod file;
mod pattern;
mod rule;
mod verdict;

use std::sync::Arc;

use assent_device::{Error, ErrorKind, Summary, visible};

pub(crate) use self::rule::Action;
pub use self::rule::Rule;
use self::verdict::Verdict;

/// Rules in order. The first that matches wins, and with none there is no answer.
#[derive(Debug, Default)]
pub struct Rules {
    rules: Vec<Arc<Rule>>,
    warnings: Vec<String>,
}

/// What the rules say about a request.
#[derive(Clone, Debug, Default)]
pub struct Ruling {
    /// The rule that decides.
    pub rule: Option<Arc<Rule>>,
    /// A rule that could not tell whether to stop the request, and so kept a later one from approving.
    pub blocked_by: Option<Arc<Rule>>,
}

impl Rules {
    /// Reads TOML. A mistake names its line.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let with_line =
            |(offset, remark)| visible(&format!("line {}: {remark}", file::line_at(text, offset)));
        let (rules, warnings) = file::read(text)
            .map_err(|mistake| Error::new(ErrorKind::BadConfig, with_line(mistake)))?;
        Ok(Self {
            rules: rules.into_iter().map(Arc::new).collect(),
            warnings: warnings.into_iter().map(with_line).collect(),
        })
    }

    /// One rule, which gives every request the same answer.
    pub fn all(approve: bool) -> Self {
        let (name, action) = if approve {
            ("approve-all", Action::Approve)
        } else {
            ("reject-all", Action::Reject)
        };
        Self {
            rules: vec![Arc::new(Rule {
                name: name.into(),
                action,
                ..Rule::default()
            })],
            warnings: Vec::new(),
        }
    }

    /// The likely slips in the file, each with its line.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The first rule that matches.
    pub fn find(&self, request: &Summary) -> Option<Arc<Rule>> {
        self.decide(request).rule
    }

    /// The first rule that matches, unless it approves what an earlier one might have stopped.
    pub fn decide(&self, request: &Summary) -> Ruling {
        let mut in_doubt = None;
        for rule in &self.rules {
            let approves = rule.action == Action::Approve;
            match rule.verdict(request) {
                Verdict::Yes if approves && in_doubt.is_some() => {
                    return Ruling {
                        rule: None,
                        blocked_by: in_doubt,
                    };
                }
                Verdict::Yes => {
                    return Ruling {
                        rule: Some(rule.clone()),
                        blocked_by: None,
                    };
                }
                Verdict::CantTell if !approves => in_doubt = in_doubt.or(Some(rule.clone())),
                Verdict::CantTell | Verdict::No => {}
            }
        }
        Ruling::default()
    }
}
