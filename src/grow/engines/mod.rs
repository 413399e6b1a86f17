//! Who walks when: in batches, one after another, or all at once.

mod aggregation;
mod crowd;
mod engine;
mod filling;
mod flight;
mod solo;

pub use engine::{Engine, MOVES_PER_CALL, Prober, Tally};

use super::Ending;
use super::math::random::Random;
use super::space::{Environment, Lattice, Plane, Space};
use super::world::walls::Walls;
use super::world::{World, roots};
use crate::breaks::Breaks;
use crate::settings::Settings;
use crate::settings::rules::{self, Edge, Walk, Walkers};
use crate::tree::Tree;
use flight::{Flat, Flight, Solid};

/// Plants the roots, and picks the engine of version 1 that suits the settings.
pub async fn first_engine(s: &Settings, tree: &mut Tree) -> Result<Box<dyn Engine>, Ending> {
    let breaks = &mut Breaks::default();
    let mut random = Random::new(s.seed.bits());
    let world = World::new(s, tree.unit());
    roots::plant(s, &world.domain, tree, &mut random, breaks).await?;
    if s.stickiness == 0.0 || tree.is_empty() && s.edge != Edge::Stick {
        return Err(Ending::Stalled);
    }
    if s.is_solid() {
        let flight = Flight::new(s, Solid::new(s, tree), random.bits(), tree, breaks).await?;
        return Ok(Box::new(flight));
    }
    let walls = Walls::new(s, tree, breaks).await;
    let mut env = Environment::new(s, world, walls, tree.unit(), random);
    let is_plain_brownian = s.walk == Walk::Brownian
        && s.world == rules::World::Open
        && (s.stickiness, s.wind, s.swirl) == (1.0, 0.0, 0.0)
        && (s.symmetry, s.mirror) == (1, false)
        && env.walls.is_none();
    if is_plain_brownian {
        let flight = Flight::new(s, Flat::new(), env.random.bits(), tree, breaks).await?;
        return Ok(Box::new(flight));
    }
    let space: Box<dyn Space> = match s.walk {
        Walk::Brownian | Walk::Steps | Walk::Straight => Box::new(Plane::new(s)),
        Walk::Grid4 | Walk::Grid8 => Box::new(Lattice::new(s, &env)),
    };
    let aggregation = aggregation::Aggregation::new(s, space, env, tree, breaks).await?;
    Ok(match s.walkers {
        Walkers::One => Box::new(solo::Solo::new(aggregation)),
        Walkers::All => {
            Box::new(crowd::Crowd::new(aggregation, s.particles as usize, breaks).await?)
        }
    })
}
