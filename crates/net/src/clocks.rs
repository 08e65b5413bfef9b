use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::http::Reply;

/// `Date` has whole seconds and takes time to arrive, so a smaller difference is noise.
const NOISE: u64 = 2;

/// How far each server's clock is ahead of the local one. Clones share what they learn.
#[derive(Clone, Debug, Default)]
pub struct ServerClocks(Arc<Mutex<HashMap<String, i64>>>);

impl ServerClocks {
    /// In seconds, if the server has replied yet.
    pub fn offset(&self, server: &str) -> Option<i64> {
        self.0.lock().get(server).copied()
    }

    /// Takes the time from a reply that came at this local time.
    pub fn learn(&self, server: &str, reply: &Reply, now: i64) {
        if let Some(date) = reply.date {
            let offset = if date.abs_diff(now) > NOISE {
                date - now
            } else {
                0
            };
            self.0.lock().insert(server.into(), offset);
        }
    }

    /// Whether something that was signed with this offset would now be signed with another.
    pub fn has_moved(&self, server: &str, used: i64) -> bool {
        self.offset(server).unwrap_or(0).abs_diff(used) > NOISE
    }
}
