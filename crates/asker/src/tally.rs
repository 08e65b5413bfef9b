//! When enough has been said. Asking and verifying both count with this.

use assent_direct::messages::Answer;
use serde::{Deserialize, Serialize};

/// A request, and the receipts that settled it. This is what `verify` takes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Decision {
    /// The outcome.
    pub answer: Answer,
    /// The asker's compact JWS.
    pub request: String,
    /// The device's compact JWS that settled it.
    pub receipt: String,
    /// Every receipt that was taken, in order, of which that is the last.
    #[serde(default)]
    pub receipts: Vec<String>,
    /// The people who gave this answer, by the asker's word.
    #[serde(default)]
    pub by: Vec<String>,
}

pub(crate) struct Tally {
    need: usize,
    answers: Vec<(String, Answer)>,
}

impl Tally {
    pub(crate) fn new(need: usize) -> Self {
        let (need, answers) = (need.max(1), Vec::new());
        Self { need, answers }
    }

    pub(crate) fn add(&mut self, person: &str, answer: Answer) {
        if !self.answers.contains(&(person.into(), answer)) {
            self.answers.push((person.into(), answer));
        }
    }

    /// One rejection ends it. A person's approval counts once, however many devices they have.
    pub(crate) fn outcome(&self) -> Option<Answer> {
        if !self.by(Answer::Reject).is_empty() {
            return Some(Answer::Reject);
        }
        (self.by(Answer::Approve).len() >= self.need).then_some(Answer::Approve)
    }

    pub(crate) fn by(&self, answer: Answer) -> Vec<String> {
        let same = self.answers.iter().filter(|it| it.1 == answer);
        same.map(|(person, _)| person.clone()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_person_counts_once_and_one_rejection_ends_it() {
        let (mut tally, mut outcomes) = (Tally::new(2), Vec::new());
        let (yes, no) = (Answer::Approve, Answer::Reject);
        for (person, answer) in [("a", yes), ("a", yes), ("b", yes), ("c", no)] {
            tally.add(person, answer);
            outcomes.push(tally.outcome());
        }
        assert_eq!(outcomes, [None, None, Some(yes), Some(no)]);
        assert_eq!(Tally::new(0).outcome(), None);
    }
}
