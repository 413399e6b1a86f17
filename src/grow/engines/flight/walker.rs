//! A walker that goes alone. Its jumps define the tree; a batch only makes them sooner.

use super::cluster::{Cluster, Hop};
use crate::grow::math::random::draw_at;
use crate::grow::math::vector::Vector;
use crate::grow::moves::Move;
use crate::tree::NO_PARENT;

#[derive(Clone, Copy)]
pub struct Walker<Place> {
    pub stream: u64,
    pub hop: Hop<Place>,
    pub jumps: u32,
    /// The particle that it touched, or `NO_PARENT` while it still walks.
    pub parent: u32,
}

impl<Place: Copy> Walker<Place> {
    pub fn launched(cluster: &impl Cluster<Place = Place>, stream: u64) -> Self {
        Walker {
            stream,
            hop: cluster.launch(stream),
            jumps: 0,
            parent: NO_PARENT,
        }
    }

    pub fn has_touched(&self) -> bool {
        self.parent != NO_PARENT
    }

    #[inline(always)]
    pub fn jump(&mut self, cluster: &impl Cluster<Place = Place>) {
        let bits = draw_at(self.stream, self.jumps.into());
        self.jumps += 1;
        if self.hop.is_near() {
            (self.hop, self.parent) = cluster.near_hop(&self.hop, bits);
            return;
        }
        self.hop.reading = cluster.read(&self.hop);
        self.hop = cluster.far_hop(&self.hop, bits);
        if cluster.has_strayed(&self.hop) {
            self.hop = cluster.bring_back(&self.hop, bits);
        }
    }

    /// Makes one jump, and describes it. `None` if the walker left for good, and another took its place.
    pub fn watched_jump<C: Cluster<Place = Place>>(&mut self, cluster: &C) -> Option<Move> {
        let (mut start, bits) = (self.hop, draw_at(self.stream, self.jumps.into()));
        self.jump(cluster);
        let mut exit = self.hop;
        if !start.is_near() {
            start.reading = cluster.read(&start);
            exit = cluster.far_hop(&start, bits);
            if cluster.has_strayed(&exit) && !cluster.comes_back(&exit, bits) {
                return None;
            }
        }
        let [from, exit, to] =
            [start, exit, self.hop].map(|hop| Vector::of_fixed(C::with_z(hop.at)));
        let shape = cluster.shape(&start, (exit - from).length());
        Some(Move {
            from,
            exit,
            to,
            shape,
        })
    }
}
