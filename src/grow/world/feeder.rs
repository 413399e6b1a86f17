//! Where `feed` has walkers start.

use crate::grow::math::point::Point;
use crate::settings::Settings;
use crate::settings::feed::{Entry, Feed};

/// A disc has no room left once this many starts in a row have had to be drawn again.
pub const TRIES: u64 = 1000;

/// In growth's own frame.
#[derive(Clone, Copy)]
pub struct Source {
    pub center: Point,
    pub radius: f64,
}

impl Source {
    /// A uniform point, from a uniform `direction` and a uniform `share` of 0 to 1.
    pub fn point(&self, direction: Point, share: f64) -> Point {
        self.center + direction * (self.radius * share.sqrt())
    }

    /// How far it reaches from the world's centre.
    pub fn extent(&self) -> f64 {
        self.center.length() + self.radius
    }
}

pub struct Feeder {
    pub feed: Feed,
    center: Point,
    unit: f64,
    /// The `from` of the latest entry that was given up.
    spent: Option<u32>,
}

impl Feeder {
    pub fn new(settings: &Settings, unit: f64) -> Self {
        let [x, y] = settings.center();
        Self {
            feed: settings.feed.clone(),
            center: Point::new(x, y),
            unit,
            spent: None,
        }
    }

    fn entry(&self, count: usize) -> Option<&Entry> {
        self.feed.split_at(count).0.last()
    }

    /// Where walkers start while the tree has `count` particles, unless that is the ordinary launch.
    #[inline]
    pub fn source(&self, count: usize) -> Option<Source> {
        let entry = self
            .entry(count)
            .filter(|entry| entry.radius > 0.0 && self.spent != Some(entry.from))?;
        Some(Source {
            center: (Point::new(entry.at[0], entry.at[1]) - self.center) / self.unit,
            radius: entry.radius / self.unit,
        })
    }

    /// The count at which the next entry begins.
    pub fn next_change(&self, count: usize) -> usize {
        self.feed
            .split_at(count)
            .1
            .first()
            .map_or(usize::MAX, |entry| entry.from as usize)
    }

    /// Gives each entry that was given up another try.
    pub fn renew(&mut self) {
        self.spent = None;
    }

    /// Leaves the rest of the present entry to the ordinary launch. Room never comes back.
    pub fn give_up(&mut self, count: usize) {
        self.spent = self.entry(count).map(|entry| entry.from);
    }
}
