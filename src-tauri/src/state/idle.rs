use std::time::{Duration, SystemTime};

/// When the person last did something. It goes by the wall clock, so that sleep counts as idle.
pub(crate) struct Idle(SystemTime);

impl Default for Idle {
    fn default() -> Self {
        Self(SystemTime::now())
    }
}

impl Idle {
    /// A clock that was set back counts too, or it would keep the app open for as long.
    pub(crate) fn has_lasted(&self, minutes: Option<u32>, now: SystemTime) -> bool {
        let idle = now
            .duration_since(self.0)
            .unwrap_or_else(|backwards| backwards.duration());
        minutes.is_some_and(|minutes| idle >= Duration::from_secs(60) * minutes.max(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_due_after_the_set_minutes_whichever_way_the_clock_went() {
        let idle = Idle::default();
        assert!(!idle.has_lasted(Some(5), idle.0 + Duration::from_secs(299)));
        assert!(idle.has_lasted(Some(5), idle.0 + Duration::from_secs(300)));
        assert!(idle.has_lasted(Some(5), idle.0 - Duration::from_secs(3600)));
        assert!(!idle.has_lasted(None, idle.0 + Duration::from_secs(86_400)));
    }
}
