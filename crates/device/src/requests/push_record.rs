//! What a home remembers of each push. It keeps a request across a restart, stops a second copy, and
//! holds what must outlast a process: wrong codes, and what is known of the answer.

use assent_guardian::Push;
use assent_net::Secret;

use crate::error::Error;
use crate::format::push::{Awaits, PUSHES, PushRecord};
use crate::home::records::Records;

/// Longer than any request lasts. A copy that comes later still is found to have expired.
const REMEMBERED: i64 = 2 * 86_400;
const COPY_LIMIT: usize = 3;

impl PushRecord {
    pub(crate) fn load(records: &Records<'_>, fingerprint: &str) -> Result<Option<Self>, Error> {
        records.get(&place(records, fingerprint))
    }

    /// Whether a request was answered or let go. A challenge has a record only from then on, or once
    /// an answer is under way: until then its server keeps it.
    pub(crate) fn is_handled(records: &Records<'_>, fingerprint: &str) -> Result<bool, Error> {
        Ok(Self::load(records, fingerprint)?
            .is_some_and(|record| record.text.is_none() && record.awaits.is_none()))
    }

    /// Stores a push if it is news. Gives the copies to review, which are none if the request has
    /// been handled, and whether anything was stored.
    pub(crate) fn insert_if_new(
        records: &mut Records<'_>,
        push: &Push,
        text: Secret,
        now: i64,
    ) -> Result<(Vec<Push>, bool), Error> {
        let fingerprint = push.fingerprint();
        let mut record = Self::load(records, &fingerprint)?.unwrap_or_else(|| Self::new(now));
        let is_stored = record.add_copy(push, text, now);
        if is_stored {
            records.put(&place(records, &fingerprint), &record)?;
        }
        Ok((record.best_copies(), is_stored))
    }

    pub(crate) fn update<T>(
        records: &mut Records<'_>,
        fingerprint: &str,
        now: i64,
        change: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut record = Self::load(records, fingerprint)?.unwrap_or_else(|| Self::new(now));
        let result = change(&mut record)?;
        records.put(&place(records, fingerprint), &record)?;
        Ok(result)
    }

    pub(crate) fn mark_handled(
        records: &mut Records<'_>,
        fingerprint: &str,
        now: i64,
    ) -> Result<(), Error> {
        Self::update(records, fingerprint, now, |record| {
            record.close(now);
            Ok(())
        })
    }

    /// Lets a request go with no answer. If only a cut copy was seen, the whole one is still wanted.
    pub(crate) fn mark_dismissed(
        records: &mut Records<'_>,
        push: &Push,
        now: i64,
    ) -> Result<(), Error> {
        Self::update(records, &push.fingerprint(), now, |record| {
            if push.consent_id.is_some() {
                record.close(now);
            } else if record.copies().all(|copy| copy.consent_id.is_none()) {
                record.close(now);
                record.awaits = Some(Awaits::CopyWithConsent);
            }
            Ok(())
        })
    }

    /// The pushes that still wait, oldest first.
    pub(crate) fn pending(records: &Records<'_>) -> Result<Vec<Push>, Error> {
        let found = records.list::<Self>(PUSHES)?;
        let mut pending: Vec<Push> = found
            .iter()
            .flat_map(|(_, record)| record.iter().flat_map(Self::best_copies))
            .collect();
        pending.sort_by_key(|push| push.sent_at);
        Ok(pending)
    }

    /// Forgets the handled ones that are old.
    pub(crate) fn prune(records: &mut Records<'_>, now: i64) -> Result<(), Error> {
        for (place, record) in records.list::<Self>(PUSHES)? {
            if record.is_ok_and(|record| record.text.is_none() && now - record.at > REMEMBERED) {
                records.remove(&place)?;
            }
        }
        Ok(())
    }

    fn new(now: i64) -> Self {
        Self {
            awaits: Some(Awaits::AnyCopy),
            at: now,
            ..Self::default()
        }
    }

    pub(super) fn close(&mut self, now: i64) {
        self.text = None;
        self.other_copies.clear();
        self.awaits = None;
        self.at = now;
    }

    /// `true` if the copy tells something new.
    fn add_copy(&mut self, push: &Push, text: Secret, now: i64) -> bool {
        let has_consent = push.consent_id.is_some();
        if self.text.is_some() {
            let is_news = has_consent
                && self.other_copies.len() < COPY_LIMIT
                && self.copies().all(|copy| copy.consent_id != push.consent_id);
            if is_news {
                self.other_copies.push(text);
            }
            return is_news;
        }
        let is_wanted = match self.awaits {
            Some(Awaits::AnyCopy) => true,
            Some(Awaits::CopyWithConsent) => has_consent,
            None => false,
        };
        if is_wanted {
            self.text = Some(text);
            self.awaits = None;
            self.at = now;
        }
        is_wanted
    }

    fn copies(&self) -> impl Iterator<Item = Push> {
        self.text
            .iter()
            .chain(&self.other_copies)
            .filter_map(|text| Push::parse(text.expose()).ok())
    }

    /// A copy that names no consent counts only if there is no other.
    fn best_copies(&self) -> Vec<Push> {
        let (whole, cut): (Vec<_>, Vec<_>) =
            self.copies().partition(|copy| copy.consent_id.is_some());
        if whole.is_empty() { cut } else { whole }
    }
}

fn place(records: &Records<'_>, fingerprint: &str) -> String {
    format!("{PUSHES}{}", records.name(fingerprint))
}
