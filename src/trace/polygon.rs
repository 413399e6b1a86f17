//! Fits a polygon to a contour, with its corners on whole steps.
//!
//! A polygon's price is the bits that it takes of a link, plus the squares by which it misses the contour.
//! Dynamic programming first picks the cheapest places to break the contour into straight runs. Each
//! corner then moves, or goes, while that lowers the price.

use std::ops::Sub;

use super::contour::{Spot, distance};
use crate::settings::outline::Corner;

/// The first pass tries at most so many breaks for one edge. The second joins longer ones.
const MOST_BREAKS_SPANNED: usize = 200;

/// An edge that misses by this price would be cheaper in several parts.
const HOPELESS: f64 = 60.0;

/// A corner is held near the samples within so many steps along the contour.
const SPIKE_REACH: f32 = 3.0;

const ROUNDS: usize = 4;

/// A point of a contour, in steps.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) at: Spot,
    /// The price in bits of missing it by one step.
    pub(super) weight: f32,
}

/// Sums of weight × 1, x, y, x², xy and y² over some samples.
#[derive(Clone, Copy, Default)]
struct Sums([f64; 6]);

impl Sub for Sums {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|nth| self.0[nth] - other.0[nth]))
    }
}

impl Sums {
    fn with(self, sample: &Sample) -> Self {
        let [x, y] = sample.at.map(f64::from);
        let terms = [1.0, x, y, x * x, x * y, y * y];
        Self(std::array::from_fn(|nth| {
            self.0[nth] + f64::from(sample.weight) * terms[nth]
        }))
    }

    /// The price of the line through two points in two parts: for the samples' scatter, and for its offset.
    fn misses(self, from: Spot, to: Spot) -> (f64, f64) {
        let [weight, x, y, xx, xy, yy] = self.0;
        let [dx, dy] = [0, 1].map(|axis| f64::from(to[axis] - from[axis]));
        let square = dx * dx + dy * dy;
        if square == 0.0 {
            return (f64::INFINITY, 0.0);
        }
        let across = dy * x - dx * y;
        let mean = across / weight;
        let scatter = dy * dy * xx - 2.0 * dx * dy * xy + dx * dx * yy - across * mean;
        let offset = mean - (dy * f64::from(from[0]) - dx * f64::from(from[1]));
        (scatter / square, weight * offset * offset / square)
    }
}

/// About what the coder takes for an edge.
fn bits(from: Spot, to: Spot) -> f64 {
    let along = |axis: usize| match ((to[axis] - from[axis]).abs() + 0.5) as u32 {
        0 => 2.0,
        steps => 3.5 + 1.2 * f64::from(steps.ilog2()),
    };
    along(0) + along(1)
}

/// `spacing` is how many samples there are to a step. No corner lies outside 0 and `extent`.
pub(super) fn fit(samples: &[Sample], spacing: f32, extent: Corner) -> Vec<Corner> {
    let mut samples = samples.to_vec();
    let start = sharpest(&samples, (3.0 * spacing) as usize);
    samples.rotate_left(start);
    let mut sums = vec![Sums::default()];
    for sample in &samples {
        sums.push(sums[sums.len() - 1].with(sample));
    }
    let breaks = cheapest_breaks(&samples, &sums, (0.7 * spacing) as usize);
    let corner_at = |&sample: &usize| {
        let at = samples[sample].at;
        let corner = [0, 1].map(|axis| (at[axis].round() as i32).clamp(0, extent[axis]));
        Vertex { corner, sample }
    };
    let mut polygon = Polygon {
        vertices: breaks.iter().map(corner_at).collect(),
        samples,
        sums,
        spacing,
        extent,
    };
    for _ in 0..ROUNDS {
        polygon.move_corners();
        polygon.drop_corners();
    }
    polygon
        .vertices
        .iter()
        .map(|vertex| vertex.corner)
        .collect()
}

/// The sample at the tightest turn, which is sure to need a corner.
fn sharpest(samples: &[Sample], reach: usize) -> usize {
    let (count, reach) = (samples.len(), reach.clamp(1, samples.len() / 4));
    let chord = |nth: &usize| {
        let [before, after] = [count - reach, reach].map(|by| samples[(nth + by) % count].at);
        distance(before, after)
    };
    (0..count)
        .min_by(|a, b| chord(a).total_cmp(&chord(b)))
        .unwrap_or(0)
}

/// The samples at which edges start. Only one in every `stride` is tried.
fn cheapest_breaks(samples: &[Sample], sums: &[Sums], stride: usize) -> Vec<usize> {
    let count = samples.len();
    let tried = (0..count).step_by(stride.clamp(1, count / 4));
    let tried = Vec::from_iter(tried.chain([count]));
    // The least price up to each, and the break before it.
    let mut best = vec![(0.0, 0)];
    for (last, &end) in tried.iter().enumerate().skip(1) {
        let mut cheapest = (f64::INFINITY, last - 1);
        for first in (last.saturating_sub(MOST_BREAKS_SPANNED)..last).rev() {
            let [from, to] = [tried[first], end % count].map(|nth| samples[nth].at);
            let (scatter, offset) = (sums[end] - sums[tried[first]]).misses(from, to);
            // Moving the corners will take up most of the offset.
            let price = best[first].0 + bits(from, to) + scatter + offset / 5.0;
            if price < cheapest.0 {
                cheapest = (price, first);
            }
            if scatter > HOPELESS {
                break;
            }
        }
        best.push(cheapest);
    }
    let mut breaks = Vec::new();
    let mut last = tried.len() - 1;
    while last > 0 {
        last = best[last].1;
        breaks.push(tried[last]);
    }
    breaks.reverse();
    breaks
}

#[derive(Clone, Copy)]
struct Vertex {
    corner: Corner,
    /// The first sample of the edge that starts here.
    sample: usize,
}

struct Polygon {
    /// The first is at the first sample.
    vertices: Vec<Vertex>,
    samples: Vec<Sample>,
    /// Over all the samples before each.
    sums: Vec<Sums>,
    spacing: f32,
    extent: Corner,
}

impl Polygon {
    fn price(&self, from: Vertex, to: Vertex) -> f64 {
        let end = if to.sample == 0 {
            self.sums.len() - 1
        } else {
            to.sample
        };
        let [start, finish] = [from, to].map(|vertex| vertex.corner.map(|steps| steps as f32));
        let (scatter, offset) = (self.sums[end] - self.sums[from.sample]).misses(start, finish);
        bits(start, finish) + scatter + offset
    }

    /// Two edges can follow their samples well, and still meet in a spike that crosses a gap.
    fn price_of_spike(&self, vertex: Vertex) -> f64 {
        let (count, corner) = (self.samples.len(), vertex.corner.map(|steps| steps as f32));
        let reach = ((SPIKE_REACH * self.spacing) as usize).min(count / 2);
        let near =
            (0..=2 * reach).map(|nth| self.samples[(vertex.sample + count - reach + nth) % count]);
        let (away, weight) = near.fold((f32::MAX, 0.0), |(away, weight), sample| {
            (
                distance(sample.at, corner).min(away),
                sample.weight.max(weight),
            )
        });
        f64::from(weight * self.spacing * away * away)
    }

    fn neighbours(&self, nth: usize) -> [Vertex; 2] {
        let count = self.vertices.len();
        [count - 1, 1].map(|by| self.vertices[(nth + by) % count])
    }

    fn move_corners(&mut self) {
        for nth in 0..self.vertices.len() {
            let ([before, after], own) = (self.neighbours(nth), self.vertices[nth]);
            let price = |vertex: &Vertex| {
                self.price(before, *vertex)
                    + self.price(*vertex, after)
                    + self.price_of_spike(*vertex)
            };
            let moves = [0, -1, 1]
                .into_iter()
                .flat_map(|dy| [0, -1, 1].map(|dx| [dx, dy]));
            let moved = moves.map(|by| Vertex {
                corner: [0, 1]
                    .map(|axis| (own.corner[axis] + by[axis]).clamp(0, self.extent[axis])),
                ..own
            });
            let priced = moved.map(|vertex| (vertex, price(&vertex)));
            let cheapest = priced.min_by(|a, b| a.1.total_cmp(&b.1));
            self.vertices[nth] = cheapest.map_or(own, |(vertex, _)| vertex);
        }
    }

    fn drop_corners(&mut self) {
        for nth in (1..self.vertices.len()).rev() {
            let ([before, after], own) = (self.neighbours(nth), self.vertices[nth]);
            let kept = self.price(before, own) + self.price(own, after);
            if self.vertices.len() > 3 && self.price(before, after) <= kept {
                self.vertices.remove(nth);
            }
        }
    }
}
