//! What a key's value can be, and how each type is read and written.

use super::error::Problem;
use super::number;
use super::text::word;

/// The values that a key takes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A whole number.
    #[non_exhaustive]
    Whole {
        /// The least value.
        min: u32,
        /// The greatest value.
        max: u32,
    },
    /// A decimal number, kept to nine places.
    #[non_exhaustive]
    Decimal {
        /// The least value.
        min: f64,
        /// The greatest value.
        max: f64,
    },
    /// A form of its own.
    #[non_exhaustive]
    Text {
        /// Words that it takes, beside that form.
        words: &'static [&'static str],
        /// The form, in plain words.
        form: &'static str,
    },
}

impl Kind {
    pub(super) fn allowed(&self) -> String {
        match *self {
            Kind::Choice([only]) => (*only).to_owned(),
            Kind::Choice(words) => format!("one of {}", words.join(", ")),
            Kind::Whole { min, max } => format!("a whole number from {min} to {max}"),
            Kind::Decimal { min, max } => {
                format!("a number from {} to {}", min.print(), max.print())
            }
            Kind::Text { words: [], form } => form.to_owned(),
            Kind::Text { words, form } => format!("{}, or {form}", words.join(", ")),
        }
    }
}

/// A type that a key can hold. Parsing what `print` wrote gives the same value.
pub(crate) trait Value: Sized {
    fn parse(text: &str, kind: &Kind) -> Result<Self, Problem>;
    fn print(&self) -> String;
}

impl Value for u32 {
    fn parse(text: &str, kind: &Kind) -> Result<Self, Problem> {
        match *kind {
            Kind::Whole { min, max } => number::whole(text, min, max),
            _ => Err(Problem::NotAllowed),
        }
    }

    fn print(&self) -> String {
        self.to_string()
    }
}

impl Value for f64 {
    fn parse(text: &str, kind: &Kind) -> Result<Self, Problem> {
        match *kind {
            Kind::Decimal { min, max } => number::decimal(text, min, max),
            _ => Err(Problem::NotAllowed),
        }
    }

    fn print(&self) -> String {
        number::print(*self)
    }
}

impl Value for bool {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match word(text).as_str() {
            // An attribute or key that stands alone switches its feature on.
            "on" | "true" | "yes" | "1" | "" => Ok(true),
            "off" | "false" | "no" | "0" => Ok(false),
            _ => Err(Problem::NotAllowed),
        }
    }

    fn print(&self) -> String {
        if *self { "on" } else { "off" }.to_owned()
    }
}

/// Defines an enum whose variants are written as words, listed in `WORDS`.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name {
            $($(#[$about])* $variant),+
        }

        impl $name {
            pub(crate) const WORDS: &'static [&'static str] = &[$($word),+];
        }

        impl $crate::settings::value::Value for $name {
            fn parse(
                text: &str,
                _: &$crate::settings::Kind,
            ) -> Result<Self, $crate::settings::error::Problem> {
                match $crate::settings::text::word(text).as_str() {
                    $($word => Ok(Self::$variant),)+
                    _ => Err($crate::settings::error::Problem::NotAllowed),
                }
            }

            fn print(&self) -> String {
                Self::WORDS[*self as usize].to_owned()
            }
        }
    };
}
pub(super) use choice;
