//! What an option's value can be, and how it is read and described.

use crate::settings::error::Problem;
use crate::settings::number;

pub(crate) enum Values {
    Number(Range),
    /// One number for the longer side, or `WIDTHxHEIGHT`.
    Sides(Range),
    /// One of these words, each with its label in the panel.
    Words(&'static [[&'static str; 2]]),
    /// On or off. Its flag takes no value.
    Switch,
}

impl Values {
    pub(crate) fn allowed(&self) -> String {
        let span = |range: &Range| format!("{} from {} to {}", range.noun, range.min, range.max);
        match self {
            Values::Number(range) => span(range),
            Values::Sides(range) => format!("the longer side or WIDTHxHEIGHT, in {}", span(range)),
            Values::Switch => "on or off".to_owned(),
            Values::Words(words) => {
                let words: Vec<_> = words.iter().map(|&[word, _]| word).collect();
                format!("one of {}", words.join(", "))
            }
        }
    }

    pub(crate) fn range(&self) -> Option<&Range> {
        match self {
            Values::Number(range) | Values::Sides(range) => Some(range),
            Values::Words(_) | Values::Switch => None,
        }
    }
}

pub(crate) struct Range {
    pub(crate) min: f64,
    pub(crate) max: f64,
    pub(crate) is_whole: bool,
    /// The symbol that may follow a number.
    pub(crate) unit: &'static str,
    noun: &'static str,
}

pub(super) const COUNT: Range = Range::of("a whole number", "", true);
pub(super) const PIXELS: Range = Range::of("pixels", "px", true);
pub(super) const MILLIMETRES: Range = Range::of("millimetres", "mm", false);
pub(super) const SECONDS: Range = Range::of("seconds", "s", false);

impl Range {
    #[rustfmt::skip]
    const fn of(noun: &'static str, unit: &'static str, is_whole: bool) -> Self {
        Range { min: f64::MIN, max: f64::MAX, is_whole, unit, noun }
    }

    pub(super) const fn within(self, min: f64, max: f64) -> Self {
        Range { min, max, ..self }
    }

    /// Numbers are read as in a link.
    pub(super) fn parse(&self, text: &str) -> Result<f64, Problem> {
        let text = text.trim_end_matches(self.unit);
        match self.is_whole {
            // No option is a share, so 3% cannot mean 0.03.
            _ if text.contains('%') => Err(Problem::NotAllowed),
            true => number::whole(text, self.min as u32, self.max as u32).map(f64::from),
            false => number::decimal(text, self.min, self.max),
        }
    }
}

/// A type that an option can hold.
pub(super) trait Value: Sized {
    /// `text` is trimmed, and in lower case.
    fn parse(text: &str, values: &Values) -> Result<Self, Problem>;
}

impl Value for f64 {
    fn parse(text: &str, values: &Values) -> Result<Self, Problem> {
        values.range().ok_or(Problem::NotAllowed)?.parse(text)
    }
}

impl Value for bool {
    fn parse(text: &str, _: &Values) -> Result<Self, Problem> {
        match text {
            "on" => Ok(true),
            "off" => Ok(false),
            _ => Err(Problem::NotAllowed),
        }
    }
}

impl Value for u32 {
    fn parse(text: &str, values: &Values) -> Result<Self, Problem> {
        f64::parse(text, values).map(|number| number as u32)
    }
}

impl<T: Value> Value for Option<T> {
    fn parse(text: &str, values: &Values) -> Result<Self, Problem> {
        T::parse(text, values).map(Some)
    }
}
