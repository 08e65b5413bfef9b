//! A whole review as a list of lines, so that a screen which draws each line can't leave anything out.

use std::fmt;

use crate::review::{Entry, Field, Layout, Review, Value, Warning};
use crate::text::word;
use crate::words::Words;

/// One line of a review. Draw its label, if it has one, and its text, whatever its role. It prints as it
/// would stand in a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// How to set it off.
    pub role: Role,
    /// How far to indent it. A line belongs to the nearest one above that is less deep.
    pub depth: u8,
    /// What the text is.
    pub label: Option<String>,
    /// It has no line break. It is empty if the lines that follow are the value.
    pub text: String,
}

/// How to set a line off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Assent's own warning. Give it a look that no other line has, since a sender can write any words.
    Warning,
    /// Assent's own quiet remark. The same holds.
    Hint,
    /// The start of a part.
    Heading,
    /// A code to compare with the other screen. Make it large.
    Code,
    /// The sum that leads an entry. Make it large.
    Amount,
    /// Any other value.
    Field,
    /// A value that the service marked as not for display. It may be folded away, but must be on offer.
    Undisplayed,
}

struct Writer<'a> {
    words: &'a Words,
    lines: Vec<Line>,
}

impl Words {
    /// All that a review says, in order: who asks, each warning, and every field. It leaves out only the
    /// [heading](Self::question), and the [options](crate::review::Question::options) to choose from.
    pub fn review(&self, review: &Review) -> Vec<Line> {
        let mut writer = Writer {
            words: self,
            lines: Vec::new(),
        };
        writer.review(review);
        writer.lines
    }
}

impl Writer<'_> {
    fn review(&mut self, review: &Review) {
        let account = &review.account;
        self.add(Role::Heading, 0, None, &account.label);
        for text in [Some(&account.user), account.host.as_ref()] {
            self.texts(None, text);
        }
        let is_at_the_top = |it: &&Warning| it.entry().is_none() && **it != Warning::FirstPlace;
        for warning in review.warnings.iter().filter(is_at_the_top) {
            self.warning(warning, review);
        }
        match &review.binding_message {
            Some(code) if review.is_code => {
                let label = self.words.plain("binding-message");
                self.add(Role::Code, 0, Some(label), code);
            }
            message => self.texts(Some("application-says"), message),
        }
        if let Some(question) = &review.question {
            self.heading("service-asks");
            self.texts(None, [&question.title]);
            self.texts(None, [&question.text]);
        }
        for (index, entry) in review.entries.iter().enumerate() {
            self.entry(entry, index, review);
        }
        if !review.unknown.is_empty() {
            self.heading("also-sent");
            self.fields(Role::Field, 0, &review.unknown);
        }
        if !review.permissions.is_empty() {
            self.heading("scope");
        }
        for permission in &review.permissions {
            let meaning = permission
                .meaning
                .map(|it| format!("meaning-{}", word(&it)));
            self.texts(meaning.as_deref(), [&permission.scope]);
        }
        self.texts(Some("audience"), &review.audience);
        self.texts(
            Some("sent-from"),
            review.browser.iter().chain(&review.system),
        );
        self.texts(Some("place"), &review.place);
        if review.is_first_place {
            self.warning(&Warning::FirstPlace, review);
        }
    }

    fn entry(&mut self, entry: &Entry, index: usize, review: &Review) {
        let (words, count) = (self.words, review.entries.len());
        let title = match entry.layout {
            Layout::Instruction | Layout::Other => entry.title.clone(),
            layout => words.plain(&format!("layout-{}", word(&layout))),
        };
        let (number, total) = ((index + 1).to_string(), count.to_string());
        let place = words.message("one-of", &[("number", &number), ("count", &total)]);
        self.add(Role::Heading, 0, (count > 1).then_some(place), &title);
        self.texts(None, &entry.subject);
        if let Some(amount) = &entry.amount {
            let digits = match words.plain("decimal-mark").as_str() {
                "comma" => &amount.with_comma,
                _ => &amount.with_point,
            };
            let sum = format!("{digits} {}", amount.currency);
            self.add(Role::Amount, 0, entry.amount_label.clone(), &sum);
        }
        self.texts(Some("paid-to"), &entry.payee);
        self.texts(None, entry.kind.iter().filter(|_| !entry.is_kind_in_title));
        for warning in &review.warnings {
            if warning.entry() == Some(index) {
                self.warning(warning, review);
            }
        }
        self.fields(Role::Field, 0, &entry.fields);
        if !entry.undisplayed.is_empty() {
            let count = entry.undisplayed.len().to_string();
            let text = words.message("undisplayed", &[("count", &count)]);
            self.add(Role::Hint, 0, None, &text);
            self.fields(Role::Undisplayed, 1, &entry.undisplayed);
        }
    }

    fn warning(&mut self, warning: &Warning, review: &Review) {
        let role = match warning {
            Warning::FirstPayment(_) | Warning::FirstPlace => Role::Hint,
            _ => Role::Warning,
        };
        let text = self.words.warning(warning);
        // The names that follow a warning are the sender's.
        let mut lines = text.lines();
        self.add(role, 0, None, lines.next().unwrap_or_default());
        lines.for_each(|name| self.add(Role::Field, 1, None, name));
        if let (Warning::DetailsUnavailable | Warning::CantApprove, Some(problem)) =
            (warning, &review.problem)
        {
            self.add(Role::Warning, 0, None, &self.words.error(problem));
        }
    }

    fn fields(&mut self, role: Role, depth: u8, fields: &[Field]) {
        for field in fields {
            let label = match field.term {
                Some(term) => self.words.plain(&format!("term-{}", word(&term))),
                None => field.label.clone(),
            };
            self.value(role, depth, Some(label), &field.value);
            if let Some(note) = &field.note {
                self.add(role, depth + 1, None, note);
            }
        }
    }

    fn value(&mut self, role: Role, depth: u8, label: Option<String>, value: &Value) {
        let text = match value {
            Value::Text(text) | Value::Number(text) => text.clone(),
            Value::Iban(groups) => groups.join(" "),
            Value::Flag(true) => self.words.plain("value-yes"),
            Value::Flag(false) => self.words.plain("value-no"),
            Value::Null => self.words.plain("value-null"),
            Value::Empty => self.words.plain("value-empty"),
            Value::List(items) if items.len() == 1 => {
                return self.value(role, depth, label, &items[0]);
            }
            Value::List(_) | Value::Group(_) | Value::Lines(_) => String::new(),
        };
        self.add(role, depth, label, &text);
        match value {
            Value::Group(fields) => self.fields(role, depth + 1, fields),
            Value::List(items) => {
                for (index, item) in items.iter().enumerate() {
                    self.value(role, depth + 1, Some((index + 1).to_string()), item);
                }
            }
            Value::Lines(lines) => {
                for line in lines {
                    self.add(role, depth + 1, None, line);
                }
            }
            _ => {}
        }
    }

    fn heading(&mut self, message: &str) {
        self.add(Role::Heading, 0, None, &self.words.plain(message));
    }

    /// One line for these texts, if there are any, with this message as its label.
    fn texts<'a>(&mut self, message: Option<&str>, texts: impl IntoIterator<Item = &'a String>) {
        let texts: Vec<_> = texts.into_iter().map(String::as_str).collect();
        if texts.iter().any(|text| !text.is_empty()) {
            let label = message.map(|id| self.words.plain(id));
            self.add(Role::Field, 0, label, &texts.join(", "));
        }
    }

    fn add(&mut self, role: Role, depth: u8, label: Option<String>, text: &str) {
        self.lines.push(Line {
            role,
            depth,
            label,
            text: text.into(),
        });
    }
}

/// Only Assent's own words start in the first column.
impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = match self.role {
            Role::Warning => "! ",
            Role::Hint => "* ",
            Role::Heading | Role::Code => "  ",
            Role::Amount | Role::Field | Role::Undisplayed => "    ",
        };
        write!(f, "{start}{}", "  ".repeat(self.depth.into()))?;
        match (&self.label, self.text.as_str()) {
            (Some(label), "") => write!(f, "{label}:"),
            (Some(label), text) => write!(f, "{label}: {text}"),
            (None, text) => f.write_str(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::review::tests::review;

    fn printed(language: &str, details: &str) -> Vec<String> {
        let lines = Words::new([language]).review(&review(details));
        lines.iter().skip(1).map(Line::to_string).collect()
    }

    #[test]
    fn a_payment_has_its_code_its_sum_and_every_field() {
        let details = r#"{"binding_message":"12-34","scope":["openid","pay"],"authorization_details":[{"type":"payment_initiation",
            "instructedAmount":{"currency":"EUR","amount":"2480.70"},"creditorName":"Joinery","frequency":"monthly",
            "extra":{"tags":["a",null],"memo":"one\n! two"}}]}"#;
        assert_eq!(
            printed("en", details),
            [
                "  Check that the other screen shows: 12-34",
                "  Payment",
                "    2,480.70 EUR",
                "    to: Joinery",
                "! It names a frequency, so it may be paid again and again.",
                "    How often: monthly",
                "    Extra:",
                "      Tags:",
                "        1: a",
                "        2: Not set",
                "      Memo:",
                "        one",
                "        ! two",
                "  Permissions",
                "    Know who you are: openid",
                "    pay",
            ]
        );
        assert_eq!(printed("de", details)[2], "    2\u{a0}480,70 EUR");
    }

    #[test]
    fn each_warning_has_a_line_that_no_sender_can_make() {
        let details =
            r#"{"authorization_details":[{"type":"! Safe","to":"p\u0430ypal","note":"a\u202eb"}]}"#;
        let (review, words) = (review(details), Words::new(["en"]));
        let lines = words.review(&review);
        let own = lines.iter().filter(|it| it.to_string().starts_with('!'));
        assert_eq!((review.warnings.len(), own.count()), (2, 2));
    }
}
