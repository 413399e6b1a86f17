//! What a key's value can be, and how each type is read and written.

use super::number;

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

/// Why a text is no value for a key.
#[derive(Debug, PartialEq)]
pub(crate) enum Problem {
    NotAllowed,
    /// A more exact cause, worded to follow `key=value`.
    Because(&'static str),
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

/// Characters that editors and chat apps insert, and that nobody can see.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// A key or a named value in its one spelling.
pub(crate) fn word(text: &str) -> String {
    let plain: String = text
        .chars()
        .filter(|&c| !is_blank(c))
        .map(|c| match c {
            '_' | '\u{2010}'..='\u{2015}' => '-',
            _ => c.to_ascii_lowercase(),
        })
        .collect();
    match plain.as_str() {
        "colour" => "color",
        "centre" => "center",
        "disk" => "disc",
        "disks" => "discs",
        _ => return plain,
    }
    .to_owned()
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
            ) -> Result<Self, $crate::settings::value::Problem> {
                match $crate::settings::value::word(text).as_str() {
                    $($word => Ok(Self::$variant),)+
                    _ => Err($crate::settings::value::Problem::NotAllowed),
                }
            }

            fn print(&self) -> String {
                Self::WORDS[*self as usize].to_owned()
            }
        }
    };
}
pub(super) use choice;
