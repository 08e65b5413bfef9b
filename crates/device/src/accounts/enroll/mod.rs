//! From a link to a stored account.

mod direct;
mod guardian;
pub(super) mod keep;
pub(crate) mod options;
mod polled;

use std::sync::Arc;

use assent_codes::Generator;
use assent_guardian::{Link, Name};
use assent_privacyidea::Invitation;

use crate::accounts::enroll::keep::new_account;
use crate::accounts::enroll::options::{EnrollOptions, Enrolled};
use crate::accounts::{codes, store};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Remedy};
use crate::home::records::Records;
use crate::key_stores::choice::KeyChoice;

pub(crate) async fn enroll(
    context: &Arc<Context>,
    link: Link,
    options: EnrollOptions,
) -> Result<Enrolled, Error> {
    match link {
        Link::Polled(name, link) => polled::enroll(context, name, Invitation::read(&link)?, options).await,
        Link::Direct(name, link) => direct::enroll(context, name, assent_direct::Invitation::read(&link)?, options).await,
        _ if options.ca.is_some() => Err(Error::new(ErrorKind::Unsupported, "Only a pairing, or an account at privacyIDEA or eduMFA, can have a CA of its own. Trust it for the whole device.").with_remedy(Remedy::TrustCa)),
        Link::Enrollment(ticket) => guardian::enroll(context, ticket, options).await,
        _ if options.chosen_store() != KeyChoice::Software => Err(Error::new(
            ErrorKind::Unsupported,
            "This link is only for one-time codes, whose secret can't be kept in a key store. Add it without one.",
        )),
        Link::Codes(name, totp) => add_codes(context, name, Generator::Totp(totp.into_inner())).await,
        Link::Generator(name, generator) => add_codes(context, name, generator).await,
        _ => Err(Error::new(
            ErrorKind::Unsupported,
            "This kind of link can't be added. Update Assent.",
        )),
    }
}

async fn add_codes(context: &Context, name: Name, generator: Generator) -> Result<Enrolled, Error> {
    let now = context.now();
    let add = move |records: &mut Records<'_>| {
        let mut new = new_account(codes::id(records, &generator)?, name, now);
        codes::attach(&mut new, &generator);
        let is_raised = codes::raise_counter(records, &generator)?;
        store::add(records, new).map_err(|error| match is_raised {
            true => error.and("Its counter has moved forward to this one."),
            false => error,
        })
    };
    let account = context.update_or_create(add).await?;
    context.changes.send_replace(());
    Ok(Enrolled {
        account,
        recovery_code: None,
    })
}
