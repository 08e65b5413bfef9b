pub(crate) struct Ticket {
    pub(crate) user_id: String,
    pub(crate) expires_at: i64,
    pub(crate) confirms: Option<String>,
}
