//! Solves diffusion on a grid, by conjugate gradients with a multigrid cycle as preconditioner.
//!
//! Multigrid alone stalls here, since its coarse grids cannot see thin branches and walls. As a
//! preconditioner it need only be roughly right, and about ten rounds do at any size.

use std::collections::TryReserveError;

use wide::f32x4;

use crate::breaks::Breaks;
use crate::memory::filled;

/// How far the residual must fall, and in how many rounds at the most: for a draft, and for an exact field.
const AIMS: [(f64, usize); 2] = [(1e-3, 12), (2e-5, 60)];

/// The weight of a Jacobi sweep that best damps what a coarser grid cannot see.
const DAMPING: f32 = 0.8;

/// Each cell exchanges walkers with its four neighbours, and may lose some. All lists of cells go
/// row by row and have a ring of spare cells around them, so that no loop needs a test.
pub struct System {
    size: [usize; 2],
    wraps: [bool; 2],
    /// The conductance from each cell to the next across, and to the next down.
    pub links: [Vec<f32>; 2],
    /// The conductance from each cell to where the density is 0. One with no conductance takes no part.
    pub sinks: Vec<f32>,
}

/// A system with its share of the cycle's work.
struct Level {
    system: System,
    /// The sum of each cell's conductances, and the damping over that.
    totals: Vec<f32>,
    gains: Vec<f32>,
    sources: Vec<f32>,
    values: Vec<f32>,
    spare: Vec<f32>,
}

impl System {
    pub fn new(size: [usize; 2], wraps: [bool; 2]) -> Result<Self, TryReserveError> {
        let zeros = || filled(0.0, (size[0] + 2) * (size[1] + 2));
        let (links, sinks) = ([zeros()?, zeros()?], zeros()?);
        Ok(Self {
            size,
            wraps,
            links,
            sinks,
        })
    }

    /// A list with 0 for each cell.
    pub fn zeros(&self) -> Result<Vec<f32>, TryReserveError> {
        filled(0.0, self.sinks.len())
    }

    #[inline(always)]
    pub fn index(&self, col: usize, row: usize) -> usize {
        (row + 1) * (self.size[0] + 2) + col + 1
    }

    /// The neighbour of a cell before it on each axis, or after it, across a wrapping border too.
    pub fn beside(&self, cell: [usize; 2], axis: usize, is_after: bool) -> Option<[usize; 2]> {
        let (mut next, side) = (cell, self.size[axis]);
        next[axis] = (cell[axis] + if is_after { 1 } else { side - 1 }) % side;
        let crosses = cell[axis] == if is_after { side - 1 } else { 0 };
        (!crosses || self.wraps[axis] && side > 1).then_some(next)
    }

    /// Copies the cells along each wrapping border into the ring on the other side.
    fn wrap(size @ [cols, rows]: [usize; 2], wraps: [bool; 2], cells: &mut [f32]) {
        let stride = size[0] + 2;
        if wraps[0] {
            for row in cells.chunks_mut(stride) {
                (row[0], row[cols + 1]) = (row[cols], row[1]);
            }
        }
        if wraps[1] {
            cells.copy_within(rows * stride..(rows + 1) * stride, 0);
            cells.copy_within(stride..2 * stride, (rows + 1) * stride);
        }
    }

    /// With cells twice as wide. Two links side by side conduct twice as much, over twice the way.
    async fn coarser(&self, breaks: &mut Breaks) -> Result<Self, TryReserveError> {
        let mut coarse = Self::new(self.size.map(|side| side.div_ceil(2)), self.wraps)?;
        let is_last = |at: usize, axis: usize| {
            (at % 2 == 1 || at + 1 == self.size[axis]) && coarse.size[axis] > 1
        };
        for row in 0..self.size[1] {
            let (first, to) = (self.index(0, row), (row / 2 + 1) * (coarse.size[0] + 2) + 1);
            for col in 0..self.size[0] {
                coarse.sinks[to + col / 2] += self.sinks[first + col];
                for (axis, at) in [(0, col), (1, row)] {
                    if is_last(at, axis) {
                        coarse.links[axis][to + col / 2] += 0.5 * self.links[axis][first + col];
                    }
                }
            }
            breaks.after(self.size[0]).await;
        }
        // A lone particle catches about as much on a coarse grid as on a fine one.
        (coarse.sinks.iter_mut()).for_each(|sink| *sink = (0.5 * *sink).max(sink.min(1.0)));
        Ok(coarse)
    }

    /// Improves `values` until each cell passes on or loses just what its source and its neighbours bring.
    pub async fn solve(
        &mut self,
        sources: &[f32],
        values: &mut [f32],
        is_exact: bool,
        breaks: &mut Breaks,
    ) -> Result<(), TryReserveError> {
        let finest = std::mem::replace(self, Self::new([0; 2], self.wraps)?);
        let mut levels = vec![Level::new(finest, breaks).await?];
        while let Some(last) = levels.last().filter(|last| last.system.size != [1; 2]) {
            let coarser = last.system.coarser(breaks).await?;
            levels.push(Level::new(coarser, breaks).await?);
        }
        // The finest level's sources are the residual, and its values what the cycle makes of that.
        let (mut direction, mut change) = (levels[0].system.zeros()?, levels[0].system.zeros()?);
        let left = |source: f32, _, outflow: f32, _| source - outflow;
        levels[0]
            .apply(sources, values, &mut change, left, breaks)
            .await;
        std::mem::swap(&mut levels[0].sources, &mut change);
        let ((tolerance, rounds), mut last) = (AIMS[usize::from(is_exact)], f64::INFINITY);
        let mut scale = dot(sources, values, breaks).await;
        for _ in 0..rounds {
            cycle(&mut levels, breaks).await;
            let finest = &mut levels[0];
            // About the square of the error, in the measure of which `scale` is the solution's.
            let error = dot(&finest.sources, &finest.values, breaks).await;
            scale = scale.max(error);
            if error <= tolerance * tolerance * scale {
                break;
            }
            let kept = (error / std::mem::replace(&mut last, error)) as f32;
            combine(
                &mut direction,
                &finest.values,
                |old, new| new + kept * old,
                breaks,
            )
            .await;
            let outflow = |_, _, outflow: f32, _| outflow;
            finest
                .apply(sources, &mut direction, &mut change, outflow, breaks)
                .await;
            let length = (error / dot(&direction, &change, breaks).await) as f32;
            if !length.is_finite() {
                break;
            }
            combine(
                values,
                &direction,
                |value, step| value + length * step,
                breaks,
            )
            .await;
            combine(
                &mut finest.sources,
                &change,
                |left, step| left - length * step,
                breaks,
            )
            .await;
        }
        let finest = levels.swap_remove(0);
        combine(
            values,
            &finest.gains,
            |value, gain| if gain > 0.0 { value.max(0.0) } else { 0.0 },
            breaks,
        )
        .await;
        *self = finest.system;
        Ok(())
    }
}

impl Level {
    async fn new(mut system: System, breaks: &mut Breaks) -> Result<Self, TryReserveError> {
        let (size @ [cols, rows], wraps) = (system.size, system.wraps);
        for links in &mut system.links {
            System::wrap(size, wraps, links);
        }
        let (mut totals, mut gains) = (system.zeros()?, system.zeros()?);
        let [across, down] = &system.links;
        for row in 0..rows {
            for at in system.index(0, row)..system.index(cols, row) {
                totals[at] =
                    system.sinks[at] + across[at] + across[at - 1] + down[at] + down[at - cols - 2];
                gains[at] = if totals[at] > 0.0 {
                    DAMPING / totals[at]
                } else {
                    0.0
                };
            }
            breaks.after(cols).await;
        }
        let (sources, values, spare) = (system.zeros()?, system.zeros()?, system.zeros()?);
        Ok(Self {
            system,
            totals,
            gains,
            sources,
            values,
            spare,
        })
    }

    /// Gives each cell of `result` what `rule` makes of its source, its value, its net outflow and its gain.
    async fn apply(
        &self,
        sources: &[f32],
        values: &mut [f32],
        result: &mut [f32],
        rule: impl Fn(f32, f32, f32, f32) -> f32,
        breaks: &mut Breaks,
    ) {
        let System { size, wraps, .. } = self.system;
        System::wrap(size, wraps, values);
        for row in 0..size[1] {
            self.apply_to_row(self.system.index(0, row), sources, values, result, &rule);
            breaks.after(size[0] / 3).await;
        }
    }

    #[inline(never)]
    fn apply_to_row(
        &self,
        first: usize,
        sources: &[f32],
        values: &[f32],
        result: &mut [f32],
        rule: impl Fn(f32, f32, f32, f32) -> f32,
    ) {
        let ([across, down], cols) = (&self.system.links, self.system.size[0]);
        let (above, below) = (first - cols - 2, first + cols + 2);
        // Slices of one length let the compiler take four cells at a time.
        let (own, west, east) = (
            &values[first..][..cols],
            &values[first - 1..][..cols],
            &values[first + 1..][..cols],
        );
        let (north, south) = (&values[above..][..cols], &values[below..][..cols]);
        let (to_west, to_east) = (&across[first - 1..][..cols], &across[first..][..cols]);
        let (to_north, to_south) = (&down[above..][..cols], &down[first..][..cols]);
        let (totals, gains) = (&self.totals[first..][..cols], &self.gains[first..][..cols]);
        let (sources, result) = (&sources[first..][..cols], &mut result[first..][..cols]);
        for at in 0..cols {
            let inflow = (to_west[at] * west[at] + to_east[at] * east[at])
                + (to_north[at] * north[at] + to_south[at] * south[at]);
            result[at] = rule(
                sources[at],
                own[at],
                totals[at] * own[at] - inflow,
                gains[at],
            );
        }
    }

    /// Leaves in `spare` what `rule` makes of each cell.
    async fn sweep(&mut self, rule: impl Fn(f32, f32, f32, f32) -> f32, breaks: &mut Breaks) {
        let (mut values, mut spare) = (
            std::mem::take(&mut self.values),
            std::mem::take(&mut self.spare),
        );
        self.apply(&self.sources, &mut values, &mut spare, rule, breaks)
            .await;
        (self.values, self.spare) = (values, spare);
    }

    async fn smooth(&mut self, breaks: &mut Breaks) {
        self.sweep(
            |source, value, outflow, gain| value + gain * (source - outflow),
            breaks,
        )
        .await;
        std::mem::swap(&mut self.values, &mut self.spare);
    }
}

/// One V-cycle from nothing, with two sweeps on the way down and two on the way up. It is symmetric,
/// as conjugate gradients need.
async fn cycle(levels: &mut [Level], breaks: &mut Breaks) {
    for depth in 0..levels.len() {
        let ([.., level], coarser) = levels.split_at_mut(depth + 1) else {
            continue;
        };
        level.values.copy_from_slice(&level.sources);
        combine(
            &mut level.values,
            &level.gains,
            |source, gain| source * gain,
            breaks,
        )
        .await;
        level.smooth(breaks).await;
        let Some(coarse) = coarser.first_mut() else {
            break;
        };
        level
            .sweep(|source, _, outflow, _| source - outflow, breaks)
            .await;
        coarse.sources.fill(0.0);
        let [cols, rows] = level.system.size;
        for row in 0..rows {
            let pairs = level.spare[level.system.index(0, row)..][..cols].chunks(2);
            for (sum, pair) in coarse.sources[coarse.system.index(0, row / 2)..]
                .iter_mut()
                .zip(pairs)
            {
                *sum += pair[0] + pair.get(1).unwrap_or(&0.0);
            }
            breaks.after(cols / 5).await;
        }
    }
    for depth in (0..levels.len()).rev() {
        let ([.., level], coarser) = levels.split_at_mut(depth + 1) else {
            continue;
        };
        let [cols, rows] = level.system.size;
        for (coarse, row) in coarser
            .iter()
            .take(1)
            .flat_map(|coarse| (0..rows).map(move |row| (coarse, row)))
        {
            let pairs = level.values[level.system.index(0, row)..][..cols].chunks_mut(2);
            for (pair, correction) in pairs.zip(&coarse.values[coarse.system.index(0, row / 2)..]) {
                pair.iter_mut().for_each(|value| *value += correction);
            }
        }
        breaks.after(cols * rows / 5).await;
        level.smooth(breaks).await;
        level.smooth(breaks).await;
    }
}

/// Cells between two breaks in the loops below.
const RUN: usize = 4096;

async fn combine(
    into: &mut [f32],
    from: &[f32],
    rule: impl Fn(f32, f32) -> f32,
    breaks: &mut Breaks,
) {
    for (into, from) in into.chunks_mut(RUN).zip(from.chunks(RUN)) {
        for (cell, &other) in into.iter_mut().zip(from) {
            *cell = rule(*cell, other);
        }
        breaks.after(RUN / 10).await;
    }
}

/// One of the lists must have zeros in its ring.
async fn dot(a: &[f32], b: &[f32], breaks: &mut Breaks) -> f64 {
    let mut sum = 0.0;
    for (a, b) in a.chunks(RUN).zip(b.chunks(RUN)) {
        let ((a_quads, a_rest), (b_quads, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
        let products = a_quads
            .iter()
            .zip(b_quads)
            .map(|(&a, &b)| f32x4::from(a) * f32x4::from(b));
        let lanes = products
            .fold(f32x4::ZERO, |sum, product| sum + product)
            .to_array();
        let rest = a_rest.iter().zip(b_rest).map(|(a, b)| a * b);
        sum += lanes.into_iter().chain(rest).map(f64::from).sum::<f64>();
        breaks.after(RUN / 10).await;
    }
    sum
}
