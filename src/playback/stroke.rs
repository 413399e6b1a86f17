//! Feeding by hand: while a stroke lasts, walkers start under it, and the `feed` key records where.

use super::Timeline;
use super::pace::FLAT_DIMENSION;
use crate::settings::looks::CloseUp;
use crate::settings::rules::World;
use crate::settings::value::Value;
use crate::{Growth, Settings};

/// The least radius of the disc, in `spacing`s.
const LEAST_RADIUS: f64 = 6.0;

/// Particles a second for a disc of radius 1. A wider branch holds more, by the tree's dimension.
const RATE: f64 = 20.0;
const HIGHEST_RATE: f64 = 40_000.0;

/// Once the tree has caught up, walkers freeze inside the disc and would fill it solid. So the pace
/// falls as this share of the latest few do, down to a trickle: this share of the full pace, or a
/// few particles a second.
const CAUGHT_UP_SHARE: f64 = 0.6;
const LATEST: usize = 16;
const TRICKLE: f64 = 0.004;
const LEAST_RATE: f64 = 5.0;

/// Moves are recorded only as fast as this lets the link grow: 1,800 characters in 30 seconds.
const CHARACTERS_PER_MS: f64 = 0.06;
const MOST_SAVED_CHARACTERS: f64 = 60.0;

/// Places and lengths are in diameters.
pub struct Stroke {
    pub pointer: [f64; 2],
    /// Where the pointer was when the link could last afford to follow it.
    center: [f64; 2],
    radius: f64,
    /// Particles that `symmetry` makes of each walker.
    copies: usize,
    /// Particles a second while the tree is reaching for the disc, and just now.
    full_rate: f64,
    pub rate: f64,
    /// Where the tree last caught up with the disc.
    caught_up: Option<[f64; 2]>,
    /// What the link may still gain.
    characters: f64,
    /// The settings that it began with, and the count, once the tree is ready for it.
    pub before: Settings,
    began: Option<usize>,
}

/// A stroke, with the timeline and the camera as they stood before it.
pub struct Feeding {
    pub stroke: Stroke,
    pub timeline: Timeline,
    pub place: usize,
    pub close_up: Option<CloseUp>,
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

impl Stroke {
    pub fn new(settings: &Settings, pointer: [f64; 2], radius: f64) -> Self {
        let radius = radius.max(LEAST_RADIUS * settings.spacing).ceil();
        let copies = settings.copies();
        let width = libm::pow(radius / settings.spacing, FLAT_DIMENSION);
        let full_rate = (RATE * copies as f64 * width).min(HIGHEST_RATE);
        Self {
            pointer,
            center: pointer,
            radius,
            copies,
            full_rate,
            rate: full_rate,
            caught_up: None,
            characters: MOST_SAVED_CHARACTERS,
            before: settings.clone(),
            began: None,
        }
    }

    /// Whether the pointer is so far past the world's border that no walker could start under it.
    pub fn is_outside(&self) -> bool {
        let (settings, [x, y]) = (&self.before, self.pointer);
        let past = |at: f64, side: u32| (-at).max(at + 1.0 - f64::from(side)).max(0.0);
        let gap = match settings.world {
            World::Open => 0.0,
            World::Box => libm::hypot(past(x, settings.cols), past(y, settings.rows)),
            World::Disc => libm::hypot(x, y) - settings.radius,
        };
        gap > self.radius / 2.0
    }

    /// Once a frame: the settings with the disc where the link can afford to have it, and with
    /// `particles` well ahead of the tree.
    pub fn follow(&mut self, growth: &mut Growth, elapsed_ms: f64) -> Settings {
        let is_fed = growth.is_fed();
        let (last, count) = (growth.settings(), growth.tree().count());
        let began = *self.began.get_or_insert(count);
        let mut settings = last.clone();
        let later = self.before.feed.split_at(began + 1).1.len();
        if self.is_outside() || !last.feed.has_room(later) {
            self.rate = 0.0;
            return settings;
        }
        self.characters =
            (self.characters + elapsed_ms * CHARACTERS_PER_MS).min(MOST_SAVED_CHARACTERS);
        if self.characters > 0.0 {
            self.center = self.pointer;
        }
        settings.feed = last.feed.then(count, self.center, self.radius);
        // A disc with no room left hands its walkers to the ordinary launch, which would feed it all.
        let is_spent = !is_fed && settings.feed.end() <= count;
        self.rate = if is_spent { 0.0 } else { self.pace(growth) };
        // The first few entries are written out, and shrink once the list is packed.
        if settings.feed != last.feed && last.feed.is_packed() {
            self.characters -= settings.feed.print().len() as f64 - last.feed.print().len() as f64;
        }
        if f64::from(settings.particles) < count as f64 + self.full_rate / 2.0 {
            let ahead = count as u32 + self.full_rate.ceil() as u32;
            settings.particles = ahead.min(settings.most_particles());
        }
        settings
    }

    /// The settings with the stroke ended, unless it has fed nothing. Strokes that were still to
    /// come follow it.
    pub fn finish(&self, growth: &Growth) -> Option<Settings> {
        let (mut settings, count) = (growth.settings().clone(), growth.tree().count());
        let began = self.began.filter(|&began| began < count)?;
        settings.feed = settings.feed.resuming(&self.before.feed, began, count);
        let has_later = self.before.feed.end() > began + 1;
        let delay = if has_later { count - began } else { 0 };
        let particles = (self.before.particles + delay as u32).max(count as u32);
        settings.particles = particles.min(settings.most_particles());
        Some(settings)
    }

    fn pace(&mut self, growth: &Growth) -> f64 {
        let trickle = (LEAST_RATE * self.copies as f64).max(TRICKLE * self.full_rate);
        // Walkers that stray from the disc must not be taken for the tree lagging again.
        if (self.caught_up).is_some_and(|at| distance(at, self.center) < self.radius / 2.0) {
            return trickle;
        }
        let tree = growth.tree();
        let latest = (tree.roots()..tree.len()).rev().take(LATEST * self.copies);
        let inside = latest.filter(|&at| distance(tree.position(at), self.center) < self.radius);
        let lag = (1.0 - inside.count() as f64 / LATEST as f64 / CAUGHT_UP_SHARE).max(0.0);
        let rate = self.full_rate * lag * lag;
        self.caught_up = (rate <= trickle).then_some(self.center);
        rate.max(trickle)
    }
}
