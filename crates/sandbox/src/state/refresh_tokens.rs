use std::sync::Arc;

use crate::state::transactions::Ask;

#[derive(Clone)]
pub(crate) struct RefreshToken {
    /// The tokens that come from one login, its family, share this very allocation.
    pub(crate) ask: Arc<Ask>,
    pub(crate) expires_at: i64,
    /// Once it has been rotated: when, in milliseconds, and the token that took its place.
    pub(crate) spent: Option<(i64, String)>,
}

impl RefreshToken {
    pub(crate) fn is_kin_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.ask, &other.ask)
    }
}
