//! The level that a photograph's background has at each place, under uneven light.
//!
//! The picture is cut into blocks. Those that are calm, and can be reached from its border by gentle
//! steps, are background. The rest are filled in from them. A blurred copy, which is the usual
//! estimate, would thin a tree's dense middle and hollow out a disc.

use super::Spans;
use super::threshold::histogram;
use crate::trace::pixmap::{Greys, Pixel, Pixmap, neighbours, quantile};

/// There are at least so many blocks along the longer side, and along the shorter.
const BLOCKS_ALONG: f32 = 24.0;
const BLOCKS_ACROSS: f32 = 8.0;
const LEAST_BLOCK_SIDE: f32 = 8.0;

/// From one block to the next, light changes by less than this share of the picture's contrast.
const GENTLE_STEP: f32 = 0.15;
/// The share of a normal distribution that lies under its mean plus one standard deviation.
const ONE_SIGMA: f32 = 0.84;
/// A block is calm if its levels spread at most so many times as far as the grain's.
const CALM_SPREAD: f32 = 1.4;
/// In a tight crop few are, and this share has to do.
const LEAST_CALM_SHARE: f32 = 0.3;

/// Light is uneven if this share of the blocks slope, and lie so many levels from the usual.
const UNEVEN_SHARE: f32 = 0.06;
const UNEVEN_LEVELS: f32 = 12.0;

const TREND_ROUNDS: usize = 20;
const FILLING_ROUNDS: usize = 60;

/// Quantiles of a block's levels. `low` and `high` lie a standard deviation from the median.
#[derive(Clone, Copy)]
pub(super) struct Levels {
    pub(super) least: f32,
    pub(super) low: f32,
    pub(super) median: f32,
    pub(super) high: f32,
    pub(super) most: f32,
}

impl Levels {
    fn of(levels: &[u8]) -> Self {
        let counts = histogram(levels.iter().copied());
        let at = |share: f32| {
            let mut passed = 0;
            let is_enough = |count: &u32| {
                passed += count;
                passed as f32 >= share * levels.len() as f32
            };
            counts.iter().position(is_enough).unwrap_or(0) as f32
        };
        Self {
            least: at(0.01),
            low: at(1.0 - ONE_SIGMA),
            median: at(0.5),
            high: at(ONE_SIGMA),
            most: at(0.99),
        }
    }

    fn spread(self) -> f32 {
        (self.high - self.low) / 2.0
    }
}

pub(super) struct BlockGrid {
    /// None for a block that lies mostly outside the spans.
    levels: Pixmap<Option<Levels>>,
    /// The standard deviation of the background's grain.
    pub(super) noise: f32,
    /// The greatest spread of a calm block in even light.
    calm: f32,
}

impl BlockGrid {
    pub(super) fn of(greys: &Greys, spans: &Spans) -> Self {
        let side = (greys.whole().longer_side() as f32 / BLOCKS_ALONG)
            .min(greys.whole().shorter_side() as f32 / BLOCKS_ACROSS)
            .max(LEAST_BLOCK_SIDE);
        let size = (greys.size).map(|length| ((length as f32 / side).round() as i32).max(1));
        let levels = Pixmap::from_fn(size, |block| {
            let edge = |axis: usize, nth: i32| nth * greys.size[axis] / size[axis];
            let [cols, rows] =
                [0, 1].map(|axis| edge(axis, block[axis])..edge(axis, block[axis] + 1));
            let mut levels = Vec::new();
            for y in rows.clone() {
                let span = &spans[y as usize];
                let both = cols.start.max(span.start) as usize..cols.end.min(span.end) as usize;
                levels.extend_from_slice(greys.row(y).get(both).unwrap_or_default());
            }
            (2 * levels.len() >= cols.len() * rows.len()).then(|| Levels::of(&levels))
        });
        // The calmest blocks are those with nothing in them.
        let spreads = || levels.values.iter().flatten().map(|levels| levels.spread());
        let noise = quantile(spreads(), 0.1);
        let calm = (CALM_SPREAD * noise).max(quantile(spreads(), LEAST_CALM_SHARE));
        Self {
            levels,
            noise,
            calm,
        }
    }

    /// Each block's levels, with its value in `others`.
    pub(super) fn beside<T: Copy>(&self, others: &Pixmap<T>) -> impl Iterator<Item = (Levels, T)> {
        let pairs = self.levels.values.iter().zip(&others.values);
        pairs.filter_map(|(&levels, &other)| Some((levels?, other)))
    }

    pub(super) fn is_evenly_lit(&self) -> bool {
        let (usual, known) = self.known(|levels| levels.median);
        let is_shaded = |&(levels, known): &(Levels, Option<f32>)| {
            levels.spread() > 0.0
                && known.is_some_and(|level| (level - usual).abs() > UNEVEN_LEVELS)
        };
        (self.beside(&known).filter(is_shaded).count() as f32)
            < UNEVEN_SHARE * known.values.len() as f32
    }

    /// Each block's background, where `level_of` gives it for a block that shows some.
    pub(super) fn background(&self, level_of: impl Fn(Levels) -> f32) -> Pixmap<f32> {
        let (usual, known) = self.known(level_of);
        match known.values.iter().any(Option::is_some) {
            true => filled_in(&known),
            false => known.map(|_| usual),
        }
    }

    /// The usual level along the border, and that of each block which shows only background.
    fn known(&self, level_of: impl Fn(Levels) -> f32) -> (f32, Pixmap<Option<f32>>) {
        let own = self.levels.map(|levels| levels.map(&level_of));
        let ranges = self.levels.values.iter().flatten();
        let contrast = ranges.fold(0.0, |most, levels| {
            f32::max(most, levels.most - levels.least)
        });
        let is_gentle = |from: f32, to: f32| (to - from).abs() <= 1.0 + GENTLE_STEP * contrast;
        let is_at_border = |&block: &Pixel| {
            neighbours(block)
                .iter()
                .any(|&next| own.get(next).is_none())
        };
        let border = || own.whole().pixels().filter(is_at_border);
        let usual = quantile(border().filter_map(|block| own[block]), 0.5);

        let mut reached = own.map(|_| None);
        let mut pending = Vec::from_iter(border().map(|block| (block, usual)));
        while let Some((block, from)) = pending.pop() {
            let level = own.get(block).filter(|&level| is_gentle(from, level));
            if let Some(level) = level.filter(|_| reached[block].is_none()) {
                reached[block] = Some(level);
                pending.extend(neighbours(block).map(|next| (next, level)));
            }
        }
        let known = Pixmap::from_fn(own.size, |block| {
            let level = reached[block]?;
            // Light that slopes spreads a block's levels too.
            let steps =
                neighbours(block).map(|next| reached.get(next).map_or(0.0, |next| next - level));
            let slope = (steps[0] - steps[2]).abs() / 2.0 + (steps[1] - steps[3]).abs() / 2.0;
            (self.levels[block]?.spread() <= self.calm + slope / 2.0).then_some(level)
        });
        (usual, known)
    }
}

/// The quadratic that is nearest to the known levels, found one term at a time.
fn trend_of(known: &Pixmap<Option<f32>>) -> Pixmap<f32> {
    let terms_at = |block: Pixel| {
        let [x, y] =
            [0, 1].map(|axis| (2 * block[axis] + 1) as f32 / known.size[axis] as f32 - 1.0);
        [1.0, x, y, x * y, x * x - 0.5, y * y - 0.5]
    };
    let samples = known.whole().pixels();
    let mut rests =
        Vec::from_iter(samples.filter_map(|block| Some((terms_at(block), known[block]?))));
    let mut weights = [0.0; 6];
    for term in (0..TREND_ROUNDS).flat_map(|_| 0..6) {
        let along: f32 = rests.iter().map(|(terms, rest)| terms[term] * rest).sum();
        let square: f32 = rests
            .iter()
            .map(|(terms, _)| terms[term] * terms[term])
            .sum();
        // The 1 holds a term near zero where few blocks speak for it.
        let weight = along / (1.0 + square);
        weights[term] += weight;
        for (terms, rest) in &mut rests {
            *rest -= weight * terms[term];
        }
    }
    Pixmap::from_fn(known.size, |block| {
        (terms_at(block).iter().zip(weights))
            .map(|(term, weight)| term * weight)
            .sum()
    })
}

/// A vignette goes on curving behind the subject, and a shadow spreads in from around it.
fn filled_in(known: &Pixmap<Option<f32>>) -> Pixmap<f32> {
    let trend = trend_of(known);
    let mut rests = known.zip(&trend, |level, trend| {
        level.map_or(0.0, |level| level - trend)
    });
    for _ in 0..FILLING_ROUNDS {
        for block in known
            .whole()
            .pixels()
            .filter(|&block| known[block].is_none())
        {
            rests[block] = neighbours(block)
                .map(|next| rests.nearest(next))
                .iter()
                .sum::<f32>()
                / 4.0;
        }
    }
    trend.zip(&rests, |trend, rest| trend + rest)
}
