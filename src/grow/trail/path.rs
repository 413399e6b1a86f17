//! One walker's path, at any level of detail.
//!
//! It is stored as legs, each a Brownian bridge. A picture halves those, by Lévy's construction,
//! until the pieces are as short as it can show. Each midpoint's draw comes from its place in that
//! order, so a close-up and a poster show more of the same path.

use crate::grow::math::random::draw_at;
use crate::grow::math::vector::Vector;
use crate::grow::world::Span;

pub(super) struct Leg {
    pub from: Vector,
    pub to: Vector,
    /// How far its duration spreads a walker along each axis. A straight leg has 0.
    pub spread: f64,
    /// How much of the path is over at its end, for showing it bit by bit.
    pub share: f64,
}

/// Takes a point of a leg, which may lie past a border, to its place in the tree.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub spans: Option<[Span; 2]>,
    pub has_ground: bool,
    pub is_solid: bool,
    pub origin: [f64; 2],
    pub unit: f64,
}

impl Frame {
    #[inline(always)]
    fn place(&self, Vector { mut x, mut y, z }: Vector) -> [f64; 3] {
        if let Some([across, down]) = &self.spans {
            (x, y) = (across.cross(x).unwrap_or(x), down.cross(y).unwrap_or(y));
        } else if self.has_ground {
            y = -y.abs();
        }
        [
            self.origin[0] + x * self.unit,
            self.origin[1] + y * self.unit,
            z,
        ]
    }
}

pub struct Path {
    pub(super) legs: Vec<Leg>,
    pub(super) frame: Frame,
    pub(super) seed: u64,
}

/// A short part of a path, in diameters.
pub struct Piece {
    pub from: [f64; 3],
    pub to: [f64; 3],
    /// How much of the path is over at its end.
    pub share: f64,
}

struct Visit<'a, Seen, Take> {
    frame: &'a Frame,
    step: f64,
    part: [f64; 2],
    is_seen: Seen,
    take: Take,
}

impl Path {
    /// Hands over the `part` between two shares, in order, in pieces about `step` diameters long. A
    /// stretch is left out unless it `is_seen`, which is asked of a centre and a radius.
    pub fn visit(
        &self,
        step: f64,
        part: [f64; 2],
        is_seen: impl Fn([f64; 3], f64) -> bool,
        take: impl FnMut(Piece),
    ) {
        let (frame, step) = (&self.frame, step / self.frame.unit);
        let mut visit = Visit {
            frame,
            step,
            part,
            is_seen,
            take,
        };
        let mut start = 0.0;
        for (nth, leg) in (0..).zip(&self.legs) {
            let key = draw_at(self.seed, nth);
            visit.halve([leg.from, leg.to], leg.spread, [start, leg.share], key);
            start = leg.share;
        }
    }

    /// The share from which [`Self::visit`] would give about so many `pieces` that can be seen, up
    /// to the share `until`.
    pub fn start_of_last(
        &self,
        pieces: f64,
        step: f64,
        until: f64,
        is_seen: &dyn Fn([f64; 3], f64) -> bool,
    ) -> f64 {
        // Squared lengths add up to the same at any detail, so a coarse look will do.
        const COARSENESS: f64 = 8.0;
        let mut stretches = Vec::new();
        self.visit(
            COARSENESS * step,
            [0.0, until],
            is_seen,
            |Piece { from, to, share }| {
                let squared: f64 = (0..3)
                    .map(|axis| (to[axis] - from[axis]) * (to[axis] - from[axis]))
                    .sum();
                if is_seen(to, 0.0) {
                    stretches.push((share, squared));
                }
            },
        );
        let mut left = 0.7 * pieces * step * step;
        let first = stretches.iter().rfind(|(_, squared)| {
            left -= squared;
            left < 0.0
        });
        first.map_or(0.0, |&(share, _)| share)
    }
}

impl<Seen: Fn([f64; 3], f64) -> bool, Take: FnMut(Piece)> Visit<'_, Seen, Take> {
    fn halve(&mut self, [from, to]: [Vector; 2], spread: f64, shares: [f64; 2], key: u64) {
        if shares[0] >= self.part[1] || shares[1] < self.part[0] {
            return;
        }
        let (squared, middle) = ((to - from).squared(), (from + to) * 0.5);
        if 2.0 * spread * spread <= self.step * self.step && squared <= 9.0 * self.step * self.step
        {
            let [from, to] = [from, to].map(|at| self.frame.place(at));
            // A piece that crosses a wrapping border would run across the whole box.
            let most = 4.0 * self.step * self.frame.unit;
            if (to[0] - from[0]).abs() <= most && (to[1] - from[1]).abs() <= most {
                (self.take)(Piece {
                    from,
                    to,
                    share: shares[1],
                });
            }
            return;
        }
        let reach = (squared.sqrt() / 2.0 + 2.5 * spread) * self.frame.unit;
        if !(self.is_seen)(self.frame.place(middle), reach) {
            return;
        }
        let middle = middle + normals(key, self.frame.is_solid) * (spread / 2.0);
        let (spread, share) = (
            spread * std::f64::consts::FRAC_1_SQRT_2,
            (shares[0] + shares[1]) / 2.0,
        );
        self.halve([from, middle], spread, [shares[0], share], draw_at(key, 0));
        self.halve([middle, to], spread, [share, shares[1]], draw_at(key, 1));
    }
}

/// Nearly normal numbers, each the sum of three uniform ones, from one draw.
#[inline(always)]
pub(super) fn normals(bits: u64, is_solid: bool) -> Vector {
    let uniform = |nth: u32| f64::from((bits >> (7 * nth)) as u8 & 127) - 63.5;
    let normal = |first: u32| (uniform(first) + uniform(first + 1) + uniform(first + 2)) / 64.0;
    Vector::new(normal(0), normal(3), if is_solid { normal(6) } else { 0.0 })
}
