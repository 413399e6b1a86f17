//! The random seed: a 64-bit integer, or any text.

use super::error::Problem;
use super::value::{Kind, Value};

const MAX_CHARACTERS: usize = 4096;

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
