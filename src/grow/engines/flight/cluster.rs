//! The jumps of one Brownian walker from infinity: a pure function of its number and the tree.

use std::collections::TryReserveError;

use crate::grow::index::{Clearance, Metric, NEAR, Neighbours, Reading, Window};
use crate::grow::math::point::{ONE, Point};
use crate::grow::math::random::{COMPASS, DIRECTION_BITS, DIRECTIONS, direction, draw_at};
use crate::grow::space::approach::{Approach, Arrival};
use crate::grow::world::feeder::{Source, TRIES};
use crate::grow::world::{MAX_EXTENT, return_to_circle};
use crate::tree::Fixed;

/// The fraction bits of a direction in the table.
const DIRECTION_SCALE: u32 = 30;

/// The launch circle grows in steps of this factor, since each step spoils a batch.
const HEADROOM: f64 = 1.02;

/// Walkers are brought back from this many launch radii. Nearer, most would come back by themselves.
const STRAY: f64 = 1.1;

/// The tree's usual distance from a point on the launch circle, in launch radii.
const TYPICAL_CLEARANCE: f64 = 0.35;

/// A walker about to jump.
#[derive(Clone, Copy, Default)]
pub struct Hop {
    pub at: Fixed,
    /// What it read there, or the level that it will. While that stays the same, so does the jump.
    pub reading: Reading,
}

/// The tree as walkers see it: its indexes, and the launch circle around it.
pub struct Cluster {
    seed: u64,
    pub clearance: Clearance,
    pub neighbours: Neighbours,
    compass: &'static [Point],
    fixed_compass: Box<[[i32; 2]; DIRECTIONS]>,
    /// The radius of the launch circle in fixed point.
    launch_radius: f64,
    launch_level: u8,
    /// Squared radii in fixed point: a particle beyond the first makes the launch circle grow,
    /// and a walker beyond the second is returned to it.
    tree_limit: i64,
    walker_limit: i64,
}

#[inline(always)]
fn squared([x, y]: Fixed) -> i64 {
    i64::from(x) * i64::from(x) + i64::from(y) * i64::from(y)
}

impl Cluster {
    pub fn new(seed: u64) -> Self {
        let scaled = |index: usize| (COMPASS[index] * f64::from(1 << DIRECTION_SCALE)).cell();
        Cluster {
            seed,
            clearance: Clearance::new(Metric::Circle),
            neighbours: Neighbours::new(),
            compass: &COMPASS,
            fixed_compass: Box::new(std::array::from_fn(scaled)),
            launch_radius: 0.0,
            launch_level: 0,
            tree_limit: -1,
            walker_limit: 0,
        }
    }

    pub fn is_outgrown(&self) -> bool {
        self.launch_radius > MAX_EXTENT * f64::from(ONE)
    }

    /// Adds a particle. True if the launch circle grew, which changes every walker's path.
    #[inline]
    pub fn add(&mut self, at: Fixed, id: u32) -> Result<bool, TryReserveError> {
        self.neighbours.add(at, id)?;
        self.clearance.add(at)?;
        self.clearance.count_arrival(at)?;
        let grows = squared(at) > self.tree_limit;
        if grows {
            let extent = Point::of_cell(at).length() * HEADROOM;
            self.launch_radius = extent + 1.5 * f64::from(ONE);
            self.launch_level =
                Clearance::level_for(self.launch_radius / f64::from(ONE) * TYPICAL_CLEARANCE);
            let squared_radius = self.launch_radius * self.launch_radius;
            self.tree_limit = (extent * extent) as i64;
            self.walker_limit = (squared_radius * STRAY * STRAY) as i64;
        }
        Ok(grows)
    }

    /// The random stream of the walker with this number, and its first place.
    #[inline]
    pub fn launch(&self, number: u64) -> (u64, Hop) {
        let stream = draw_at(self.seed, number);
        let at = (direction(self.compass, stream as u32) * self.launch_radius).cell();
        (
            stream,
            Hop {
                at,
                reading: Reading::of_level(self.launch_level),
            },
        )
    }

    /// The first place of the walker with this `stream`, if it is fed from `source` and finds room.
    pub fn start_in(&self, source: Source, stream: u64) -> Option<Fixed> {
        let start = |attempt| {
            // The stream itself is for the walker's jumps.
            let bits = draw_at(!stream, attempt);
            let share = (bits >> 32) as f64 / (1_u64 << 32) as f64;
            source
                .point(direction(self.compass, bits as u32), share)
                .fixed()
        };
        (0..TRIES)
            .map(start)
            .find(|&at| self.neighbours.search(at).offset().squared() > 1.0)
    }

    /// Whether the jump from `hop` would still be the same.
    #[inline(always)]
    pub fn is_unchanged(&self, hop: &Hop) -> bool {
        self.clearance.still_reads(hop.reading, hop.at)
    }

    /// Jumps to a point on a circle that clears the tree, by the high half of `bits`.
    #[inline(always)]
    pub fn far_hop(&self, hop: &Hop, bits: u64) -> Hop {
        let (radius, level) = self.clearance.advice(hop.reading);
        let toward = self.fixed_compass[(bits >> (64 - DIRECTION_BITS)) as usize];
        let along = |axis: usize| {
            let exact = i64::from(radius) * i64::from(toward[axis]);
            hop.at[axis] + ((exact + (1 << (DIRECTION_SCALE - 1))) >> DIRECTION_SCALE) as i32
        };
        Hop {
            at: [along(0), along(1)],
            reading: Reading::of_level(level),
        }
    }

    #[inline(always)]
    pub fn has_strayed(&self, hop: &Hop) -> bool {
        squared(hop.at) > self.walker_limit
    }

    /// Returns a stray walker to the launch circle, by the low half of `bits`.
    #[inline(always)]
    pub fn bring_back(&self, hop: &Hop, bits: u64) -> Hop {
        let uniform = direction(self.compass, bits as u32);
        let at = return_to_circle(Point::of_cell(hop.at), self.launch_radius, uniform).cell();
        Hop {
            at,
            reading: Reading::of_level(self.launch_level),
        }
    }

    /// Puts a walker at level [`NEAR`] in a lane of `approach`, and gives its nearest particle.
    #[inline(always)]
    pub fn look_around(
        &self,
        hop: &Hop,
        window: Window,
        bits: u64,
        approach: &mut Approach,
        lane: usize,
    ) -> u32 {
        let nearby = self.neighbours.search_in(window, hop.at);
        approach.set(lane, &nearby, direction(self.compass, bits as u32));
        nearby.id
    }
}

impl Hop {
    #[inline(always)]
    pub fn is_near(&self) -> bool {
        self.reading.level == NEAR
    }

    /// Where the walker in `lane` is after an approach from here.
    #[inline(always)]
    pub fn after(&self, arrival: &Arrival, lane: usize) -> Hop {
        let [right, down] = arrival.shift(lane);
        let level = NEAR + u8::from(arrival.is_far(lane));
        Hop {
            at: [self.at[0] + right, self.at[1] + down],
            reading: Reading::of_level(level),
        }
    }
}
