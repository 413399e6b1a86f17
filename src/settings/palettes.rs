//! The values of `palette` and `background`.

use super::error::Problem;
use super::text::word;
use super::value::{Kind, Value};

/// More stops than this could not be told apart along a ramp of 256 tones.
const MAX_STOPS: usize = 32;

/// An sRGB colour.
pub(crate) type Rgb = [u8; 3];

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct NamedPalette {
    pub(crate) name: &'static str,
    /// The background that it was made for.
    home: u32,
    /// Evenly spaced colours. The last is the one for `color=mono` and for trunks.
    stops: &'static [u32],
    /// The water along a land's shore, if it has a colour for that.
    shallows: Option<u32>,
}

const fn named(name: &'static str, home: u32, stops: &'static [u32]) -> NamedPalette {
    NamedPalette {
        name,
        home,
        stops,
        shallows: None,
    }
}

#[rustfmt::skip] // One palette to a line reads as a table.
pub(crate) const PALETTES: &[NamedPalette] = &[
    // Perceptually even: Oklab lightness changes by the same amount from each stop to the next.
    named("dusk", 0x07070f, &[0x3c79f0, 0xa46dff, 0xf067d8, 0xff92a4, 0xffb798, 0xffd79b, 0xfef3bd]),
    named("ember", 0x0b0605, &[0x912455, 0xc32742, 0xe64925, 0xf67a0b, 0xfba929, 0xfcd461, 0xfbf6d8]),
    named("aurora", 0x040a10, &[0x5d45b6, 0x3673cb, 0x029bbf, 0x02bdb3, 0x21df9b, 0x93f47d, 0xf3faa2]),
    named("ice", 0x050b18, &[0x3057b1, 0x3275cc, 0x3795df, 0x51b5ea, 0x76d2f4, 0xb2ebf8, 0xf6fdff]),
    named("orchid", 0x0a0612, &[0x4436c5, 0x6d4ae4, 0x9763f6, 0xbe81fc, 0xdfa3fe, 0xf5cafb, 0xfef5fe]),
    named("gold", 0x0c0906, &[0x815031, 0x9f6632, 0xbd7e30, 0xd49a39, 0xe7b853, 0xf5d883, 0xfdf6d8]),
    named("spectrum", 0x0b0b10, &[0xff8893, 0xf89547, 0xccb01f, 0x7fc765, 0x08cdb3, 0x04c4ed, 0x85b1ff, 0xc399ff, 0xf188ca]),
    named("silver", 0x000000, &[0x707070, 0xffffff]),
    // Chosen by eye.
    named("galaxy", 0x03030a, &[0xfff6dc, 0xffd9a0, 0xf5a58f, 0xc48ae0, 0x7f92f5, 0x6fb8ff, 0xc8ecff]),
    named("rime", 0x07131a, &[0xffffff, 0xdcf1f7, 0xa9d8e8, 0x77b9d6, 0x62a8d0, 0xc9f2ff]),
    named("coral", 0x04161f, &[0x7a1f4f, 0xc22f5c, 0xf2545b, 0xff8a5c, 0xffc08a, 0xfff0d6]),
    named("neon", 0x08040f, &[0x18e0ff, 0x5a7bff, 0xc04bff, 0xff3fa4, 0xff8a3c, 0xffe94a]),
    named("candy", 0xfbf7ef, &[0xf2506e, 0xff9445, 0xf2c230, 0x6cc96a, 0x27b9d1, 0x5b83f0, 0xb56be8]),
    named("forest", 0xf4efe2, &[0xb5c95a, 0x74a84a, 0x37804a, 0x24553f, 0x33362b, 0x2b211c]),
    named("autumn", 0xfaf3e6, &[0xf0b429, 0xe8832a, 0xd14a28, 0x962a2e, 0x57232b, 0x2c1c20]),
    named("sakura", 0xfbf5f1, &[0xf7a8c0, 0xec6f9c, 0xb8477a, 0x6b3450, 0x38262f, 0x241c20]),
    named("ink", 0xf5f1e8, &[0x8fa6bf, 0x4f739f, 0x27477a, 0x16264a, 0x0d1120]),
    // Sand, grass, forest, heath, rock and snow, around a deep sea.
    NamedPalette { shallows: Some(0x3fb4bd), ..named("terrain", 0x0c2c4c, &[
        0xe3d6a4, 0xa9b56c, 0x789c50, 0x628f49, 0x528044, 0x4c7442, 0x5a7846, 0x74824e,
        0x8a8759, 0x96886a, 0x938574, 0x8f867e, 0xa59f9b, 0xe4e6ea, 0xf4f6f9, 0xffffff]) },
];

pub(super) const PALETTE_NAMES: [&str; PALETTES.len()] = {
    let mut names = [""; PALETTES.len()];
    let mut at = 0;
    while at < names.len() {
        names[at] = PALETTES[at].name;
        at += 1;
    }
    names
};

/// The colours that particles take, from the lowest tone to the highest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Palette {
    Named(&'static NamedPalette),
    /// At least one stop.
    Custom(Vec<Rgb>),
}

impl Palette {
    pub(crate) fn stops(&self) -> Vec<Rgb> {
        match self {
            Palette::Named(named) => named.stops.iter().map(|&code| rgb(code)).collect(),
            Palette::Custom(stops) => stops.clone(),
        }
    }

    pub(crate) fn shallows(&self) -> Option<Rgb> {
        match self {
            Palette::Named(named) => named.shallows.map(rgb),
            Palette::Custom(_) => None,
        }
    }

    /// The background that a named palette was made for.
    pub(crate) fn home(&self) -> Option<Rgb> {
        match self {
            Palette::Named(named) => Some(rgb(named.home)),
            Palette::Custom(_) => None,
        }
    }
}

impl Value for Palette {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        let name = word(text);
        if let Some(named) = PALETTES.iter().find(|named| named.name == name) {
            return Ok(Palette::Named(named));
        }
        let parts = text
            .split(|c: char| c.is_ascii_punctuation() || c.is_whitespace())
            .filter(|part| !part.is_empty());
        let stops = parts
            .take(MAX_STOPS + 1)
            .map(parse_color)
            .collect::<Result<Vec<_>, _>>()?;
        match stops.len() {
            0 => Err(Problem::NotAllowed),
            1..=MAX_STOPS => Ok(Palette::Custom(stops)),
            _ => Err(Problem::Because("has more colours than the limit of 32")),
        }
    }

    fn print(&self) -> String {
        match self {
            Palette::Named(named) => named.name.to_owned(),
            Palette::Custom(stops) => stops
                .iter()
                .map(|&stop| hex(stop))
                .collect::<Vec<_>>()
                .join("-"),
        }
    }
}

/// What lies behind the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Background {
    Auto,
    Transparent,
    Solid(Rgb),
}

impl Background {
    /// Its colour behind `palette`, or `None` if it is transparent.
    pub(crate) fn behind(self, palette: &Palette) -> Option<Rgb> {
        match self {
            Background::Auto => Some(palette.home().unwrap_or_else(|| backdrop(&palette.stops()))),
            Background::Transparent => None,
            Background::Solid(color) => Some(color),
        }
    }
}

/// Black, or white behind colours that are too dark to be seen on black.
fn backdrop(stops: &[Rgb]) -> Rgb {
    const DARK_BELOW: u8 = 112;
    let dark = |stop: &&Rgb| stop.iter().all(|&channel| channel < DARK_BELOW);
    let mostly_dark = stops.iter().filter(dark).count() * 2 > stops.len();
    [if mostly_dark { 255 } else { 0 }; 3]
}

impl Value for Background {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match word(text).as_str() {
            "auto" => Ok(Background::Auto),
            "transparent" | "none" => Ok(Background::Transparent),
            color => parse_color(color.trim_start_matches('#')).map(Background::Solid),
        }
    }

    fn print(&self) -> String {
        match *self {
            Background::Auto => "auto".to_owned(),
            Background::Transparent => "transparent".to_owned(),
            Background::Solid([0, 0, 0]) => "black".to_owned(),
            Background::Solid([255, 255, 255]) => "white".to_owned(),
            Background::Solid(color) => hex(color),
        }
    }
}

fn rgb(code: u32) -> Rgb {
    let [_, red, green, blue] = code.to_be_bytes();
    [red, green, blue]
}

/// Six hex digits.
fn hex([red, green, blue]: Rgb) -> String {
    format!("{:06x}", u32::from_be_bytes([0, red, green, blue]))
}

#[cfg(any(feature = "export", target_arch = "wasm32"))]
pub(crate) fn css_color(color: Rgb) -> String {
    format!("#{}", hex(color))
}

/// Reads `black`, `white`, or three or six hex digits.
fn parse_color(text: &str) -> Result<Rgb, Problem> {
    let digits = match word(text).as_str() {
        "black" => return Ok([0; 3]),
        "white" => return Ok([255; 3]),
        text => text
            .chars()
            .map(|c| Some(c.to_digit(16)? as u8))
            .collect::<Option<Vec<_>>>(),
    };
    match digits.as_deref() {
        Some(&[red, green, blue]) => Ok([red, green, blue].map(|digit| digit * 17)),
        Some(six @ [_, _, _, _, _, _]) => Ok([0, 2, 4].map(|at| six[at] * 16 + six[at + 1])),
        _ => Err(Problem::NotAllowed),
    }
}
