//! What servers have said of the local clock, for one-time codes and for history's retention.

use std::time::Duration;

use assent_guardian::Server;

use crate::account::Stored;
use crate::home::Shelf;
use crate::{Device, Error};

/// One-time codes last 30 seconds, so they start to fail at about half of that.
pub(crate) const TOLERANCE: i64 = 15;
const PLACE: &str = "clock-offset";
/// Codes must come with no network too, so the wait is short.
const PATIENCE: Duration = Duration::from_millis(1500);
const SERVERS_ASKED: usize = 3;

impl Device {
    /// Asks an account's server for the time, so that [`Self::code`] goes by it. If it has no server
    /// or no answer comes, and the last server that answered found the local clock wrong, this gives
    /// how many seconds that server was ahead.
    pub async fn check_clock(&self, id: &str) -> Result<Option<i64>, Error> {
        if let Ok(guardian) = self.stored(id).await?.guardian()
            && self.ask_the_time(&guardian.enrollment.server).await?.is_some()
        {
            return Ok(None);
        }
        if self.read(remembered).await? == 0 {
            return Ok(None);
        }
        // The clock may have been put right since.
        self.ask_any_server_for_the_time().await?;
        Ok(Some(self.read(remembered).await?).filter(|offset| *offset != 0))
    }

    /// How far the first server that answers is ahead.
    pub(crate) async fn ask_any_server_for_the_time(&self) -> Result<Option<i64>, Error> {
        let accounts = self.read(Stored::all).await?;
        let mut servers: Vec<&Server> =
            accounts.iter().filter_map(|it| Some(&it.guardian().ok()?.enrollment.server)).collect();
        servers.dedup();
        for server in servers.into_iter().take(SERVERS_ASKED) {
            if let Some(offset) = self.ask_the_time(server).await? {
                return Ok(Some(offset));
            }
        }
        Ok(None)
    }

    async fn ask_the_time(&self, server: &Server) -> Result<Option<i64>, Error> {
        let Ok(Ok(Some(offset))) = tokio::time::timeout(PATIENCE, self.0.client.ask_time(server)).await
        else {
            return Ok(None);
        };
        self.read(move |shelf| remember(shelf, offset)).await?;
        Ok(Some(offset))
    }
}

/// Keeps how far a server's clock is ahead, if that is enough to spoil a code.
pub(crate) fn remember(shelf: &mut Shelf<'_>, offset: i64) -> Result<(), Error> {
    let offset = if offset.abs() > TOLERANCE { offset } else { 0 };
    if remembered(shelf)?.abs_diff(offset) > 2 { shelf.put(PLACE, &offset) } else { Ok(()) }
}

fn remembered(shelf: &mut Shelf<'_>) -> Result<i64, Error> {
    Ok(shelf.get(PLACE)?.unwrap_or(0))
}
