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
        Distance = "distance", Chance = "chance",
    }
}

choice! {
    /// How particles are drawn.
    Draw { Pixels = "pixels", Discs = "discs", Outlined = "outlined", Branches = "branches", Relief = "relief" }
}

choice! {
    /// The surface of a solid tree.
    Finish { Matte = "matte", Gloss = "gloss", Metal = "metal" }
}

choice! {
    /// How the density of walkers is shown.
    Field { Off = "off", Haze = "haze", Lines = "lines" }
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

/// A close-up: the part of the world that a picture shows, in diameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CloseUp {
    pub(crate) center: [f64; 2],
    pub(crate) width: f64,
    /// With one, a picture of another shape shows more on two sides, and never less.
    pub(crate) height: Option<f64>,
}

impl CloseUp {
    /// Both are far past any tree.
    const FARTHEST: f64 = 1e6;
    const SIDES: [f64; 2] = [0.1, 1e7];

    /// The nearest that a link writes in few digits, which is within a ten-thousandth of its width.
    pub(crate) fn rounded(self) -> Self {
        let side = |length: f64| length.clamp(Self::SIDES[0], Self::SIDES[1]);
        let digits = 4.0 - libm::floor(libm::log10(side(self.width)));
        let per_unit = libm::pow(10.0, digits.max(0.0));
        let round = |length: f64| libm::round(length * per_unit) / per_unit;
        Self {
            center: (self.center).map(|at| round(at.clamp(-Self::FARTHEST, Self::FARTHEST))),
            width: side(round(self.width)),
            height: self.height.map(|height| side(round(height))),
        }
    }
}

impl Value for Option<CloseUp> {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        let coordinate = |text| number::decimal(text, -CloseUp::FARTHEST, CloseUp::FARTHEST);
        let side = |text| number::decimal(text, CloseUp::SIDES[0], CloseUp::SIDES[1]);
        let (x, y, width, height) = match text.split(',').collect::<Vec<_>>()[..] {
            [only] if word(only) == "auto" => return Ok(None),
            [x, y, width] => (x, y, width, None),
            [x, y, width, height] => (x, y, width, Some(height)),
            _ => return Err(Problem::NotAllowed),
        };
        Ok(Some(CloseUp {
            center: [coordinate(x)?, coordinate(y)?],
            width: side(width)?,
            height: height.map(side).transpose()?,
        }))
    }

    fn print(&self) -> String {
        let Some(close_up) = self else {
            return "auto".to_owned();
        };
        let numbers = (close_up.center.into_iter())
            .chain([close_up.width])
            .chain(close_up.height);
        Vec::from_iter(numbers.map(number::print)).join(",")
    }
}

/// A place on the timeline.
impl Value for Option<u32> {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match word(text).as_str() {
            "end" => Ok(None),
            _ => number::whole(text, 0, super::MAX_PARTICLES).map(Some),
        }
    }

    fn print(&self) -> String {
        self.map_or_else(|| "end".to_owned(), |count| count.print())
    }
}
