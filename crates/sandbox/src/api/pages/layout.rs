//! What every page is made of. `maud` escapes whatever is put into one.

use axum::response::{Html, IntoResponse, Response};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use maud::{DOCTYPE, Markup, html};

use crate::http::qr;
use crate::http::refusal::Refusal;
use crate::http::text::visible;

/// It has no `form-action`, which browsers apply to the redirect back to the application too.
const POLICY: &str =
    "default-src 'none'; style-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

/// A refusal, as a page.
pub(super) struct Failure(Refusal);

pub(super) fn page(title: &str, content: Markup) -> Response {
    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · Assent sandbox" }
                link rel="icon" href="data:,";
                link rel="stylesheet" href="/sandbox/console.css";
            }
            body.page {
                main.card { h1 { (title) } (content) }
                footer.quiet { "Assent sandbox, a tenant for tests" }
            }
        }
    };
    let headers = [
        ("content-security-policy", POLICY),
        ("referrer-policy", "no-referrer"),
    ];
    (headers, Html(document.into_string())).into_response()
}

/// An enrollment link, as a QR code and as text.
pub(super) fn invitation(link: &str) -> Result<Markup, Refusal> {
    let picture = format!(
        "data:image/svg+xml;base64,{}",
        BASE64.encode(qr::svg(link)?)
    );
    Ok(html! {
        img src=(picture) alt="The enrollment link as a QR code";
        p.quiet { "Scan it with an authenticator, or give it this link. It lasts a few minutes." }
        pre #link { (link) }
    })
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
