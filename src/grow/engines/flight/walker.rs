//! A walker that goes alone. Its jumps define the tree; a batch only makes them sooner.

use super::cluster::{Cluster, Hop};
use crate::grow::math::random::draw_at;
use crate::grow::space::approach::Approach;
use crate::grow::trail::Shape;
use crate::tree::NO_PARENT;

#[derive(Clone, Copy)]
pub struct Walker {
    pub stream: u64,
    pub hop: Hop,
    pub jumps: u32,
    /// The particle that it touched, or `NO_PARENT` while it still walks.
    pub parent: u32,
}

impl Walker {
    pub fn launched(cluster: &Cluster, number: u64) -> Self {
        let (stream, hop) = cluster.launch(number);
        Walker {
            stream,
            hop,
            jumps: 0,
            parent: NO_PARENT,
        }
    }

    pub fn has_touched(&self) -> bool {
        self.parent != NO_PARENT
    }

    /// Makes one jump. Gives its shape, unless that is a circle.
    #[inline(always)]
    pub fn jump(&mut self, cluster: &Cluster) -> Option<Shape> {
        let bits = draw_at(self.stream, self.jumps.into());
        self.jumps += 1;
        if self.hop.is_near() {
            let (window, mut approach) =
                (cluster.neighbours.window(self.hop.at), Approach::default());
            let nearest = cluster.look_around(&self.hop, window, bits, &mut approach, 0);
            let arrival = approach.jump();
            self.hop = self.hop.after(&arrival, 0);
            self.parent = if arrival.touches(0) {
                nearest
            } else {
                NO_PARENT
            };
            return Some(Shape::Step);
        }
        self.hop.reading = cluster.clearance.read(self.hop.reading.level, self.hop.at);
        self.hop = cluster.far_hop(&self.hop, bits);
        if !cluster.has_strayed(&self.hop) {
            return None;
        }
        self.hop = cluster.bring_back(&self.hop, bits);
        Some(Shape::Return)
    }
}
