use std::convert::Infallible;

use axum::response::{IntoResponseParts, ResponseParts};

/// How much of a rate limit is left, as the `x-ratelimit-*` headers tell it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quota {
    pub(crate) limit: usize,
    pub(crate) remaining: usize,
    /// Unix seconds: when there is room for one more than now.
    pub(crate) reset: i64,
}

impl IntoResponseParts for Quota {
    type Error = Infallible;

    /// A refusal names the limit that it met, and that stays.
    fn into_response_parts(self, mut parts: ResponseParts) -> Result<ResponseParts, Infallible> {
        let headers = parts.headers_mut();
        if !headers.contains_key("x-ratelimit-limit") {
            headers.insert("x-ratelimit-limit", self.limit.into());
            headers.insert("x-ratelimit-remaining", self.remaining.into());
            headers.insert("x-ratelimit-reset", self.reset.into());
        }
        Ok(parts)
    }
}
