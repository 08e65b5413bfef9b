//! The pushes that a home has taken. They keep a request across a restart, and stop a second copy.

use assent_guardian::Push;
use serde::{Deserialize, Serialize};

use crate::home::Shelf;
use crate::{Error, Secret};

const PLACES: &str = "push/";
/// Longer than any request lasts. A copy that comes later still is found to have expired.
const REMEMBERED: i64 = 2 * 86_400;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Taken {
    /// The push as it came, until it is answered, dismissed or expired.
    pub(crate) text: Option<Secret>,
    /// How often its binding message was mistyped.
    pub(crate) misses: u8,
    at: i64,
}

impl Taken {
    /// `false` if it was taken before. With `again`, only if it is closed too.
    pub(crate) fn take(
        shelf: &mut Shelf<'_>,
        push: &Push,
        text: Secret,
        now: i64,
        again: bool,
    ) -> Result<bool, Error> {
        let place = place(shelf, push);
        match shelf.get::<Self>(&place)? {
            Some(before) => Ok(again && before.text.is_some()),
            None => shelf.put(&place, &Self { text: Some(text), misses: 0, at: now }).map(|()| true),
        }
    }

    pub(crate) fn update(
        shelf: &mut Shelf<'_>,
        push: &Push,
        now: i64,
        change: impl FnOnce(&mut Self),
    ) -> Result<Self, Error> {
        let place = place(shelf, push);
        let mut taken = Self { at: now, ..shelf.get(&place)?.unwrap_or_default() };
        change(&mut taken);
        shelf.put(&place, &taken).map(|()| taken)
    }

    pub(crate) fn close(shelf: &mut Shelf<'_>, push: &Push, now: i64) -> Result<(), Error> {
        Self::update(shelf, push, now, |taken| taken.text = None).map(drop)
    }

    /// The pushes that still wait, oldest first. Closed ones that are old are forgotten on the way.
    pub(crate) fn waiting(shelf: &mut Shelf<'_>, now: i64) -> Result<Vec<Push>, Error> {
        let mut waiting = Vec::new();
        for (place, taken) in shelf.list::<Self>(PLACES)? {
            match taken.text {
                Some(text) => waiting.extend(Push::parse(text.expose())),
                None if now - taken.at > REMEMBERED => shelf.remove(&place)?,
                None => {}
            }
        }
        waiting.sort_by_key(|push| push.sent_at);
        Ok(waiting)
    }
}

fn place(shelf: &Shelf<'_>, push: &Push) -> String {
    format!("{PLACES}{}", shelf.name(&push.fingerprint()))
}
