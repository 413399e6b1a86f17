//! How fast a tree grows on screen and in a clip. Pace never changes which tree grows.
//!
//! A tree's count goes as its radius to the power of its fractal dimension. At a steady rate it
//! would shoot out and then crawl, so every pace here has the *radius* grow evenly.

use crate::Settings;
use crate::settings::rules::Walkers;

pub const FLAT_DIMENSION: f64 = 1.71;
const FILLED_DIMENSION: f64 = 2.0;
const SOLID_DIMENSION: f64 = 2.5;

/// The opening, where single particles can be seen to land: this many a second, plus this many for
/// each one there already, which makes the camera pull back evenly.
const OPENING_RATE: f64 = 30.0;
const OPENING_GAIN: f64 = 1.6;

/// The page's own first tree has a slower prelude, in which each walker can be followed: this many a
/// second, times this factor for each one there already.
const PRELUDE_RATE: f64 = 0.55;
const PRELUDE_GAIN: f64 = 1.36;

/// Between these counts the prelude's trails fade out, and its camera pulls back.
const PRELUDE_ENDS: [f64; 2] = [9.0, 70.0];

/// Up to this many particles a second, a trail shows the next walker on its way.
pub const FOLLOWED_RATE: f64 = 12.0;

/// After the opening the radius grows over this long for each digit of `particles`.
const SECONDS_PER_DIGIT: f64 = 2.4;

/// Over this last share of the particles the pace falls, down to this share of its rate.
const CLOSING_SHARE: f64 = 0.15;
const CLOSING_RATE: f64 = 0.3;

/// The opening skips the time in which a tree would span less than this share of the view, but
/// never more than this share of the particles.
const SPECK_SHARE: f64 = 0.1;
const MOST_SKIPPED: f64 = 0.03;

/// Moves a second for `speed=walk`: a crowd's ticks; jumps, slow enough to follow; and single
/// steps, of which one particle takes dozens or thousands.
const TICKS_PER_SECOND: f64 = 50.0;
const JUMPS_PER_SECOND: f64 = 14.0;
const STEPS_PER_SECOND: f64 = 1000.0;

/// A tree's count against its radius.
#[derive(Clone, Copy)]
pub struct Curve {
    dimension: f64,
    total: f64,
}

impl Curve {
    /// For a tree that will have `total` particles.
    pub fn new(settings: &Settings, total: usize) -> Self {
        let dimension = match settings.is_solid() {
            true => SOLID_DIMENSION,
            false if settings.fills() => FILLED_DIMENSION,
            false => FLAT_DIMENSION,
        };
        let total = total as f64;
        Self { dimension, total }
    }

    /// A clip has no slow opening, so a tree that does not spread from a point takes a steady rate.
    #[cfg(feature = "export")]
    pub fn of_clip(settings: &Settings, total: usize) -> Self {
        use crate::settings::rules::Root;
        let curve = Self::new(settings, total);
        let spreads = match settings.root {
            Root::Center | Root::Base => settings.walkers == Walkers::One,
            root => root == Root::Floor && settings.is_solid(),
        };
        let dimension = if spreads { curve.dimension } else { 1.0 };
        Self { dimension, ..curve }
    }

    /// The count at which the tree has this share of its final radius.
    pub fn count_at(self, radius: f64) -> usize {
        (libm::pow(radius, self.dimension) * self.total).round() as usize
    }

    /// Particles a second at `speed=auto`, once there are `count`, in a view so many diameters tall.
    pub fn rate(self, count: usize, view_height: f64) -> f64 {
        let Self { dimension, total } = self;
        let speck = libm::pow(SPECK_SHARE * view_height, dimension).min(total * MOST_SKIPPED);
        let count = count as f64 + speck;
        let (share, seconds) = (
            (count + 1.0) / total,
            SECONDS_PER_DIGIT * libm::log10(total + 9.0),
        );
        let even = total / seconds * dimension * libm::pow(share, 1.0 - 1.0 / dimension);
        let closing = ((1.0 - share).max(0.0) / CLOSING_SHARE).sqrt();
        (OPENING_RATE + OPENING_GAIN * count).min(even * closing.clamp(CLOSING_RATE, 1.0))
    }
}

/// The most particles a second in the prelude, once there are `count`.
pub fn prelude_rate(count: usize) -> f64 {
    PRELUDE_RATE * libm::pow(PRELUDE_GAIN, count as f64)
}

/// How much is left of the prelude then, from 1 to 0.
pub fn prelude_share(count: usize) -> f64 {
    let [from, to] = PRELUDE_ENDS;
    ((to - count as f64) / (to - from)).clamp(0.0, 1.0)
}

pub fn moves_per_second(settings: &Settings) -> f64 {
    match settings.walkers {
        Walkers::All => TICKS_PER_SECOND,
        Walkers::One if settings.jumps() => JUMPS_PER_SECOND,
        Walkers::One => STEPS_PER_SECOND,
    }
}
