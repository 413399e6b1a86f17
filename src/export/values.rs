//! What an option's value can be, and how it is read and described.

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

    pub(super) fn parse(&self, text: &str) -> Option<f64> {
        let text = text.trim_end_matches(self.unit).trim();
        let number = match self.is_whole {
            // Digits only: `8.000` may mean eight thousand, and must not be read as eight.
            true => text.parse::<u32>().ok()?.into(),
            false => text.parse().ok()?,
        };
        (self.min..=self.max).contains(&number).then_some(number)
    }
}

/// A type that an option can hold.
pub(super) trait Value: Sized {
    /// `text` is trimmed, and in lower case.
    fn parse(text: &str, values: &Values) -> Option<Self>;
}

impl Value for f64 {
    fn parse(text: &str, values: &Values) -> Option<Self> {
        values.range()?.parse(text)
    }
}

impl Value for bool {
    fn parse(text: &str, _: &Values) -> Option<Self> {
        ["off", "on"].contains(&text).then_some(text == "on")
    }
}

impl Value for u32 {
    fn parse(text: &str, values: &Values) -> Option<Self> {
        f64::parse(text, values).map(|number| number as u32)
    }
}

impl<T: Value> Value for Option<T> {
    fn parse(text: &str, values: &Values) -> Option<Self> {
        T::parse(text, values).map(Some)
    }
}
