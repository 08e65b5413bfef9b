use std::collections::{HashMap, VecDeque};

/// What the rate limits count.
#[derive(Default)]
pub(crate) struct Usage {
    /// The time and user of each back-channel request in the last minute.
    pub(crate) requests: VecDeque<(i64, String)>,
    /// The same for pushes that are a second factor.
    pub(crate) challenges: VecDeque<(i64, String)>,
    /// For each user, when `/userinfo` has its whole burst again.
    pub(crate) userinfo: HashMap<String, i64>,
    /// For each request that has had no answer, until when it counts as pending.
    pub(crate) unanswered: HashMap<String, i64>,
}

impl Usage {
    pub(super) fn sweep(&mut self, now: i64) {
        for calls in [&mut self.requests, &mut self.challenges] {
            calls.retain(|(time, _)| (now - 59..=now).contains(time));
        }
        self.userinfo.retain(|_, until| *until > now);
        self.unanswered.retain(|_, until| *until > now);
    }
}
