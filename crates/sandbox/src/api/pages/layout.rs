//! What every page is made of. `maud` escapes whatever is put into one.

use axum::http::StatusCode;
use axum::response::{Html, IntoResponse, Response};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use maud::{DOCTYPE, Markup, html};

use crate::http::parameters::Parameters;
use crate::http::qr;
use crate::http::refusal::Refusal;
use crate::http::text::visible;

/// It has no `form-action`, which browsers apply to the redirect back to the application too.
const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; \
                      img-src data:; base-uri 'none'";

/// A refusal, as a page.
pub(super) struct Failure(Refusal);

pub(super) fn page(title: &str, content: Markup) -> Response {
    framed_page("'none'", title, content)
}

/// A page that this origin may put in a frame.
pub(super) fn framed_page(origin: &str, title: &str, content: Markup) -> Response {
    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · Assent sandbox" }
                link rel="icon" href="data:,";
                link rel="stylesheet" href="/sandbox/console.css";
                script type="module" src="/sandbox/page.js" {}
            }
            body.page {
                main.card { h1 { (title) } (content) }
                footer.quiet { "Assent sandbox, a tenant for tests" }
            }
        }
    };
    let headers = [
        (
            "content-security-policy",
            format!("{POLICY}; frame-ancestors {origin}"),
        ),
        ("referrer-policy", "no-referrer".into()),
    ];
    (headers, Html(document.into_string())).into_response()
}

/// An enrollment link, as a QR code and as text. The page loads again once `status` stops giving 204.
pub(super) fn invitation(link: &str, status: &str) -> Result<Markup, Refusal> {
    let picture = format!(
        "data:image/svg+xml;base64,{}",
        BASE64.encode(qr::svg(link)?)
    );
    Ok(html! {
        img src=(picture) alt="The enrollment link as a QR code";
        p.quiet { "Scan it with an authenticator, or give it this link. It lasts a few minutes." }
        pre #link data-watch=(status) { (link) }
        noscript { p { a href="" { "Go on, once the device has enrolled" } } }
    })
}

/// The reply of a route that a page watches.
pub(super) fn status(is_waiting: bool) -> StatusCode {
    if is_waiting {
        StatusCode::NO_CONTENT
    } else {
        StatusCode::OK
    }
}

/// What is asked, with Decline and Accept. They post `answer`, and the hidden field, to `action`.
pub(super) fn question(
    rows: &[(&str, String)],
    action: &str,
    (name, value): (&str, &str),
) -> Markup {
    html! {
        dl {
            @for (name, value) in rows {
                dt.quiet { (name) }
                dd { @if value.contains('\n') { pre { (value) } } @else { (value) } }
            }
        }
        form.pair method="post" action=(action) {
            input type="hidden" name=(name) value=(value);
            button name="answer" value="decline" { "Decline" }
            button.primary name="answer" value="accept" { "Accept" }
        }
    }
}

/// Reads the answer to a [`question`].
pub(super) fn is_accepted(form: &Parameters) -> Result<bool, Refusal> {
    match form.require("answer")? {
        "accept" => Ok(true),
        "decline" => Ok(false),
        _ => Err(Refusal::invalid("answer must be accept or decline")),
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self(refusal)
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let content = html! { p role="alert" { (visible(&self.0.reason())) } };
        (
            self.0.status,
            axum::Extension(self.0),
            page("This can't go on", content),
        )
            .into_response()
    }
}
