//! Exact lattice jumps: where a walk from the centre of a square first meets its border.
//!
//! A cosine series across the square turns the walk's equation into one recurrence for each mode.
//! Wind only reweights that: a tilted path is as likely as a calm one that pays a fixed toll for
//! each move, times exp(tilt · end).

use std::collections::TryReserveError;
use std::f64::consts::PI;
use std::hint::select_unpredictable;

use crate::grow::math::point::Point;
use crate::grow::math::random::Random;

/// Mode `j` reaches the border weakened by about exp(−πj), so later ones are lost in rounding.
const MODES: i32 = 24;

/// The largest half side times the wind's strength. Beyond it, the series cancels too much.
const MAX_TILT: f64 = 8.0;

/// Larger jumps would save little, and their tables cost memory.
const MAX_HALF: i32 = 1024;

/// Smaller tables take too little memory to be the ones that exhaust it.
const LEAST_CHECKED_HALF: usize = 32;

/// More than making a table takes in passing, for each of its slots.
const SCRATCH_BYTES: usize = 128;

#[derive(Clone, Copy)]
struct Slot {
    /// Out of 2³², how often the slot gives its own exit and not its alias.
    keep: u32,
    exits: [[i16; 2]; 2],
}

/// One size of square.
#[derive(Clone, Copy, Default)]
pub struct Square {
    /// Half its side; 0 until its table is made.
    pub half: i32,
    /// The mean number of moves that it takes to leave.
    pub moves: f64,
    /// Where its alias table (Walker, 1977) starts: a slot for each cell of its border.
    first_slot: u32,
}

pub struct Exits {
    moves: &'static [[i32; 2]],
    wind: Point,
    max_half: i32,
    /// For each half side, the largest tabulated square within it. Tables are made when first
    /// needed, for every half side below 32 and then sixteen to each doubling.
    squares: Vec<Square>,
    slots: Vec<Slot>,
    /// The [`last_visits`] of each table, in the same order: one for every eight slots.
    visits: Vec<f64>,
    /// A table could not be made. The walk that went on without it is not the link's, and must not freeze.
    shortage: Option<TryReserveError>,
}

impl Exits {
    pub fn new(moves: &'static [[i32; 2]], wind: Point) -> Self {
        let max_half = ((MAX_TILT / wind.length()) as i32).min(MAX_HALF);
        Exits {
            moves,
            wind,
            max_half,
            squares: Vec::new(),
            slots: Vec::new(),
            visits: Vec::new(),
            shortage: None,
        }
    }

    /// An error once a jump has lacked the memory for its table.
    #[inline]
    pub fn check(&self) -> Result<(), TryReserveError> {
        self.shortage.clone().map_or(Ok(()), Err)
    }

    fn reserve(&mut self, half: usize) -> Result<(), TryReserveError> {
        self.check()?;
        self.slots.try_reserve(8 * half)?;
        self.visits.try_reserve(half)?;
        let mut scratch = Vec::<u8>::new();
        scratch.try_reserve_exact(8 * half * SCRATCH_BYTES)?;
        std::hint::black_box(scratch);
        Ok(())
    }

    /// A square whose half side is at most `half`, itself at least 1, and where the walk leaves it.
    #[inline(always)]
    pub fn draw(&mut self, half: i32, random: &mut Random) -> (Square, [i32; 2]) {
        let square = match self.squares.get(half as usize) {
            Some(square) if square.half > 0 => *square,
            _ => self.square_within(half),
        };
        let bits = random.bits();
        let cell = ((bits >> 32) * square.half as u64) >> (32 - 3);
        let Slot { keep, exits } = self.slots[square.first_slot as usize + cell as usize];
        let [own, alias]: [u32; 2] = bytemuck::cast(exits);
        let exit: [i16; 2] = bytemuck::cast(select_unpredictable((bits as u32) < keep, own, alias));
        (square, exit.map(i32::from))
    }

    /// The cell from which a walk that left `square` at `exit` made its last move. Wind tilts all
    /// ways to one exit alike, so only the visits count.
    pub fn last_cell(&self, square: Square, [x, y]: [i32; 2], random: &mut Random) -> [i32; 2] {
        let visits = &self.visits[square.first_slot as usize / 8..][..square.half as usize];
        let cells = self.moves.iter().map(|step| [x - step[0], y - step[1]]);
        let inside = cells.filter(|[x, y]| x.abs().max(y.abs()) < square.half);
        // Each cell in turn replaces the choice, with its share of the weight so far.
        let (mut total, mut chosen) = (0.0, [0, 0]);
        for [x, y] in inside {
            let weight = visits[x.abs().min(y.abs()) as usize];
            total += weight;
            if total == weight || random.chance(weight / total) {
                chosen = [x, y];
            }
        }
        chosen
    }

    #[cold]
    fn square_within(&mut self, half: i32) -> Square {
        let half = half.min(self.max_half) as usize;
        let dropped = (half | 16).ilog2() - 4;
        let tabulated = half >> dropped << dropped;
        self.squares
            .resize(self.squares.len().max(half + 1), Square::default());
        if self.squares[tabulated].half == 0 {
            if tabulated >= LEAST_CHECKED_HALF
                && let Err(shortage) = self.reserve(tabulated)
            {
                self.shortage = Some(shortage);
                return self.square_within(tabulated as i32 - 1);
            }
            let visits = last_visits(tabulated as i32, self.moves, self.wind);
            let law = exit_law(&visits, self.moves, self.wind);
            let moves = mean_moves(&law, self.moves, self.wind);
            self.squares[tabulated] = Square {
                half: tabulated as i32,
                moves,
                first_slot: self.slots.len() as u32,
            };
            self.slots.extend(alias_table(&law));
            self.visits.extend(visits);
        }
        self.squares[half] = self.squares[tabulated];
        self.squares[half]
    }
}

/// Cells with their weights.
type Law = [([i32; 2], f64)];

/// By Wald's identities: on average each move adds the same to the squared distance of a calm
/// walk, and to the progress along the wind of any other.
fn mean_moves(exits: &Law, moves: &[[i32; 2]], wind: Point) -> f64 {
    let is_calm = wind.length() * Point::of_cell(exits[0].0).length() < 1e-4;
    let progress = |at: Point| if is_calm { at.squared() } else { at.dot(wind) };
    let mean = |law: &Law| {
        let sum: f64 = law
            .iter()
            .map(|&(to, weight)| progress(Point::of_cell(to)) * weight)
            .sum();
        sum / law.iter().map(|(_, weight)| weight).sum::<f64>()
    };
    let one_move: Vec<_> = moves.iter().map(|&to| (to, tilt(wind, to))).collect();
    mean(exits) / mean(&one_move)
}

fn tilt(wind: Point, to: [i32; 2]) -> f64 {
    libm::exp(wind.dot(Point::of_cell(to)))
}

/// The mean number of visits to the last column inside the square, by distance from its middle,
/// before the tilt and divided by the toll.
fn last_visits(half: i32, moves: &[[i32; 2]], wind: Point) -> Vec<f64> {
    let toll: f64 = moves.iter().map(|&to| tilt(wind, to)).sum();
    let mut visits = vec![0.0; half as usize];
    for mode in 0..half.min(MODES) {
        let angle = f64::from(2 * mode + 1) * PI / f64::from(2 * half);
        let weight = |column: i32| -> f64 {
            let into_column = moves.iter().filter(|to| to[0] == column);
            into_column
                .map(|to| Point::at_angle(angle * f64::from(to[1])).x)
                .sum()
        };
        let (aside, stay) = (weight(1), toll - weight(0));
        // From the border inward, the ratio of each column's visits to those of the one before.
        let (mut ratio, mut last_column) = (0.0, 1.0);
        for _ in 1..half {
            ratio = aside / (stay - aside * ratio);
            last_column *= ratio;
        }
        last_column /= (stay - 2.0 * aside * ratio) * f64::from(half);
        let (turn, mut phase) = (Point::at_angle(angle), Point::new(last_column, 0.0));
        for visits in &mut visits {
            *visits += phase.x;
            phase = phase * turn;
        }
    }
    visits
}

/// Each cell of the border, with its probability.
fn exit_law(visits: &[f64], moves: &[[i32; 2]], wind: Point) -> Vec<([i32; 2], f64)> {
    let half = visits.len() as i32;
    let side = (-half..half).map(|along| {
        let from = moves.iter().filter(|to| to[0] == 1);
        let calm: f64 = from
            .filter_map(|to| visits.get((along - to[1]).unsigned_abs() as usize))
            .sum();
        [
            [half, along],
            [-along, half],
            [-half, -along],
            [along, -half],
        ]
        .map(|to| (to, calm.max(0.0) * tilt(wind, to)))
    });
    side.flatten().collect()
}

fn alias_table(law: &Law) -> Vec<Slot> {
    let total: f64 = law.iter().map(|(_, weight)| weight).sum();
    let mut shares: Vec<f64> = law
        .iter()
        .map(|(_, weight)| weight / total * law.len() as f64)
        .collect();
    let own = |(to, _): &([i32; 2], f64)| Slot {
        keep: u32::MAX,
        exits: [to.map(|at| at as i16); 2],
    };
    let mut slots: Vec<Slot> = law.iter().map(own).collect();
    let (mut short, mut long): (Vec<usize>, Vec<usize>) =
        (0..law.len()).partition(|&at| shares[at] < 1.0);
    while let (Some(taker), Some(giver)) = (short.pop(), long.pop()) {
        slots[taker].keep = (shares[taker] * (1_u64 << 32) as f64) as u32;
        slots[taker].exits[1] = slots[giver].exits[0];
        shares[giver] -= 1.0 - shares[taker];
        if shares[giver] < 1.0 {
            &mut short
        } else {
            &mut long
        }
        .push(giver);
    }
    slots
}

#[cfg(test)]
mod tests {
    use super::super::cell::{GRID4, GRID8};
    use super::*;

    /// Spreads a unit of probability move by move, and gives where it left and the mean time.
    fn by_spreading(half: i32, moves: &[[i32; 2]], wind: Point) -> (Vec<f64>, f64) {
        let side = 2 * half + 1;
        let index = |[x, y]: [i32; 2]| ((y + half) * side + x + half) as usize;
        let toll: f64 = moves.iter().map(|&to| tilt(wind, to)).sum();
        let weights: Vec<f64> = moves.iter().map(|&to| tilt(wind, to) / toll).collect();
        let mut mass = vec![0.0; (side * side) as usize];
        mass[index([0, 0])] = 1.0;
        let mut time = 0.0;
        for _ in 0..(if wind == Point::ORIGIN { 40 } else { 4 }) * half * half + 200 {
            let mut next = mass.clone();
            for [x, y] in (1 - half..half).flat_map(|x| (1 - half..half).map(move |y| [x, y])) {
                let here = mass[index([x, y])];
                time += here;
                next[index([x, y])] -= here;
                for (to, weight) in moves.iter().zip(&weights) {
                    next[index([x + to[0], y + to[1]])] += here * weight;
                }
            }
            mass = next;
        }
        (mass, time)
    }

    #[test]
    fn exits_and_times_equal_those_of_the_plain_walk() {
        for moves in [&GRID4[..], &GRID8[..]] {
            for (half, wind) in [(1, 0.0), (2, 0.0), (7, 0.0), (5, 0.6), (25, 0.27)] {
                let wind = Point::new(wind, -wind / 2.0);
                let (mass, time) = by_spreading(half, moves, wind);
                let law = exit_law(&last_visits(half, moves, wind), moves, wind);
                for &([x, y], probability) in &law {
                    let expected = mass[((y + half) * (2 * half + 1) + x + half) as usize];
                    assert!((probability - expected).abs() < 1e-10, "{half} {x} {y}");
                }
                assert!((mean_moves(&law, moves, wind) / time - 1.0).abs() < 1e-9);
            }
        }
    }
}
