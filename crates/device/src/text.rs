//! Keeps text from outside from hiding, reordering or faking anything.

use std::fmt::Write;

use icu_properties::props::{
    BidiClass, CanonicalCombiningClass, DefaultIgnorableCodePoint, EmojiModifier,
    ExtendedPictographic, Ideographic, JoiningType,
};
use icu_properties::{CodePointMapData, CodePointSetData};
use serde::Serialize;

/// The only tag sequences that fonts draw: the flags of England, Scotland and Wales.
const FLAG_TAGS: [&str; 3] = ["gbeng\u{7f}", "gbsct\u{7f}", "gbwls\u{7f}"];

/// Writes control, direction-override and zero-width characters as `[U+202E]`.
///
/// Those that ordinary writing needs stay: joiners in Persian and Indic words and in emoji, emoji
/// selectors, and direction marks in right-to-left text, unless they stand among digits.
pub fn visible(text: &str) -> String {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.into();
    }
    let chars: Vec<char> = text.chars().collect();
    let right_to_left = chars
        .iter()
        .any(|c| c.is_alphabetic() && is_right_to_left(*c));
    let mut shown = String::with_capacity(text.len());
    let mut flag_ends = 0;
    for (index, &c) in chars.iter().enumerate() {
        let (before, after) = (&chars[..index], &chars[index + 1..]);
        if c == '🏴' {
            flag_ends = index + 1 + flag_length(after);
        }
        if !is_hidden(c) || index < flag_ends || is_needed(before, c, after, right_to_left) {
            shown.push(c);
        } else {
            let _ = write!(shown, "[U+{:04X}]", u32::from(c));
        }
    }
    shown
}

/// The lines of a text, each as [`visible`] gives it. A line ends at LF or CR LF.
pub(crate) fn visible_lines(text: &str) -> Vec<String> {
    text.replace("\r\n", "\n")
        .split('\n')
        .map(visible)
        .collect()
}

/// Escapes hidden characters in JSON text as `\u202e`, which keeps its value.
pub fn visible_json(json: &str) -> String {
    let mut shown = String::with_capacity(json.len());
    for c in json.chars() {
        // Valid JSON has these three only between its values.
        if is_hidden(c) && !matches!(c, '\n' | '\r' | '\t') {
            for unit in c.encode_utf16(&mut [0; 2]) {
                let _ = write!(shown, "\\u{unit:04x}");
            }
        } else if c != '\r' {
            shown.push(c);
        }
    }
    shown
}

fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{2028}' | '\u{2029}' | '\u{2800}' | '\u{fff9}'..='\u{fffc}'
        )
        || (!c.is_ascii() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c))
}

fn is_needed(before: &[char], c: char, after: &[char], right_to_left: bool) -> bool {
    let (previous, next) = (
        before.last().copied().unwrap_or(' '),
        after.first().copied().unwrap_or(' '),
    );
    let is_emoji = |c| CodePointSetData::new::<ExtendedPictographic>().contains(c);
    let ends_emoji =
        |c| is_emoji(c) || c == '\u{fe0f}' || CodePointSetData::new::<EmojiModifier>().contains(c);
    match c {
        '\u{200d}' if ends_emoji(previous) && is_emoji(next) => true,
        '\u{200c}' | '\u{200d}' => shapes_with_joiners(previous),
        '\u{fe0e}' | '\u{fe0f}' => is_emoji(previous) || next == '\u{20e3}',
        '\u{fe00}'..='\u{fe02}' | '\u{e0100}'..='\u{e01ef}' => {
            CodePointSetData::new::<Ideographic>().contains(previous)
        }
        '\u{200e}' | '\u{200f}' | '\u{61c}' => {
            // Among digits, a mark can swap the groups of an amount.
            let nearest = |side: &mut dyn Iterator<Item = &char>| {
                side.take(8).find(|c| c.is_alphanumeric()).copied()
            };
            let sides = [
                nearest(&mut before.iter().rev()),
                nearest(&mut after.iter()),
            ];
            let beside_a_letter = sides.iter().flatten().any(|c| c.is_alphabetic());
            right_to_left && beside_a_letter && !is_hidden(previous)
        }
        _ => false,
    }
}

/// A letter or vowel of a cursive script, or an Indic virama.
fn shapes_with_joiners(c: char) -> bool {
    let joining = CodePointMapData::<JoiningType>::new().get(c);
    matches!(
        joining,
        JoiningType::DualJoining | JoiningType::RightJoining
    ) || matches!(c, '\u{64b}'..='\u{65f}' | 'র' | 'ර')
        || CodePointMapData::<CanonicalCombiningClass>::new().get(c)
            == CanonicalCombiningClass::Virama
}

fn is_right_to_left(c: char) -> bool {
    matches!(
        CodePointMapData::<BidiClass>::new().get(c),
        BidiClass::RightToLeft | BidiClass::ArabicLetter
    )
}

fn flag_length(after: &[char]) -> usize {
    let spells = |tags: &str| {
        after
            .iter()
            .take(tags.len())
            .map(|c| u32::from(*c))
            .eq(tags.bytes().map(|b| 0xe0000 + u32::from(b)))
    };
    FLAG_TAGS
        .into_iter()
        .find(|tags| spells(tags))
        .map_or(0, str::len)
}

/// The name that a variant has in JSON.
pub(crate) fn word(variant: &impl Serialize) -> String {
    serde_json::to_value(variant)
        .ok()
        .and_then(|json| json.as_str().map(Into::into))
        .unwrap_or_default()
}

/// The variant that has this name in JSON, if this version knows it.
pub(crate) fn variant<T: serde::de::DeserializeOwned>(word: &str) -> Option<T> {
    serde_json::from_value(word.into()).ok()
}
