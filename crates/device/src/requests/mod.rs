//! A request's way: `fetch` reviews it, `approval` decides whether it may be approved, and `answer` sends.

pub(crate) mod answer;
pub(crate) mod approval;
pub(crate) mod fetch;
pub(crate) mod incoming;
pub(crate) mod push_record;
pub(crate) mod request;
pub(crate) mod sender;
