//! Turns the nearest shapes in a bin into ink on its tiles.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::coat::unpack;
use super::samples::{Piece, Samples, tiles};
use super::shade::Shader;
use super::shapes::Shape;
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::tile::{SIDE, Tile};
use crate::render::style::inks::Ink;

pub struct Inker<'a> {
    pub pieces: &'a [Piece],
    pub shader: &'a Shader,
    pub price: usize,
}

/// Pixels that one piece covers whole. One sample will do for each, so four share a quad.
#[derive(Default)]
struct Plain {
    len: usize,
    owners: [i32; 4],
    at: [[f32; 4]; 2],
    /// Each one's place in its tile, and its depth.
    pixels: [(usize, f32); 4],
}

impl Inker<'_> {
    #[inline(never)]
    pub fn ink<S: Shape>(&mut self, samples: &Samples, layer: &mut Layer) {
        let quads = SIDE / samples.pitch;
        let is_owned = |owners: &i32x4| *owners != i32x4::ZERO;
        for (pixel, [left, top]) in tiles(samples.corner, samples.pitch) {
            let mut rows = samples.owners[top..][..quads].iter();
            if rows.any(|row| row[left..][..quads].iter().any(is_owned))
                && let Some(tile) = layer.open_at(pixel)
            {
                self.ink_tile::<S>(samples, [left, top], tile);
            }
        }
    }

    /// The tile starts at the quad in column `left` and row `top`.
    #[inline(always)]
    fn ink_tile<S: Shape>(&mut self, samples: &Samples, [left, top]: [usize; 2], tile: &mut Tile) {
        let (pitch, mut plain) = (samples.pitch, Plain::default());
        for row in top..top + SIDE / pitch {
            for col in left..left + SIDE / pitch {
                let owners = samples.owners[row][col];
                if owners == i32x4::ZERO {
                    continue;
                }
                let (first, at) = (
                    ((row - top) * SIDE + col - left) * pitch,
                    samples.at([col, row]),
                );
                let (depths, owner) = (samples.depths[row][col].to_array(), owners.as_array()[0]);
                if pitch == 2 {
                    let places = [first, first + 1, first + SIDE, first + SIDE + 1];
                    let inks = self.shade::<S>(owners, at);
                    (0..4).for_each(|lane| tile.lay(places[lane], inks[lane], depths[lane]));
                } else if owners != i32x4::splat(owner) {
                    let [a, b, c, d] = self.shade::<S>(owners, at);
                    tile.lay(first, ((a + b) + (c + d)) * 0.25, depths[0]);
                } else {
                    let middle = |lanes: f32x4| (lanes.as_array()[0] + lanes.as_array()[3]) / 2.0;
                    let lane = plain.len % 4;
                    (plain.at[0][lane], plain.at[1][lane]) = (middle(at[0]), middle(at[1]));
                    (plain.owners[lane], plain.pixels[lane]) = (owner, (first, depths[0]));
                    plain.len += 1;
                    if plain.len == 4 {
                        self.flush::<S>(&mut plain, tile);
                    }
                }
            }
        }
        if plain.len > 0 {
            self.flush::<S>(&mut plain, tile);
        }
    }

    #[inline(always)]
    fn flush<S: Shape>(&mut self, plain: &mut Plain, tile: &mut Tile) {
        let inks = self.shade::<S>(plain.owners.into(), cast(plain.at));
        for (&(place, depth), ink) in plain.pixels[..plain.len].iter().zip(inks) {
            tile.lay(place, ink, depth);
        }
        plain.len = 0;
    }

    /// The ink of four samples.
    #[inline(never)]
    fn shade<S: Shape>(&mut self, owners: i32x4, [x, y]: [f32x4; 2]) -> [Ink; 4] {
        self.price += prices::SHADE_QUAD * (1 + usize::from(S::IS_BOND));
        let piece =
            |lane: usize| &self.pieces[(owners.as_array()[lane] as usize).saturating_sub(1)];
        let [a, b, c, d] = [piece(0), piece(1), piece(2), piece(3)];
        let own = f32x4::transpose([a.own, b.own, c.own, d.own]);
        let parents = f32x4::transpose([a.parent, b.parent, c.parent, d.parent]);
        let front = S::new(own, parents, &self.shader.world_axes).meet(x, y);
        let coats_at =
            |end: usize| unpack([a.coats[end], b.coats[end], c.coats[end], d.coats[end]]);
        let mut coats = coats_at(0);
        if S::IS_BOND {
            for (own, parents) in coats.iter_mut().zip(coats_at(1)) {
                *own = parents + (*own - parents) * front.share;
            }
        }
        let [red, green, blue] = self.shader.shade(&front, &coats);
        let covers: f32x4 = cast(owners.simd_gt(i32x4::ZERO));
        f32x4::transpose([
            red & covers,
            green & covers,
            blue & covers,
            f32x4::ONE & covers,
        ])
    }
}
