/// What a device enrolls with: an `enrollment_tx_id`.
pub(crate) struct Ticket {
    pub(crate) user_id: String,
    pub(crate) expires_at: i64,
    pub(crate) purpose: Purpose,
    /// Whether it ends once its user has a factor, by whatever ticket.
    pub(crate) is_for_the_first: bool,
}

/// What led to a [`Ticket`].
#[derive(Clone)]
pub(crate) enum Purpose {
    /// The control API.
    Test,
    Simulation,
    /// This transaction succeeds once the device has enrolled.
    Login(String),
    /// This [`PageTicket`] is spent once the device has enrolled.
    Page(String),
}

/// The Management API's ticket, which opens a page that shows a [`Ticket`].
pub(crate) struct PageTicket {
    pub(crate) user_id: String,
    pub(crate) allows_another: bool,
    /// The [`Ticket`] that the page last showed.
    pub(crate) shown: Option<String>,
    /// The device that has spent it.
    pub(crate) enrolled: Option<String>,
}
