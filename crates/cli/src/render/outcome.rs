//! What became of a request.

use assent_device::{Answer, Error, HistoryEntry, Outcome};
use assent_fleet::Handled;
use tokio::sync::mpsc::UnboundedReceiver;

use crate::context::Context;
use crate::io::output::note;
use crate::render::review::message;

pub(crate) fn outcome_word(entry: &HistoryEntry) -> &'static str {
    match (entry.answer, entry.outcome) {
        (Answer::Approve, Outcome::Confirmed) => "Approved",
        (Answer::Reject, Outcome::Confirmed) => "Rejected",
        (Answer::Approve, Outcome::Unconfirmed) => "Approval unconfirmed",
        (Answer::Reject, Outcome::Unconfirmed) => "Rejection unconfirmed",
        (Answer::Approve, _) => "Approval failed",
        (Answer::Reject, _) => "Rejection failed",
    }
}

/// What was done, and by which rule.
pub(crate) fn what_was_done(handled: &Handled) -> String {
    let entry = handled.result.as_ref().ok().and_then(Option::as_ref);
    let done = entry.map_or("Left unanswered", outcome_word);
    let code = entry.and_then(|entry| entry.display_code.as_ref());
    let next = code
        .map(|code| format!(" To finish, type {code} on the other screen."))
        .unwrap_or_default();
    match &handled.rule {
        Some(rule) => format!("{done}, by the rule \"{}\".{next}", rule.name),
        None => format!("{done}.{next}"),
    }
}

pub(crate) fn note_if_blocked(handled: &Handled) {
    if let Some(rule) = handled
        .blocked_by
        .as_ref()
        .filter(|_| handled.result.is_ok())
    {
        note(format_args!(
            "warning: the rule \"{}\" can't compare this request's details, so no later rule may approve it.",
            rule.name
        ));
    }
}

/// One line for each request.
pub(crate) async fn print_reports(
    context: &Context,
    mut reports: UnboundedReceiver<Handled>,
) -> Result<(), Error> {
    while let Some(handled) = reports.recv().await {
        let review = handled.request.review();
        let about = format!(
            "{} \"{}\"",
            review.account.user,
            message(review).unwrap_or_default()
        );
        note_if_blocked(&handled);
        match &handled.result {
            Ok(_) => context.result(
                &handled.summary(),
                format_args!("{about}: {}", what_was_done(&handled)),
            )?,
            Err(error) => context.report(&error.clone().and(&format!("({about})"))),
        }
    }
    Ok(())
}
