//! How far each particle is from its root and from its farthest tip, found in sweeps that can stop.

use super::levels::wraps;
use crate::render::budget::Budget;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::style::sampling::scatter;
use crate::settings::Settings;
use crate::settings::rules::Root;
use crate::tree::Tree;

/// Drawn roots stand as high as the longest branch, or as one of this many particles.
const LEAST_DRAWN: u32 = 24;

/// How many of the first particles make up the main ridge, though most of them bear nothing.
pub fn drawn_roots(settings: &Settings, tree: &Tree) -> usize {
    tree.roots() * usize::from(settings.root == Root::Drawing && settings.scenery)
}

/// A particle as a part of a ridge.
pub struct Crest {
    pub at: [f64; 2],
    /// From there to its parent.
    pub bond: [f64; 2],
    /// Bonds from its root, of which the low bits are enough.
    pub depth: u16,
    /// Particles on the longest way from it to a tip, itself included.
    pub length: u32,
}

pub struct Branches {
    len: usize,
    drawn: usize,
    /// As [`Crest`] has them.
    depths: Vec<u16>,
    lengths: Vec<u32>,
    /// How many particles have yet to hand their length to their parent.
    unmeasured: usize,
    /// Particles on the longest branch.
    pub longest: u32,
}

impl Branches {
    /// Of the first `len` particles, of which so many are [`drawn_roots`].
    pub fn new(len: usize, drawn: usize) -> Self {
        Self {
            len,
            drawn,
            depths: Vec::new(),
            lengths: Vec::new(),
            unmeasured: len,
            longest: if drawn > 0 { LEAST_DRAWN } else { 1 },
        }
    }

    /// Works while the budget lasts. Returns whether all is known.
    pub fn advance(&mut self, tree: &Tree, budget: &mut Budget) -> Result<bool, OutOfMemory> {
        memory::make_room(&mut self.depths, self.len)?;
        memory::make_room(&mut self.lengths, self.len)?;
        for index in budget.afford(self.depths.len()..self.len, prices::LABEL) {
            self.depths.push(match tree.parent(index) {
                Some(parent) => self.depths[parent].wrapping_add(1),
                // Depths pick the particles that a coarse level keeps, and a drawing has too many.
                None if index < self.drawn => (scatter(index) >> 16) as u16,
                None => 0,
            });
        }
        self.lengths.resize(self.depths.len(), 1);
        // Children come after their parents, so one backward sweep finds every length.
        let count = budget.afford(0..self.unmeasured, prices::WEIGH).len();
        for index in (self.unmeasured - count..self.unmeasured).rev() {
            let length = self.lengths[index];
            self.longest = self.longest.max(length);
            if let Some(parent) = tree.parent(index) {
                self.lengths[parent] = self.lengths[parent].max(length + 1);
            }
        }
        self.unmeasured -= count;
        Ok(self.unmeasured == 0)
    }

    /// The particle, unless it is too fine to show at this `level`, as most of a large tree is.
    pub fn crest(
        &self,
        settings: &Settings,
        tree: &Tree,
        index: usize,
        level: i32,
    ) -> Option<Crest> {
        let depth = self.depths[index];
        let length = if index < self.drawn {
            self.longest
        } else {
            self.lengths[index]
        };
        let shows = depth.trailing_zeros() as i32 >= level && length >> level.clamp(0, 31) > 0;
        shows.then(|| Crest {
            at: tree.position(index),
            bond: if level < 0 {
                bond(settings, tree, index)
            } else {
                [0.0; 2]
            },
            depth,
            length,
        })
    }
}

/// From a particle to its parent, the short way round.
fn bond(settings: &Settings, tree: &Tree, index: usize) -> [f64; 2] {
    let [at, parent] = [index, tree.parent(index).unwrap_or(index)].map(|it| tree.position(it));
    [0, 1].map(|axis| {
        let (way, side) = (
            parent[axis] - at[axis],
            f64::from([settings.cols, settings.rows][axis]),
        );
        match wraps(settings)[axis] {
            true => way - side * libm::floor(way / side + 0.5),
            false => way,
        }
    })
}
