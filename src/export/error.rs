//! Why a file could not be made or read.

use std::fmt;

use crate::render::OutOfMemory;

/// A message for the user.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Error(String);

impl Error {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Error(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<OutOfMemory> for Error {
    fn from(cause: OutOfMemory) -> Self {
        Error::new(cause)
    }
}
