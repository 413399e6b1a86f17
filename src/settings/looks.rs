//! The values of the view keys.

use super::error::Problem;
use super::number;
use super::text::word;
use super::value::{Kind, Value, choice};

choice! {
    /// What decides a particle's colour.
    Color {
        Order = "order", Age = "age", Branch = "branch", Depth = "depth",
        Weight = "weight", Root = "root", Random = "random", Mono = "mono",
        Distance = "distance",
    }
}

choice! {
    /// How particles are drawn.
    Draw { Pixels = "pixels", Discs = "discs", Outlined = "outlined", Branches = "branches" }
}

/// Size on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    Auto,
    CssPixelsPerDiameter(f64),
}

impl Scale {
    /// CSS pixels to a diameter, unless the camera is to choose.
    pub(crate) fn fixed(self) -> Option<f64> {
        match self {
            Scale::Auto => None,
            Scale::CssPixelsPerDiameter(scale) => Some(scale),
        }
    }
}

impl Value for Scale {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match word(text).as_str() {
            "auto" => Ok(Scale::Auto),
            _ => number::decimal(text, 0.01, 100.0).map(Scale::CssPixelsPerDiameter),
        }
    }

    fn print(&self) -> String {
        match self {
            Scale::Auto => "auto".to_owned(),
            Scale::CssPixelsPerDiameter(scale) => scale.print(),
        }
    }
}

/// The pace of growth on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Speed {
    Auto,
    Max,
    Walk,
    ParticlesPerSecond(u32),
}

impl Value for Speed {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match word(text).as_str() {
            "auto" => Ok(Speed::Auto),
            "max" => Ok(Speed::Max),
            "walk" => Ok(Speed::Walk),
            _ => number::whole(text, 1, 100_000_000).map(Speed::ParticlesPerSecond),
        }
    }

    fn print(&self) -> String {
        match self {
            Speed::Auto => "auto".to_owned(),
            Speed::Max => "max".to_owned(),
            Speed::Walk => "walk".to_owned(),
            Speed::ParticlesPerSecond(rate) => rate.print(),
        }
    }
}
