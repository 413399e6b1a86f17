//! Spheres, limbs and cubes as a viewer meets them, four samples at a time.
//!
//! Lengths are in pixels, and depth rises toward the viewer. The four lanes hold one shape while it
//! is drawn, and each sample's own when they are shaded.

use wide::f32x4;

use super::skeleton::FLARE;
use crate::render::geometry::saturate;

/// The x, y, depth and radius of four beads.
pub type Beads = [f32x4; 4];

pub trait Shape {
    /// Whether it reaches back to its parent's bead.
    const IS_BOND: bool = false;
    /// Whether it pays to check first that a sample is not hidden.
    const IS_COSTLY: bool = true;
    /// How far its outline can lie from a bead's centre, in radii.
    const REACH: f32 = 1.0;

    /// `axes` are those of the world, as the picture has them.
    fn new(own: Beads, parent: Beads, axes: &[[f32; 3]; 3]) -> Self;

    fn meet(&self, x: f32x4, y: f32x4) -> Front;
}

/// Where four lines of sight meet a shape.
pub struct Front {
    /// Off the shape it is not a number, and so nearer than nothing.
    pub depth: f32x4,
    /// Its x and y.
    pub normal: [f32x4; 2],
    /// How far along the bond: 0 at the parent, and 1 at the particle.
    pub share: f32x4,
}

pub struct Sphere {
    bead: Beads,
    per_radius: f32x4,
}

impl Shape for Sphere {
    const IS_COSTLY: bool = false;

    #[inline(always)]
    fn new(bead: Beads, _: Beads, _: &[[f32; 3]; 3]) -> Self {
        let per_radius = 1.0 / bead[3];
        Self { bead, per_radius }
    }

    #[inline(always)]
    fn meet(&self, x: f32x4, y: f32x4) -> Front {
        let [left, top, depth, radius] = self.bead;
        let (across, down) = (x - left, y - top);
        let height = (radius * radius - down * down - across * across).sqrt();
        Front {
            depth: depth + height,
            normal: [across * self.per_radius, down * self.per_radius],
            share: f32x4::ONE,
        }
    }
}

/// All spheres along a bond, whose radius changes evenly: a cone with round ends.
///
/// Over a point of the picture, the squared height of the sphere a share t along is C + 2Bt − At².
/// The nearest sphere is then at (B + depth × h) / A, where its height h is the root of
/// (B² + AC) / (A + depth²).
pub struct Limb {
    from: Beads,
    along: Beads,
    a: f32x4,
    per_a: f32x4,
    per_length: f32x4,
    /// Added to t, where one end hides all the rest.
    bias: f32x4,
}

impl Shape for Limb {
    const IS_BOND: bool = true;
    const REACH: f32 = FLARE;

    #[inline(always)]
    fn new(to: Beads, mut from: Beads, _: &[[f32; 3]; 3]) -> Self {
        from[3] = from[3].fast_min(to[3] * FLARE);
        let along @ [x, y, depth, growth] = [
            to[0] - from[0],
            to[1] - from[1],
            to[2] - from[2],
            to[3] - from[3],
        ];
        let (a, least) = (x * x + y * y - growth * growth, depth * depth * 1e-3 + 1e-6);
        let a = a.abs().simd_lt(least).select(least, a);
        let length = a + depth * depth;
        let is_one_sphere =
            a.simd_lt(0.0) & ((depth * growth).simd_ge(0.0) | length.simd_lt(least));
        Self {
            from,
            along,
            a,
            per_a: !is_one_sphere & (1.0 / a),
            per_length: !is_one_sphere & (1.0 / length),
            bias: is_one_sphere & growth.simd_gt(0.0) & f32x4::ONE,
        }
    }

    #[inline(always)]
    fn meet(&self, x: f32x4, y: f32x4) -> Front {
        let (from, along) = (&self.from, &self.along);
        let (across, down) = (x - from[0], y - from[1]);
        let b = across * along[0] + (down * along[1] + from[3] * along[3]);
        let c = (from[3] * from[3] - down * down) - across * across;
        let height = ((b * b + self.a * c) * self.per_length)
            .fast_max(f32x4::ZERO)
            .sqrt();
        let share = saturate((b + along[2] * height) * self.per_a + self.bias);
        let (across, down) = (across - along[0] * share, down - along[1] * share);
        let radius = from[3] + along[3] * share;
        let height = (radius * radius - across * across - down * down).sqrt();
        let per_radius = 1.0 / radius;
        Front {
            depth: from[2] + along[2] * share + height,
            normal: [across * per_radius, down * per_radius],
            share,
        }
    }
}

/// Its edges follow the world's axes.
pub struct Cube {
    bead: Beads,
    /// The normals of the three faces in view.
    faces: [[f32; 3]; 3],
}

impl Shape for Cube {
    const REACH: f32 = 1.75;

    #[inline(always)]
    fn new(bead: Beads, _: Beads, axes: &[[f32; 3]; 3]) -> Self {
        let face = |[x, y, z]: [f32; 3]| [x * z.signum(), y * z.signum(), z.abs().max(1e-4)];
        let faces = [face(axes[0]), face(axes[1]), face(axes[2])];
        Self { bead, faces }
    }

    #[inline(always)]
    fn meet(&self, x: f32x4, y: f32x4) -> Front {
        let [left, top, depth, half] = self.bead;
        let (mut front, mut back) = ([f32x4::splat(f32::MAX); 3], f32x4::splat(f32::MIN));
        for [right, down, toward] in self.faces {
            let aside = (x - left) * right + (y - top) * down;
            let enters = (half - aside) / toward;
            let is_later = enters.simd_lt(front[0]);
            for (kept, new) in front.iter_mut().zip([enters, right.into(), down.into()]) {
                *kept = is_later.select(new, *kept);
            }
            back = back.fast_max((-half - aside) / toward);
        }
        Front {
            depth: (depth + front[0]) | front[0].simd_lt(back),
            normal: [front[1], front[2]],
            share: f32x4::ONE,
        }
    }
}
