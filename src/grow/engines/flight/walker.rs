//! A walker that goes alone. Its jumps define the tree; a batch only makes them sooner.

use super::hop::{Hop, Sky};
use crate::grow::math::random::draw_at;
use crate::grow::space::approach::Approach;
use crate::grow::trail::Shape;
use crate::tree::NO_PARENT;

#[derive(Clone, Copy)]
pub struct Walker {
    pub stream: u64,
    pub hop: Hop,
    pub jumps: u32,
    /// The particle that it froze to, or `NO_PARENT` while it still walks.
    pub parent: u32,
}

impl Walker {
    pub fn launched(sky: &Sky, number: usize) -> Self {
        let (stream, hop) = sky.launch(number);
        Walker {
            stream,
            hop,
            jumps: 0,
            parent: NO_PARENT,
        }
    }

    pub fn is_frozen(&self) -> bool {
        self.parent != NO_PARENT
    }

    /// Makes one jump. Gives its shape, unless that is a circle.
    #[inline(always)]
    pub fn jump(&mut self, sky: &Sky) -> Option<Shape> {
        let bits = draw_at(self.stream, self.jumps.into());
        self.jumps += 1;
        if self.hop.is_near() {
            let (window, mut approach) = (sky.neighbours.window(self.hop.at), Approach::default());
            let nearest = sky.look_around(&self.hop, window, bits, &mut approach, 0);
            let arrival = approach.jump();
            self.hop = self.hop.after(&arrival, 0);
            self.parent = if arrival.touches(0) {
                nearest
            } else {
                NO_PARENT
            };
            return Some(Shape::Step);
        }
        self.hop.reading = sky.clearance.read(self.hop.reading.level, self.hop.at);
        self.hop = sky.far_hop(&self.hop, bits);
        if !sky.has_strayed(&self.hop) {
            return None;
        }
        self.hop = sky.bring_back(&self.hop, bits);
        Some(Shape::Return)
    }
}
