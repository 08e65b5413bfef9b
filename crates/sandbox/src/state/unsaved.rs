//! Changes that are not yet in the state folder, with what it takes to undo them and whom to tell.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;

tokio::task_local! {
    static AUTHOR: Arc<Author>;
}

/// The request that makes changes. Any request may be the one that writes them.
#[derive(Default)]
pub(crate) struct Author {
    has_changed: AtomicBool,
    loss: Mutex<Option<String>>,
}

/// By the id of what has changed.
pub(crate) struct Unsaved<T>(BTreeMap<String, Change<T>>);

pub(crate) struct Change<T> {
    /// What the folder has.
    before: Option<T>,
    authors: Vec<Arc<Author>>,
}

/// A kind of thing that the state folder has one file for each of.
pub(crate) trait Saved {
    type Item: Clone;
    /// The subfolder.
    const FOLDER: &str;

    fn unsaved(&mut self) -> &mut Unsaved<Self::Item>;
    fn current(&self, id: &str) -> Option<&Self::Item>;
    /// Sets it with no note of a change.
    fn restore(&mut self, id: &str, item: Option<Self::Item>);

    /// Undoes a change that could not be written, and any that was made on top of it.
    fn undo(&mut self, id: &str, change: Change<Self::Item>, why: &str) {
        let later = self.unsaved().0.remove(id).map(|it| it.authors);
        for author in change.authors.iter().chain(later.iter().flatten()) {
            *author.loss.lock() = Some(why.into());
        }
        self.restore(id, change.before);
    }
}

impl Author {
    /// Each change that the work makes is this author's.
    pub(crate) fn of<F: Future>(self: &Arc<Self>, work: F) -> impl Future<Output = F::Output> {
        AUTHOR.scope(self.clone(), work)
    }

    pub(crate) fn has_changed(&self) -> bool {
        self.has_changed.load(Ordering::Relaxed)
    }

    /// Why one of its changes was undone, if one was.
    pub(crate) fn loss(&self) -> Option<String> {
        self.loss.lock().clone()
    }
}

impl<T: Clone> Unsaved<T> {
    /// Call this before each change.
    pub(crate) fn note(&mut self, id: &str, before: Option<&T>) {
        let change = self.0.entry(id.into()).or_insert_with(|| Change {
            before: before.cloned(),
            authors: Vec::new(),
        });
        if let Ok(author) = AUTHOR.try_with(Arc::clone) {
            author.has_changed.store(true, Ordering::Relaxed);
            change.authors.push(author);
        }
    }

    pub(crate) fn pop(&mut self) -> Option<(String, Change<T>)> {
        self.0.pop_first()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T> Default for Unsaved<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}
