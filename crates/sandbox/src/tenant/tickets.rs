//! The Management API's enrollment tickets, which a person opens in a browser.

use crate::http::refusal::Refusal;
use crate::state::tickets::{PageTicket, Purpose};
use crate::tenant::{Tenant, enrollment};

const LIFETIME: i64 = 5 * 86_400;
/// A link with less time than this is replaced, so that whoever reloads the page can still scan it.
const TIME_TO_SCAN: i64 = 60;

/// Gives the ticket, and its page.
pub(crate) fn make(tenant: &Tenant, user_id: &str, allows_another: bool) -> (String, String) {
    let ticket = PageTicket {
        user_id: user_id.into(),
        allows_another,
        shown: None,
        enrolled: None,
    };
    let id = tenant
        .records()
        .page_tickets
        .add(ticket, tenant.now() + LIFETIME);
    let url = tenant.at(&format!("/mfa/enrollment?ticket={id}"));
    (id, url)
}

/// The name of the device that has enrolled with a ticket, if one has and is still there.
pub(crate) fn enrolled_device(tenant: &Tenant, id: &str) -> Option<String> {
    let records = &mut *tenant.records();
    let device = records
        .page_tickets
        .get(id, tenant.now())?
        .enrolled
        .as_ref()?;
    Some(records.users.device(device)?.name.clone())
}

/// Whether the link that its page last showed is still the one to show.
pub(crate) fn is_waiting(tenant: &Tenant, id: &str) -> bool {
    matches!(still_shown(tenant, id), Ok((_, Some(_))))
}

/// The enrollment link that a ticket's page shows.
pub(crate) fn open(tenant: &Tenant, id: &str) -> Result<String, Refusal> {
    let (user_id, shown) = still_shown(tenant, id)?;
    if let Some(ticket) = shown {
        return Ok(enrollment::link(tenant, &user_id, &ticket));
    }
    let invitation = enrollment::invite(tenant, &user_id, Purpose::Page(id.into()));
    if let Some(page) = tenant.records().page_tickets.get(id, tenant.now()) {
        page.shown = Some(invitation.ticket);
    }
    Ok(invitation.uri)
}

/// A usable ticket's user, and what its page last showed if that has time left.
fn still_shown(tenant: &Tenant, id: &str) -> Result<(String, Option<String>), Refusal> {
    let now = tenant.now();
    let records = &mut *tenant.records();
    let page = records
        .page_tickets
        .get(id, now)
        .filter(|it| it.enrolled.is_none())
        .ok_or_else(|| {
            Refusal::oauth(
                404,
                "not_found",
                "This ticket is unknown, used or expired. Ask for a new one.",
            )
        })?;
    let is_enrolled = records
        .users
        .get(&page.user_id)
        .is_some_and(|user| user.is_enrolled());
    if is_enrolled && !page.allows_another {
        let description = "This user is already enrolled. A ticket for a second device needs \
                           allow_multiple_enrollments.";
        return Err(Refusal::oauth(409, "already_enrolled", description));
    }
    let has_time = |ticket: &String| {
        let ticket = records.tickets.get(ticket);
        ticket.is_some_and(|it| it.expires_at >= now + TIME_TO_SCAN)
    };
    Ok((page.user_id.clone(), page.shown.clone().filter(has_time)))
}
