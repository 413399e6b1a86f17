//! How much of each connected part of a world the tree has covered.
//!
//! It is measured in sleepers that have joined the tree, or that it has grown over. A count of
//! particles would not do, since what a filled part holds differs from rule to rule.

use std::collections::TryReserveError;

use crate::breaks::Breaks;
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::space::Environment;
use crate::grow::world::parts::Parts;
use crate::settings::Settings;

/// A part's true number of sleepers is known only on average. A count must fall short of it by this
/// many standard deviations, so that a speck with few or none does not count as bare.
const DEVIATIONS: f64 = 3.0;

const HALF: f64 = 0.5;

/// A part that is covered less than this has died out. It is over half, since a tree takes
/// sleepers from a little beyond its tips.
const SURVIVING_SHARE: f64 = 0.6;

#[derive(Clone, Copy, Default)]
struct Tally {
    /// How many sleepers there are, on average.
    sleepers: f64,
    woken: u32,
    covered: u32,
    has_root: bool,
    has_died_out: bool,
}

impl Tally {
    /// Whether it is covered less than `share`. Where the tree has come near all sleepers, the rest
    /// were lost at an edge, and only a clear shortfall from half counts.
    fn is_bare(&self, share: f64) -> bool {
        let fewest = self.sleepers - DEVIATIONS * self.sleepers.sqrt();
        let least_covered = match f64::from(self.woken) < fewest {
            true => share * self.sleepers,
            false => HALF * fewest,
        };
        f64::from(self.covered) < least_covered
    }
}

pub struct Coverage {
    /// `None` if no shape or wall divides the world.
    parts: Option<Parts>,
    tallies: Vec<Tally>,
}

impl Coverage {
    pub async fn new(
        s: &Settings,
        env: &Environment,
        breaks: &mut Breaks,
    ) -> Result<Self, TryReserveError> {
        let tally = |cells: f64| Tally {
            sleepers: s.fill.0 * cells,
            ..Tally::default()
        };
        if s.shape().is_none() && !s.has_walls() {
            let tallies = vec![tally(s.area_to_fill())];
            return Ok(Self {
                parts: None,
                tallies,
            });
        }
        let (domain, walls, unit) = (&env.world.domain, env.walls.as_ref(), s.spacing);
        let is_open = |cell| {
            let at = Point::of_cell(cell) / unit;
            domain.contains(at) && walls.is_none_or(|walls| walls.lets_start(at))
        };
        let parts = Parts::find(domain.corners(), &is_open, breaks).await?;
        let mut tallies = Vec::new();
        tallies.try_reserve_exact(parts.all().len())?;
        tallies.extend(parts.all().iter().map(|part| tally(part.cells.into())));
        Ok(Self {
            parts: Some(parts),
            tallies,
        })
    }

    fn part_at(&self, cell: [i32; 2]) -> Option<usize> {
        self.parts.as_ref().map_or(Some(0), |parts| parts.at(cell))
    }

    pub fn add_root(&mut self, cell: [i32; 2]) {
        if let Some(part) = self.part_at(cell) {
            self.tallies[part].has_root = true;
        }
    }

    pub fn count_woken(&mut self, cell: [i32; 2]) {
        if let Some(part) = self.part_at(cell) {
            self.tallies[part].woken += 1;
        }
    }

    pub fn count_covered(&mut self, cell: [i32; 2]) {
        if let Some(part) = self.part_at(cell) {
            self.tallies[part].covered += 1;
        }
    }

    /// Notes which parts have a root and are mostly bare just now. Returns whether any is.
    pub fn find_dead_parts(&mut self) -> bool {
        for tally in &mut self.tallies {
            tally.has_died_out = tally.has_root && tally.is_bare(SURVIVING_SHARE);
        }
        self.tallies.iter().any(|tally| tally.has_died_out)
    }

    pub fn is_in_dead_part(&self, cell: [i32; 2]) -> bool {
        self.part_at(cell)
            .is_some_and(|part| self.tallies[part].has_died_out)
    }

    /// What to call it if growth ends now.
    pub fn ending(&self) -> Ending {
        let whole = Tally {
            sleepers: self.tallies.iter().map(|tally| tally.sleepers).sum(),
            woken: self.tallies.iter().map(|tally| tally.woken).sum(),
            covered: self.tallies.iter().map(|tally| tally.covered).sum(),
            ..Tally::default()
        };
        match whole.is_bare(HALF) {
            true => Ending::Bare,
            false => Ending::Filled,
        }
    }
}
