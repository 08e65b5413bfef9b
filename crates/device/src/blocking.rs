//! Work that waits for a disk or a key store, or computes for long.

use tokio::sync::oneshot;

use crate::error::Error;

/// Keeps the call off the async threads.
pub(crate) async fn aside<T: Send + 'static>(
    call: impl FnOnce() -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    let (reply, mut result) = oneshot::channel();
    // Tokio makes much code for each type of task, and these are all of one.
    let task: Box<dyn FnOnce() + Send> = Box::new(move || drop(reply.send(call())));
    tokio::task::spawn_blocking(task)
        .await
        .map_err(Error::other)?;
    result.try_recv().map_err(Error::other)?
}
