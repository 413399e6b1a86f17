//! The whole paths of the latest walkers.
//!
//! Keeping every walker's jumps would take sixty times the tree's memory. A [`Tracer`] instead grows
//! the tree a second time, at full speed up to the walkers that are wanted and then move by move. So
//! a path depends only on the link, and can be had for any moment. A [`Filler`] turns the moves
//! into Brownian motion, and a [`Path`] gives that in as much detail as a picture needs.

mod fill;
mod path;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

pub use path::{Path, Piece, Pieces, Sight};

use super::Growth;
use super::math::random::draw_at;
use crate::settings::Settings;
use fill::Filler;

/// Single moves that take about a millisecond.
const MOVES_AT_ONCE: usize = 6000;

/// Paths are kept past their use, so that a short way back on the timeline needs no regrowing.
const MOST_KEPT: usize = 48;

/// Sets the paths' draws apart from those of growth.
const STREAM: u64 = 0x0074_7261_696c;

pub struct Tracer {
    growth: Growth,
    filler: Option<Filler>,
    /// Oldest first, each with the count that the tree had when its walker came.
    paths: VecDeque<(usize, Path)>,
    /// No walker is missing that came at this count or later.
    complete_from: usize,
}

impl Tracer {
    pub fn new(settings: &Settings) -> Self {
        Self {
            growth: Growth::unplanted(settings),
            filler: None,
            paths: VecDeque::new(),
            complete_from: 0,
        }
    }

    /// Works for a millisecond or two toward the paths of the last so many `walkers` of the first
    /// `count` particles. Returns whether it has them.
    pub fn advance(&mut self, settings: &Settings, count: usize, walkers: usize) -> bool {
        let first = count.saturating_sub(walkers * settings.copies());
        let is_same_tree = *self.growth.settings() == *settings || self.growth.adopt(settings);
        if !is_same_tree || self.complete_from > first {
            *self = Self::new(settings);
        }
        let grown = self.growth.tree().count();
        if !self.growth.plant() {
            return false;
        } else if grown < first {
            self.growth.step((first - grown) as u32);
            self.complete_from = self.growth.tree().count();
        }
        if self.growth.tree().count() >= first {
            self.watch(count);
        }
        self.growth.tree().count() >= count || self.growth.ended().is_some()
    }

    /// Makes single moves until the tree has `count` particles, or time is up.
    fn watch(&mut self, count: usize) {
        let mut work = 0;
        while work < MOVES_AT_ONCE && self.growth.ended().is_none() {
            let (before, is_fed) = (self.growth.tree().count(), self.growth.is_fed());
            if before >= count {
                return;
            }
            work += self.growth.show_move() as usize;
            // With no move, they are symmetric copies of a particle that came at full speed.
            if self.growth.tree().count() == before || self.growth.moves.0.is_empty() {
                continue;
            }
            let Growth {
                tree,
                moves,
                settings,
                ..
            } = &mut self.growth;
            let filler = (self.filler).get_or_insert_with(|| Filler::new(settings, tree));
            let seed = draw_at(settings.seed.bits() ^ STREAM, before as u64);
            let path = filler.path(&moves.0, tree.fixed3(tree.roots() + before), is_fed, seed);
            moves.0.clear();
            work += path.legs.len();
            self.paths.push_back((before, path));
            if self.paths.len() > MOST_KEPT
                && let Some((came_at, _)) = self.paths.pop_front()
            {
                self.complete_from = self.complete_from.max(came_at + 1);
            }
        }
    }

    /// Those that it has of the first `count` particles, the latest first, each with the count at
    /// which its walker came.
    pub fn paths(&self, count: usize) -> impl Iterator<Item = &(usize, Path)> {
        (self.paths.iter().rev()).skip_while(move |&&(came_at, _)| came_at >= count)
    }
}

/// The paths that `trail` shows of the first `count` particles, the latest first.
pub fn latest_paths(settings: &Settings, count: usize) -> Vec<Path> {
    let walkers @ 1.. = settings.trail as usize else {
        return Vec::new();
    };
    let mut tracer = Tracer::new(settings);
    while !tracer.advance(settings, count, walkers) {}
    let paths = tracer.paths.into_iter().rev().take(walkers);
    paths.map(|(_, path)| path).collect()
}
