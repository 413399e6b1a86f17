//! All that the parts of one picture of a land share, worked out in slices.

use std::sync::Arc;

use super::grid::{Cells, Grid, Samples};
use super::levels::{Levels, wraps};
use super::ridges;
use super::terrain::{Crest, Plan, Terrain};
use crate::render::budget::Budget;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::style::sampling::scatter;
use crate::settings::Settings;
use crate::settings::rules::{Root, World};
use crate::tree::Tree;

/// The most samples from one cell of the finest level to the next.
const COARSENESS: f64 = 2.0;

/// The overview has from half this many cells to this many, along the side of a square land.
const OVERVIEW_CELLS: f64 = 180.0;

/// How far a sunbeam falls along the diagonal of a cell, in cells.
const SUNBEAM_DROP: f32 = 0.36;

/// Drawn roots stand as high as the longest branch, or as one of this many particles.
const LEAST_DRAWN: u32 = 24;

/// Which picture a land is for.
#[derive(Clone, Copy, PartialEq)]
pub struct Wanted {
    /// How many particles, roots included.
    pub len: usize,
    /// As [`drawn_roots`].
    pub drawn: usize,
    pub samples: Samples,
    pub is_draft: bool,
}

/// How many of the first particles make up the main ridge, though most of them bear nothing.
pub fn drawn_roots(settings: &Settings, tree: &Tree) -> usize {
    tree.roots() * usize::from(settings.root == Root::Drawing && settings.scenery)
}

/// The whole land at a coarse level, which is the same for any picture.
#[derive(Default)]
pub struct Overview {
    pub pitch: [f64; 2],
    pub heights: Grid,
    /// What is lower than this lies in the shadow of the land to its north-west.
    pub shadows: Grid,
    /// The height of the lowest ground, and from there to the summit.
    pub floor: f32,
    pub rise: f32,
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

enum Stage {
    Depths,
    /// The lengths of the particles from this one on are known.
    Lengths(usize),
    /// The next particle, the picture's terrain, and the overview's with its cells.
    Crests(usize, Box<(Terrain, Terrain, Cells)>),
    Done(Arc<Land>),
}

pub struct Builder {
    pub wanted: Wanted,
    stage: Stage,
    /// As [`Crest`] has them.
    depths: Vec<u16>,
    lengths: Vec<u32>,
    longest: u32,
}

impl Builder {
    pub fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            stage: Stage::Depths,
            depths: Vec::new(),
            lengths: Vec::new(),
            longest: 1,
        }
    }

    /// Works while the budget lasts, and gives the land once there is one.
    pub fn advance(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<Option<Arc<Land>>, OutOfMemory> {
        let Wanted { len, drawn, .. } = self.wanted;
        loop {
            match &mut self.stage {
                Stage::Done(land) => return Ok(Some(land.clone())),
                _ if budget.is_spent() => return Ok(None),
                Stage::Depths if self.depths.len() == len => self.stage = Stage::Lengths(len),
                Stage::Depths => {
                    memory::make_room(&mut self.depths, len)?;
                    memory::make_room(&mut self.lengths, len)?;
                    for index in budget.afford(self.depths.len()..len, prices::LABEL) {
                        let depth = tree.parent(index).map(|it| self.depths[it].wrapping_add(1));
                        // Its roots are thinned out at random, as they lie on no branch.
                        let start = if index < drawn {
                            scatter(index) >> 16
                        } else {
                            0
                        };
                        self.depths.push(depth.unwrap_or(start as u16));
                    }
                    self.lengths.resize(self.depths.len(), 1);
                }
                Stage::Lengths(0) => {
                    self.longest = self.longest.max(if drawn > 0 { LEAST_DRAWN } else { 1 });
                    self.stage = Stage::Crests(0, self.terrains(settings, tree)?);
                }
                // Children come after their parents, so one backward sweep finds every length.
                Stage::Lengths(known) => {
                    let count = budget.afford(0..*known, prices::WEIGH).len();
                    for index in (*known - count..*known).rev() {
                        let length = self.lengths[index];
                        self.longest = self.longest.max(length);
                        if let Some(parent) = tree.parent(index) {
                            self.lengths[parent] = self.lengths[parent].max(length + 1);
                        }
                    }
                    *known -= count;
                }
                Stage::Crests(next, terrains) if *next < len => {
                    let (terrain, whole, _) = &mut **terrains;
                    let finest = terrain.level.min(whole.level);
                    while *next < len && !budget.is_spent() {
                        let depth = self.depths[*next];
                        let length = if *next < drawn {
                            self.longest
                        } else {
                            self.lengths[*next]
                        };
                        budget.spend(prices::CULL);
                        // Most of a large tree is too fine to show.
                        if depth.trailing_zeros() as i32 >= finest
                            && length >> finest.clamp(0, 31) > 0
                        {
                            let at = tree.position(*next);
                            let bond = if finest < 0 {
                                bond(settings, tree, *next)
                            } else {
                                [0.0; 2]
                            };
                            let crest = Crest {
                                at,
                                bond,
                                depth,
                                length,
                            };
                            budget.spend(terrain.add(&crest)? + whole.add(&crest)?);
                        }
                        *next += 1;
                    }
                }
                Stage::Crests(_, terrains) => {
                    if let Some(price) = terrains.0.prepare().or_else(|| terrains.1.prepare()) {
                        budget.spend(price);
                    } else if let Stage::Crests(_, terrains) =
                        std::mem::replace(&mut self.stage, Stage::Depths)
                    {
                        let (terrain, whole, cells) = *terrains;
                        let overview = Overview::of(settings, &whole, cells, self.longest, budget);
                        (self.depths, self.lengths) = Default::default();
                        let longest = self.longest;
                        self.stage = Stage::Done(Arc::new(Land {
                            terrain,
                            overview,
                            longest,
                        }));
                    }
                }
            }
        }
    }

    fn terrains(
        &self,
        settings: &Settings,
        tree: &Tree,
    ) -> Result<Box<(Terrain, Terrain, Cells)>, OutOfMemory> {
        let Wanted {
            len,
            samples,
            is_draft,
            ..
        } = self.wanted;
        let levels = Levels::of(settings);
        let top = levels.top.min(self.longest.ilog2() as i32 - 1);
        let plan = Plan {
            levels,
            top,
            seed: (settings.seed.bits() ^ settings.seed.bits() >> 32) as u32,
            size: (self.longest as f32 * levels.unit(0)).min(16.0 * levels.unit(levels.top)),
        };
        let step = samples.step[0].max(samples.step[1]);
        let level = levels.within(step * COARSENESS);
        let terrain = Terrain::new(plan, level, samples.cells(levels.pitch(level)), is_draft)?;

        // The overview has the land and its shallows, or all of a world that repeats.
        let (bounds, reach) = (
            tree.extent(len).bounds,
            0.3 * f64::from(plan.size) + 4.0 * levels.pitch(0)[0],
        );
        let [across, down] = [0, 1].map(|axis| {
            let [low, high] = [bounds.min[axis] - reach, bounds.max[axis] + reach];
            let side = f64::from([settings.cols, settings.rows][axis]);
            match settings.world {
                World::Box if wraps(settings)[axis] => [0.0, side],
                World::Box => [low.max(0.0), high.min(side)],
                World::Open | World::Disc => [low, high],
            }
        });
        let area = (across[1] - across[0]) * (down[1] - down[0]);
        let level = levels.within(2.0 * area.sqrt() / OVERVIEW_CELLS);
        let corners = Samples {
            origin: [across[0], down[0]],
            step: [across[1] - across[0], down[1] - down[0]],
            first: [0; 2],
            count: [2; 2],
        };
        let cells = corners.cells(levels.pitch(level));
        Ok(Box::new((
            terrain,
            Terrain::new(plan, level, cells, true)?,
            cells,
        )))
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

impl Overview {
    fn of(
        settings: &Settings,
        whole: &Terrain,
        cells: Cells,
        longest: u32,
        budget: &mut Budget,
    ) -> Self {
        let (plan, (heights, price)) = (&whole.plan, whole.heights(cells));
        let ([cols, rows], values) = (cells.size(), &heights.values);
        budget.spend(price + values.len() * prices::SHADOW_CELL);
        let (floor, summit) = values[..cols * rows]
            .iter()
            .fold((f32::MAX, 0.0_f32), |(low, high), &height| {
                (low.min(height), high.max(height))
            });
        // Only a box can be all land.
        let floor = if settings.world == World::Box {
            floor
        } else {
            0.0
        };
        // The finer levels will raise the summit by about this much, since enlarging blunts a peak.
        let finer = (1..=6).map(|down| whole.level.min(plan.top + 1) - down);
        let peak = |level: i32| {
            plan.rise(level) * ridges::height(libm::ldexp(longest.into(), -level) as f32)
        };
        let to_come = 0.55 * finer.map(peak).sum::<f32>();

        // Each cell is shaded by the one before it on its diagonal. Where the land repeats, the first
        // row and column are shaded by the last, which a second sweep takes up.
        let mut shadows = Grid::flat(cells);
        let periods = plan.levels.periods(whole.level).map(|cells| cells as usize);
        let drop = SUNBEAM_DROP * plan.levels.unit(whole.level);
        let before =
            |at: usize, period: usize| (at + if at == 0 { period } else { 0 }).checked_sub(1);
        for _ in 0..if periods == [0; 2] { 1 } else { 3 } {
            for row in 0..rows {
                for col in 0..cols {
                    let from = before(col, periods[0]).zip(before(row, periods[1]));
                    let from = from.map_or(row * cols + col, |(col, row)| row * cols + col);
                    shadows.values[row * cols + col] =
                        shadows.values[from].max(values[from]) - drop;
                }
            }
        }
        Self {
            pitch: whole.pitch(),
            heights,
            shadows,
            floor,
            rise: (summit + to_come - floor).max(f32::EPSILON),
        }
    }
}
