//! What shading starts from: each particle's colour and light, four at a time.

use wide::{f32x4, i32x4};

use super::light::Light;
use crate::render::style::inks::{self, Ink};

/// What black is lifted to.
const DARKEST: f32 = 0.3;

/// A particle's colour and light, in a word each.
#[derive(Clone, Copy)]
pub struct Coat {
    pub color: i32,
    pub light: Light,
}

/// Those of four samples: red, green and blue, and then the fields of their light.
pub type Coats = [f32x4; 8];

#[inline(always)]
pub fn unpack([a, b, c, d]: [Coat; 4]) -> Coats {
    let colors = i32x4::from([a.color, b.color, c.color, d.color]);
    let channel =
        |shift: u32| ((colors >> shift) & i32x4::splat(255)).round_float() * (1.0 / 255.0);
    let [x, y, z, sky, sun] = Light::unpack([a.light, b.light, c.light, d.light]);
    [channel(0), channel(8), channel(16), x, y, z, sky, sun]
}

/// A palette's colour for a [`Coat`]. The darkest are lifted, or no light would show on them.
pub fn packed(ink: Ink) -> i32 {
    const GREY: f32 = 0.04;
    let [red, green, blue, _] = ink.to_array();
    let brightest = red.max(green).max(blue);
    let lifted = brightest + DARKEST * (1.0 - brightest) * (1.0 - brightest);
    let lifted = (ink + GREY) * (lifted / (brightest + GREY));
    i32::from_le_bytes(inks::bytes(lifted.fast_min(Ink::ONE)))
}

#[inline(always)]
pub fn dot([x, y, z]: [f32x4; 3], other: [f32; 3]) -> f32x4 {
    x * other[0] + y * other[1] + z * other[2]
}

#[inline(always)]
pub fn positive(values: f32x4) -> f32x4 {
    values.fast_max(f32x4::ZERO)
}
