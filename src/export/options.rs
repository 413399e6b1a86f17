//! What a picture takes beyond its settings. The command's flags and the page's panel both set these.

use std::ops::RangeInclusive;

use super::{Error, Grown};
use crate::Settings;
use crate::render::{self, View};
use crate::settings::error::excerpt;
use crate::settings::looks::Draw;
use crate::settings::rules::World;

/// The longest side of a picture, in pixels.
pub(super) const MAX_SIDE: u32 = 16_384;

const PIXELS: RangeInclusive<f64> = 1.0..=MAX_SIDE as f64;
const MILLIMETRES: RangeInclusive<f64> = 1.0..=10_000.0;
const WIDTHS: RangeInclusive<f64> = 0.01..=1000.0;
const HEIGHTS: RangeInclusive<f64> = 0.0..=1000.0;
const SECONDS: RangeInclusive<f64> = 0.1..=120.0;
const TURNS: RangeInclusive<f64> = 0.0..=10.0;
const PENS: RangeInclusive<f64> = 1.0..=256.0;
const TWIG_PARTICLES: RangeInclusive<f64> = 0.0..=100_000_000.0;
/// In diameters: wider than any tree.
const VIEW_CENTER: RangeInclusive<f64> = -1e6..=1e6;
const VIEW_WIDTH: RangeInclusive<f64> = 0.1..=1e7;

/// A tree of such an aspect gets a square, so that its picture's size does not vary with the seed.
const ROUNDISH: RangeInclusive<f64> = 2.0 / 3.0..=1.5;

/// One option, under the name of its flag.
pub(crate) struct OptionKey {
    pub(crate) name: &'static str,
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) help: &'static str,
    /// The formats that it is for.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) formats: &'static [&'static str],
    /// The values that it takes, in plain words.
    pub(crate) allowed: &'static str,
    set: fn(&mut Options, &str) -> Option<()>,
}

macro_rules! options {
    ($($name:literal for $formats:tt => $field:ident, $parse:expr, $allowed:literal, $help:literal;)+) => {
        &[$(OptionKey {
            name: $name,
            #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
            help: $help,
            #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
            formats: &$formats,
            allowed: $allowed,
            set: |options, text| $parse(text).map(|value| options.$field = value),
        },)+]
    };
}

// "name" for [formats] => field, how it is read, what is allowed, help;
pub(crate) const OPTIONS: &[OptionKey] = options! {
    "size" for ["png", "gif", "svg"] => size, |text| Size::parse(text, "px", |side| whole(side, PIXELS)).map(Some),
        "the longer side or WIDTHxHEIGHT, in pixels from 1 to 16384",
        "The size of a PNG (default 2048) or a GIF (default 800, at most 4096), or that at which an SVG's finest lines should show.";
    "mm" for ["svg", "png", "stl", "glb"] => mm, |text| Size::parse(text, "mm", |side| number(side, MILLIMETRES)).map(Some),
        "the longer side or WIDTHxHEIGHT, in millimetres from 1 to 10000",
        "The size on paper of an SVG (default 200) or a PNG, or the longest side of a mesh (default 100).";
    "view" for ["png", "svg", "gif"] => window, |text| Window::parse(text).map(Some),
        "X,Y,WIDTH in particle diameters, such as 0,0,100",
        "Shows this centre and width, in place of the whole tree.";
    "duration" for ["gif"] => seconds, |text: &str| number(text.trim_end_matches('s'), SECONDS),
        "seconds from 0.1 to 120",
        "How long a GIF lasts (default 6).";
    "turns" for ["gif"] => turns, |text| whole(text, TURNS).map(Some),
        "a whole number from 0 to 10",
        "How many whole turns a solid tree makes in a GIF, in place of what spin gives.";
    "prune" for ["svg", "stl", "glb"] => prune, |text| whole(text, TWIG_PARTICLES).map(|count| count as u32),
        "a whole number from 0 to 100000000",
        "Leaves twigs of up to this many particles out of an SVG or a mesh (default 0).";
    "pens" for ["svg"] => pens, |text| whole(text, PENS).map(|count| count as usize),
        "a whole number from 1 to 256",
        "The most colours that an SVG's strokes take (default 24).";
    "marks" for ["svg"] => marks, Marks::parse,
        "strokes, particles or outline",
        "What an SVG is made of: strokes to plot (the default), a shape for each particle, or outlines to cut.";
    "least-width" for ["svg", "stl", "glb"] => least_width, |text: &str| number(text.trim_end_matches("mm"), WIDTHS),
        "millimetres from 0.01 to 1000",
        "No part of an outline or a mesh is thinner than this (default 1).";
    "base" for ["stl", "glb"] => base, |text: &str| number(text.trim_end_matches("mm"), HEIGHTS),
        "millimetres from 0 to 1000",
        "Puts a plate this thick under a mesh (default 0, for none).";
};

pub(crate) struct Options {
    pub(super) size: Option<Size>,
    pub(super) mm: Option<Size>,
    window: Option<Window>,
    pub(super) seconds: f64,
    pub(super) turns: Option<f64>,
    pub(super) prune: u32,
    pub(super) pens: usize,
    pub(super) marks: Marks,
    /// In millimetres, as is `base`.
    pub(super) least_width: f64,
    pub(super) base: f64,
    /// How many may work at once. No file depends on it.
    pub(crate) threads: usize,
}

impl Options {
    /// Reads names with their values; the rest keep their defaults.
    pub(crate) fn read(given: &[(&str, &str)]) -> Result<Self, Error> {
        let mut options = Options {
            size: None,
            mm: None,
            window: None,
            seconds: 6.0,
            turns: None,
            prune: 0,
            pens: 24,
            marks: Marks::Strokes,
            least_width: 1.0,
            base: 0.0,
            threads: 1,
        };
        for &(name, text) in given {
            let key = (OPTIONS.iter().find(|key| key.name == name))
                .ok_or_else(|| Error::new(format!("{} is an unknown option", excerpt(name))))?;
            (key.set)(&mut options, &text.trim().to_ascii_lowercase()).ok_or_else(|| {
                let (text, allowed) = (excerpt(text), key.allowed);
                Error::new(format!(
                    "{name}={text} is not allowed: {name} must be {allowed}"
                ))
            })?;
        }
        Ok(options)
    }

    /// The picture's width over its height: that of a size given in full, or else the tree's.
    pub(super) fn aspect(&self, grown: &Grown) -> f64 {
        match (self.size, self.mm) {
            (Some(Size::Exact([width, height])), _) | (_, Some(Size::Exact([width, height]))) => {
                width / height
            }
            _ => match render::aspect(&grown.settings, &grown.tree) {
                aspect if grown.settings.world == World::Open && ROUNDISH.contains(&aspect) => 1.0,
                aspect => aspect,
            },
        }
    }

    /// The size in pixels. If none was given, the longer side is what `scale` asks for, up to
    /// `most`, or else about `usual`.
    pub(super) fn pixels(&self, grown: &Grown, usual: u32, most: u32) -> [u32; 2] {
        let side = match render::natural_size(&grown.settings, &grown.tree) {
            Some([width, height]) => width.max(height).min(most),
            None => whole_cells(&grown.settings, usual),
        };
        let size = self.size.unwrap_or(Size::LongerSide(side.into()));
        size.sides(self.aspect(grown))
            .map(|side| side.round().max(1.0) as u32)
    }

    pub(super) fn has_view(&self) -> bool {
        self.window.is_some()
    }

    /// The view asked for, in a picture `width` pixels wide.
    pub(super) fn view(&self, width: u32) -> Option<View> {
        self.window.map(|window| View {
            center: window.center,
            scale: f64::from(width) / window.width,
        })
    }
}

/// `side`, less the pixels that would be left over around a box of cells.
pub(super) fn whole_cells(settings: &Settings, side: u32) -> u32 {
    let cells = settings.cols.max(settings.rows);
    let has_cells = settings.world == World::Box && settings.draw == Draw::Pixels;
    if has_cells && cells <= side {
        side - side % cells
    } else {
        side
    }
}

#[derive(Clone, Copy)]
pub(super) enum Size {
    LongerSide(f64),
    Exact([f64; 2]),
}

impl Size {
    fn parse(text: &str, unit: &str, side: fn(&str) -> Option<f64>) -> Option<Self> {
        let text = text.replace(unit, "");
        Some(match text.split_once(['x', '×']) {
            Some((width, height)) => Size::Exact([side(width)?, side(height)?]),
            None => Size::LongerSide(side(&text)?),
        })
    }

    pub(super) fn sides(self, aspect: f64) -> [f64; 2] {
        match self {
            Size::Exact(sides) => sides,
            Size::LongerSide(side) => [side * aspect.min(1.0), side / aspect.max(1.0)],
        }
    }

    pub(super) fn longer_side(self) -> f64 {
        let [width, height] = self.sides(1.0);
        width.max(height)
    }

    /// The largest size with this `aspect` that fits within this one.
    pub(super) fn fitted(self, aspect: f64) -> [f64; 2] {
        let [width, height] = self.sides(aspect);
        [width.min(height * aspect), height.min(width / aspect)]
    }
}

/// A part of the world, in diameters.
#[derive(Clone, Copy)]
struct Window {
    center: [f64; 2],
    width: f64,
}

impl Window {
    fn parse(text: &str) -> Option<Self> {
        let [x, y, width] = text.split(',').collect::<Vec<_>>().try_into().ok()?;
        Some(Window {
            center: [number(x, VIEW_CENTER)?, number(y, VIEW_CENTER)?],
            width: number(width, VIEW_WIDTH)?,
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    Strokes,
    Particles,
    Outline,
}

impl Marks {
    fn parse(text: &str) -> Option<Self> {
        match text {
            "strokes" => Some(Marks::Strokes),
            "particles" => Some(Marks::Particles),
            "outline" => Some(Marks::Outline),
            _ => None,
        }
    }
}

fn number(text: &str, range: RangeInclusive<f64>) -> Option<f64> {
    text.trim()
        .parse()
        .ok()
        .filter(|number| range.contains(number))
}

/// Digits only: `8.000` may mean eight thousand, and must not be read as eight.
fn whole(text: &str, range: RangeInclusive<f64>) -> Option<f64> {
    text.trim()
        .parse::<u32>()
        .ok()
        .map(f64::from)
        .filter(|number| range.contains(number))
}
