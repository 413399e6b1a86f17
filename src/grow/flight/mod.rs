//! The fast way to grow plain Brownian motion from infinity.
//!
//! Walker number `n` has a random stream of its own, so its path depends only on what it reads
//! from the indexes. A batch of walkers flies against the tree as it stands, and is then frozen in
//! order. Where a reading on a walker's path has changed meanwhile, the walker goes on alone from
//! there. The result is bit for bit that of one walker after another, whatever the batch size.

mod batch;
mod hop;

use super::Ending;
use super::approach::Approach;
use super::engine::Engine;
use super::point::Point;
use super::random::draw_at;
use super::trail::{Shape, Trail};
use crate::tree::{NO_PARENT, Particle, Tree};
use batch::{Batch, MAX_WALKERS, Path};
use hop::{Hop, Sky};

/// Particles added in one call: about two milliseconds' worth.
const PARTICLES_PER_CALL: usize = 1500;

/// A walker that goes alone.
#[derive(Clone, Copy)]
struct Walker {
    stream: u64,
    hop: Hop,
    jumps: u32,
    parent: u32,
}

pub(super) struct Flight {
    sky: Sky,
    batch: Batch,
    /// The next walker, as far as it has been shown.
    watched: Option<Walker>,
}

impl Flight {
    pub(super) fn new(seed: u64, roots: &Tree) -> Result<Self, Ending> {
        let mut sky = Sky::new(seed);
        for root in 0..roots.len() {
            sky.add(roots.fixed(root), root as u32)?;
        }
        Ok(Flight {
            sky,
            batch: Batch::new(),
            watched: None,
        })
    }

    /// Adds a walker that has frozen. True if the launch circle grew.
    #[inline(never)]
    fn freeze(&mut self, tree: &mut Tree, walker: Walker) -> Result<bool, Ending> {
        let grew = self.sky.add(walker.hop.at, tree.len() as u32)?;
        tree.push(Particle {
            at: walker.hop.at,
            parent: walker.parent,
            age: walker.jumps,
        })?;
        if self.sky.is_outgrown() {
            Err(Ending::Rim)
        } else {
            Ok(grew)
        }
    }
}

impl Walker {
    /// The walker at the end of the part of `path` that still holds.
    #[inline(never)]
    fn resuming(path: &Path, sky: &Sky) -> Self {
        let jumped = &path.hops[..path.length as usize];
        let changed = jumped.iter().position(|hop| !sky.is_unchanged(hop));
        let jumps = changed.unwrap_or(jumped.len());
        let parent = if changed.is_some() {
            NO_PARENT
        } else {
            path.parent
        };
        Walker {
            stream: path.stream,
            hop: path.hops[jumps],
            jumps: jumps as u32,
            parent,
        }
    }

    /// Makes one jump, and says whether it had to be brought back to the launch circle.
    #[inline(always)]
    fn jump(&mut self, sky: &Sky) -> bool {
        let bits = draw_at(self.stream, self.jumps.into());
        self.jumps += 1;
        if self.hop.is_near() {
            let mut approach = Approach::default();
            let nearest = sky.look_around(
                &self.hop,
                sky.neighbours.window(self.hop.at),
                bits,
                &mut approach,
                0,
            );
            let arrival = approach.jump();
            self.hop = self.hop.after(&arrival, 0);
            self.parent = if arrival.touches(0) {
                nearest
            } else {
                NO_PARENT
            };
            return false;
        }
        self.hop.reading = sky.clearance.read(self.hop.reading.level, self.hop.at);
        self.hop = sky.far_hop(&self.hop, bits);
        let strayed = sky.has_strayed(&self.hop);
        if strayed {
            self.hop = sky.bring_back(&self.hop, bits);
        }
        strayed
    }
}

impl Engine for Flight {
    fn expect(&mut self, particles: usize) {
        self.sky.expect(particles);
    }

    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending> {
        self.watched = None;
        let enough = tree.count() + PARTICLES_PER_CALL;
        while tree.count() < until.min(enough) {
            // The larger the tree, the more walkers can miss each other; about a tenth do not.
            let size = (tree.len().isqrt() / 12)
                .clamp(1, MAX_WALKERS)
                .min(until - tree.count());
            self.batch.fly(&self.sky, tree.count(), size);
            for place in 0..size {
                let mut walker = Walker::resuming(&self.batch.paths[place], &self.sky);
                while walker.parent == NO_PARENT {
                    walker.jump(&self.sky);
                }
                if self.freeze(tree, walker)? {
                    break;
                }
            }
        }
        Ok(())
    }

    fn show_move(&mut self, tree: &mut Tree, _: usize, trail: &mut Trail) -> Result<(), Ending> {
        let mut walker = self.watched.take().unwrap_or_else(|| {
            let (stream, hop) = self.sky.launch(tree.count());
            Walker {
                stream,
                hop,
                jumps: 0,
                parent: NO_PARENT,
            }
        });
        let (from, was_near) = (Point::of_fixed(walker.hop.at), walker.hop.is_near());
        let returned = walker.jump(&self.sky);
        let to = Point::of_fixed(walker.hop.at);
        let shape = match (returned, was_near) {
            (true, _) => Shape::Return,
            (_, true) => Shape::Step,
            _ => Shape::Circle((to - from).length()),
        };
        trail.record(tree, from, to, shape);
        match walker.parent {
            NO_PARENT => self.watched = Some(walker),
            _ => drop(self.freeze(tree, walker)?),
        }
        Ok(())
    }

    fn walkers(&self) -> Vec<Point> {
        self.watched
            .iter()
            .map(|walker| Point::of_fixed(walker.hop.at))
            .collect()
    }
}
