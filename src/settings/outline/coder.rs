//! Packs rings with the [`arithmetic`] coder.
//!
//! First comes the step, less one. Each ring then has its count of corners, the move to its first corner
//! from that of the ring before, and the moves to its other corners. A count of zero ends the rings.

use super::{Corner, MAX_CORNERS, Rings, TOO_INTRICATE};
use crate::settings::Drawing;
use crate::settings::arithmetic::{self, Channel, MagnitudeOdds, Odds, UNLEARNT};
use crate::settings::drawing::TOO_LARGE;
use crate::settings::error::{DAMAGED, Problem};

/// Gives `channel` each bit of `given`. Returns the rings that its answers spell.
pub(super) fn code(given: &Rings, channel: &mut Channel) -> Result<Rings, Problem> {
    let given_step = given.step.saturating_sub(1);
    let step = 1 + arithmetic::magnitude(given_step, &mut UNLEARNT.clone(), channel);
    let most_steps = (Drawing::MAX_SIDE / step) as i32;
    let (mut starts, mut edges, mut count_odds) = (Moves::NEW, Moves::NEW, UNLEARNT);
    let mut rings: Vec<Vec<Corner>> = Vec::new();
    let mut corners = 0;
    loop {
        let given = given.rings.get(rings.len()).map_or(&[][..], Vec::as_slice);
        let count = arithmetic::magnitude(given.len() as u32, &mut count_odds, channel) as usize;
        if count == 0 {
            return Ok(Rings { step, rings });
        }
        corners += count;
        if corners > MAX_CORNERS {
            return Err(TOO_INTRICATE);
        }
        let mut ring = Vec::with_capacity(count);
        let mut corner = rings.last().map_or([0; 2], |ring| ring[0]);
        for nth in 0..count {
            let moves = if nth == 0 { &mut starts } else { &mut edges };
            corner = moves.code(corner, *given.get(nth).unwrap_or(&corner), channel);
            if corner[0].min(corner[1]) < 0 {
                return Err(DAMAGED);
            }
            if corner[0].max(corner[1]) > most_steps {
                return Err(TOO_LARGE);
            }
            ring.push(corner);
        }
        rings.push(ring);
    }
}

/// What has been learnt of a run of moves.
struct Moves {
    /// By whether the last move was straight up or down.
    across: [MagnitudeOdds; 2],
    /// By how far this one goes across: not at all, a little, or far.
    down: [MagnitudeOdds; 3],
    /// That a move turns back along an axis, by whether the last one stood still along it.
    turns_back: [Odds; 2],
    last: [u32; 2],
    is_backward: [bool; 2],
}

impl Moves {
    const NEW: Self = Self {
        across: [UNLEARNT; 2],
        down: [UNLEARNT; 3],
        turns_back: [Odds::EVEN; 2],
        last: [0; 2],
        is_backward: [false; 2],
    };

    fn code(&mut self, from: Corner, given: Corner, channel: &mut Channel) -> Corner {
        let length = |axis: usize| given[axis].abs_diff(from[axis]);
        let odds = &mut self.across[usize::from(self.last[0] == 0)];
        let across = arithmetic::magnitude(length(0), odds, channel);
        let odds = &mut self.down[usize::from(across > 0) + usize::from(across > 3)];
        let lengths = [across, arithmetic::magnitude(length(1), odds, channel)];

        let mut to = from;
        for axis in (0..2).filter(|&axis| lengths[axis] > 0) {
            let turns_back = (given[axis] < from[axis]) != self.is_backward[axis];
            let odds = &mut self.turns_back[usize::from(self.last[axis] == 0)];
            self.is_backward[axis] ^= arithmetic::bit(turns_back, odds, channel);
            to[axis] += lengths[axis] as i32 * if self.is_backward[axis] { -1 } else { 1 };
        }
        self.last = lengths;
        to
    }
}
