//! Between an account as it is stored, and as the rest of the crate uses it.

use assent_guardian::{Enrollment, Secret, Server};
use assent_push::fcm::Registration;

use crate::accounts::account::{Account, Channel, Colour};
use crate::error::{Error, ErrorKind};
use crate::format::account::{AccountRecord, ChannelRecord, EnrollmentRecord, GuardianRecord};
use crate::text::{variant, visible};

impl AccountRecord {
    pub(crate) fn guardian(&self) -> Result<&GuardianRecord, Error> {
        match &self.enrollment {
            Some(EnrollmentRecord::Guardian(guardian)) => Ok(guardian),
            None => Err(Error::new(
                ErrorKind::Unsupported,
                format!(
                    "The account {} only makes one-time codes, and has no server. Choose another.",
                    self.id
                ),
            )),
        }
    }

    pub(crate) fn guardian_mut(&mut self) -> Option<&mut GuardianRecord> {
        self.enrollment
            .as_mut()
            .map(|EnrollmentRecord::Guardian(guardian)| guardian)
    }

    pub(crate) fn shown(&self) -> Account {
        let guardian = self.guardian().ok();
        let host = guardian.map(|guardian| guardian.server().host());
        let labels = [
            self.label.as_ref(),
            Some(&self.issuer),
            host.as_ref(),
            Some(&self.user),
        ];
        Account {
            id: visible(&self.id),
            label: visible(
                labels
                    .into_iter()
                    .flatten()
                    .find(|label| !label.is_empty())
                    .unwrap_or(&self.id),
            ),
            issuer: visible(&self.issuer),
            user: visible(&self.user),
            user_id: guardian.map(|guardian| visible(&guardian.user_id)),
            host: host.clone(),
            name: guardian.map(|guardian| visible(&guardian.name)),
            channel: guardian.map(GuardianRecord::channel),
            has_codes: self.codes.is_some(),
            typed_matching: self.typed_matching,
            colour: variant(&self.colour).unwrap_or(Colour::Slate),
            added_at: self.added_at,
            require_confirmed_details: self.require_confirmed_details,
            problem: None,
        }
    }
}

impl GuardianRecord {
    pub(crate) fn server(&self) -> Server {
        Server::from_url(self.server.clone())
    }

    /// What a call to the server needs. It has no secret for codes.
    pub(crate) fn enrollment(&self) -> Enrollment {
        Enrollment::new(
            &self.id,
            &self.user_id,
            &self.issuer,
            &self.identifier,
            self.server(),
        )
    }

    pub(crate) fn channel(&self) -> Channel {
        match self.channel {
            ChannelRecord::Stream => Channel::Stream,
            ChannelRecord::Fcm => Channel::Fcm,
            ChannelRecord::Native => Channel::Native,
            ChannelRecord::External => Channel::External,
        }
    }

    /// The account's current FCM token, if its server has another.
    pub(crate) fn unsent_token<'a>(
        &self,
        registration: Option<&'a Registration>,
    ) -> Option<&'a Secret> {
        let token = registration?.token(
            self.fcm_project
                .as_ref()
                .filter(|_| self.channel() == Channel::Fcm)?,
        )?;
        (self.push_token.as_ref() != Some(token)).then_some(token)
    }
}
