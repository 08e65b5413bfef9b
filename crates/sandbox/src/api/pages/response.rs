//! Carries a login's result to its application, in the response mode that it asked for.

use axum::response::{IntoResponse, Redirect, Response};
use maud::html;
use serde_json::Value;
use url::form_urlencoded::Serializer;

use crate::api::pages::layout::{framed_page, page};
use crate::state::logins::{Callback, ResponseMode};

const TITLE: &str = "Going back to the application";

pub(super) fn send(callback: Callback, mut parameters: Vec<(&str, String)>) -> Response {
    parameters.extend(callback.state.map(|state| ("state", state)));
    let mut url = callback.url;
    match callback.mode {
        ResponseMode::Query => {
            url.query_pairs_mut().extend_pairs(parameters);
            Redirect::to(url.as_str()).into_response()
        }
        ResponseMode::Fragment => {
            url.set_fragment(Some(
                &Serializer::new(String::new())
                    .extend_pairs(parameters)
                    .finish(),
            ));
            Redirect::to(url.as_str()).into_response()
        }
        ResponseMode::FormPost => {
            let form = html! {
                form #response method="post" action=(url) {
                    @for (name, value) in parameters { input type="hidden" name=(name) value=(value); }
                    noscript { button.primary { "Continue" } }
                }
            };
            page(TITLE, form)
        }
        ResponseMode::WebMessage => {
            let (origin, response) = (
                url.origin().ascii_serialization(),
                Value::from_iter(parameters),
            );
            let message = html! { p #message data-origin=(origin) data-response=(response) { "This window closes by itself." } };
            framed_page(&origin, TITLE, message)
        }
    }
}
