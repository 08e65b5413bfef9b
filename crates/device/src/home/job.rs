//! Work on the records, with its types hidden, so that the code which runs it is compiled only once.

use std::any::Any;

use crate::error::Error;
use crate::home::records::Records;

pub(crate) type Job = Box<dyn FnOnce(&mut Records<'_>) -> Result<Output, Error> + Send>;

/// What a job gave.
pub(crate) struct Output(Box<dyn Any + Send>);

pub(crate) fn of<T: Send + 'static>(
    work: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
) -> Job {
    Box::new(|records| work(records).map(|value| Output(Box::new(value))))
}

impl Output {
    /// `T` is the type that the job was made with.
    pub(crate) fn into_value<T: 'static>(self) -> Result<T, Error> {
        match self.0.downcast() {
            Ok(value) => Ok(*value),
            Err(_) => Err(Error::other("a job gave another type than it should")),
        }
    }
}
