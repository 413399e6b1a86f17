//! A long jump under any force.
//!
//! Many steps add up to Brownian motion with the mean and the covariance of one. In coordinates that
//! make the covariance round, its exit from a circle is von Mises. Where the force differs from place
//! to place, the jump then gains the change in the mean between its start and the walker's mean place
//! on the way, times its mean duration. That is exact to the second order in the jump's length.

use std::f64::consts::FRAC_PI_2;

use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::grow::math::von_mises::VonMises;
use crate::grow::space::lattice::{Cell, moves_of};
use crate::grow::world::drift::Drift;
use crate::settings::Settings;
use crate::settings::rules::Walk;

/// Under swirl or bias, a jump spans at most this share of the way to the centre.
const LOCAL_SHARE: f64 = 0.25;

/// Gauss and Legendre's rule of six points: the three above 0, and their weights.
const NODES: [(f64, f64); 3] = [
    (0.238_619_186_083_197, 0.467_913_934_572_691),
    (0.661_209_386_466_265, 0.360_761_573_048_139),
    (0.932_469_514_203_152, 0.171_324_492_379_170),
];

/// `bias=1` can leave a lattice walker two moves, whose covariance is flat. This keeps it round enough.
const LEAST_VARIANCE: f64 = 1e-3;

/// What rounding to a cell at random adds to the variance of each coordinate.
const ROUNDING_VARIANCE: f64 = 1.0 / 6.0;

/// Of one move, or for Brownian motion of a unit of time.
#[derive(Clone, Copy)]
struct Moments {
    mean: Point,
    /// xx, xy and yy.
    covariance: [f64; 3],
}

enum Moves {
    Continuous,
    /// Half of the directions, with their weights, for a walker on the x axis. All lead outward.
    Steps([(Point, f64); 6]),
    Lattice(&'static [Cell]),
}

pub struct Diffusion {
    moves: Moves,
    bias: f64,
    /// In units.
    diameter: f64,
    turns_with_center: bool,
    /// If they are the same everywhere.
    uniform: Option<Moments>,
}

impl Diffusion {
    pub fn new(s: &Settings, drift: &Drift, unit: f64) -> Self {
        let direction = |at: usize| {
            let (node, weight) = NODES[at / 2];
            (Point::at_angle([node, -node][at % 2] * FRAC_PI_2), weight)
        };
        let mut diffusion = Self {
            moves: match s.walk {
                Walk::Steps => Moves::Steps(std::array::from_fn(direction)),
                walk if walk.is_lattice() => Moves::Lattice(moves_of(walk)),
                _ => Moves::Continuous,
            },
            bias: s.bias,
            diameter: 1.0 / unit,
            turns_with_center: s.swirl != 0.0 || s.bias > 0.0 && !s.walk.is_lattice(),
            uniform: None,
        };
        if !s.curls() && s.bias == 0.0 {
            diffusion.uniform = Some(diffusion.moments(Point::new(1.0, 0.0), drift));
        }
        diffusion
    }

    fn moments(&self, at: Point, drift: &Drift) -> Moments {
        let tilt = drift.tilt(at);
        let (mut total, mut sum, mut squares) = (0.0, Point::ORIGIN, [0.0; 3]);
        let mut add = |step: Point, weight: f64| {
            (total, sum) = (total + weight, sum + step * weight);
            let products = [step.x * step.x, step.x * step.y, step.y * step.y];
            squares = std::array::from_fn(|at| squares[at] + products[at] * weight);
        };
        match self.moves {
            Moves::Continuous => {
                return Moments {
                    mean: tilt,
                    covariance: [1.0, 0.0, 1.0],
                };
            }
            Moves::Steps(directions) => {
                let outward = at * (self.diameter / at.length());
                for (direction, weight) in directions {
                    let step = direction * outward;
                    let tilted = libm::exp(tilt.dot(step));
                    add(step, weight * tilted * (1.0 - self.bias));
                    add(step * -1.0, weight / tilted);
                }
            }
            Moves::Lattice(moves) => {
                let weights = drift.weights(at);
                moves
                    .iter()
                    .for_each(|&step| add(Point::of_cell(step), weights(step)));
            }
        }
        let (mean, [xx, xy, yy]) = (sum / total, squares.map(|sum| sum / total));
        let least = LEAST_VARIANCE * self.diameter * self.diameter;
        let variance = |square: f64, mean: f64| square - mean * mean + least;
        Moments {
            mean,
            covariance: [
                variance(xx, mean.x),
                xy - mean.x * mean.y,
                variance(yy, mean.y),
            ],
        }
    }

    /// The longest jump from `at` that stays within `room`, its correction included.
    pub fn radius(&self, at: Point, room: f64, drift: &Drift) -> f64 {
        if self.uniform.is_some() {
            return room;
        }
        let to_center = if self.turns_with_center {
            at.length()
        } else {
            f64::MAX
        };
        (room / (1.0 + LOCAL_SHARE / 2.0))
            .min(LOCAL_SHARE * to_center)
            .min(drift.longest_in_flow())
    }

    /// The way of such a jump, and the mean number of moves that it stands for.
    pub fn jump(&self, at: Point, radius: f64, drift: &Drift, random: &mut Random) -> (Point, f64) {
        let Moments {
            mean,
            covariance: [xx, xy, yy],
        } = self.uniform.unwrap_or_else(|| self.moments(at, drift));
        // Cholesky's factor takes a round covariance to this one.
        let across = xx.sqrt();
        let (shear, down) = (xy / across, (yy - xy * xy / xx).sqrt());
        let widest = (xx + yy) / 2.0 + Point::new((xx - yy) / 2.0, xy).length();
        let reach = radius / widest.sqrt();
        let lean = Point::new(mean.x / across, (mean.y - shear * mean.x / across) / down) * reach;
        let exit = VonMises::new(lean).draw(random) * reach;
        let mut way = Point::new(across * exit.x, shear * exit.x + down * exit.y);

        let (duration, lag) = duration_and_lag(lean.squared());
        let duration = duration * reach * reach;
        let is_stepwise = !matches!(self.moves, Moves::Continuous);
        if self.uniform.is_none() {
            // A step's law is that of where it starts, which is half a step behind.
            let behind = if is_stepwise {
                mean / 2.0
            } else {
                Point::ORIGIN
            };
            way = way + (self.moments(at + way * lag - behind, drift).mean - mean) * duration;
        }
        if let Moves::Lattice(_) = self.moves {
            // Rounding is a little more diffusion, so it gets its share of the drift.
            let moves = 2.0 * ROUNDING_VARIANCE / (xx + yy);
            let to =
                way + mean * moves.min(1.0) + Point::new(random.unit() - 0.5, random.unit() - 0.5);
            return (Point::of_cell(to.cell()), duration + moves.min(1.0));
        }
        (way, if is_stepwise { duration } else { 1.0 })
    }
}

/// For Brownian motion from the centre of the unit circle, with a drift of this squared length: its mean
/// time in there, and its mean place as a share of its exit.
fn duration_and_lag(squared: f64) -> (f64, f64) {
    // The continued fraction of I₁(κ) / κ I₀(κ), closed by Amos's bound.
    let last = 3.5 + (20.25 + squared).sqrt();
    let tail = 4.0 + squared / (6.0 + squared / last);
    let rate = 2.0 + squared / tail;
    (1.0 / rate, rate / (2.0 * tail))
}
