//! Which things hang together, by union–find.

use crate::render::OutOfMemory;
use crate::render::memory::filled;

pub(super) struct Groups(Vec<u32>);

impl Groups {
    /// Each of `0..len` alone.
    pub(super) fn new(len: usize) -> Result<Self, OutOfMemory> {
        let mut leaders = filled(0, len)?;
        (leaders.iter_mut().zip(0..)).for_each(|(leader, own)| *leader = own);
        Ok(Self(leaders))
    }

    /// The least member of the group.
    pub(super) fn first(&mut self, mut member: usize) -> usize {
        while self.0[member] as usize != member {
            self.0[member] = self.0[self.0[member] as usize];
            member = self.0[member] as usize;
        }
        member
    }

    /// Returns whether they were apart.
    pub(super) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.first(a), self.first(b));
        self.0[a.max(b)] = a.min(b) as u32;
        a != b
    }
}
