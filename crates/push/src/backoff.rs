use std::time::Duration;

use ring::rand::{SystemRandom, generate};
use tokio::time::Instant;

const FIRST: Duration = Duration::from_millis(250);
const LONGEST: Duration = Duration::from_secs(15);

/// Pauses between tries. They double, with jitter so that many devices don't return at once.
pub(crate) struct Backoff {
    next: Duration,
    tried_at: Instant,
}

impl Backoff {
    pub(crate) fn new() -> Self {
        Self { next: FIRST, tried_at: Instant::now() }
    }

    pub(crate) async fn pause(&mut self) {
        // Only a connection that lasted counts as a success: a server may accept and hang up at once.
        if self.tried_at.elapsed() > LONGEST {
            self.next = FIRST;
        }
        let [jitter] = generate::<[u8; 1]>(&SystemRandom::new()).map_or([0], |random| random.expose());
        tokio::time::sleep(self.next / 2 + self.next * u32::from(jitter) / 510).await;
        self.next = (self.next * 2).min(LONGEST);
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
