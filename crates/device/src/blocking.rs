//! Work that waits for a disk or a key store, or computes for long.

use crate::error::Error;

/// Keeps the call off the async threads.
pub(crate) async fn aside<T: Send + 'static>(
    call: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    tokio::task::spawn_blocking(call)
        .await
        .map_err(Error::other)?
}
