//! Text as rules compare it: in NFC, since "é" may be one character or two.

use icu_normalizer::ComposingNormalizer;

/// Text in which `*` stands for anything.
#[derive(Debug)]
pub(super) struct Pattern(String);

impl Pattern {
    pub(super) fn new(pattern: &str) -> Self {
        Self(normalized(pattern))
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }

    pub(super) fn fits(&self, text: &str) -> bool {
        let text = normalized(text);
        let Some((start, rest)) = self.0.split_once('*') else {
            return self.0 == text;
        };
        let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
        let between = text
            .strip_prefix(start)
            .and_then(|text| text.strip_suffix(end));
        between
            .and_then(|text| {
                middle
                    .split('*')
                    .try_fold(text, |text, part| Some(text.split_once(part)?.1))
            })
            .is_some()
    }
}

pub(super) fn normalized(text: &str) -> String {
    ComposingNormalizer::new_nfc().normalize(text).into_owned()
}
