use std::collections::VecDeque;

use serde::Serialize;

const MAIL_LIMIT: usize = 1000;

/// The latest mails. None leaves the sandbox.
#[derive(Default)]
pub(crate) struct Mailbox(VecDeque<Mail>);

#[derive(Clone, Serialize, utoipa::ToSchema)]
pub(crate) struct Mail {
    /// Unix seconds, by the sandbox's clock.
    pub(crate) time: i64,
    pub(crate) to: String,
    pub(crate) user_id: String,
    pub(crate) subject: &'static str,
    /// Null in the mail of an enrollment ticket.
    #[schema(required)]
    pub(crate) binding_message: Option<String>,
    /// The page that the mail links to.
    pub(crate) url: String,
}

impl Mailbox {
    pub(crate) fn add(&mut self, mail: Mail) {
        if self.0.len() == MAIL_LIMIT {
            self.0.pop_front();
        }
        self.0.push_back(mail);
    }

    /// Oldest first.
    pub(crate) fn mails(&self) -> impl Iterator<Item = &Mail> {
        self.0.iter()
    }
}
