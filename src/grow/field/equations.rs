//! What a tree and its world mean for the cells of a grid: where walkers appear, pass and vanish.

use std::collections::TryReserveError;

use super::grid::{FieldGrid, Solution, rounded_up};
use super::multigrid::System;
use crate::breaks::Breaks;
use crate::grow::math::point::Point;
use crate::grow::world::feeder::{Feeder, Source};
use crate::grow::world::walls::Walls;
use crate::grow::world::{LOST_RADII, Span, World};
use crate::memory::filled;
use crate::settings::Settings;
use crate::settings::rules::{Contact, Edge, Launch, Walk};
use crate::tree::Tree;

/// From this many times the reach of the tree, it pulls on walkers as a single point does.
const FAR: f64 = 4.0;

/// How far a walker that does not stick gets from the tree on average, in diameters: by a short
/// step in any direction, or by a whole one.
const REBOUNDS: [f64; 2] = [0.16, 0.3];

/// How far each cell's centre is from where walkers touch the tree. It is known only nearby.
pub struct Gaps {
    grid: FieldGrid,
    gaps: Vec<f32>,
}

impl Gaps {
    pub fn new(grid: FieldGrid) -> Result<Self, TryReserveError> {
        let gaps = filled(f32::INFINITY, grid.len())?;
        Ok(Self { grid, gaps })
    }

    /// Takes in a particle that walkers touch at the distance `contact`. Returns the work done.
    #[inline]
    pub fn mark(&mut self, at: Point, contact: f64) -> usize {
        let (FieldGrid { pitch, size, .. }, place) = (self.grid, self.grid.place(at));
        let span = |axis: usize, reach: f64| {
            let first = (place[axis] - reach).ceil().max(0.0) as usize;
            first..((place[axis] + reach + 1.0).max(0.0) as usize).min(size[axis])
        };
        // In cells much wider than a particle, a branch is a line through their centres.
        let is_fine = pitch.x < 2.0 * contact;
        let [cols, rows] = match is_fine {
            true => [
                span(0, contact / pitch.x + 1.0),
                span(1, contact / pitch.y + 1.0),
            ],
            false => [0..0, 0..0],
        };
        for row in rows.clone() {
            for col in cols.clone() {
                let gap = &mut self.gaps[row * size[0] + col];
                *gap = gap.min(((self.grid.center(col, row) - at).length() - contact) as f32);
            }
        }
        let [col, row] = [0, 1].map(|axis| span(axis, 0.5).next());
        if let (Some(col), Some(row)) = (col, row) {
            let gap = &mut self.gaps[row * size[0] + col];
            *gap = gap.min(0.0);
        }
        1 + cols.len() * rows.len()
    }
}

/// All that the field depends on, beside the particles and the walls. Lengths are in units.
pub struct Problem {
    pub settings: Settings,
    unit: f64,
    /// How near a particle a walker touches it.
    pub contact: f64,
    /// How far inside a surface that seldom holds a walker the density would fall to 0.
    slip: f64,
    spans: Option<[Span; 2]>,
    feed: Option<Source>,
    /// The middle of the tree, and how far from the world's centre anything lies.
    middle: Point,
    reach: f64,
}

/// What a side of a grid does to walkers.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Reflects,
    /// The density is 0 this far beyond it.
    Absorbs(f64),
    /// Walkers from infinity come in.
    Admits,
    /// It has the density of the grid before.
    Inherits,
}

pub struct Equations {
    grid: FieldGrid,
    pub system: System,
    pub sources: Vec<f32>,
    /// A first guess.
    pub values: Vec<f32>,
}

impl Problem {
    pub fn new(settings: &Settings, tree: &Tree, len: usize) -> Self {
        let (unit, [x, y]) = (tree.unit(), settings.center());
        let bounds = tree.extent(len).bounds;
        let [min, max] = [bounds.min, bounds.max].map(|at| Point::new(at[0] - x, at[1] - y) / unit);
        let feed = Feeder::new(settings, unit).source(len - tree.roots());
        let drawn = (settings.drawing()).map_or(0, |drawing| drawing.cols().max(drawing.rows()));
        let reaches = [-min.x, -min.y, max.x, max.y, f64::from(drawn) / 2.0 / unit];
        let rebound = REBOUNDS[usize::from(settings.walk != Walk::Brownian)] / unit;
        Self {
            settings: settings.clone(),
            unit,
            contact: match (settings.walk.is_lattice(), settings.contact) {
                (true, Contact::Bump) => 0.6,
                (true, Contact::Touch) => settings.spacing,
                (false, _) => 1.0,
            },
            slip: rebound * (1.0 / settings.stickiness.max(1e-4) - 1.0),
            spans: World::new(settings, unit).spans().copied(),
            feed,
            middle: (min + max) / 2.0,
            reach: reaches
                .into_iter()
                .fold(feed.map_or(0.0, |feed| feed.extent()), f64::max),
        }
    }

    pub fn in_units(&self, [x, y]: [f64; 2]) -> Point {
        let [left, top] = self.settings.center();
        Point::new(x - left, y - top) / self.unit
    }

    pub fn in_diameters(&self, at: Point) -> [f64; 2] {
        let [left, top] = self.settings.center();
        [left + at.x * self.unit, top + at.y * self.unit]
    }

    pub fn is_from_infinity(&self) -> bool {
        self.settings.launch == Launch::Far && self.feed.is_none()
    }

    /// The radius at which a disc loses its walkers, if this is one.
    fn limit(&self) -> Option<f64> {
        let is_disc = self.spans.is_none() && self.settings.launch != Launch::Far;
        is_disc.then(|| LOST_RADII * self.settings.radius / self.unit)
    }

    /// All that walkers roam. The open plane is cut off far from the tree, and past `window`.
    pub fn domain(&self, [min, max]: [Point; 2]) -> [Point; 2] {
        if let Some([across, down]) = &self.spans {
            return [0, 1].map(|end| Point::new(across.ends[end], down.ends[end]));
        }
        let seen = [-min.x, -min.y, max.x, max.y]
            .into_iter()
            .fold(0.0, f64::max);
        let half =
            (self.limit()).unwrap_or_else(|| rounded_up((FAR * (self.reach + 2.0)).max(seen)));
        [Point::new(-half, -half), Point::new(half, half)]
    }

    /// What the grid's `end` on an `axis` does to walkers. `None` if it wraps.
    fn side(&self, grid: &FieldGrid, axis: usize, end: usize, is_first: bool) -> Option<Side> {
        let at = [grid.corners[end].x, grid.corners[end].y][axis];
        let edge = (self.spans)
            .and_then(|spans| (spans[axis].ends[end] == at).then_some(spans[axis].edges[end]));
        Some(match edge {
            Some(Edge::Wrap) if is_first => return None,
            Some(Edge::Bounce) => Side::Reflects,
            // A lattice walker is lost in the cell beyond.
            Some(Edge::Respawn) => Side::Absorbs(if self.settings.walk.is_lattice() {
                0.5
            } else {
                0.0
            }),
            Some(Edge::Stick) => Side::Absorbs(self.slip),
            _ if !is_first => Side::Inherits,
            _ if self.limit().is_some() => Side::Absorbs(0.0),
            _ if self.is_from_infinity() => Side::Admits,
            _ => Side::Reflects,
        })
    }

    /// How many walkers start in a cell of `grid`, for each unit of its area. Only ratios matter.
    #[inline]
    fn supply(&self, at: Point, grid: &FieldGrid) -> f64 {
        let pitch = grid.pitch.x.max(grid.pitch.y);
        let in_disc = |center: Point, radius: f64| {
            let wide = radius.max(pitch);
            ((wide - (at - center).length()) / pitch + 0.5).clamp(0.0, 1.0) / (wide * wide)
        };
        let on_line = |distance: f64, pitch: f64| (1.0 - distance.abs() / pitch).max(0.0) / pitch;
        let radius = self.settings.radius / self.unit;
        let beside = |span: &Span, end: usize, at: f64, pitch: f64| {
            // A line nearer to the border than any cell's centre loses its share to one that absorbs.
            let depth = (0.5 / self.unit).min(span.width() / 2.0);
            let moved = depth.max(pitch / 2.0);
            let kept = if matches!(span.edges[end], Edge::Respawn | Edge::Stick) {
                depth / moved
            } else {
                1.0
            };
            kept * on_line((at - span.ends[end]).abs() - moved, pitch)
        };
        match (self.feed, self.settings.launch, &self.spans) {
            (Some(feed), ..) => in_disc(feed.center, feed.radius),
            (_, Launch::Far, _) => 0.0,
            (_, Launch::Anywhere, None) => in_disc(Point::ORIGIN, radius),
            (_, Launch::Anywhere, Some([across, down])) => 1.0 / (across.width() * down.width()),
            (_, _, None) => on_line(at.length() - radius, pitch) / radius,
            (_, Launch::Top, Some([across, down])) => {
                beside(down, 0, at.y, grid.pitch.y) / across.width()
            }
            (_, Launch::Rim, Some([across, down])) => {
                let both = |end| {
                    beside(across, end, at.x, grid.pitch.x) + beside(down, end, at.y, grid.pitch.y)
                };
                (both(0) + both(1)) / (across.width() + down.width())
            }
        }
    }

    /// The equations of one grid. All but the first take their border from the `outer` solution.
    pub async fn equations(
        &self,
        Gaps { grid, gaps }: Gaps,
        walls: Option<&Walls>,
        outer: Option<&Solution>,
        breaks: &mut Breaks,
    ) -> Result<Equations, TryReserveError> {
        let sides =
            [0, 1].map(|axis| [0, 1].map(|end| self.side(&grid, axis, end, outer.is_none())));
        let mut system = System::new(grid.size, sides.map(|[first, _]| first.is_none()))?;
        let (mut sources, mut values) = (system.zeros()?, system.zeros()?);
        let (FieldGrid { pitch, size, .. }, limit) = (grid, self.limit().unwrap_or(f64::INFINITY));
        let steps = [Point::new(pitch.x, 0.0), Point::new(0.0, pitch.y)];
        let (lengths, conductances) = ([pitch.x, pitch.y], [pitch.y / pitch.x, pitch.x / pitch.y]);
        // A wide cell hides more surface than its sides have.
        let slip = self.slip / libm::pow(pitch.x.max(1.0), 0.7);
        let gap_of = |[col, row]: [usize; 2]| gaps[row * size[0] + col];
        for row in 0..size[1] {
            for col in 0..size[0] {
                let (cell, index, at) = ([col, row], system.index(col, row), grid.center(col, row));
                let gap = f64::from(gap_of(cell));
                if gap <= 0.0 || walls.is_some_and(|walls| !walls.lets_start(at)) {
                    continue;
                }
                let walls = walls.filter(|walls| walls.room(at) <= pitch.x.max(pitch.y));
                let mut source = self.supply(at, &grid) * pitch.x * pitch.y;
                let mut sink = if at.squared() > limit * limit {
                    4.0
                } else {
                    0.0
                };
                for (axis, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let (step, conductance) = (steps[axis] * [-1.0, 1.0][end], conductances[axis]);
                    let next = system.beside(cell, axis, end == 1);
                    let way = if next.is_some() { step } else { step / 2.0 };
                    if walls.is_some_and(|walls| is_barred(walls, at, way, self.unit)) {
                        continue;
                    }
                    match (next.map(|next| f64::from(gap_of(next))), sides[axis][end]) {
                        // The surface lies between the two centres (Shortley and Weller).
                        (Some(other @ ..=0.0), _) => {
                            let share = if gap.is_finite() {
                                (gap / (gap - other)).max(0.1)
                            } else {
                                1.0
                            };
                            sink += conductance / (share + slip / lengths[axis]);
                        }
                        (Some(_), _) if end == 1 => {
                            let is_open = walls.is_none_or(|walls| walls.lets_start(at + step));
                            system.links[axis][index] =
                                if is_open { conductance as f32 } else { 0.0 };
                        }
                        (None, Some(Side::Absorbs(beyond))) => {
                            sink += conductance / (0.5 + beyond / lengths[axis])
                        }
                        (None, Some(Side::Inherits)) => {
                            sink += 2.0 * conductance;
                            source += 2.0
                                * conductance
                                * f64::from(outer.map_or(0.0, |outer| outer.at(at + way)));
                        }
                        // In proportion to the angle that this part of the side spans, seen from the tree.
                        (None, Some(Side::Admits)) => {
                            let seen = at + way - self.middle;
                            source += conductance * seen.dot(step) / seen.squared();
                        }
                        _ => {}
                    }
                }
                (sources[index], system.sinks[index]) = (source as f32, sink as f32);
                values[index] = outer.map_or(0.0, |outer| outer.at(at));
            }
            breaks.after(6 * size[0]).await;
        }
        let mut equations = Equations {
            grid,
            system,
            sources,
            values,
        };
        if walls.is_some() {
            equations.close_pockets(breaks).await?;
        }
        Ok(equations)
    }
}

/// Whether a wall lies on the `way` from a point.
fn is_barred(walls: &Walls, from: Point, way: Point, unit: f64) -> bool {
    let checks = (way.length() * unit).ceil() as u32;
    (1..=checks).any(|nth| walls.covers(from + way * (f64::from(nth) / f64::from(checks))))
}

impl Equations {
    /// Wide cells may close a slit. Behind it walkers would pile up without end, so it is left empty.
    async fn close_pockets(&mut self, breaks: &mut Breaks) -> Result<(), TryReserveError> {
        let (system, [cols, rows]) = (&mut self.system, self.grid.size);
        let cells = || (0..rows).flat_map(|row| (0..cols).map(move |col| [col, row]));
        let mut drains = filled(false, system.sinks.len())?;
        let mut pending: Vec<_> = cells()
            .filter(|&[col, row]| system.sinks[system.index(col, row)] > 0.0)
            .collect();
        while let Some(cell @ [col, row]) = pending.pop() {
            if std::mem::replace(&mut drains[system.index(col, row)], true) {
                continue;
            }
            for (axis, is_after) in [(0, false), (0, true), (1, false), (1, true)] {
                pending.extend(system.beside(cell, axis, is_after).filter(|&next| {
                    let [col, row] = if is_after { cell } else { next };
                    system.links[axis][system.index(col, row)] > 0.0
                        && !drains[system.index(next[0], next[1])]
                }));
            }
            breaks.after(6).await;
        }
        for index in (0..drains.len()).filter(|&index| !drains[index]) {
            (system.links[0][index], system.links[1][index]) = (0.0, 0.0);
            (self.sources[index], self.values[index]) = (0.0, 0.0);
        }
        Ok(())
    }

    /// A wall's cells take the density beside them, or it would seem to absorb.
    pub async fn into_solution(self, walls: Option<&Walls>, breaks: &mut Breaks) -> Solution {
        let Self {
            grid,
            system,
            values: solved,
            sources: mut values,
        } = self;
        values.clear();
        for row in 0..grid.size[1] {
            for col in 0..grid.size[0] {
                let mut value = solved[system.index(col, row)];
                if walls.is_some_and(|walls| walls.covers(grid.center(col, row))) {
                    let near =
                        |at: usize, axis: usize| at.saturating_sub(2)..grid.size[axis].min(at + 3);
                    let cells =
                        near(row, 1).flat_map(|row| near(col, 0).map(move |col| (col, row)));
                    let densities = cells.map(|(col, row)| solved[system.index(col, row)]);
                    let (count, sum) = (densities.filter(|&value| value > 0.0))
                        .fold((0.0_f32, 0.0), |(count, sum), value| {
                            (count + 1.0, sum + value)
                        });
                    value = sum / count.max(1.0);
                }
                values.push(value);
            }
            breaks.after(grid.size[0]).await;
        }
        Solution { grid, values }
    }
}
