//! Melts the limbs of a polished tree into each other.
//!
//! A limb is a chain of cones, and a mirror shows every crease between them. So each sample that
//! has met the tree takes its normal and its coat from all the bonds near it, as a convolution
//! surface would: every point of a bond's axis pushes the normal away from itself, with a weight of
//! 1 − (distance / reach)². Along a straight limb those pushes add up to the true normal wherever its
//! joints fall, and in a fork they turn smoothly from one limb's to the other's. Averaging the cones'
//! own normals would not do, since their round ends leave ripples.
//!
//! The outline stays that of the cones. Finding the surface itself would take a search along each
//! line of sight.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::bins::BinGrid;
use super::coat::{Coats, dot, positive, unpack};
use super::samples::{Piece, QUADS, Samples, edges};
use super::shade::Shader;
use super::shapes::Limb;
use super::skeleton::{Bead, FLARE, radius, with_radius};
use crate::render::prices;
use crate::render::raster::layer::Layer;

/// The depth of a sample that has met nothing: out of all reach, but safe to square.
const NOWHERE: f32 = -1e9;

/// A bond pulls as far as so many of its radii, and so many of the geometric mean of its own and a
/// twig's. In proportion to its own alone, a trunk would swallow its twigs.
const REACH: [f32; 2] = [1.2, 0.9];

/// The weighted sums of a quad's samples.
#[derive(Clone, Copy, Default)]
struct Sums {
    weight: f32x4,
    normal: [f32x4; 3],
    coats: Coats,
}

/// Those of one bin.
#[derive(Default)]
pub struct Blend(Vec<Sums>);

/// A bead that is as wide as its pull reaches. `twig` is the least radius in the tree.
#[inline(always)]
pub fn reach(bead: Bead, twig: f32) -> Bead {
    with_radius(
        bead,
        radius(bead) * REACH[0] + REACH[1] * (radius(bead) * twig).sqrt(),
    )
}

impl Blend {
    /// Inks the bin's tile, which must have a quad to a pixel. Returns the price.
    #[inline(never)]
    pub fn ink(
        &mut self,
        pieces: &[Piece],
        twig: f32,
        samples: &mut Samples,
        shader: &Shader,
        layer: &mut Layer,
    ) -> usize {
        let mut depths = [f32x4::splat(f32::MAX), f32x4::splat(f32::MIN)];
        let owners = samples.owners.as_flattened();
        for (depth, owners) in samples.depths.as_flattened_mut().iter_mut().zip(owners) {
            let is_met: f32x4 = cast(owners.simd_gt(i32x4::ZERO));
            depths[0] = depths[0].fast_min(is_met.select(*depth, depths[0]));
            *depth = is_met.select(*depth, NOWHERE.into());
            depths[1] = depths[1].fast_max(*depth);
        }
        let far = depths[0].to_array().into_iter().fold(f32::MAX, f32::min);
        let near = depths[1].to_array().into_iter().fold(f32::MIN, f32::max);
        let Some(tile) = (far <= near)
            .then(|| layer.open_at(samples.corner))
            .flatten()
        else {
            return 0;
        };
        self.0.clear();
        self.0.resize(QUADS * QUADS, Sums::default());
        let mut price = 0;
        for piece in pieces {
            price += self.add(piece, twig, samples, [far, near]);
        }
        let depths = samples.depths.as_flattened();
        for (place, (sums, &depth)) in self.0.iter().zip(depths).enumerate() {
            let covers = depth.simd_gt(NOWHERE);
            if covers.any() {
                let [x, y, z] = sums.normal;
                let per_length = 1.0 / (x * x + y * y + z * z + 1e-30).sqrt();
                let per_weight = 1.0 / (sums.weight + 1e-30);
                let coats = sums.coats.map(|sum| sum * per_weight);
                let [red, green, blue] =
                    shader.polish(depth, [x * per_length, y * per_length], &coats);
                let [a, b, c, d] =
                    f32x4::transpose([red, green, blue, f32x4::ONE].map(|part| part & covers));
                let depth = covers.select(depth, tile.depth(place).into());
                tile.lay(place, ((a + b) + (c + d)) * 0.25, depth.as_array()[0]);
                price += 2 * prices::SHADE_QUAD;
            }
        }
        price
    }

    /// Adds a bond's pull on the samples, which lie between two depths. Returns the price.
    #[inline(always)]
    fn add(&mut self, piece: &Piece, twig: f32, samples: &Samples, [far, near]: [f32; 2]) -> usize {
        let parent = with_radius(
            piece.parent,
            radius(piece.parent).min(FLARE * radius(piece.own)),
        );
        let (own, parent) = (reach(piece.own, twig), reach(parent, twig));
        let ([.., own_depth, own_reach], [left, top, depth, start_reach]) =
            (own.to_array(), parent.to_array());
        let back = (own_depth - own_reach).min(depth - start_reach);
        let front = (own_depth + own_reach).max(depth + start_reach);
        if front < far || back > near {
            return prices::SOLID;
        }
        let [x, y, z, growth] = (own - parent).to_array();
        // A root has no length, but must have some weight.
        let true_length = (x * x + y * y + z * z).sqrt();
        let (length, axis) = match true_length > 0.0 {
            true => (
                true_length.max(0.05 * own_reach),
                [x, y, z].map(|part| part / true_length),
            ),
            false => (0.05 * own_reach, [0.0, 0.0, -1.0]),
        };
        let [own_coats, start_coats] = piece.coats.map(|coat| unpack([coat; 4]));
        let grid = BinGrid::new(samples.corner, 1, [QUADS; 2]);
        let [cols, rows] = grid.cells(edges::<Limb>(own, parent, samples.inset));
        let mut price = 2 * prices::SOLID + cols.len() * rows.len() * prices::SOLID_QUAD;
        for row in rows.map(|row| row % QUADS) {
            for col in cols.clone().map(|col| col % QUADS) {
                let (z, [x, y]) = (samples.depths[row][col], samples.at([col, row]));
                if !(z.simd_gt(back) & z.simd_lt(front)).any() {
                    continue;
                }
                price += 4 * prices::SOLID_QUAD;
                let away = [x - left, y - top, z - depth];
                let along = dot(away, axis);
                let aside = [
                    away[0] - along * axis[0],
                    away[1] - along * axis[1],
                    away[2] - along * axis[2],
                ];
                let share = positive(along * (1.0 / length)).fast_min(f32x4::ONE);
                let reach = share * growth + start_reach;
                // The part of the axis that is in reach, counted from the sample's foot on it.
                let room = positive(
                    reach * reach - aside[0] * aside[0] - aside[1] * aside[1] - aside[2] * aside[2],
                );
                let half = room.sqrt();
                let (from, to) = ((-along).fast_max(-half), (length - along).fast_min(half));
                let is_near = from.simd_lt(to);
                if !is_near.any() {
                    continue;
                }
                // The integrals of the weight, and of the weight times that place, both in reaches.
                let per_reach = 1.0 / reach;
                let part = ((to - from) * per_reach * (per_reach * per_reach)) & is_near;
                let (from, to) = (from & is_near, to & is_near);
                let squares = from * from + to * to;
                let weight = part * positive(room - (squares + from * to) * (1.0 / 3.0));
                let moment = part * (from + to) * (room * 0.5 - squares * 0.25);
                let sums = &mut self.0[row * QUADS + col];
                sums.weight += weight;
                for nth in 0..3 {
                    sums.normal[nth] += (aside[nth] * weight - moment * axis[nth]) * per_reach;
                }
                for (nth, sum) in sums.coats.iter_mut().enumerate() {
                    *sum +=
                        (start_coats[nth] + (own_coats[nth] - start_coats[nth]) * share) * weight;
                }
                price += prices::SHADE_QUAD;
            }
        }
        price
    }
}
