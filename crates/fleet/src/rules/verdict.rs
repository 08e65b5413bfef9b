//! Whether a request matches. "Can't tell" is kept apart from "no", so that a value that a rule
//! can't read does not slip past it.

/// In this order, "and" is the least and "or" the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    No,
    CantTell,
    Yes,
}

/// How many of a list's items must match.
#[derive(Clone, Copy)]
pub(super) enum Quantifier {
    Every,
    Any,
}

impl Verdict {
    pub(super) fn all(verdicts: impl IntoIterator<Item = Self>) -> Self {
        verdicts.into_iter().min().unwrap_or(Self::Yes)
    }

    pub(super) fn any(verdicts: impl IntoIterator<Item = Self>) -> Self {
        verdicts.into_iter().max().unwrap_or(Self::No)
    }
}

impl From<bool> for Verdict {
    fn from(matches: bool) -> Self {
        if matches { Self::Yes } else { Self::No }
    }
}

impl Quantifier {
    /// An empty list never matches.
    pub(super) fn over<T>(self, items: &[T], verdict: impl Fn(&T) -> Verdict) -> Verdict {
        match self {
            Self::Every if !items.is_empty() => Verdict::all(items.iter().map(verdict)),
            Self::Every | Self::Any => Verdict::any(items.iter().map(verdict)),
        }
    }
}
