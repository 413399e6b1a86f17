//! The place and size of each particle as it is drawn: a bead, or a joint of a smooth limb.

use wide::f32x4;

use super::runs;
use crate::breaks::Breaks;
use crate::render::memory::{self, OutOfMemory};
use crate::render::style::roots;
use crate::settings::Settings;
use crate::settings::looks::Draw;
use crate::settings::rules::Root;
use crate::tree::Tree;

/// x, y, z and the radius, in diameters.
pub type Bead = f32x4;

/// Spheres are this much wider than true, or those that touch would seem to float.
const SWELL: f32 = 1.08;

const TWIG_RADIUS: f32 = 0.27;

/// A limb is averaged each way over this length, plus this much for each diameter of its radius.
const TWIG_SMOOTHING: f32 = 0.15;
const SMOOTHING_PER_RADIUS: f32 = 1.5;

/// A limb is at most this many times as thick where it leaves a thicker one, and a trunk this many
/// where it leaves the ground.
pub const FLARE: f32 = 1.6;
const FOOT: f32 = 1.25;

/// A tip, and any other joint, is drawn if it reaches this share of its radius past the last one.
const LEAST_STEP: [f32; 2] = [0.2, 0.6];

/// In place of the parent of a joint that is not drawn.
pub const HIDDEN: u32 = u32::MAX;

/// What the settings make of a tree's geometry.
#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    pub has_limbs: bool,
    pub has_ground: bool,
    hides_roots: bool,
    /// Whether beads keep to a lattice, as cubes.
    is_snapped: bool,
    /// That of a particle with no child.
    pub least_radius: f32,
    /// The distance from a parent to its child.
    pub bond: f32,
}

#[inline(always)]
pub fn radius(bead: Bead) -> f32 {
    bead.as_array()[3]
}

#[inline(always)]
pub fn with_radius(bead: Bead, radius: f32) -> Bead {
    let [x, y, z, _] = bead.to_array();
    Bead::from([x, y, z, radius])
}

impl Form {
    pub fn of(settings: &Settings) -> Self {
        let least_radius = match settings.draw {
            Draw::Branches | Draw::Relief => TWIG_RADIUS * settings.thickness as f32,
            Draw::Pixels => 0.5,
            Draw::Discs | Draw::Outlined => 0.5 * SWELL * settings.thickness as f32,
        };
        Self {
            has_limbs: settings.draw == Draw::Branches,
            has_ground: settings.root == Root::Floor,
            hides_roots: settings.hides_roots(),
            is_snapped: settings.draw == Draw::Pixels,
            least_radius,
            bond: 1.0 - settings.overlap as f32,
        }
    }

    /// A particle as it has grown, before it is part of a limb.
    #[inline]
    pub fn bead(&self, settings: &Settings, tree: &Tree, index: usize) -> Bead {
        let (mut point, mut radius) = (tree.point(index), self.least_radius);
        if self.is_snapped {
            point = point.map(|coordinate| (coordinate + 0.75).floor());
        } else if index < tree.roots() && !self.hides_roots {
            // A limb flares out to meet a wide root, which would leave a bulb on a hidden one.
            radius = radius.max(0.5 * roots::width(settings, tree.position(index)));
        }
        Bead::from([point[0] as f32, point[1] as f32, point[2] as f32, radius])
    }

    /// How much of its neighbour along a limb of this `radius` a joint takes on.
    #[inline]
    pub fn cohesion(&self, radius: f32) -> f32 {
        let length = TWIG_SMOOTHING + SMOOTHING_PER_RADIUS * radius;
        length / (length + self.bond)
    }

    /// Thickens beads by what they carry, and averages them along their limbs: from the tips down
    /// and then from the roots up, so that a limb neither lags nor leads. A root is its own parent.
    pub async fn shape_limbs(
        &self,
        beads: &mut [Bead],
        parents: &[u32],
        breaks: &mut Breaks,
    ) -> Result<(), OutOfMemory> {
        // The sum of each bead's children, by their weights, and last the sum of those.
        let mut loads = memory::filled(f32x4::ZERO, beads.len())?;
        for run in runs(beads.len()).rev() {
            breaks.after(3 * run.len()).await;
            for index in run.rev() {
                let (bead, load, parent) = (beads[index], loads[index], parents[index] as usize);
                let weight = radius(load) + 1.0;
                let thick = self.least_radius * taper(1.0 + radius(load) * self.bond);
                if parent == index {
                    let flare = if self.has_ground { FOOT } else { 1.0 };
                    beads[index] = with_radius(bead, radius(bead).max(flare * thick));
                    continue;
                }
                let pull = (load - bead * radius(load)) / radius(load).max(1.0);
                beads[index] = with_radius(bead + pull * self.cohesion(thick), thick);
                loads[parent] += with_radius(beads[index], 1.0) * weight;
            }
        }
        for run in runs(beads.len()) {
            breaks.after(2 * run.len()).await;
            for index in run {
                let (bead, parent) = (beads[index], beads[parents[index] as usize]);
                let base = with_radius(parent, radius(parent).min(FLARE * radius(bead)));
                beads[index] = bead + (base - bead) * self.cohesion(radius(bead));
            }
        }
        Ok(())
    }
}

/// Leaves out the joints that add nothing to a limb's outline, which in a thick one are most. The
/// parent of each other becomes its nearest ancestor that is left.
pub async fn merge_joints(
    beads: &[Bead],
    parents: &mut [u32],
    breaks: &mut Breaks,
) -> Result<(), OutOfMemory> {
    let mut has_child = memory::filled(false, beads.len())?;
    parents
        .iter()
        .for_each(|&parent| has_child[parent as usize] = true);
    // Each joint, or the ancestor that stands for it.
    let mut anchors = memory::filled(0, beads.len())?;
    for run in runs(beads.len()) {
        breaks.after(2 * run.len()).await;
        for index in run {
            anchors[index] = index as u32;
            let anchor = anchors[parents[index] as usize];
            let [x, y, z, growth] = (beads[index] - beads[anchor as usize]).to_array();
            let sticks_out = ((x * x + y * y + z * z).sqrt() + growth) / radius(beads[index]);
            parents[index] = anchor;
            if anchor != index as u32 && sticks_out < LEAST_STEP[usize::from(has_child[index])] {
                (anchors[index], parents[index]) = (anchor, HIDDEN);
            }
        }
    }
    Ok(())
}

/// `weight` to the power 9/32. Leonardo's 1/2 would bury a large tree under its own trunks.
#[inline]
fn taper(weight: f32) -> f32 {
    let fourth_root = weight.sqrt().sqrt();
    fourth_root * fourth_root.sqrt().sqrt().sqrt()
}
