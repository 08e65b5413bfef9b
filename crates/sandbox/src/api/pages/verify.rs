//! The page that a mailed request links to.

use axum::extract::State;
use axum::response::Response;
use maud::html;

use crate::api::pages::layout::{Failure, page, visible};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::consent::RequestedDetails;
use crate::tenant::{Shared, USERINFO, email};

pub(super) async fn show(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    let consent = query.require("consent")?;
    let ask = email::open(&tenant, consent)?;
    let audience = RequestedDetails::of(&ask, tenant.at(USERINFO)).audience;
    let rows = [
        ("Message", ask.binding_message.as_deref()),
        ("User", Some(&ask.user_id)),
        ("Application", Some(&ask.client_id)),
        ("Audience", audience.as_deref()),
        ("Scopes", Some(&ask.scope)),
    ];
    let content = html! {
        dl {
            @for (name, value) in rows {
                dt.quiet { (name) } dd { (visible(value.unwrap_or_default())) }
            }
        }
        @if let Some(details) = &ask.authorization_details {
            h2.quiet { "Authorization details" }
            pre { (visible(&indented(details.get()))) }
        }
        form.pair method="post" action="/bc-verify" {
            input type="hidden" name="consent" value=(consent);
            button name="answer" value="decline" { "Decline" }
            button.primary name="answer" value="accept" { "Accept" }
        }
    };
    Ok(page("Approve this request?", content))
}

pub(super) async fn answer(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    let (is_approved, title) = match form.require("answer")? {
        "accept" => (true, "Accepted"),
        "decline" => (false, "Declined"),
        _ => return Err(Refusal::invalid("answer must be accept or decline").into()),
    };
    email::answer(
        &tenant,
        form.require("consent")?,
        is_approved,
        form.get("reason"),
    )?;
    Ok(page(title, html! { p { "You can close this page." } }))
}

/// Changes only the space between values, so that order, repeats and digits stay as they were sent.
fn indented(json: &str) -> String {
    let (mut text, mut depth) = (String::new(), 0_usize);
    let (mut is_in_string, mut is_escaped) = (false, false);
    for c in json.chars() {
        if is_in_string {
            is_in_string = is_escaped || c != '"';
            is_escaped = !is_escaped && c == '\\';
            text.push(c);
            continue;
        }
        is_in_string = c == '"';
        depth = match c {
            '{' | '[' => depth + 1,
            '}' | ']' => depth.saturating_sub(1),
            _ => depth,
        };
        let new_line = format!("\n{}", "  ".repeat(depth));
        match c {
            '{' | '[' | ',' => text += &format!("{c}{new_line}"),
            '}' | ']' => text += &format!("{new_line}{c}"),
            ':' => text += ": ",
            _ if c.is_ascii_whitespace() => {}
            _ => text.push(c),
        }
    }
    text
}
