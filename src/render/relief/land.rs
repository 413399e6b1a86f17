//! All that the parts of one picture of a land share, worked out in slices.

use std::sync::Arc;

use super::branches::Branches;
use super::grid::{Cells, Samples};
use super::overview::Overview;
use super::terrain::{Plan, Terrain};
use crate::render::budget::Budget;
use crate::render::memory::OutOfMemory;
use crate::render::prices;
use crate::settings::Settings;
use crate::tree::Tree;

/// The most samples from one cell of the finest level to the next.
const COARSENESS: f64 = 2.0;

/// A land that needs relief has a level with this many halvings of its longest branch, unless that
/// is more than so many cells across.
const LEAST_HALVINGS: i32 = 3;
const MOST_CELLS_ACROSS: f64 = 2048.0;

/// Which picture a land is for.
#[derive(Clone, Copy, PartialEq)]
pub struct Wanted {
    /// How many particles, roots included.
    pub len: usize,
    /// As [`drawn_roots`](super::branches::drawn_roots).
    pub drawn: usize,
    pub samples: Samples,
    pub is_draft: bool,
    /// Whether it must have the tree's ridges even if they are finer than the samples.
    pub needs_relief: bool,
}

pub struct Land {
    terrain: Terrain,
    pub overview: Overview,
    /// Particles on the tree's longest branch.
    pub longest: u32,
}

impl Land {
    /// The heights at some of the samples that it was made for, and their price.
    pub fn heights(&self, samples: &Samples) -> (Vec<f32>, usize) {
        let pitch = self.terrain.pitch();
        let (grid, price) = self.terrain.heights(samples.cells(pitch));
        (grid.at(samples, pitch), price)
    }

    /// About how far the mountains reach from their summit.
    pub fn size(&self) -> f32 {
        self.terrain.plan.size
    }
}

/// The picture's terrain, and the overview's with its cells, while they are given the tree's crests.
struct Terrains {
    part: Terrain,
    whole: Terrain,
    cells: Cells,
    next_particle: usize,
}

pub struct Builder {
    pub wanted: Wanted,
    branches: Branches,
    terrains: Option<Box<Terrains>>,
    land: Option<Arc<Land>>,
}

impl Builder {
    pub fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            branches: Branches::new(wanted.len, wanted.drawn),
            terrains: None,
            land: None,
        }
    }

    /// Works while the budget lasts, and gives the land once there is one.
    pub fn advance(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<Option<Arc<Land>>, OutOfMemory> {
        while self.land.is_none() && !budget.is_spent() {
            let Some(terrains) = &mut self.terrains else {
                if self.branches.advance(tree, budget)? {
                    self.terrains = Some(self.blank_terrains(settings, tree)?);
                }
                continue;
            };
            let Terrains {
                part,
                whole,
                next_particle,
                ..
            } = &mut **terrains;
            if *next_particle < self.wanted.len {
                let finest = part.level.min(whole.level);
                while *next_particle < self.wanted.len && !budget.is_spent() {
                    if let Some(crest) = self.branches.crest(settings, tree, *next_particle, finest)
                    {
                        budget.spend(part.add(&crest)? + whole.add(&crest)?);
                    }
                    budget.spend(prices::CULL);
                    *next_particle += 1;
                }
            } else if let Some(price) = part.prepare().or_else(|| whole.prepare()) {
                budget.spend(price);
            } else if let Some(terrains) = self.terrains.take() {
                let Terrains {
                    part: terrain,
                    whole,
                    cells,
                    ..
                } = *terrains;
                let longest = std::mem::replace(&mut self.branches, Branches::new(0, 0)).longest;
                let overview = Overview::of(settings, &whole, cells, longest, budget);
                self.land = Some(Arc::new(Land {
                    terrain,
                    overview,
                    longest,
                }));
            }
        }
        Ok(self.land.clone())
    }

    fn blank_terrains(
        &self,
        settings: &Settings,
        tree: &Tree,
    ) -> Result<Box<Terrains>, OutOfMemory> {
        let (plan, samples) = (
            Plan::new(settings, self.branches.longest),
            self.wanted.samples,
        );
        let step = samples.step[0].max(samples.step[1]);
        let mut level = plan.levels.within(step * COARSENESS);
        if self.wanted.needs_relief {
            let span = step * samples.count[0].max(samples.count[1]) as f64;
            let finest = plan.levels.within(2.0 * span / MOST_CELLS_ACROSS);
            let ridged = self.branches.longest.ilog2() as i32 - LEAST_HALVINGS;
            level = level.min(ridged.max(finest));
        }
        let part = samples.cells(plan.levels.pitch(level));
        let (whole_level, cells) = Overview::window(settings, tree, self.wanted.len, &plan);
        Ok(Box::new(Terrains {
            part: Terrain::new(plan, level, part, self.wanted.is_draft)?,
            whole: Terrain::new(plan, whole_level, cells, true)?,
            cells,
            next_particle: 0,
        }))
    }
}
