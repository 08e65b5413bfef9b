//! Between an account as it is stored, and as the rest of the crate uses it.

use assent_guardian::{Enrollment, Server};
use assent_net::Secret;
use url::Url;

use crate::accounts::account::{Account, Channel, CodeKind, Colour};
use crate::delivery::fcm::Registration;
use crate::error::{Error, ErrorKind};
use crate::format::account::{
    AccountRecord, ChannelRecord, CodesRecord, DirectRecord, EnrollmentRecord, GuardianRecord,
    KeyReference, PolledRecord,
};
use crate::text::{variant, visible, visible_lines};

impl AccountRecord {
    pub(crate) fn guardian(&self) -> Result<&GuardianRecord, Error> {
        match &self.enrollment {
            Some(EnrollmentRecord::Guardian(guardian)) => Ok(guardian),
            Some(EnrollmentRecord::Privacyidea(_)) => {
                Err(self.unsupported("polls its server, which has no call for this"))
            }
            Some(EnrollmentRecord::Direct(_)) => {
                Err(self.unsupported("is a pairing, which has no call for this"))
            }
            None => Err(self.unsupported("only makes one-time codes, and has no server")),
        }
    }

    pub(crate) fn guardian_mut(&mut self) -> Option<&mut GuardianRecord> {
        match &mut self.enrollment {
            Some(EnrollmentRecord::Guardian(guardian)) => Some(guardian),
            _ => None,
        }
    }

    pub(crate) fn polled(&self) -> Option<&PolledRecord> {
        match &self.enrollment {
            Some(EnrollmentRecord::Privacyidea(polled)) => Some(polled),
            _ => None,
        }
    }

    pub(crate) fn direct(&self) -> Option<&DirectRecord> {
        match &self.enrollment {
            Some(EnrollmentRecord::Direct(direct)) => Some(direct),
            _ => None,
        }
    }

    pub(crate) fn key(&self) -> Option<&KeyReference> {
        Some(match self.enrollment.as_ref()? {
            EnrollmentRecord::Guardian(guardian) => &guardian.key,
            EnrollmentRecord::Privacyidea(polled) => &polled.key,
            EnrollmentRecord::Direct(direct) => &direct.key,
        })
    }

    /// The server's address, and its id for whom the account stands for.
    pub(crate) fn identity(&self) -> Option<(&Url, &str)> {
        Some(match self.enrollment.as_ref()? {
            EnrollmentRecord::Guardian(guardian) => (&guardian.server, &guardian.user_id),
            EnrollmentRecord::Privacyidea(polled) => (&polled.url, &polled.serial),
            EnrollmentRecord::Direct(direct) => (&direct.relay.url, &self.user),
        })
    }

    pub(crate) fn unsupported(&self, why: &str) -> Error {
        Error::new(
            ErrorKind::Unsupported,
            format!("The account {} {why}. Choose another.", self.id),
        )
    }

    pub(crate) fn shown(&self) -> Account {
        let host = self.identity().map(|(url, _)| assent_net::authority(url));
        let (name, channel) = match &self.enrollment {
            Some(EnrollmentRecord::Guardian(guardian)) => {
                (Some(visible(&guardian.name)), Some(guardian.channel()))
            }
            Some(EnrollmentRecord::Privacyidea(polled)) => {
                (Some(visible(&polled.name)), Some(Channel::Poll))
            }
            Some(EnrollmentRecord::Direct(direct)) => {
                (Some(visible(&direct.name)), Some(Channel::Relay))
            }
            None => (None, None),
        };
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
            user_id: self.identity().map(|(_, user_id)| visible(user_id)),
            host: host.clone(),
            name,
            channel,
            has_codes: self.codes.is_some(),
            typed_matching: self.typed_matching,
            colour: variant(&self.colour).unwrap_or(Colour::Slate),
            added_at: self.added_at,
            require_confirmed_details: self.require_confirmed_details,
            demands_lock: self.polled().is_some_and(|it| it.lock_demand.is_some()),
            has_own_ca: self.polled().is_some_and(|it| it.ca.is_some())
                || self.direct().is_some_and(|it| it.relay.ca.is_some()),
            code_kind: self.codes.as_ref().map(|codes| match codes {
                CodesRecord::Totp { .. } => CodeKind::Totp,
                CodesRecord::Hotp { .. } => CodeKind::Hotp,
                CodesRecord::Steam => CodeKind::Steam,
            }),
            key_store: self.key().map(KeyReference::store),
            key_token: self.key().and_then(KeyReference::token),
            check_code: self.direct().map(|it| it.check_code.clone()),
            note: (!self.note.is_empty()).then(|| visible_lines(&self.note).join("\n")),
            groups: self.groups.iter().map(|name| visible(name)).collect(),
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
