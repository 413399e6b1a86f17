//! The random seed: a 64-bit integer, or any text.

use super::link;
use super::value::{Kind, Problem, Value, is_blank, is_invisible};

const MAX_CHARACTERS: usize = 4096;

/// Starts a text seed spelled in base 32, for the few that a link would otherwise misread.
const SPELLED_OUT: &str = "base32-";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Seed {
    /// Not chosen yet; reading a link replaces it with a random number.
    Fresh,
    Number(u64),
    Text(String),
}

impl Seed {
    /// A random seed of at most ten digits, so that links stay short.
    pub(super) fn random() -> Option<Self> {
        getrandom::u32().ok().map(|bits| Seed::Number(bits.into()))
    }

    pub(crate) fn bits(&self) -> u64 {
        match self {
            Seed::Fresh => 0,
            Seed::Number(number) => *number,
            Seed::Text(text) => xxhash_rust::xxh64::xxh64(text.as_bytes(), 0),
        }
    }
}

/// `text` without what cannot be seen in it, but for the joiners that scripts and emoji need.
pub(super) fn visible(text: &str) -> String {
    text.trim_matches(is_blank)
        .chars()
        .filter(|&c| !is_invisible(c) || matches!(c, '\u{200c}' | '\u{200d}'))
        .collect()
}

/// The text behind [`SPELLED_OUT`], or else `text` itself.
pub(super) fn unspelled(text: String) -> String {
    let spelled = || {
        let bytes = base32::decode(link::BASE32, text.strip_prefix(SPELLED_OUT)?)?;
        String::from_utf8(bytes).ok()
    };
    spelled().unwrap_or(text)
}

/// `text` in a form that a link gives back unchanged.
pub(super) fn spelled(text: String) -> String {
    if link::needs_spelling(&text) || text.starts_with(SPELLED_OUT) {
        SPELLED_OUT.to_owned() + &base32::encode(link::BASE32, text.as_bytes())
    } else {
        text
    }
}

impl Value for Seed {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        if text.chars().count() > MAX_CHARACTERS {
            return Err(Problem::Because(
                "is longer than the limit of 4096 characters",
            ));
        }
        Ok(match text.parse() {
            _ if text.is_empty() => Seed::Fresh,
            Ok(number) if !text.starts_with('+') => Seed::Number(number),
            _ => Seed::Text(text.to_owned()),
        })
    }

    fn print(&self) -> String {
        match self {
            Seed::Fresh => String::new(),
            Seed::Number(number) => number.to_string(),
            Seed::Text(text) => text.clone(),
        }
    }
}
