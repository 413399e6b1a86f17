//! One walker's path, at any level of detail.
//!
//! It is stored as legs, each a Brownian bridge. A picture halves those, by Lévy's construction,
//! until the pieces are as short as it can show. Each midpoint's draw comes from its place in that
//! order, so a close-up and a poster show more of the same path.
//!
//! A walker that seldom sticks can have billions of pieces. So the halving keeps its own stack, and
//! can stop after any step.

use std::ops::Range;

use crate::grow::math::random::draw_at;
use crate::grow::math::vector::Vector;
use crate::grow::world::Span;
use crate::work;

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
pub(super) struct Folding {
    pub spans: Option<[Span; 2]>,
    pub has_ground: bool,
    pub is_solid: bool,
    pub origin: [f64; 2],
    pub unit: f64,
}

impl Folding {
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
    pub(super) folding: Folding,
    pub(super) seed: u64,
}

/// A short part of a path, in diameters.
pub struct Piece {
    pub from: [f64; 3],
    pub to: [f64; 3],
    /// How much of the path is over at its end.
    pub share: f64,
}

/// What a picture can show of a path.
pub struct Sight<IsSeen> {
    /// About how long a piece should be, in diameters.
    pub step: f64,
    /// Whether any of a ball, with this centre and radius, is in the picture.
    pub is_seen: IsSeen,
}

/// A leg, or a half of a stretch.
#[derive(Clone, Copy)]
struct Stretch {
    ends: [Vector; 2],
    spread: f64,
    shares: [f64; 2],
    key: u64,
}

/// A way through the pieces of a part of a path. Every call must be given the same path and sight.
pub struct Pieces {
    /// The shares between which that part lies.
    part: [f64; 2],
    is_backward: bool,
    /// The legs that it has yet to begin.
    legs: Range<usize>,
    /// What is left of the present leg, the next last.
    stack: Vec<Stretch>,
}

impl Path {
    /// Those of the `part` between two shares, in order.
    pub fn pieces(&self, part: [f64; 2]) -> Pieces {
        let legs_before = |share: f64| self.legs.partition_point(|leg| leg.share < share);
        Pieces {
            part,
            is_backward: false,
            legs: legs_before(part[0])..self.legs.len().min(legs_before(part[1]) + 1),
            stack: Vec::new(),
        }
    }

    /// The share from which about so many `pieces` can be seen, up to the share `until`. It counts
    /// down the `stretches` that it may look back over, seen or not.
    pub fn start_of_last(
        &self,
        pieces: f64,
        stretches: &mut usize,
        until: f64,
        sight: &Sight<impl Fn([f64; 3], f64) -> bool>,
    ) -> f64 {
        // Squared lengths add up to the same at any detail, so a coarse look will do.
        const COARSENESS: f64 = 8.0;
        let coarse = Sight {
            step: COARSENESS * sight.step,
            is_seen: &sight.is_seen,
        };
        let mut back = self.pieces([0.0, until]);
        back.is_backward = true;
        let (mut left, mut reached) = (0.7 * pieces * sight.step * sight.step, until);
        while *stretches > 0 {
            *stretches -= 1;
            let Some(stretch) = back.next_stretch(self) else {
                return 0.0;
            };
            reached = stretch.shares[1].min(until);
            let piece = back.halve(self, stretch, &coarse);
            if let Some(Piece { from, to, share }) = piece.filter(|it| (sight.is_seen)(it.to, 0.0))
            {
                let squares = (0..3).map(|axis| (to[axis] - from[axis]) * (to[axis] - from[axis]));
                left -= squares.sum::<f64>();
                if left < 0.0 {
                    return share;
                }
            }
        }
        reached
    }
}

impl Pieces {
    /// Looks at one more stretch, and gives it if it is short enough. `None` once there are no more.
    #[inline(always)]
    pub fn advance(
        &mut self,
        path: &Path,
        sight: &Sight<impl Fn([f64; 3], f64) -> bool>,
    ) -> Option<Option<Piece>> {
        let stretch = self.next_stretch(path)?;
        Some(self.halve(path, stretch, sight))
    }

    #[inline(always)]
    fn next_stretch(&mut self, path: &Path) -> Option<Stretch> {
        work::count(work::MOVE / 3);
        self.stack.pop().or_else(|| {
            let nth = match self.is_backward {
                true => self.legs.next_back()?,
                false => self.legs.next()?,
            };
            let leg = &path.legs[nth];
            let start = nth
                .checked_sub(1)
                .map_or(0.0, |before| path.legs[before].share);
            Some(Stretch {
                ends: [leg.from, leg.to],
                spread: leg.spread,
                shares: [start, leg.share],
                key: draw_at(path.seed, nth as u64),
            })
        })
    }

    /// Gives a stretch that is short enough. A longer one's halves come next, if it can be seen.
    #[inline(always)]
    fn halve(
        &mut self,
        Path { folding, .. }: &Path,
        stretch: Stretch,
        sight: &Sight<impl Fn([f64; 3], f64) -> bool>,
    ) -> Option<Piece> {
        let Stretch {
            ends: [from, to],
            spread,
            shares,
            key,
        } = stretch;
        if shares[0] >= self.part[1] || shares[1] < self.part[0] {
            return None;
        }
        let step = sight.step / folding.unit;
        let (squared, middle) = ((to - from).squared(), (from + to) * 0.5);
        if 2.0 * spread * spread <= step * step && squared <= 9.0 * step * step {
            let ([from, to], share) = ([from, to].map(|at| folding.place(at)), shares[1]);
            // A piece that crosses a wrapping border would run across the whole box.
            let most = 4.0 * step * folding.unit;
            let is_whole = (to[0] - from[0]).abs() <= most && (to[1] - from[1]).abs() <= most;
            return is_whole.then_some(Piece { from, to, share });
        }
        let reach = (squared.sqrt() / 2.0 + 2.5 * spread) * folding.unit;
        if !(sight.is_seen)(folding.place(middle), reach) {
            return None;
        }
        let middle = middle + normals(key, folding.is_solid) * (spread / 2.0);
        let share = (shares[0] + shares[1]) / 2.0;
        let half = |ends, shares, nth| Stretch {
            ends,
            spread: spread * std::f64::consts::FRAC_1_SQRT_2,
            shares,
            key: draw_at(key, nth),
        };
        let earlier = half([from, middle], [shares[0], share], 0);
        let later = half([middle, to], [share, shares[1]], 1);
        self.stack.extend(match self.is_backward {
            true => [earlier, later],
            false => [later, earlier],
        });
        None
    }
}

/// Nearly normal numbers, each the sum of three uniform ones, from one draw.
#[inline(always)]
pub(super) fn normals(bits: u64, is_solid: bool) -> Vector {
    let uniform = |nth: u32| f64::from((bits >> (7 * nth)) as u8 & 127) - 63.5;
    let normal = |first: u32| (uniform(first) + uniform(first + 1) + uniform(first + 2)) / 64.0;
    Vector::new(normal(0), normal(3), if is_solid { normal(6) } else { 0.0 })
}
