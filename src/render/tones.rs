//! The `color` modes: each gives a particle a tone, its place from 0 to 255 along the palette.

use super::lineage::Lineage;
use crate::settings::Settings;
use crate::settings::looks::Color;
use crate::settings::rules::Root;
use crate::tree::Tree;

/// How many particles are sampled to find the range of ages.
const AGE_SAMPLES: usize = 4096;

/// The shares of the particles that are too young and too old for the range of ages.
const AGE_TAILS: [f32; 2] = [0.08, 0.02];

/// Sixteen times the binary logarithm of `value`, to within 1.4, straight from a float's bits.
#[inline]
pub fn level(value: u32) -> usize {
    ((value.max(1) as f32).to_bits() as usize >> 19) - (127 << 4)
}

/// A hash of an index: the same "random" number at every redraw.
#[inline]
pub fn scatter(index: usize) -> u32 {
    let mixed = (index as u32).wrapping_add(1).wrapping_mul(0x9e37_79b9);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    (mixed ^ mixed >> 13).wrapping_mul(0xc2b2_ae35)
}

/// About `most` indices below `len`, evenly spread. A larger `len` keeps most of them.
pub fn sample(len: usize, most: usize) -> impl Iterator<Item = usize> {
    // Jittered, since a fixed stride would pick only some arms of a symmetric tree.
    let stride = (len / most).next_power_of_two();
    (0..len / stride).map(move |block| block * stride + (scatter(block) >> 8) as usize % stride)
}

/// Stretches what `color` measures over the whole palette.
pub struct Tones {
    color: Color,
    /// The measure that has tone 0, and the tones to each unit above it.
    least: f32,
    slope: f32,
    /// Particles below this index have the last tone: a drawing should stand out from its growth.
    highlighted: usize,
}

impl Tones {
    /// Fits the palette to the particles in the basis of `lineage`, which must be complete.
    pub fn new(settings: &Settings, tree: &Tree, lineage: &Lineage) -> Self {
        let [least, most] = match settings.color {
            Color::Order => [tree.roots() as f32, lineage.basis() as f32 - 1.0],
            Color::Age => age_levels(tree, lineage.basis()),
            Color::Depth => [0.0, lineage.deepest as f32],
            Color::Weight => [0.0, level(lineage.heaviest) as f32 * WEIGHT_RANGE],
            Color::Branch | Color::Root | Color::Random | Color::Mono => [0.0, 255.0],
        };
        let by_hue = matches!(settings.color, Color::Branch | Color::Root | Color::Random);
        let highlight = settings.root == Root::Drawing && !by_hue;
        Self {
            color: settings.color,
            least,
            slope: 255.0 / (most - least).max(1.0),
            highlighted: if highlight { tree.roots() } else { 0 },
        }
    }

    #[inline]
    pub fn of(&self, tree: &Tree, lineage: &Lineage, index: usize) -> u8 {
        let measure = match self.color {
            _ if index < self.highlighted => return u8::MAX,
            Color::Mono => return u8::MAX,
            Color::Order => index as u32,
            Color::Age => level(tree.age(index)) as u32,
            Color::Depth => lineage.label(index),
            Color::Weight => level(lineage.weight(index)) as u32,
            Color::Branch | Color::Root => lineage.label(index) >> 24,
            Color::Random => scatter(index) >> 24,
        };
        ((measure as f32 - self.least) * self.slope + 0.5) as u8
    }
}

/// Few particles carry weights near the greatest, so the palette ends at this share of its logarithm.
const WEIGHT_RANGE: f32 = 0.8;

/// Ages span orders of magnitude, so they are coloured by their logarithm. The extremes are
/// left out, or a few lucky walkers would squeeze all others into one colour.
fn age_levels(tree: &Tree, len: usize) -> [f32; 2] {
    let mut histogram = vec![0; level(u32::MAX) + 1];
    for particle in sample(len.saturating_sub(tree.roots()), AGE_SAMPLES) {
        histogram[level(tree.age(tree.roots() + particle))] += 1;
    }
    let total = histogram.iter().sum::<u32>() as f32;
    [AGE_TAILS[0], 1.0 - AGE_TAILS[1]].map(|share| {
        let mut below = 0;
        let reaches = |&count: &u32| {
            below += count;
            below as f32 >= share * total
        };
        histogram.iter().position(reaches).unwrap_or(0) as f32
    })
}
