//! One axis of a box, with what its two ends do to walkers.

use crate::grow::math::random::Random;
use crate::settings::Settings;
use crate::settings::rules::{Edge, Launch};

/// Brownian jumps overshoot an end that stops the walk by this many diameters, or they would
/// never cross it.
pub const OVERSHOOT: f64 = 1.0 / 256.0;

#[derive(Clone, Copy)]
pub struct Span {
    /// The ends of where a walker can be. A lattice's cells lie half a unit inside them.
    pub ends: [f64; 2],
    pub edges: [Edge; 2],
    /// How far jumps may go towards ends that stop the walk.
    pub stops: [f64; 2],
    /// And towards ends that hand walkers back. Without drift nothing limits those: a jump over
    /// such an end, folded back, has the right law.
    pub turns: [f64; 2],
}

impl Span {
    /// The box's horizontal and vertical spans.
    pub fn both(s: &Settings, unit: f64) -> [Span; 2] {
        let top_and_bottom = match (s.launch(), s.edge) {
            (Launch::Top, Edge::Wrap) => [Edge::Bounce; 2],
            (Launch::Top, edge) => [Edge::Bounce, edge],
            (_, edge) => [edge; 2],
        };
        let [x, y] = s.center();
        [
            Span::new(s, unit, s.cols, x, [s.edge; 2]),
            Span::new(s, unit, s.rows, y, top_and_bottom),
        ]
    }

    fn new(s: &Settings, unit: f64, cells: u32, center: f64, edges: [Edge; 2]) -> Self {
        let (first, last) = (-center, f64::from(cells - 1) - center);
        let ends = match edges[0] {
            _ if s.walk.is_lattice() => [first - 0.5, last + 0.5],
            Edge::Wrap => [first, last + 1.0],
            // A box one diameter wide still needs room to fold in.
            _ => [first, last.max(first + OVERSHOOT)],
        }
        .map(|end| end / unit);
        let outward = [-1.0, 1.0];
        let stop = |end: usize| match edges[end] {
            Edge::Bounce | Edge::Wrap => outward[end] * f64::MAX,
            _ if !s.walk.is_lattice() => ends[end] + outward[end] * OVERSHOOT / unit,
            // A square may reach the cells just outside, where the plain walk is lost as well.
            Edge::Respawn => ends[end] + outward[end] * 0.5,
            Edge::Stick => ends[end],
        };
        let turn = |end: usize| match edges[end] {
            Edge::Bounce if !s.is_calm() => ends[end],
            Edge::Wrap if s.swirl != 0.0 || s.bias > 0.0 => ends[end],
            _ => outward[end] * f64::MAX,
        };
        Span {
            ends,
            edges,
            stops: [stop(0), stop(1)],
            turns: [turn(0), turn(1)],
        }
    }

    pub fn width(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    pub fn wraps(&self) -> bool {
        self.edges[0] == Edge::Wrap
    }

    pub fn contains(&self, at: f64) -> bool {
        self.ends[0] <= at && at <= self.ends[1]
    }

    pub fn uniform(&self, random: &mut Random) -> f64 {
        self.ends[0] + self.width() * random.unit()
    }

    /// The coordinate brought back in, or the edge that stops the walk.
    pub fn cross(&self, at: f64) -> Result<f64, Edge> {
        let ([low, high], width) = (self.ends, self.width());
        let modulo = |period: f64| at - low - period * libm::floor((at - low) / period);
        match self.edges[usize::from(at > high)] {
            _ if self.contains(at) => Ok(at),
            Edge::Wrap => Ok(low + modulo(width)),
            Edge::Bounce => Ok(high - (modulo(2.0 * width) - width).abs()),
            edge => Err(edge),
        }
    }

    /// The shifts by which `at` is also seen across the wrapping ends within `reach`, zero first.
    pub fn shifts(&self, at: f64, reach: f64) -> [Option<f64>; 3] {
        let shift =
            |distance: f64, shift: f64| (self.wraps() && distance <= reach).then_some(shift);
        [
            Some(0.0),
            shift(at - self.ends[0], self.width()),
            shift(self.ends[1] - at, -self.width()),
        ]
    }

    /// Where Brownian motion ends that would have gone `from` → `to` in the time `spread`², had
    /// bouncing ends not been there. An end pushes it in by as much as it would have overshot at
    /// its farthest (Skorokhod's reflection), which the law of a Brownian bridge gives.
    pub fn pushed_in(&self, from: f64, to: f64, spread: f64, random: &mut Random) -> f64 {
        let nearer = usize::from(self.ends[1] - from < from - self.ends[0]);
        if self.edges[nearer] != Edge::Bounce {
            return to;
        }
        let inward = [1.0, -1.0][nearer];
        let [before, after] = [from, to].map(|at| (at - self.ends[nearer]) * inward);
        let wander = -2.0 * spread * spread * libm::log(1.0 - random.unit());
        let least = (before + after - ((after - before) * (after - before) + wander).sqrt()) / 2.0;
        to - inward * least.min(0.0)
    }
}

/// From `at` to the nearer of two limits around it.
pub fn within([low, high]: [f64; 2], at: f64) -> f64 {
    (at - low).min(high - at)
}
