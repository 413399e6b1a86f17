//! The key `words`, which names what a tree grew from.

use super::error::Problem;
use super::value::{Kind, Value};

const MAX_CHARACTERS: usize = 160;

/// Plain text, in lines. It is empty where there are none.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Words(String);

impl Value for Words {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        // Other control characters could steer a terminal, and are not allowed in an SVG.
        let text = (text.replace("\r\n", "\n").replace('\r', "\n"))
            .replace(|c: char| c.is_control() && c != '\n', " ");
        if text.trim().chars().count() > MAX_CHARACTERS {
            return Err(Problem::Because(
                "is longer than the limit of 160 characters",
            ));
        }
        Ok(Words(text.trim().to_owned()))
    }

    fn print(&self) -> String {
        self.0.clone()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl super::Settings {
    /// The text of what the tree is seen to grow from: its shape, its photo, or its drawn roots.
    fn source(&self) -> Option<&str> {
        match () {
            () if self.shape().is_some() => Some(&self.shape.text),
            () if self.photo().is_some() => Some(&self.photo.text),
            () if self.root == super::rules::Root::Drawing => Some(&self.drawing.text),
            () => None,
        }
    }

    /// Drops the words of `before` if what they named has been replaced, erased or hidden.
    pub(crate) fn drop_stale_words(&mut self, before: &Self) {
        let is_lost = before.source().is_some() && self.source() != before.source();
        if is_lost && self.words == before.words {
            self.words = Words::default();
        }
    }
}
