//! How much of a link a drawing, a shape or a photo may take.

use crate::settings::link::{escape, spelled};

/// A whole link of this many characters fits in a Discord message, with a few words beside it.
const CHAT: usize = 1900;

/// A short name's is shorter still: the first of these, and the second for each letter past five.
const NAME: usize = 700;
const LETTER: usize = 100;

/// What is left for the site's address.
const SITE: usize = 60;

/// The lengths to try for, in characters of the key's value.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) shortest: usize,
    pub(super) chat: usize,
}

impl Budget {
    /// What a subject gets that cannot fit a chat and stay legible. It is the most that a photo may take.
    pub(super) const LONG: usize = 7000;
    /// Enough for the outline of the longest text.
    pub(super) const LONGEST: usize = 20_000;

    /// For a link with so many characters of `other_keys`, and these `words`, which a picture lacks.
    pub(super) fn beside(other_keys: usize, words: &str) -> Self {
        let taken = SITE + other_keys + escape(&spelled(words.to_owned())).len();
        let shortest = match words.chars().count() {
            0 => CHAT,
            letters => CHAT.min(NAME + LETTER * letters.saturating_sub(5)),
        };
        let left = |whole: usize| whole.saturating_sub(taken).max(1);
        Self {
            shortest: left(shortest),
            chat: left(CHAT),
        }
    }

    /// From the shortest up.
    pub(super) fn lengths(self) -> Vec<usize> {
        let mut lengths = vec![self.shortest, self.chat, Self::LONG];
        lengths.dedup();
        lengths
    }
}
