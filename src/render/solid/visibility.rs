//! Lets the rough drafts of a turning tree leave out the particles that others hide.
//!
//! From one picture to the next, much the same particles can be seen. So one that has lately been
//! drawn and not seen is skipped, and tried again every few pictures. It may then show that much late.
//!
//! Testing each against the depths so far would be exact, but a sphere of a few pixels costs as much
//! to test as to draw. Nor can any be ruled out for good, since a tree is open from some side everywhere.

use super::samples::Samples;
use crate::render::memory::{self, OutOfMemory};
use crate::render::view::pose::Pose;

/// A particle counts as hidden once it has not been seen in this many drafts.
const HIDDEN_AFTER: u8 = 3;

/// A hidden one is drawn in one of this many drafts.
const PERIOD: u8 = 4;

/// After a larger turn, in degrees, the last picture says little about the next.
const MOST_TURN: f64 = 12.0;

/// The latest drafts in which a particle lay in the picture and was drawn, and in which it showed.
#[derive(Clone, Copy)]
struct Record {
    drawn: u8,
    seen: u8,
}

#[derive(Default)]
pub struct Visibility {
    records: Vec<Record>,
    /// The present draft's number. It wraps, which at worst draws a particle for nothing.
    draft: u8,
    pose: Pose,
    /// Room for a mark on each owner of a bin's samples.
    is_owner: Vec<bool>,
}

impl Visibility {
    /// Starts on a draft of `len` particles.
    pub fn start(&mut self, len: usize, pose: Pose) -> Result<(), OutOfMemory> {
        let last = std::mem::replace(&mut self.pose, pose);
        let turn = (pose.turn - last.turn).abs() + (pose.tilt - last.tilt).abs();
        // A tree that stands still is being rewound or restyled, which uncovers particles.
        if turn == 0.0 || turn > MOST_TURN || len < self.records.len() {
            self.records.clear();
        }
        let unknown = Record {
            drawn: self.draft,
            seen: self.draft,
        };
        memory::make_room(&mut self.records, len)?;
        self.records.resize(len, unknown);
        self.draft = self.draft.wrapping_add(1);
        Ok(())
    }

    #[inline(always)]
    pub fn skips(&self, index: usize) -> bool {
        self.records.get(index).is_some_and(|record| {
            let is_hidden = record.drawn.wrapping_sub(record.seen) >= HIDDEN_AFTER;
            // One that has been out of the picture may come back anywhere.
            let is_recent = self.draft.wrapping_sub(record.drawn) < PERIOD;
            is_hidden
                & is_recent
                & !(index as u8)
                    .wrapping_add(self.draft)
                    .is_multiple_of(PERIOD)
        })
    }

    /// Notes which of a bin's `particles` own any of its `samples`.
    pub fn note(&mut self, particles: &[u32], samples: &Samples) -> Result<(), OutOfMemory> {
        self.is_owner.clear();
        memory::make_room(&mut self.is_owner, particles.len() + 1)?;
        self.is_owner.resize(particles.len() + 1, false);
        for &owner in bytemuck::cast_slice::<_, u32>(&samples.owners) {
            self.is_owner[owner as usize] = true;
        }
        for (&index, &is_seen) in particles.iter().zip(&self.is_owner[1..]) {
            if let Some(record) = self.records.get_mut(index as usize) {
                record.drawn = self.draft;
                record.seen = std::hint::select_unpredictable(is_seen, self.draft, record.seen);
            }
        }
        Ok(())
    }
}
