use std::collections::{HashMap, VecDeque};

use crate::crypto::random::random_id;

const LIMIT: usize = 10_000;

/// Values under random handles. Each lasts until its time, or until 10,000 newer ones were added.
pub(crate) struct Expiring<T> {
    values: HashMap<String, (T, i64)>,
    oldest_first: VecDeque<String>,
}

impl<T> Expiring<T> {
    /// Gives the handle.
    pub(crate) fn add(&mut self, value: T, until: i64) -> String {
        self.add_as(random_id(""), value, until)
    }

    /// The same, with a handle that the caller has drawn.
    pub(crate) fn add_as(&mut self, handle: String, value: T, until: i64) -> String {
        if self.oldest_first.len() == LIMIT
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.values.remove(&oldest);
        }
        self.oldest_first.push_back(handle.clone());
        self.values.insert(handle.clone(), (value, until));
        handle
    }

    pub(crate) fn get(&mut self, handle: &str, now: i64) -> Option<&mut T> {
        let (value, until) = self.values.get_mut(handle)?;
        (now < *until).then_some(value)
    }

    pub(crate) fn take(&mut self, handle: &str, now: i64) -> Option<T> {
        let (value, until) = self.values.remove(handle)?;
        (now < until).then_some(value)
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.values.values_mut().map(|(value, _)| value)
    }

    pub(crate) fn forget(&mut self, is_over: impl Fn(&T) -> bool) {
        self.values.retain(|_, (value, _)| !is_over(value));
    }
}

impl<T> Default for Expiring<T> {
    fn default() -> Self {
        Self {
            values: HashMap::new(),
            oldest_first: VecDeque::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_lasts_until_its_time_or_until_it_is_the_oldest_of_too_many() {
        let mut values = Expiring::default();
        let handles: Vec<_> = (0..=LIMIT).map(|number| values.add(number, 10)).collect();
        assert_eq!(values.values.len(), LIMIT);
        assert_eq!(values.get(&handles[0], 9), None);
        assert_eq!(values.get(&handles[1], 10), None);
        assert_eq!(values.take(&handles[1], 9), Some(1));
        assert_eq!(values.take(&handles[1], 9), None);
    }
}
