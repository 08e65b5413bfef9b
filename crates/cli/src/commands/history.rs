use assent_device::{Error, ExportFormat, HistoryEntry};
use serde_json::json;

use crate::context::Context;
use crate::io::output::{note, print};
use crate::render::outcome::outcome_word;
use crate::render::review::{headline, message, review_text};
use crate::render::table::table;
use crate::render::time::local_time;

#[derive(clap::Args)]
pub(crate) struct History {
    /// Only answers that hold every word of this text
    #[arg(long, value_name = "TEXT")]
    search: Option<String>,
    /// Print each review whole, as it was shown
    #[arg(long, group = "form")]
    full: bool,
    /// Print CSV for a spreadsheet
    #[arg(long, group = "form")]
    csv: bool,
    /// Destroy all history
    #[arg(long, group = "form", conflicts_with = "search")]
    clear: bool,
    /// From now on keep answers for this many days, or "always"
    #[arg(long, group = "form", conflicts_with = "search", value_name = "DAYS", value_parser = retention)]
    keep: Option<Retention>,
}

#[derive(Clone, Copy)]
struct Retention {
    days: Option<u32>,
}

impl History {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let device = context.device().await?;
        if self.clear {
            device.clear_history().await?;
            return context.result(&json!([]), "History is cleared.");
        }
        if let Some(Retention { days }) = self.keep {
            let device = if device.status().await?.lock.is_some() {
                device
            } else {
                context.device_with_home().await?
            };
            let mut settings = device.settings().await?;
            settings.history_days = days;
            device.set_settings(settings, None).await?;
            let how_long = days.map_or("always".into(), |days| format!("for {days} days"));
            return context.result(
                &json!({"history_days": days}),
                format_args!("History is kept {how_long}."),
            );
        }
        let mut entries = device.history().await?;
        entries.retain(|entry| {
            self.search
                .as_ref()
                .is_none_or(|search| entry.matches(search))
        });
        if self.csv {
            return print(ExportFormat::Csv.write(&entries)?.trim_end_matches('\n'));
        }
        if entries.is_empty() && !context.json {
            note("There are no answers to list.");
            return Ok(());
        }
        let text = if self.full {
            entries.iter().map(whole).collect::<Vec<_>>().join("\n\n")
        } else {
            table(
                ["TIME", "OUTCOME", "ACCOUNT", "MESSAGE", "DETAILS"],
                entries.iter().map(row),
            )
        };
        context.result(
            &entries
                .iter()
                .map(HistoryEntry::summary)
                .collect::<Vec<_>>(),
            text,
        )
    }
}

fn retention(text: &str) -> Result<Retention, &'static str> {
    match text.parse() {
        Ok(days @ 1..) => Ok(Retention { days: Some(days) }),
        _ if text == "always" => Ok(Retention { days: None }),
        _ => Err("give a number of days, or \"always\""),
    }
}

fn row(entry: &HistoryEntry) -> [String; 5] {
    let review = &entry.review;
    [
        local_time(entry.answered_at),
        outcome(entry),
        format!("{} ({})", review.account.label, review.account.user),
        message(review).unwrap_or("-").into(),
        review
            .entries
            .iter()
            .map(headline)
            .collect::<Vec<_>>()
            .join("; "),
    ]
}

fn whole(entry: &HistoryEntry) -> String {
    format!(
        "{}: {}\n{}",
        local_time(entry.answered_at),
        outcome(entry),
        review_text(&entry.review, None)
    )
}

fn outcome(entry: &HistoryEntry) -> String {
    let reason = entry
        .reason
        .as_ref()
        .or(entry.choice.as_ref())
        .map(|reason| format!(" ({reason})"));
    format!("{}{}", outcome_word(entry), reason.unwrap_or_default())
}
