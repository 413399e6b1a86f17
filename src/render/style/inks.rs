//! The colours of a picture: the palette as a ramp, fitted to the background.

use wide::{f32x4, i16x8, u8x16, u32x4};

use super::oklab::{self, Oklab};
use crate::settings::palettes::{Background, Palette, Rgb};

/// Red, green, blue and opacity from 0 to 1. The colour is sRGB, multiplied by the opacity.
pub type Ink = f32x4;

/// Backgrounds of more Oklab lightness than this count as light.
const LIGHT_FROM: f64 = 0.6;

/// Lightness ranges that stand out on dark pages, on light ones, and on both.
const ON_DARK: [f64; 2] = [0.45, 0.97];
const ON_LIGHT: [f64; 2] = [0.18, 0.76];
const ON_EITHER: [f64; 2] = [0.52, 0.74];

pub fn ink([red, green, blue]: [u8; 3]) -> Ink {
    Ink::from_array([red.into(), green.into(), blue.into(), 255.0]) / 255.0
}

#[inline(always)]
pub fn opacity(ink: Ink) -> f32 {
    ink.as_array()[3]
}

/// What shows of `behind` through `ink`, added to it.
#[inline(always)]
pub fn over(ink: Ink, behind: Ink) -> Ink {
    ink + behind * (f32x4::ONE - ink).shuffle_consts::<3, 3, 3, 3>()
}

/// Rounds values from 0 to 2²² faster than a cast does. Other values give more than 2²², unsigned.
#[inline(always)]
pub fn rounded(values: f32x4) -> u32x4 {
    // From here up floats are one apart, so their low bits are the rounded value.
    let whole = f32x4::splat(8_388_608.0);
    ((values + whole) ^ whole).to_bits()
}

/// Rounds each channel to a byte. Channels must lie between 0 and 1.
#[inline(always)]
pub fn bytes(ink: Ink) -> [u8; 4] {
    let [red, green, blue, alpha] = rounded(ink * 255.0).to_array();
    [red as u8, green as u8, blue as u8, alpha as u8]
}

/// [`bytes`] without the opacity.
pub fn rgb(ink: Ink) -> Rgb {
    let [red, green, blue, _] = bytes(ink);
    [red, green, blue]
}

/// [`bytes`] of four pixels at once.
#[inline(always)]
pub fn four_as_bytes([a, b, c, d]: [Ink; 4]) -> u8x16 {
    let narrowed = |first: Ink, second: Ink| {
        i16x8::from_i32x8_saturate(bytemuck::cast([
            rounded(first * 255.0),
            rounded(second * 255.0),
        ]))
    };
    u8x16::narrow_i16x8(narrowed(a, b), narrowed(c, d))
}

/// The colour of the outline around a disc of colour `fill`.
pub fn outline(fill: Ink) -> Ink {
    fill * Ink::from_array([0.3, 0.3, 0.3, 1.0])
}

/// An opaque ink with its hue deepened. The glow of a pale colour would otherwise be grey fog.
pub fn vivid(ink: Ink) -> Ink {
    let [red, green, blue, _] = ink.to_array();
    let strongest = red.max(green).max(blue).max(f32::EPSILON);
    let share = ink / Ink::from_array([strongest, strongest, strongest, 1.0]);
    ink * share
}

pub struct Inks {
    /// A particle's colour, by its tone.
    pub ramp: [Ink; 256],
    /// Zero when transparent.
    pub background: Ink,
    /// Walls and the rim: present, but quieter than the tree.
    pub scenery: Ink,
    /// A lone walker and its jumps: as far from the background as can be.
    pub contrast: Ink,
    /// Walkers' paths: that, with a touch of the palette's start.
    pub trail: Ink,
    pub is_on_light: bool,
}

impl Inks {
    pub fn new(palette: &Palette, background: Background) -> Self {
        let background = background.behind(palette);
        let page = background.map(oklab::from_srgb);
        let light = page.map(is_light);
        let contrast = match light {
            Some(true) => [0.2, 0.0, 0.0],
            Some(false) => [1.0, 0.0, 0.0],
            None => [0.6, 0.0, 0.0],
        };
        let scenery = page.map_or(contrast, |page| oklab::mix(page, contrast, 0.35));
        let stops = stops_for(palette, light);
        let trail = [
            0.75 * contrast[0] + 0.15,
            0.35 * stops[0][1],
            0.35 * stops[0][2],
        ];
        Self {
            ramp: std::array::from_fn(|tone| ink(oklab::to_srgb(along(&stops, tone)))),
            background: background.map_or(Ink::ZERO, ink),
            scenery: ink(oklab::to_srgb(scenery)),
            contrast: ink(oklab::to_srgb(contrast)),
            trail: ink(oklab::to_srgb(trail)),
            is_on_light: light == Some(true),
        }
    }
}

/// The colours of the field of walkers, which take their hue from the palette's water, or else its start.
pub struct FieldInks {
    /// The background under ever more walkers.
    pub ramp: Vec<Ink>,
    pub line: Ink,
}

impl FieldInks {
    pub const STEPS: usize = 512;

    pub fn new(palette: &Palette, inks: &Inks) -> Self {
        let [_, a, b] = oklab::from_srgb(palette.shallows().unwrap_or(rgb(inks.ramp[0])));
        // Water would turn green.
        let turning = if palette.shallows().is_some() {
            -0.5
        } else {
            1.0
        };
        let chroma = (a * a + b * b).sqrt();
        // The hue turns as the tint deepens, which shows more steps than lightness alone could.
        let hue = |lightness: f64, most: f64, turn: f64| {
            let ((sin, cos), gain) = (
                libm::sincos(turning * turn),
                (2.0 * chroma).min(most) / chroma.max(1e-6),
            );
            ink(oklab::to_srgb([
                lightness,
                gain * (a * cos + b * sin),
                gain * (b * cos - a * sin),
            ]))
        };
        let is_clear = opacity(inks.background) == 0.0;
        let ([thin, dense], most, line) = match () {
            () if is_clear => ([0.6, 0.68], 0.5, hue(0.58, 0.1, 0.5) * 0.8),
            () if inks.is_on_light => ([0.74, 0.76], 0.8, hue(0.46, 0.1, 0.5) * 0.6),
            () => ([0.33, 0.56], 1.0, hue(0.82, 0.09, 0.7) * 0.6),
        };
        let tint = |step: usize| {
            let depth = step as f64 / (Self::STEPS - 1) as f64;
            let color = hue(
                thin + (dense - thin) * depth * depth,
                0.125 - 0.05 * depth,
                1.1 * depth * depth,
            );
            let clear = (1.0 - depth) * (1.0 - depth);
            over(color * (most * (1.0 - clear)) as f32, inks.background)
        };
        let ramp = (0..Self::STEPS).map(tint).collect();
        Self { ramp, line }
    }
}

/// Whether the tree will be seen on a light page. With no background, the palette's own decides.
pub fn suits_light_page(palette: &Palette, background: Background) -> bool {
    let page = (background.behind(palette)).or(Background::Auto.behind(palette));
    page.map(oklab::from_srgb).is_some_and(is_light)
}

fn is_light(color: Oklab) -> bool {
    color[0] > LIGHT_FROM
}

/// The palette's stops, for a light, a dark or (`None`) an unknown page.
///
/// A named palette away from its kind of background keeps its hues and has its lightness
/// moved, so that no part of the tree vanishes. Custom stops are used as given.
fn stops_for(palette: &Palette, light: Option<bool>) -> Vec<Oklab> {
    let mut stops: Vec<Oklab> = palette.stops().into_iter().map(oklab::from_srgb).collect();
    let home = palette.home().map(|home| is_light(oklab::from_srgb(home)));
    if home.is_none() || home == light {
        return stops;
    }
    let [low, high] = match light {
        Some(true) => ON_LIGHT,
        Some(false) => ON_DARK,
        None => ON_EITHER,
    };
    let [home_low, home_high] = if home == Some(true) {
        ON_LIGHT
    } else {
        ON_DARK
    };
    for stop in &mut stops {
        let share = ((stop[0] - home_low) / (home_high - home_low)).clamp(0.0, 1.0);
        // Greys have no hue to keep, so white ink simply becomes black.
        let grey = stop[1].abs() + stop[2].abs() < 0.001;
        let share = if grey && light.is_some() {
            1.0 - share
        } else {
            share
        };
        *stop = relit(*stop, low + (high - low) * share);
    }
    stops
}

/// A colour at another lightness. Merely darkened, a pale one would turn to mud, so it gains
/// chroma, and yellow leans toward amber instead of olive.
fn relit([old, a, b]: Oklab, lightness: f64) -> Oklab {
    // 0 up to a lightness of 0.7, and 1 at 0.95.
    let paleness = (4.0 * (old - 0.7)).max(0.0);
    let darkening = paleness * (old - lightness).max(0.0);
    let yellow = b > 0.0 && a > -b / 4.0;
    let lean = if yellow { 1.6 * darkening * b } else { 0.0 };
    let boost = 1.0 + 2.5 * darkening;
    [lightness, (a + lean) * boost, b * boost]
}

fn along(stops: &[Oklab], tone: usize) -> Oklab {
    let last = stops.len() - 1;
    let place = (tone * last) as f64 / 255.0;
    let before = place as usize;
    oklab::mix(
        stops[before],
        stops[last.min(before + 1)],
        place - before as f64,
    )
}

/// Divides the opacity out of the colour, as image formats want it.
#[inline]
pub fn straight(ink: Ink) -> Ink {
    let divisor = ink.shuffle_consts::<3, 3, 3, 3>() + f32::MIN_POSITIVE;
    ink / (divisor * Ink::from_array([1.0, 1.0, 1.0, 0.0]) + Ink::from_array([0.0, 0.0, 0.0, 1.0]))
}
