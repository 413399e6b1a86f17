//! The error for settings that cannot be used.

use std::fmt;

/// Why a text is no value for a key.
#[derive(Debug, PartialEq)]
pub(crate) enum Problem {
    NotAllowed,
    /// A more exact cause, worded to follow `key=value`.
    Because(&'static str),
    /// What is wrong with a list's entry, counted from 1.
    InEntry(usize, &'static str),
}

impl Problem {
    /// The message for `text` as the value of `name`, which takes what is `allowed`.
    pub(crate) fn explained(&self, name: &str, text: &str, allowed: &str) -> String {
        let text = excerpt(text);
        match self {
            Problem::NotAllowed => {
                format!("{name}={text} is not allowed: {name} must be {allowed}")
            }
            Problem::Because(cause) => format!("{name}={text} {cause}"),
            Problem::InEntry(place, cause) => {
                format!("{name}={text} is wrong in entry {place}: {cause}")
            }
        }
    }
}

/// For a packed value that fails its checksum.
pub(super) const DAMAGED: Problem =
    Problem::Because("is damaged: the link may have been cut short");

/// Why settings were refused. The message names the keys at fault and what is allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SettingsError(pub(crate) String);

impl fmt::Display for SettingsError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for SettingsError {}

/// A user's text as it can stand in a message: short, and unable to steer a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    let mut shown = text
        .trim()
        .chars()
        .map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let start: String = shown.by_ref().take(MAX_CHARACTERS).collect();
    start + shown.next().map_or("", |_| "…")
}
