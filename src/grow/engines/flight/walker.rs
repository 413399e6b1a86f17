//! A walker that goes alone. Its jumps define the tree; a batch only makes them sooner.

use super::cluster::{Cluster, Hop};
use crate::grow::math::random::draw_at;
use crate::grow::trail::Shape;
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

    /// Makes one jump. Gives its shape, unless that is a circle or sphere.
    #[inline(always)]
    pub fn jump(&mut self, cluster: &impl Cluster<Place = Place>) -> Option<Shape> {
        let bits = draw_at(self.stream, self.jumps.into());
        self.jumps += 1;
        if self.hop.is_near() {
            (self.hop, self.parent) = cluster.near_hop(&self.hop, bits);
            return Some(Shape::Step);
        }
        self.hop.reading = cluster.fetch(cluster.locate(&self.hop));
        self.hop = cluster.far_hop(&self.hop, bits);
        if !cluster.has_strayed(&self.hop) {
            return None;
        }
        self.hop = cluster.bring_back(&self.hop, bits);
        Some(Shape::Return)
    }
}
