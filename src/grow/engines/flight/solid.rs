//! The jumps of a Brownian walker from infinity in space. All are exact on a grid of 1/4096.
//!
//! - Across empty space: from anywhere in the largest clear ball around a cell's centre, by Malmheden's
//!   chord theorem.
//! - Onto a sphere: out of a lens that meets it at right angles, by Kelvin's images.
//! - Back from r launch radii: with the chance 1/r, by the Poisson kernel, and otherwise afresh.
//! - In wind: from a ball's centre, by the von Mises–Fisher law. Beside the ground it is a timed step
//!   that the ground pushes back.

use std::collections::TryReserveError;

use wide::i32x4;

use super::cluster::{self, Cluster, HEADROOM, MAX_WALKERS, STRAY, places};
use crate::grow::index::volume::{Clearance, Nearby, Neighbours, Window};
use crate::grow::index::{NEAR, Reading};
use crate::grow::landing::{Landing, Touch};
use crate::grow::math::ball::Globe;
use crate::grow::math::point::ONE;
use crate::grow::math::random::draw_at;
use crate::grow::math::sphere::{Draw, harmonic_cosine};
use crate::grow::math::vector::Vector;
use crate::grow::moves::Shape;
use crate::grow::space::approach::CONTACT_TOLERANCE;
use crate::grow::space::lens::Lens;
use crate::grow::world::air::Air;
use crate::grow::world::downwind::Downwind;
use crate::grow::world::feeder::Source;
use crate::settings::Settings;
use crate::tree::{Fixed3, NO_PARENT, Tree};

type Hop = cluster::Hop<Fixed3>;

/// How far a tree may reach, in units. The indexes' directories grow with the cube of this.
const MAX_EXTENT: f64 = 4096.0;

/// The tree's usual distance from a point on the launch sphere, in launch radii.
const TYPICAL_CLEARANCE: f64 = 0.3;

/// No law brings a walker back through wind. It starts this many times as far out as the tree
/// reaches, plus a margin, and is launched again beyond so many times that.
const WINDY_STANDOFF: (f64, f64) = (2.0, 4.0);
const LOST_RADII: f64 = 4.0;

/// With `jumps=all`, so many launches count as one move.
const LAUNCHES_AT_ONCE: u64 = 16;

/// From this distance to the nearest particle, the clearance pyramid is the cheaper guide.
const FAR: f64 = 3.0;

/// The step that a walker tries when it has not stuck, in units.
const REBOUND: f64 = 0.5;

pub struct Solid {
    clearance: Clearance,
    neighbours: Neighbours,
    air: Air,
    downwind: Option<Downwind>,
    globe: Box<Globe>,
    stickiness: f64,
    /// That of the launch sphere: the middle of the roots.
    center: Fixed3,
    launch_radius: f64,
    launch_level: u8,
    /// A particle beyond this radius makes the launch sphere grow.
    tree_limit: f64,
    /// A walker beyond this squared radius, in fixed point, has strayed.
    walker_limit: i64,
}

/// What a walker has between it and its nearest particle. Lengths are in units.
#[derive(Clone, Copy, Default)]
struct Gap {
    distance: f64,
    /// How far it may go and touch no other.
    free: f64,
    lens: Option<Lens>,
}

/// For each walker of a round, by its rank. A jump is one long chain of roots and quotients, which
/// the processor can overlap with the next walker's only if each loop does a short part of it.
pub struct Scratch {
    windows: [Window; MAX_WALKERS],
    nearby: [Nearby; MAX_WALKERS],
    gaps: [Gap; MAX_WALKERS],
    /// Of far jumps, with the level to read next.
    ways: [i32x4; MAX_WALKERS],
    levels: [u8; MAX_WALKERS],
}

impl Solid {
    pub fn new(settings: &Settings, roots: &Tree) -> Self {
        let [min, max] = roots
            .extent(roots.len())
            .bounding_box()
            .map(|[x, y, z]| Vector::new(x, y, z));
        let center = ((min + max) / 2.0).fixed();
        let downwind = Downwind::new(settings, 1.0);
        Self::empty(Air::new(settings), downwind, settings.stickiness, center)
    }

    fn empty(air: Air, downwind: Option<Downwind>, stickiness: f64, center: Fixed3) -> Self {
        Solid {
            clearance: Clearance::new(),
            neighbours: Neighbours::new(),
            air,
            downwind,
            globe: Globe::new(),
            stickiness,
            center,
            launch_radius: 0.0,
            launch_level: 0,
            tree_limit: -1.0,
            walker_limit: 0,
        }
    }

    #[inline(always)]
    fn hop(&self, at: Vector, level: u8) -> Hop {
        Hop::new(self.air.folded(at.fixed()), level)
    }

    #[inline(always)]
    fn on_launch_sphere(&self, direction: Vector) -> Hop {
        let at = Vector::of_fixed(self.center) + direction * self.launch_radius;
        self.hop(at, self.launch_level)
    }

    #[inline(always)]
    fn off_center(&self, at: Fixed3) -> Vector {
        Vector::of_fixed(at) - Vector::of_fixed(self.center)
    }

    #[inline(always)]
    fn is_blown_away(&self, at: Fixed3) -> bool {
        (self.downwind.as_ref()).is_some_and(|downwind| downwind.has_lost(self.off_center(at)))
    }

    /// The first of several launches that the wind would not blow away at once.
    #[inline(never)]
    fn launch_with_a_chance(&self, bits: u64) -> Hop {
        let launch = |nth| self.launch(draw_at(bits, nth));
        let hopeful = (1..LAUNCHES_AT_ONCE)
            .map(launch)
            .find(|hop| !self.is_blown_away(hop.at));
        hopeful.unwrap_or_else(|| launch(0))
    }

    /// The way of a far hop in wind, whose law is known only from the centre of a ball.
    #[inline(never)]
    fn drift(&self, hop: &Hop, bits: u64) -> i32x4 {
        let (ball, _) = self.clearance.advice(hop.reading, hop.at);
        let (at, clear) = (Vector::of_fixed(hop.at), ball.gap().max(0.0) / ONE as f32);
        let [x, y, z] = (self.air.jump(at, clear.into(), bits) - at).fixed();
        i32x4::from([x, y, z, 0])
    }

    /// That of any far hop, and the level to read after it.
    #[inline(always)]
    fn way(&self, hop: &Hop, bits: u64) -> (i32x4, u8) {
        let (ball, level) = self.clearance.advice(hop.reading, hop.at);
        let way = match self.air.is_calm() {
            true => ball.exit(&self.globe, Draw(bits)).fast_trunc_int(),
            false => self.drift(hop, bits),
        };
        (way, level)
    }

    #[inline(always)]
    fn moved(&self, [x, y, z]: Fixed3, way: i32x4, level: u8) -> Hop {
        let way = way.to_array();
        Hop::new(self.air.folded([x + way[0], y + way[1], z + way[2]]), level)
    }

    #[inline(always)]
    fn gap(&self, hop: &Hop, nearby: &Nearby) -> Gap {
        let (at, offset) = (Vector::of_fixed(hop.at), Vector::of_fixed(nearby.offset));
        let distance = offset.length();
        let free = nearby.to_others.min(self.air.to_image(at, at - offset)) - 1.0;
        Gap {
            distance,
            free,
            lens: Lens::new(distance, free).filter(|_| self.air.is_calm()),
        }
    }

    #[inline(never)]
    fn approach(
        &self,
        hop: &Hop,
        nearby: &Nearby,
        gap: &Gap,
        window: &Window,
        bits: u64,
    ) -> (Hop, u32) {
        let (at, offset) = (Vector::of_fixed(hop.at), Vector::of_fixed(nearby.offset));
        let (
            Gap {
                distance,
                free,
                lens,
            },
            particle,
        ) = (*gap, at - offset);
        if distance < 1.0 + f64::from(CONTACT_TOLERANCE) {
            return self.meet(particle + offset / distance, nearby, window, bits);
        }
        let (to, touches) = match lens {
            Some(lens) => {
                let (exit, touches) = lens.exit(offset, bits, self.air.compass);
                (particle + exit, touches)
            }
            None => (self.air.jump(at, free.min(distance - 1.0), bits), false),
        };
        // One that may not stick meets the particle in its next jump, in the window of that place.
        if touches && self.stickiness == 1.0 {
            return (self.hop(to, NEAR), self.neighbours.id(nearby));
        }
        let is_far = (to - particle).squared() > FAR * FAR;
        (self.hop(to, NEAR + u8::from(is_far)), NO_PARENT)
    }

    /// The walker touches its nearest particle `at` a place. If it does not stick, it tries a short
    /// step away.
    #[inline(never)]
    fn meet(&self, at: Vector, nearby: &Nearby, window: &Window, bits: u64) -> (Hop, u32) {
        let (hop, draw) = (self.hop(at, NEAR), Draw(bits));
        if draw.chance() < self.stickiness {
            return (hop, self.neighbours.id(nearby));
        }
        let away = self.hop(at + draw.direction(self.air.compass) * REBOUND, NEAR);
        let to_nearest = Vector::of_fixed(self.neighbours.search(window, away.at).offset);
        let is_covered = to_nearest.squared() < 1.0;
        (if is_covered { hop } else { away }, NO_PARENT)
    }
}

impl Cluster for Solid {
    type Place = Fixed3;
    type Scratch = Scratch;

    fn jumps_per_call(&self) -> u32 {
        if self.air.is_calm() { 40_000 } else { 20_000 }
    }

    fn scratch() -> Self::Scratch {
        Scratch {
            windows: [Window::default(); MAX_WALKERS],
            nearby: [Nearby::default(); MAX_WALKERS],
            gaps: [Gap::default(); MAX_WALKERS],
            ways: [i32x4::ZERO; MAX_WALKERS],
            levels: [0; MAX_WALKERS],
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn emptied(&self) -> Self {
        let downwind = self.downwind.as_ref().map(Downwind::emptied);
        Solid::empty(self.air.clone(), downwind, self.stickiness, self.center)
    }

    fn place_of(tree: &Tree, index: usize) -> Fixed3 {
        tree.fixed3(index)
    }

    fn with_z(at: Fixed3) -> Fixed3 {
        at
    }

    fn touch(landing: &Landing, tree: &Tree, at: Fixed3, parent: u32) -> Touch<Fixed3> {
        let center = || Vector::of_fixed(tree.fixed3(parent as usize));
        (landing.touch_sphere(Vector::of_fixed(at), parent, center)).map(Vector::fixed)
    }

    fn add(&mut self, at: Fixed3, id: u32) -> Result<bool, TryReserveError> {
        self.neighbours.add(at, id)?;
        self.clearance.add(at)?;
        let reach = self.off_center(at).length();
        let grows = reach > self.tree_limit;
        if grows {
            self.tree_limit = reach * HEADROOM;
            let ((factor, margin), stray) = match self.air.is_calm() {
                true => ((1.0, 1.5), STRAY),
                false => (WINDY_STANDOFF, LOST_RADII),
            };
            self.launch_radius = self.tree_limit * factor + margin;
            self.launch_level = Clearance::level_for(self.launch_radius * TYPICAL_CLEARANCE);
            let limit = self.launch_radius * stray * f64::from(ONE);
            self.walker_limit = (limit * limit) as i64;
        }
        let place = self.off_center(at);
        Ok(grows
            | self
                .downwind
                .as_mut()
                .is_some_and(|downwind| downwind.enclose(place)))
    }

    fn expect(&self, places: &[Fixed3]) {
        for &at in places {
            self.neighbours.warm_place(at);
            self.clearance.warm(at);
        }
        for &at in places {
            self.neighbours.warm_bucket(at);
        }
    }

    fn is_outgrown(&self) -> bool {
        self.tree_limit > MAX_EXTENT
    }

    #[inline]
    fn launch(&self, stream: u64) -> Hop {
        self.on_launch_sphere(Draw(stream).direction(self.air.compass))
    }

    /// A feed's discs lie in the plane, so settings in three dimensions have none.
    fn start_in(&self, _: Source, _: u64) -> Option<Fixed3> {
        None
    }

    #[inline(always)]
    fn locate(&self, hop: &Hop) -> (Reading, &u8) {
        self.clearance.locate(hop.reading.level, hop.at)
    }

    #[inline(always)]
    fn is_unchanged(&self, hop: &Hop) -> bool {
        self.clearance.still_reads(hop.reading, hop.at)
    }

    #[inline(always)]
    fn far_hop(&self, hop: &Hop, bits: u64) -> Hop {
        let (way, level) = self.way(hop, bits);
        self.moved(hop.at, way, level)
    }

    #[inline(always)]
    fn far_hops(
        &self,
        scratch: &mut Scratch,
        walkers: &[u8],
        hops: &[Hop],
        bits: impl Fn(usize) -> u64,
        mut arrive: impl FnMut(usize, usize, Hop),
    ) {
        let (ways, levels) = (&mut scratch.ways, &mut scratch.levels);
        for ((walker, way), level) in places(walkers).zip(&mut *ways).zip(&mut *levels) {
            (*way, *level) = self.way(&hops[walker], bits(walker));
        }
        for (rank, ((walker, &way), &level)) in
            places(walkers).zip(&*ways).zip(&*levels).enumerate()
        {
            arrive(rank, walker, self.moved(hops[walker].at, way, level));
        }
    }

    #[inline(always)]
    fn has_strayed(&self, hop: &Hop) -> bool {
        let squared = |axis: usize| i64::from(hop.at[axis] - self.center[axis]).pow(2);
        squared(0) + squared(1) + squared(2) > self.walker_limit || self.is_blown_away(hop.at)
    }

    /// From r launch radii, a walker ever comes back with the chance 1/r.
    #[inline(always)]
    fn comes_back(&self, hop: &Hop, bits: u64) -> bool {
        let chance = self.launch_radius * (1.0 / self.off_center(hop.at).length());
        self.air.is_calm() & (Draw(draw_at(bits, 0)).chance() < chance)
    }

    fn shape(&self, hop: &Hop, length: f64) -> Shape {
        let at = Vector::of_fixed(hop.at);
        if hop.is_near() {
            let nearby = self
                .neighbours
                .search(&self.neighbours.window(hop.at), hop.at);
            return Shape::Lens(at - Vector::of_fixed(nearby.offset));
        }
        let (ball, _) = self.clearance.advice(hop.reading, hop.at);
        let [x, y, z, _] = (ball.offset / ONE as f32).to_array().map(f64::from);
        match self.air.is_calm() {
            true => Shape::Ball(
                at - Vector::new(x, y, z),
                f64::from(ball.radius / ONE as f32),
            ),
            false => Shape::Circle(length),
        }
    }

    /// If it does not come back, the next one from infinity takes its place.
    #[inline(always)]
    fn bring_back(&self, hop: &Hop, bits: u64) -> Hop {
        if self.downwind.is_some() {
            return self.launch_with_a_chance(bits);
        }
        let (draw, from) = (Draw(draw_at(bits, 0)), self.off_center(hop.at));
        let per_distance = 1.0 / from.length();
        let chance = self.launch_radius * per_distance;
        let returns = self.comes_back(hop, bits);
        let cosine = harmonic_cosine(chance * f64::from(u8::from(returns)), draw.cosine());
        self.on_launch_sphere(draw.around(from * per_distance, cosine, self.air.compass))
    }

    #[inline(never)]
    fn near_hop(&self, hop: &Hop, bits: u64) -> (Hop, u32) {
        let window = self.neighbours.window(hop.at);
        let nearby = self.neighbours.search(&window, hop.at);
        self.approach(hop, &nearby, &self.gap(hop, &nearby), &window, bits)
    }

    #[inline(always)]
    fn look_ahead(&self, Scratch { windows, .. }: &mut Scratch, walkers: &[u8], hops: &[Hop]) {
        for (walker, window) in places(walkers).zip(windows.iter_mut()) {
            *window = self.neighbours.window(hops[walker].at);
        }
        for window in &windows[..walkers.len()] {
            self.neighbours.warm(window);
        }
    }

    #[inline(always)]
    fn near_hops(
        &self,
        Scratch {
            windows,
            nearby,
            gaps,
            ..
        }: &mut Scratch,
        walkers: &[u8],
        hops: &[Hop],
        bits: impl Fn(usize) -> u64,
        mut arrive: impl FnMut(usize, usize, (Hop, u32)),
    ) {
        for ((walker, window), nearby) in places(walkers).zip(&*windows).zip(&mut *nearby) {
            *nearby = self.neighbours.search(window, hops[walker].at);
        }
        for ((walker, nearby), gap) in places(walkers).zip(&*nearby).zip(&mut *gaps) {
            *gap = self.gap(&hops[walker], nearby);
        }
        for (rank, walker) in places(walkers).enumerate() {
            let (nearby, gap, window) = (&nearby[rank], &gaps[rank], &windows[rank]);
            arrive(
                rank,
                walker,
                self.approach(&hops[walker], nearby, gap, window, bits(walker)),
            );
        }
    }
}
