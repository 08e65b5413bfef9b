//! A request's way: `fetch` reviews it, `approval` decides whether it may be approved, and `answer` sends.
//! `standing` says what is known of the answer afterwards.

pub(crate) mod answer;
pub(crate) mod approval;
mod attempt;
pub(crate) mod closed;
pub(crate) mod fetch;
mod fetch_direct;
pub(crate) mod incoming;
pub(crate) mod push_record;
pub(crate) mod reason;
pub(crate) mod request;
pub(crate) mod sender;
pub(crate) mod standing;
