//! How a call runs: off the caller's thread, and with a panic turned into an error.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::Pin;

use assent_device::{Error, ErrorKind};
use async_compat::Compat;
use tokio::sync::oneshot;
use tokio::task::AbortHandle;

struct AbortOnDrop(AbortHandle);

/// Runs work on the library's thread, so that the caller is woken once and may be a main thread.
/// Dropping this drops the work.
pub(crate) async fn in_background<T: Send + 'static>(
    work: impl Future<Output = Result<T, Error>> + Send + 'static,
) -> Result<T, Error> {
    let (work, (reply, mut result)) = (Box::pin(work), oneshot::channel());
    run_task(Box::pin(async { drop(reply.send(work.await)) })).await;
    result.try_recv().unwrap_or_else(|_| Err(panicked()))
}

/// Tokio makes much code for each type of task, and these are all of one.
async fn run_task(work: Pin<Box<dyn Future<Output = ()> + Send>>) {
    Compat::new(async {
        let task = tokio::spawn(work);
        let _abort = AbortOnDrop(task.abort_handle());
        // After a panic, the work has sent no result.
        let _ = task.await;
    })
    .await;
}

pub(crate) fn at_once<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(panicked()))
}

/// A panic's own message is left out, since it could hold anything.
fn panicked() -> Error {
    let message = "Assent has a bug, and this call stopped halfway. History shows whether an answer went out. Please report this.";
    Error::new(ErrorKind::Other, message)
}

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.abort();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_is_an_error_that_does_not_quote_it() {
        let later = in_background::<()>(async { panic!("a secret") }).await;
        let now = at_once::<()>(|| panic!("a secret"));
        assert_eq!([later, now], [Err(panicked()), Err(panicked())]);
        assert_eq!(in_background(async { Ok(1) }).await, Ok(1));
    }

    #[tokio::test]
    async fn work_is_dropped_with_its_caller() {
        let (held, dropped) = tokio::sync::oneshot::channel::<()>();
        let call = in_background::<()>(async move {
            let _held = held;
            std::future::pending().await
        });
        let brief = std::time::Duration::from_millis(1);
        assert!(tokio::time::timeout(brief, call).await.is_err());
        assert!(dropped.await.is_err());
    }
}
