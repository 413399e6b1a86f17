//! The `color` modes: each gives a particle a tone, its place from 0 to 255 along the palette.

use std::sync::Arc;

use super::lineage::Lineage;
use super::sampling::{level, sample, scatter};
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
    /// For the particles that have been probed.
    pub by_chance: Arc<Vec<u8>>,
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
            by_chance: Arc::default(),
            highlighted: if highlight { tree.roots() } else { 0 },
        }
    }

    /// The tone of each of `particles`. In bulk, the colouring is chosen once and not for each.
    #[inline(never)]
    pub fn of(&self, tree: &Tree, lineage: &Lineage, particles: &[usize], tones: &mut [u8]) {
        let places = tones.iter_mut().zip(particles);
        match self.color {
            Color::Mono => places.for_each(|(tone, _)| *tone = u8::MAX),
            Color::Age => {
                places.for_each(|(tone, &index)| *tone = self.by_age[level(tree.age(index))])
            }
            Color::Chance => places.for_each(|(tone, &index)| *tone = self.chance(tree, index)),
            Color::Order => self.stretch(places, |index| index as i32 as f32),
            Color::Depth => self.stretch(places, |index| lineage.label(index) as i32 as f32),
            Color::Weight => {
                self.stretch(places, |index| level(lineage.weight(index)) as i32 as f32)
            }
            Color::Branch | Color::Root => self.stretch(places, |index| {
                f32::from((lineage.label(index) >> 24) as u8)
            }),
            Color::Random => self.stretch(places, |index| f32::from((scatter(index) >> 24) as u8)),
            Color::Distance => self.stretch(places, |index| distance(tree, index, self.center)),
        }
        if self.highlighted > 0 {
            for (tone, _) in tones
                .iter_mut()
                .zip(particles)
                .filter(|&(_, &index)| index < self.highlighted)
            {
                *tone = u8::MAX;
            }
        }
    }

    /// A particle that came after the probes has taken over the chance of the one that it grew from.
    fn chance(&self, tree: &Tree, index: usize) -> u8 {
        const MOST_ANCESTORS: usize = 8;
        let ancestors = std::iter::successors(Some(index), |&index| tree.parent(index));
        let mut tones = ancestors
            .take(MOST_ANCESTORS)
            .map(|index| self.by_chance.get(index));
        tones.find_map(|tone| tone.copied()).unwrap_or(u8::MAX)
    }

    #[inline(always)]
    fn stretch<'a>(
        &self,
        places: impl Iterator<Item = (&'a mut u8, &'a usize)>,
        measure: impl Fn(usize) -> f32,
    ) {
        // Adding 1.5 × 2²³ leaves the rounded value in the low bits.
        const ROUNDER: f32 = (3 << 22) as f32;
        for (tone, &index) in places {
            let rounded = (measure(index) - self.least) * self.slope + ROUNDER;
            *tone = (rounded.to_bits() as i32)
                .saturating_sub(ROUNDER.to_bits() as i32)
                .clamp(0, 255) as u8;
        }
    }
}

#[inline]
fn distance(tree: &Tree, index: usize, center: [f64; 2]) -> f32 {
    let [from, to] = [center, tree.position(index)].map(|point| point.map(|side| side as f32));
    let (across, down, deep) = (to[0] - from[0], to[1] - from[1], tree.z(index) as f32);
    (across * across + down * down + deep * deep).sqrt()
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
