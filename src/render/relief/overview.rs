//! The whole land at a coarse level, for what no part of it can tell: its range of heights, and
//! its shadows. It is the same for any picture.

use super::grid::{Cells, LandGrid, Samples};
use super::levels::wraps;
use super::ridges;
use super::terrain::{Plan, Terrain};
use crate::render::budget::Budget;
use crate::render::prices;
use crate::settings::Settings;
use crate::settings::rules::World;
use crate::tree::Tree;

/// The overview has from half this many cells to this many, along the side of a square land.
const OVERVIEW_CELLS: f64 = 180.0;

/// How far a sunbeam falls along the diagonal of a cell, in cells.
const SUNBEAM_DROP: f32 = 0.36;

pub struct Overview {
    pub pitch: [f64; 2],
    pub heights: LandGrid,
    /// What is lower than this lies in the shadow of the land to its north-west.
    pub shadows: LandGrid,
    /// The height of the lowest ground, and from there to the summit.
    pub floor: f32,
    pub rise: f32,
}

impl Overview {
    /// Its level and cells, which have the land and its shallows, or all of a world that repeats.
    pub fn window(settings: &Settings, tree: &Tree, len: usize, plan: &Plan) -> (i32, Cells) {
        let levels = plan.levels;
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
        (level, corners.cells(levels.pitch(level)))
    }

    /// `whole` is the terrain of that window, and `longest` the particles on the longest branch.
    pub fn of(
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
        // row and column are shaded by the last, which further sweeps take up.
        let mut shadows = LandGrid::flat(cells);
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
