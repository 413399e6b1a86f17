//! Tables of the exits from blocks that hold no particle.
//!
//! A block is centred on a cell where the law changes, so only those cells need tables. A large table
//! takes long to make, and a cell gets one only once its visits have paid for it. So a drawing of any
//! size costs little more than stepping would.

use std::collections::TryReserveError;

use super::chain::{Chain, Visits};
use crate::grow::index::Grid;
use crate::grow::math::random::Random;
use crate::grow::space::lattice::Cell;

/// The half sides of blocks, each with the visits to its cell from which it is used.
const SIZES: [(i32, u32); 5] = [(2, 4), (4, 16), (8, 96), (16, 1024), (32, 16_384)];

/// A walker's patience is counted in the means of many blocks, so each must be a small part of it.
const MOST_REFUSALS: f64 = 250.0;

/// If more than this share never leaves a block, it is a trap and has no table.
const MOST_TRAPPED: f64 = 1e-6;

/// At about so many bytes, all tables are dropped and made again as they are needed.
const MOST_BYTES: usize = 32 << 20;

type Solved = Result<Option<Visits>, TryReserveError>;

pub struct Table {
    pub half: i32,
    /// The means until the exit.
    pub moves: f64,
    pub refusals: f64,
    /// Each with the chance of itself and all before it.
    exits: Vec<(f32, [i8; 2])>,
}

impl Table {
    fn new(half: i32, visits: Option<Visits>) -> Result<Option<Self>, TryReserveError> {
        let Some(visits) = visits else {
            return Ok(None);
        };
        let (mut exits, mut total) = (Vec::new(), 0.0);
        exits.try_reserve_exact(visits.exits().count())?;
        for (cell, chance) in visits.exits() {
            total += chance;
            exits.push((total as f32, cell.map(|at| at as i8)));
        }
        let (moves, refusals) = (visits.moves(), visits.refusals);
        let is_usable = total > 1.0 - MOST_TRAPPED && refusals <= MOST_REFUSALS;
        Ok(is_usable.then_some(Self {
            half,
            moves,
            refusals,
            exits,
        }))
    }

    pub fn draw(&self, random: &mut Random) -> Cell {
        let share = random.unit() as f32;
        let index = self.exits.partition_point(|&(total, _)| total <= share);
        self.exits[index.min(self.exits.len() - 1)].1.map(i32::from)
    }
}

#[derive(Default)]
struct Site {
    visits: u32,
    /// One for each of [`SIZES`] so far.
    tables: Vec<Table>,
    /// Whether the next size has been tried, and would not do.
    is_complete: bool,
}

pub struct Blocks {
    /// Each cell's place in `sites`, counted from 1.
    places: Grid<u32, 16, 1>,
    sites: Vec<Site>,
    bytes: usize,
    /// Of the tables that have been made since this was last taken.
    cost: u32,
    shortage: Option<TryReserveError>,
}

impl Default for Blocks {
    fn default() -> Self {
        Self {
            places: Grid::new(0),
            sites: Vec::new(),
            bytes: 0,
            cost: 0,
            shortage: None,
        }
    }
}

impl Blocks {
    /// An error once a table has lacked memory.
    pub fn check(&self) -> Result<(), TryReserveError> {
        self.shortage.clone().map_or(Ok(()), Err)
    }

    pub fn take_cost(&mut self) -> u32 {
        std::mem::take(&mut self.cost)
    }

    /// Counts a visit to a cell, and gives its largest table of at most this `half` side. `solve` gives
    /// what a new one is made from, for its half side.
    pub fn table(
        &mut self,
        middle: Cell,
        half: i32,
        solve: impl Fn(i32) -> Solved,
    ) -> Option<&Table> {
        if half < SIZES[0].0 || self.shortage.is_some() {
            return None;
        }
        let site = self
            .visit(middle, half, &solve)
            .map_err(|error| self.shortage = Some(error))
            .ok()?;
        self.sites[site]
            .tables
            .iter()
            .rfind(|table| table.half <= half)
    }

    fn visit(
        &mut self,
        middle: Cell,
        half: i32,
        solve: &dyn Fn(i32) -> Solved,
    ) -> Result<usize, TryReserveError> {
        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
        let place = self.places.get_mut(middle)?;
        if *place == 0 {
            self.sites.try_reserve(1)?;
            self.sites.push(Site::default());
            // Sizes in bytes are as on 64 bits, since the moment of dropping is part of the tree.
            (*place, self.bytes) = (self.sites.len() as u32, self.bytes + 64);
        }
        let index = *place as usize - 1;
        let site = &mut self.sites[index];
        let next = SIZES
            .get(site.tables.len())
            .filter(|&&(size, _)| size <= half && !site.is_complete);
        if let Some(&(size, visits)) = next {
            site.visits += 1;
            if site.visits >= visits {
                site.tables.try_reserve_exact(1)?;
                self.cost += Chain::price(size);
                let table = Table::new(size, solve(size)?)?;
                self.bytes += table.as_ref().map_or(0, |table| 64 + 8 * table.exits.len());
                site.is_complete = table.is_none();
                site.tables.extend(table);
            }
        }
        Ok(index)
    }
}
