//! The `color` modes: each gives a particle a tone, its place from 0 to 255 along the palette.

use wide::f32x4;

use super::inks;
use super::lineage::Lineage;
use super::sampling::{level, sample, scatter};
use crate::render::geometry;
use crate::settings::Settings;
use crate::settings::looks::Color;
use crate::settings::rules::Root;
use crate::tree::Tree;

/// How many particles are sampled to find how ages or distances are spread.
const SAMPLES: usize = 4096;

/// Few particles carry weights near the greatest, so the palette ends at this share of its logarithm.
const WEIGHT_RANGE: f32 = 0.8;

/// Stretches what `color` measures over the whole palette.
pub struct Tones {
    color: Color,
    /// The measure that has tone 0, and the tones to each unit above it.
    least: f32,
    slope: f32,
    center: [f64; 2],
    by_age: Vec<u8>,
    /// Particles below this index have the last tone: a drawing should stand out from its growth.
    highlighted: usize,
}

impl Tones {
    /// Fits the palette to the particles in the basis of `lineage`, which must be complete.
    pub fn new(settings: &Settings, tree: &Tree, lineage: &Lineage) -> Self {
        let center = settings.center();
        let [least, most] = match settings.color {
            Color::Order => [tree.roots() as f32, lineage.basis() as f32 - 1.0],

            Color::Distance => [
                0.0,
                sample(lineage.basis(), SAMPLES)
                    .map(|index| distance(tree, index, center))
                    .fold(0.0, f32::max),
            ],
            Color::Depth => [0.0, lineage.deepest as f32],
            Color::Weight => [0.0, level(lineage.heaviest) as f32 * WEIGHT_RANGE],
            _ => [0.0, 255.0],
        };
        let by_growth = matches!(
            settings.color,
            Color::Order | Color::Age | Color::Depth | Color::Weight
        );
        let highlight = settings.root == Root::Drawing && by_growth;
        Self {
            color: settings.color,
            least,
            slope: 255.0 / (most - least).max(1.0),
            center,
            by_age: if settings.color == Color::Age {
                age_tones(tree, lineage.basis())
            } else {
                Vec::new()
            },
            highlighted: if highlight { tree.roots() } else { 0 },
        }
    }

    #[inline(always)]
    pub fn of(&self, tree: &Tree, lineage: &Lineage, index: usize) -> u8 {
        let measure = match self.color {
            _ if index < self.highlighted => return u8::MAX,
            Color::Mono => return u8::MAX,
            Color::Order => index as f32,
            Color::Age => return self.by_age[level(tree.age(index))],
            Color::Depth => lineage.label(index) as f32,
            Color::Weight => level(lineage.weight(index)) as f32,
            Color::Branch | Color::Root => (lineage.label(index) >> 24) as f32,
            Color::Random => (scatter(index) >> 24) as f32,
            Color::Distance => distance(tree, index, self.center),
        };
        let tone = f32x4::splat((measure - self.least) * self.slope);
        inks::rounded(tone.fast_max(f32x4::ZERO).fast_min(f32x4::splat(255.0)))[0] as u8
    }
}

#[inline]
fn distance(tree: &Tree, index: usize, center: [f64; 2]) -> f32 {
    let [from, to] = [center, tree.position(index)].map(|point| point.map(|side| side as f32));
    geometry::distance(from, to)
}

/// The tone for each [`level`] of age.
///
/// Ages span orders of magnitude, so they are coloured by their logarithm. Most lie near the
/// top of that range, so the scale is then stretched where they are common, to show the layers.
fn age_tones(tree: &Tree, len: usize) -> Vec<u8> {
    let mut histogram = vec![0.0_f32; level(u32::MAX) + 1];
    for particle in sample(len.saturating_sub(tree.roots()), SAMPLES) {
        histogram[level(tree.age(tree.roots() + particle))] += 1.0;
    }
    let per_sample = 255.0 / histogram.iter().sum::<f32>().max(1.0);
    let mut younger = 0.0;
    let tone = |count: f32| {
        younger += count;
        ((younger - count / 2.0) * per_sample) as u8
    };
    histogram.into_iter().map(tone).collect()
}
