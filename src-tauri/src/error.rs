use assent_device::{Error, ErrorKind};

pub(crate) fn internal(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Other, cause.to_string())
}
