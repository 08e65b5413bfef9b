//! Text for people.

pub(crate) mod approver;
pub(crate) mod backup;
pub(crate) mod enrolled;
pub(crate) mod outcome;
mod page;
pub(crate) mod review;
pub(crate) mod switch;
pub(crate) mod table;
pub(crate) mod time;
pub(crate) mod tokens;
