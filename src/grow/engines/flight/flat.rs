//! The jumps of a Brownian walker from infinity in the plane.

use std::collections::TryReserveError;
use std::hint::select_unpredictable;

use super::cluster::{self, Cluster, HEADROOM, MAX_WALKERS, STRAY, places};
use crate::grow::index::{Clearance, Metric, NEAR, Neighbours, Reading, Window};
use crate::grow::landing::{Landing, Touch};
use crate::grow::math::point::{ONE, Point};
use crate::grow::math::random::{COMPASS, DIRECTION_BITS, DIRECTIONS, direction, draw_at};
use crate::grow::moves::Shape;
use crate::grow::space::approach::{Approach, Arrival, LANES};
use crate::grow::world::feeder::{Source, TRIES};
use crate::grow::world::{MAX_EXTENT, return_to_circle};
use crate::tree::{Fixed, Fixed3, NO_PARENT, Tree};

type Hop = cluster::Hop<Fixed>;

/// The fraction bits of a direction in the table.
const DIRECTION_SCALE: u32 = 30;

/// The tree's usual distance from a point on the launch circle, in launch radii.
const TYPICAL_CLEARANCE: f64 = 0.35;

pub struct Flat {
    clearance: Clearance,
    neighbours: Neighbours,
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

/// For each walker near the tree.
pub struct Scratch {
    windows: [Window; MAX_WALKERS],
    nearest: [u32; MAX_WALKERS],
    approaches: [Approach; MAX_WALKERS / LANES],
}

#[inline(always)]
fn squared([x, y]: Fixed) -> i64 {
    i64::from(x) * i64::from(x) + i64::from(y) * i64::from(y)
}

impl Flat {
    pub fn new() -> Self {
        let scaled = |index: usize| (COMPASS[index] * f64::from(1 << DIRECTION_SCALE)).cell();
        Flat {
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

    /// Puts a walker at level [`NEAR`] in a lane of `approach`, and gives its nearest particle.
    #[inline(always)]
    fn look_around(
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

/// What has become of the walker in `lane`, after an approach from `hop` to the `nearest` particle.
#[inline(always)]
fn after(hop: &Hop, nearest: u32, arrival: &Arrival, lane: usize) -> (Hop, u32) {
    let [right, down] = arrival.shift(lane);
    let level = NEAR + u8::from(arrival.is_far(lane));
    (
        Hop::new([hop.at[0] + right, hop.at[1] + down], level),
        select_unpredictable(arrival.touches(lane), nearest, NO_PARENT),
    )
}

impl Cluster for Flat {
    type Place = Fixed;
    type Scratch = Scratch;

    fn jumps_per_call(&self) -> u32 {
        60_000
    }

    fn scratch() -> Scratch {
        Scratch {
            windows: [Window::default(); MAX_WALKERS],
            nearest: [0; MAX_WALKERS],
            approaches: [Approach::default(); MAX_WALKERS / LANES],
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn emptied(&self) -> Self {
        Flat::new()
    }

    fn place_of(tree: &Tree, index: usize) -> Fixed {
        tree.fixed(index)
    }

    fn with_z([x, y]: Fixed) -> Fixed3 {
        [x, y, 0]
    }

    #[inline]
    fn touch(landing: &Landing, tree: &Tree, at: Fixed, parent: u32) -> Touch<Fixed> {
        let center = || Point::of_fixed(tree.fixed(parent as usize));
        (landing.touch(Point::of_fixed(at), parent, center)).map(Point::fixed)
    }

    #[inline]
    fn add(&mut self, at: Fixed, id: u32) -> Result<bool, TryReserveError> {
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

    fn expect(&self, places: &[Fixed]) {
        for &at in places {
            self.neighbours.warm_place(at);
            self.clearance.warm(at);
        }
        for &at in places {
            self.neighbours.warm_bucket(at);
        }
    }

    fn is_outgrown(&self) -> bool {
        self.launch_radius > MAX_EXTENT * f64::from(ONE)
    }

    #[inline]
    fn launch(&self, stream: u64) -> Hop {
        let at = (direction(self.compass, stream as u32) * self.launch_radius).cell();
        Hop::new(at, self.launch_level)
    }

    fn start_in(&self, source: Source, stream: u64) -> Option<Fixed> {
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

    #[inline(always)]
    fn locate(&self, hop: &Hop) -> (Reading, &u8) {
        self.clearance.locate(hop.reading.level, hop.at)
    }

    #[inline(always)]
    fn is_unchanged(&self, hop: &Hop) -> bool {
        self.clearance.still_reads(hop.reading, hop.at)
    }

    /// By the high half of `bits`.
    #[inline(always)]
    fn far_hop(&self, hop: &Hop, bits: u64) -> Hop {
        let (radius, level) = self.clearance.advice(hop.reading);
        let toward = self.fixed_compass[(bits >> (64 - DIRECTION_BITS)) as usize];
        let along = |axis: usize| {
            let exact = i64::from(radius) * i64::from(toward[axis]);
            hop.at[axis] + ((exact + (1 << (DIRECTION_SCALE - 1))) >> DIRECTION_SCALE) as i32
        };
        Hop::new([along(0), along(1)], level)
    }

    #[inline(always)]
    fn has_strayed(&self, hop: &Hop) -> bool {
        squared(hop.at) > self.walker_limit
    }

    /// By the low half of `bits`.
    #[inline(always)]
    fn bring_back(&self, hop: &Hop, bits: u64) -> Hop {
        let uniform = direction(self.compass, bits as u32);
        let at = return_to_circle(Point::of_cell(hop.at), self.launch_radius, uniform).cell();
        Hop::new(at, self.launch_level)
    }

    fn comes_back(&self, _: &Hop, _: u64) -> bool {
        true
    }

    fn shape(&self, hop: &Hop, length: f64) -> Shape {
        match hop.is_near() {
            true => Shape::Lens(
                (Point::of_fixed(hop.at) - self.neighbours.search(hop.at).offset()).into(),
            ),
            false => Shape::Circle(length),
        }
    }

    #[inline(always)]
    fn near_hop(&self, hop: &Hop, bits: u64) -> (Hop, u32) {
        let (window, mut approach) = (self.neighbours.window(hop.at), Approach::default());
        let nearest = self.look_around(hop, window, bits, &mut approach, 0);
        after(hop, nearest, &approach.jump(), 0)
    }

    #[inline(always)]
    fn look_ahead(&self, scratch: &mut Scratch, walkers: &[u8], hops: &[Hop]) {
        for (walker, window) in places(walkers).zip(&mut scratch.windows) {
            *window = self.neighbours.window(hops[walker].at);
        }
        for &window in &scratch.windows[..walkers.len()] {
            self.neighbours.warm(window);
        }
    }

    #[inline(always)]
    fn near_hops(
        &self,
        scratch: &mut Scratch,
        walkers: &[u8],
        hops: &[Hop],
        bits: impl Fn(usize) -> u64,
        mut arrive: impl FnMut(usize, usize, (Hop, u32)),
    ) {
        for (rank, walker) in places(walkers).enumerate() {
            let (window, approach) = (scratch.windows[rank], &mut scratch.approaches[rank / LANES]);
            scratch.nearest[walker] =
                self.look_around(&hops[walker], window, bits(walker), approach, rank % LANES);
        }
        let groups = walkers.chunks(LANES).zip(&scratch.approaches);
        for (group, (walkers, approach)) in groups.enumerate() {
            let arrival = approach.jump();
            for (lane, walker) in places(walkers).enumerate() {
                let result = after(&hops[walker], scratch.nearest[walker], &arrival, lane);
                arrive(group * LANES + lane, walker, result);
            }
        }
    }
}
