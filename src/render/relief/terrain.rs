//! The heights of a part of the world, down to one level.

use super::branches::Crest;
use super::grid::{Cells, LandGrid};
use super::gullies::{BORDER, Weather};
use super::levels::Levels;
use super::ridges::{self, Ridges};
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::style::sampling::scatter;
use crate::settings::Settings;

/// Below this level a bond is too plainly straight, and gullies alone add the detail.
const LOWEST_RIDGES: i32 = -2;

/// The land is steepest at the level where the mountains reach this many cells from their summit.
const STEEPEST: f32 = 48.0;

/// A level of up to this many cells is kept whole. It is worked out in bands of about this many.
const MOST_KEPT: usize = 300_000;
const BAND: usize = 24_000;

/// What a tree's land is like, whatever part of it is wanted.
#[derive(Clone, Copy)]
pub struct Plan {
    pub levels: Levels,
    /// The highest level that has ridges.
    pub top: i32,
    pub seed: u32,
    /// About how far the mountains reach from their summit, in diameters.
    pub size: f32,
}

impl Plan {
    /// For a tree with so many particles on its `longest` branch.
    pub fn new(settings: &Settings, longest: u32) -> Self {
        let (levels, seed) = (Levels::of(settings), settings.seed.bits());
        Self {
            levels,
            top: levels.top.min(longest.ilog2() as i32 - 1),
            seed: (seed ^ seed >> 32) as u32,
            size: (longest as f32 * levels.unit(0)).min(16.0 * levels.unit(levels.top)),
        }
    }

    /// 1 at the [`STEEPEST`] level. Coarser ones would bury the branches in a dome, so they fall off
    /// as the power `coarse`. Finer ones fall off too, or the slopes of a close-up would add up to cliffs.
    fn strength(&self, level: i32, coarse: f64) -> f32 {
        let ratio = self.levels.unit(level) * STEEPEST / self.size;
        libm::pow(ratio.into(), if ratio < 1.0 { 0.17 } else { coarse }) as f32
    }

    /// The height of the level's tallest possible ridge.
    pub fn rise(&self, level: i32) -> f32 {
        self.strength(level, -0.5) * self.levels.unit(level)
    }

    fn weather(&self, level: i32) -> Weather {
        Weather {
            seed: self.seed ^ scatter(level as u32 as usize),
            periods: self.levels.periods(level),
            unit: self.levels.unit(level),
            strength: self.strength(level, -0.25),
            calm_below: 0.02 * self.size,
        }
    }
}

pub struct Terrain {
    pub plan: Plan,
    /// The finest.
    pub level: i32,
    /// Whether that level goes without weather, which is most of the work.
    is_draft: bool,
    /// Those of each level that has any, from the top down.
    ridges: Vec<Ridges>,
    /// The finest level that is known whole. Every part would otherwise begin from the top.
    known: Option<(i32, LandGrid)>,
    /// The levels that are yet to be known so, finest first, and the rows so far of the last.
    to_know: Vec<(i32, Cells)>,
    rows: Vec<f32>,
}

/// The cells of the level above on which these depend.
fn sources(cells: Cells) -> Cells {
    cells.padded(BORDER).above()
}

impl Terrain {
    /// For these `cells` of a `level`. It is flat until it is given the tree's crests.
    pub fn new(
        plan: Plan,
        level: i32,
        mut cells: Cells,
        is_draft: bool,
    ) -> Result<Self, OutOfMemory> {
        let (finest, mut ridges, mut to_know) = (level, Vec::new(), Vec::new());
        for level in finest..=plan.top {
            let [cols, rows] = cells.size();
            if memory::area(cols, rows)? <= MOST_KEPT && level > finest {
                to_know.push((level, cells));
            }
            if level >= LOWEST_RIDGES {
                ridges.insert(0, Ridges::new(&plan.levels, level, cells)?);
            }
            cells = sources(cells);
        }
        Ok(Self {
            plan,
            level,
            is_draft,
            ridges,
            known: None,
            to_know,
            rows: Vec::new(),
        })
    }

    /// Once it has all the crests: works out a band of a coarse level, and returns the price of
    /// that, unless there are no more. This only saves time later.
    pub fn prepare(&mut self) -> Option<usize> {
        let &(level, cells) = self.to_know.last()?;
        let ([cols, _], mut band) = (cells.size(), cells);
        band.min[1] += (self.rows.len() / cols) as i64;
        band.max[1] = cells.max[1].min(band.min[1] + BAND.div_ceil(cols) as i64);
        let (grid, price) = self.at_level(level, band);
        self.rows.extend(&grid.values[..cols * band.size()[1]]);
        if band.max == cells.max {
            self.rows.extend([0.0; 4]);
            let values = std::mem::take(&mut self.rows);
            self.known = Some((
                level,
                LandGrid {
                    cells,
                    cols,
                    values,
                },
            ));
            self.to_know.pop();
        }
        Some(price)
    }

    /// Gives each level a peak for about every cell along a branch. Returns the price.
    pub fn add(&mut self, crest: &Crest) -> Result<usize, OutOfMemory> {
        let highest = self.plan.top.min(crest.depth.trailing_zeros() as i32);
        let mut price = 0;
        for level in self.level.max(LOWEST_RIDGES)..=highest {
            let (to_a_bond, bonds) = (1 << (-level).max(0), (1 << level.max(0)) as f32);
            for nth in 0..to_a_bond {
                let back = nth as f32 / to_a_bond as f32;
                let height =
                    ridges::height((crest.length as f32 + back) * to_a_bond as f32 / bonds);
                if height == 0.0 {
                    continue;
                }
                let at = [0, 1].map(|axis| crest.at[axis] + f64::from(back) * crest.bond[axis]);
                self.ridges[(self.plan.top - level) as usize].add(at, height)?;
                price += prices::FILE_PEAK;
            }
        }
        Ok(price)
    }

    pub fn pitch(&self) -> [f64; 2] {
        self.plan.levels.pitch(self.level)
    }

    /// The heights at some of its `cells`, which are in fours, and their price.
    pub fn heights(&self, cells: Cells) -> (LandGrid, usize) {
        self.at_level(self.level, cells)
    }

    fn at_level(&self, level: i32, cells: Cells) -> (LandGrid, usize) {
        let plan = &self.plan;
        if level > plan.top {
            return (LandGrid::flat(cells), 0);
        }
        if let Some((_, known)) = self.known.as_ref().filter(|known| known.0 == level) {
            return (known.part(cells), 0);
        }
        let (above, mut price) = self.at_level(level + 1, sources(cells));
        let mut grid = if above.values.iter().all(|&height| height == 0.0) {
            LandGrid::flat(cells)
        } else if self.is_draft && level == self.level {
            price += 4 * above.values.len() * prices::PLAIN_CELL;
            above.enlarged(cells)
        } else {
            let smooth = above.enlarged(cells.padded(BORDER));
            price += smooth.values.len() * prices::LAND_CELL;
            plan.weather(level).acting_on(&smooth, cells)
        };
        if let Some(ridges) = self.ridges.get((plan.top - level) as usize) {
            let ((flanks, peaks), rise) = (ridges.flanks(cells), plan.rise(level));
            price += peaks * prices::RAISE_PEAK;
            for (y, row) in
                (cells.min[1]..cells.max[1]).zip(grid.values.chunks_exact_mut(grid.cols))
            {
                for (height, flank) in row.iter_mut().zip(flanks.from(cells.min[0], y)) {
                    *height += flank * rise;
                }
            }
        }
        (grid, price)
    }
}
