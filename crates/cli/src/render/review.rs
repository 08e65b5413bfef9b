//! Draws a review as text.

use assent_device::review::{Entry, Field, Layout, Review, Source, Value};
use assent_device::{Error, Request};
use textwrap::core::display_width;

use crate::context::Context;
use crate::render::table::padded;
use crate::render::time::minutes;

const LABEL_LIMIT: usize = 24;

pub(crate) fn review_text(review: &Review, seconds_left: Option<u32>) -> String {
    let account = &review.account;
    let mut page = Page::new();
    let host = account.host.as_deref().unwrap_or_default();
    page.line(
        0,
        &format!("{} ({host}) asks {}", account.label, account.user),
    );
    match review.source {
        Source::Unavailable => page.line(0, "! The details could not be fetched."),
        Source::Login => page.line(
            0,
            "! Assent can't tell what this request is for: no details came with it.",
        ),
        Source::Unconfirmed => {
            page.line(
                0,
                "! Unconfirmed: these details came inside the push, and the server has not confirmed them.",
            );
        }
        _ => {}
    }
    if let Some(problem) = &review.problem {
        page.line(0, &format!("! It can't be approved. {problem}"));
    }
    if review.has_hidden_characters {
        page.line(
            0,
            "! This request holds hidden characters. They are shown as [U+…].",
        );
    }
    let hidden = review
        .code_hidden
        .then_some("(hidden: type it from the other screen)");
    if let Some(message) = review.binding_message.as_deref().or(hidden) {
        page.gap();
        page.row(2, "Binding message", 0, message);
    }
    if let Some(question) = &review.question {
        page.gap();
        page.row(2, "Title", 9, &question.title);
        page.row(2, "Question", 9, &question.text);
        if !question.options.is_empty() {
            page.row(2, "Options", 9, &question.options.join(", "));
        }
    }
    for (index, entry) in review.entries.iter().enumerate() {
        let count = review.entries.len();
        page.gap();
        page.entry(
            entry,
            &if count > 1 {
                format!("{} of {count}: ", index + 1)
            } else {
                String::new()
            },
        );
    }
    let about = [
        ("Audience", review.audience.clone()),
        (
            "Scope",
            Some(review.scope.join(" ")).filter(|scope| !scope.is_empty()),
        ),
        ("Browser", review.browser.clone()),
        ("System", review.system.clone()),
        ("Place", review.place.clone()),
        ("Account", Some(account.id.clone())),
        (
            "Time left",
            seconds_left.map(|seconds| minutes(seconds.into())),
        ),
    ];
    page.gap();
    about
        .into_iter()
        .filter_map(|(label, text)| Some((label, text?)))
        .for_each(|(label, text)| page.row(2, label, 9, &text));
    page.lines.join("\n")
}

/// The text by which a list tells one request from the next.
pub(crate) fn message(review: &Review) -> Option<&str> {
    let question = review.question.as_ref().map(|it| &it.text);
    review
        .binding_message
        .as_ref()
        .or(question)
        .map(String::as_str)
}

pub(crate) fn headline(entry: &Entry) -> String {
    let amount = entry
        .amount
        .as_ref()
        .map(|amount| format!(" of {} {}", amount.with_point, amount.currency));
    let payee = entry.payee.as_ref().map(|payee| format!(" to {payee}"));
    format!(
        "{}{}{}",
        entry.title,
        amount.unwrap_or_default(),
        payee.unwrap_or_default()
    )
}

struct Page {
    lines: Vec<String>,
    /// A pipe has none, so that `grep` finds a value whole.
    width: Option<usize>,
}

impl Page {
    fn new() -> Self {
        let width = terminal_size::terminal_size_of(std::io::stdout())
            .map(|(width, _)| usize::from(width.0));
        Self {
            lines: Vec::new(),
            width,
        }
    }

    fn gap(&mut self) {
        self.lines.push(String::new());
    }

    fn entry(&mut self, entry: &Entry, number: &str) {
        self.line(2, &format!("{number}{}", headline(entry)));
        self.fields(4, &entry.fields);
        if let Some(kind) = entry
            .kind
            .as_ref()
            .filter(|_| entry.layout != Layout::Payment)
        {
            self.row(4, "Type", column(&entry.fields), kind);
        }
    }

    fn fields(&mut self, indent: usize, fields: &[Field]) {
        let column = column(fields);
        for field in fields {
            self.value(indent, &field.label, column, &field.value);
            if let Some(note) = &field.note {
                self.line(indent + column + 3, &format!("({note})"));
            }
        }
    }

    fn value(&mut self, indent: usize, label: &str, column: usize, value: &Value) {
        match (inline(value), value) {
            (Some(text), _) => self.row(indent, label, column, &text),
            (None, Value::Group(fields)) => {
                self.row(indent, label, 0, "");
                self.fields(indent + 2, fields);
            }
            (None, Value::List(items)) => {
                self.row(indent, label, 0, "");
                items.iter().zip(1..).for_each(|(item, number)| {
                    self.value(indent + 2, &format!("#{number}"), 0, item)
                });
            }
            (None, other) => self.row(indent, label, column, &format!("{other:?}")),
        }
    }

    fn row(&mut self, indent: usize, label: &str, column: usize, text: &str) {
        if display_width(label) > LABEL_LIMIT {
            return self.line(indent, format!("{label}:  {text}").trim_end());
        }
        self.wrapped(
            &format!(
                "{}{}  ",
                " ".repeat(indent),
                padded(&format!("{label}:"), column + 1)
            ),
            text,
        );
    }

    fn line(&mut self, indent: usize, text: &str) {
        self.wrapped(&" ".repeat(indent), text);
    }

    /// A wrapped line is marked, so that a long value can't pass its tail off as another field.
    fn wrapped(&mut self, start: &str, text: &str) {
        let Some(width) = self.width.filter(|_| !text.is_empty()) else {
            return self.lines.push(format!("{start}{text}").trim_end().into());
        };
        let next = format!("{}↳ ", " ".repeat(display_width(start).min(width / 2)));
        let options = textwrap::Options::new(width)
            .initial_indent(start)
            .subsequent_indent(&next);
        self.lines.extend(
            textwrap::wrap(
                text,
                options.word_splitter(textwrap::WordSplitter::NoHyphenation),
            )
            .into_iter()
            .map(Into::into),
        );
    }
}

fn inline(value: &Value) -> Option<String> {
    Some(match value {
        Value::Text(text) | Value::Number(text) => text.clone(),
        Value::Iban(groups) => groups.join(" "),
        Value::Flag(flag) => if *flag { "Yes (true)" } else { "No (false)" }.into(),
        Value::Null => "Not set (null)".into(),
        Value::Empty => "(empty)".into(),
        Value::List(items) => {
            let plain = |item: &Value| {
                inline(item).filter(|text| !text.contains(',') && !matches!(item, Value::List(_)))
            };
            items
                .iter()
                .map(plain)
                .collect::<Option<Vec<_>>>()?
                .join(", ")
        }
        _ => return None,
    })
}

fn column(fields: &[Field]) -> usize {
    fields
        .iter()
        .map(|field| display_width(&field.label))
        .filter(|width| *width <= LABEL_LIMIT)
        .max()
        .unwrap_or(0)
}

/// Prints the review, unless the output is JSON.
pub(crate) fn show(context: &Context, request: &Request) -> Result<(), Error> {
    if context.json {
        Ok(())
    } else {
        context.text(review_text(request.review(), request.seconds_left()))
    }
}
