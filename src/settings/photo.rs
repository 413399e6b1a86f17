//! A small grey picture, and the text that carries it in a link.

use super::Settings;
use super::error::Problem;
use super::value::{Kind, Value};

/// The `photo` key's value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PhotoValue;

impl PhotoValue {
    pub(super) fn applies(settings: &Settings) -> bool {
        settings.photo != PhotoValue
    }
}

impl Value for PhotoValue {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        (text == "none")
            .then_some(PhotoValue)
            .ok_or(Problem::NotAllowed)
    }

    fn print(&self) -> String {
        "none".to_owned()
    }
}
