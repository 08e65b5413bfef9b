//! The three ways in which a device's work runs, whoever polls it and whenever they stop.
//!
//! Each uses the caller's Tokio runtime. If there is none, it uses one on a thread of its own.
//! Each boxes its work at once, since a future doubles in size with each wrapper, and a phone's stacks are small.

use std::sync::Arc;

use async_compat::Compat;
use futures_util::FutureExt;
use tokio::sync::{oneshot, watch};
use tokio::task::{AbortHandle, JoinHandle};

use crate::error::{Cause, Error, ErrorKind};

#[derive(Clone, Default)]
pub(crate) struct Activity(Arc<Shared>);

#[derive(Default)]
struct Shared {
    is_paused: watch::Sender<bool>,
    /// How many pieces of work a pause must wait for.
    under_way: watch::Sender<usize>,
}

/// One piece of work that a pause must wait for.
struct UnderWay(Activity);

impl Activity {
    /// For work that may stop anywhere. It does if the caller drops it, or the device pauses.
    pub(crate) fn run<T>(
        &self,
        work: impl Future<Output = Result<T, Error>>,
    ) -> impl Future<Output = Result<T, Error>> {
        let until_paused = Compat::new(self.unless_paused(Box::pin(work)));
        async { until_paused.await.unwrap_or_else(|| Err(paused())) }
    }

    /// For work that must not stop halfway. It outlasts its caller, and a pause waits for it.
    pub(crate) fn finish<T: Send + 'static>(
        &self,
        work: impl Future<Output = Result<T, Error>> + Send + 'static,
    ) -> impl Future<Output = Result<T, Error>> {
        let work = Box::pin(work);
        async {
            let under_way = self.begin().ok_or_else(paused)?;
            let counted = async move {
                let result = work.await;
                drop(under_way);
                result
            };
            detach(counted).await
        }
    }

    /// For work in the background. A pause drops it, and it starts anew at each resume until it ends.
    pub(crate) async fn across_pauses<F: Future>(&self, mut start: impl FnMut() -> F) -> F::Output {
        loop {
            self.until_paused_is(false).await;
            if let Some(output) = self.before_a_pause(Box::pin(start())).await {
                return output;
            }
        }
    }

    /// One try at such work. `None` if the device is paused, or pauses before the work has ended.
    pub(crate) async fn before_a_pause<F: Future>(&self, work: F) -> Option<F::Output> {
        let _under_way = self.begin()?;
        self.unless_paused(work).await
    }

    pub(crate) fn is_paused(&self) -> bool {
        *self.0.is_paused.borrow()
    }

    /// Lets no work begin.
    pub(crate) fn set_paused(&self, is_paused: bool) {
        self.0.is_paused.send_replace(is_paused);
    }

    /// Waits until no work is under way, or the pause is over.
    pub(crate) async fn until_quiet(&self) {
        let mut under_way = self.0.under_way.subscribe();
        tokio::select! {
            _ = under_way.wait_for(|count| *count == 0) => {}
            () = self.until_paused_is(false) => {}
        }
    }

    /// It counts before it looks, so that a pause either stops it or waits for it.
    fn begin(&self) -> Option<UnderWay> {
        self.0.under_way.send_modify(|count| *count += 1);
        let under_way = UnderWay(self.clone());
        (!self.is_paused()).then_some(under_way)
    }

    async fn unless_paused<F: Future>(&self, work: F) -> Option<F::Output> {
        tokio::select! {
            biased;
            () = self.until_paused_is(true) => None,
            output = work => Some(output),
        }
    }

    async fn until_paused_is(&self, wanted: bool) {
        // The sender is in `self`, so this can't fail.
        let _ = self
            .0
            .is_paused
            .subscribe()
            .wait_for(|is_paused| *is_paused == wanted)
            .await;
    }
}

impl Drop for UnderWay {
    fn drop(&mut self) {
        self.0.0.under_way.send_modify(|count| *count -= 1);
    }
}

/// Runs work to its end, even if the caller stops waiting.
pub(crate) fn detach<T: Send + 'static>(
    work: impl Future<Output = Result<T, Error>> + Send + 'static,
) -> impl Future<Output = Result<T, Error>> {
    let (work, (reply, result)) = (Box::pin(work), oneshot::channel());
    let task = async { drop(reply.send(work.await)) };
    Compat::new(async {
        spawn_here(task).await.map_err(Error::other)?;
        result.await.map_err(Error::other)?
    })
}

/// Starts a task from code that may have no runtime.
pub(crate) fn spawn(work: impl Future<Output = ()> + Send + 'static) -> Option<AbortHandle> {
    Compat::new(async { spawn_here(work).abort_handle() }).now_or_never()
}

/// Starts a task from code that a runtime polls. Tokio makes much code for each type of task, and
/// these are all of one.
pub(crate) fn spawn_here(work: impl Future<Output = ()> + Send + 'static) -> JoinHandle<()> {
    tokio::spawn(work.boxed())
}

pub(crate) fn paused() -> Error {
    let message = "The device is paused, so this was not done. Resume it, and try again.";
    Error::new(ErrorKind::Usage, message).because(Cause::Paused)
}
