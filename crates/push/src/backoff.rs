use std::time::Duration;

use backon::{BackoffBuilder, ExponentialBackoff, ExponentialBuilder};
use tokio::time::Instant;

const LONGEST: Duration = Duration::from_secs(15);
/// Jitter adds up to as much again, so that many devices don't return at once.
const PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_millis(125))
    .with_max_delay(Duration::from_millis(7500))
    .with_jitter()
    .without_max_times();

/// Pauses between tries at a connection.
pub(crate) struct Backoff {
    pauses: ExponentialBackoff,
    tried_at: Instant,
}

impl Backoff {
    pub(crate) fn new() -> Self {
        Self {
            pauses: PAUSES.build(),
            tried_at: Instant::now(),
        }
    }

    pub(crate) async fn pause(&mut self) {
        // Only a connection that lasted counts as a success: a server may accept and hang up at once.
        if self.tried_at.elapsed() > LONGEST {
            self.pauses = PAUSES.build();
        }
        tokio::time::sleep(self.pauses.next().unwrap_or(LONGEST)).await;
        self.tried_at = Instant::now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test(start_paused = true)]
    async fn pauses_double_up_to_a_limit_and_start_over_after_a_lasting_connection() {
        let mut backoff = Backoff::new();
        let mut pause = async || {
            let start = Instant::now();
            backoff.pause().await;
            start.elapsed()
        };
        for longest in [250, 500, 1000, 2000, 4000, 8000, 15_000, 15_000] {
            assert!((longest / 2..=longest + 1).contains(&pause().await.as_millis()));
        }
        tokio::time::advance(LONGEST * 2).await;
        assert!(pause().await.as_millis() <= 251);
    }
}
