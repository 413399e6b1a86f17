//! The value of a key that holds a picture: `drawing`, `shape` or `photo`.

use std::cell::Cell;
use std::sync::Arc;
use std::thread::LocalKey;

use super::error::{DAMAGED, Problem};
use super::text::{BASE32, word};

/// It keeps its text, so that writing a link needs no encoder, and loses nothing to one.
#[derive(Clone, Debug)]
pub(crate) struct Packed<T> {
    pub(super) text: Arc<str>,
    pub(super) content: Option<T>,
}

/// The last picture that a key was given. A page reads its link several times for each change, and
/// decoding takes milliseconds.
pub(super) type Latest<T> = Cell<Option<Packed<T>>>;

impl<T: Clone> Packed<T> {
    pub(super) fn none() -> Self {
        Packed {
            text: "none".into(),
            content: None,
        }
    }

    pub(super) fn read(
        text: &str,
        latest: &'static LocalKey<Latest<T>>,
        decode: fn(&str) -> Result<T, Problem>,
    ) -> Result<Self, Problem> {
        let text = word(text);
        if matches!(text.as_str(), "" | "none") {
            return Ok(Self::none());
        }
        let value = match latest.take().filter(|latest| *latest.text == text) {
            Some(value) => value,
            None => Packed {
                content: Some(decode(&text)?),
                text: text.into(),
            },
        };
        latest.set(Some(value.clone()));
        Ok(value)
    }
}

impl<T> PartialEq for Packed<T> {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

pub(super) fn checksum(bytes: &[u8]) -> [u8; 4] {
    (xxhash_rust::xxh64::xxh64(bytes, 0) as u32).to_le_bytes()
}

/// Base 32 of these bytes and their checksum.
pub(super) fn to_text(bytes: &[u8]) -> String {
    base32::encode(BASE32, &[bytes, &checksum(bytes)].concat())
}

pub(super) fn from_text(text: &str) -> Result<Vec<u8>, Problem> {
    let bytes = base32::decode(BASE32, text).ok_or(DAMAGED)?;
    match bytes.split_last_chunk() {
        Some((body, &sum)) if checksum(body) == sum => Ok(body.to_vec()),
        _ => Err(DAMAGED),
    }
}
