//! From a link to an account.

use assent_guardian::Link;

use crate::accounts::account::Account;
use crate::accounts::enroll::options::EnrollOptions;
use crate::activity::detach;
use crate::error::{Error, ErrorKind};
use crate::ids::OfferId;
use crate::input;
use crate::session::Session;
use crate::session::offer::{Offer, RecoveryCode};
use crate::text::visible;

/// Adding accounts.
impl Session {
    /// Has a link wait for the person's yes, in place of any other. It calls no server.
    pub fn offer(&self, link: Link) -> Result<OfferId, Error> {
        let offer = describe(&link)?;
        Ok(self.put_offer(offer, Some(link)))
    }

    /// Shows why something that the system opened can't be added, when no screen asked for it.
    pub fn offer_problem(&self, problem: Error) -> OfferId {
        self.put_offer(
            Offer {
                problem: Some(problem),
                ..Offer::default()
            },
            None,
        )
    }

    /// Enrolls with the link that waits, if it still has this id. After a failure it goes on waiting,
    /// unless it is spent.
    pub async fn accept_offer(
        &self,
        id: OfferId,
        options: EnrollOptions,
    ) -> Result<Account, Error> {
        let waiting = self
            .state()
            .offer
            .clone()
            .filter(|(offer, _)| offer.id == id);
        let Some((offer, Some(link))) = waiting else {
            let message = "Another link has taken this one's place. Add it again.";
            return Err(Error::new(ErrorKind::BadLink, message));
        };
        detach(self.clone().add(offer, link, options)).await
    }

    /// Forgets the link that waits, if it still has this id.
    pub fn decline_offer(&self, id: OfferId) {
        self.change(|state| state.offer.take_if(|(offer, _)| offer.id == id));
    }

    /// Enrolls with no second look. Here and in [`Self::accept_offer`], a recovery code goes to the
    /// [snapshot](crate::Snapshot::recovery_codes), even if this future is dropped.
    pub async fn enroll(&self, link: Link, options: EnrollOptions) -> Result<Account, Error> {
        detach(self.clone().add(describe(&link)?, link, options)).await
    }

    /// Forgets a recovery code, once the person has said that it is kept.
    pub fn dismiss_recovery_code(&self, id: OfferId) {
        self.change(|state| state.recovery_codes.retain(|code| code.id != id));
    }

    fn put_offer(&self, offer: Offer, link: Option<Link>) -> OfferId {
        self.change(|state| {
            let id = state.last_id.advance();
            state.offer = Some((Offer { id, ..offer }, link));
            id
        })
    }

    async fn add(self, offer: Offer, link: Link, options: EnrollOptions) -> Result<Account, Error> {
        let enrolled = self.device().enroll(link, options).await;
        let (service, code) = match &enrolled {
            Ok(enrolled) => (
                enrolled.account.label.clone(),
                enrolled.recovery_code.as_ref(),
            ),
            Err(error) => (offer.issuer, error.recovery_code()),
        };
        self.change(|state| {
            if enrolled.is_ok() || code.is_some() {
                state.offer.take_if(|(waiting, _)| waiting.id == offer.id);
            }
            if let Some(code) = code {
                state.recovery_codes.push(RecoveryCode {
                    id: state.last_id.advance(),
                    service,
                    code: visible(code.expose()).into(),
                    problem: enrolled.as_ref().err().cloned(),
                });
            }
        });
        self.refresh().await;
        Ok(enrolled?.account)
    }
}

fn describe(link: &Link) -> Result<Offer, Error> {
    let (name, host) = input::preview(link)?;
    Ok(Offer {
        issuer: visible(name.label.as_ref().unwrap_or(&name.issuer)),
        user: visible(&name.user),
        needs_label: host.is_none()
            && name.label.is_none()
            && name.issuer.is_empty()
            && name.user.is_empty(),
        host,
        polls: matches!(link, Link::Polled(..) | Link::Direct(..)),
        ..Offer::default()
    })
}
