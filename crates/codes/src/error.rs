/// Why a text gives no link, or a link no codes. None quotes a secret.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// The link is wrong in this way.
    #[error("{0}")]
    BadLink(String),
    /// The text has more than one reading, for this reason.
    #[error("{0}")]
    Unclear(String),
    /// The text holds this many links.
    #[error("the text holds {0} different links")]
    Several(usize),
    /// The text is something else.
    #[error("it is {what}")]
    NotALink {
        /// One word for what it is.
        found: &'static str,
        /// The same in English, with the next step.
        what: String,
    },
}

pub(crate) fn refuse(why: &str) -> Error {
    Error::BadLink(why.into())
}
