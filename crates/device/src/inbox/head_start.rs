//! Lets the server be asked for a push's details while the push is on its way to the disk.

use std::sync::Arc;

use tokio::sync::oneshot;

use crate::activity::spawn_here;
use crate::context::Context;
use crate::error::Error;
use crate::inbox::waiting::Task;
use crate::requests::fetch::{self, Loaded};
use crate::requests::request::Request;

/// A review that nobody has been told of. It stops when this is dropped.
pub(super) struct HeadStart {
    _task: Task,
    reviewed: oneshot::Receiver<Result<Request, Error>>,
}

impl HeadStart {
    /// It begins as soon as the push has been loaded.
    pub(super) fn new(context: Arc<Context>, loaded: oneshot::Receiver<Box<Loaded>>) -> Self {
        let (give, reviewed) = oneshot::channel();
        let task = spawn_here(async move {
            let Ok(loaded) = loaded.await else { return };
            let review = fetch::review_loaded(&context, loaded);
            if let Some(reviewed) = context.activity.before_a_pause(review).await {
                drop(give.send(reviewed));
            }
        });
        Self {
            _task: Task(task.abort_handle()),
            reviewed,
        }
    }

    /// `None` if it never began, or a pause cut it short.
    pub(super) async fn reviewed(self) -> Option<Result<Request, Error>> {
        let Self { _task, reviewed } = self;
        reviewed.await.ok()
    }
}
