//! One bin's samples: which shape is nearest at each.
//!
//! Samples come in quads. A quad is one pixel of a sharp picture, and 2 × 2 pixels of a jagged one.

use bytemuck::cast;
use wide::{f32x4, i32x4};

use super::bins::BinGrid;
use super::coat::Coat;
use super::ground::Floor;
use super::shapes::{Beads, Shape};
use super::skeleton::Bead;
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::tile::{SIDE, Tile};
use crate::render::view::Viewport;

/// Quads along a bin's side.
pub const QUADS: usize = SIDE;

/// The x and y of a quad's samples, in pixels. Those within one pixel lie on a turned grid, which
/// gives level and upright edges four steps each.
const WITHIN_A_PIXEL: [[f32; 4]; 2] = [[0.375, 0.875, 0.125, 0.625], [0.125, 0.375, 0.625, 0.875]];
const ONE_TO_A_PIXEL: [[f32; 4]; 2] = [[0.5, 1.5, 0.5, 1.5], [0.5, 0.5, 1.5, 1.5]];

/// A particle in the picture.
#[derive(Clone, Copy)]
pub struct Piece {
    pub own: Bead,
    pub parent: Bead,
    /// Its own, and its parent's.
    pub coats: [Coat; 2],
}

impl Piece {
    /// No part of it is nearer than this.
    #[inline(always)]
    fn front<S: Shape>(&self) -> f32 {
        let ([.., depth, radius], [.., start, start_radius]) =
            (self.own.to_array(), self.parent.to_array());
        let reach = radius * S::REACH;
        let ends = match S::IS_BOND {
            true => f32x4::splat(depth + radius)
                .fast_max(start + f32x4::splat(start_radius).fast_min(reach.into())),
            false => f32x4::splat(depth + reach),
        };
        // Room for rounding.
        ends.as_array()[0] + 0.05 * radius
    }
}

/// The left, top, right and bottom of the box around a shape, less the `inset` at which samples start.
#[inline(always)]
pub fn edges<S: Shape>(own: Bead, parent: Bead, inset: f32) -> f32x4 {
    let signs = f32x4::from([1.0, 1.0, -1.0, -1.0]);
    let corners = |bead: Bead, radius: f32x4| bead.shuffle_consts::<0, 1, 0, 1>() * signs - radius;
    let radius = |bead: Bead| bead.shuffle_consts::<3, 3, 3, 3>();
    let reach = radius(own) * S::REACH;
    let least = match S::IS_BOND {
        true => corners(own, radius(own)).fast_min(corners(parent, radius(parent).fast_min(reach))),
        false => corners(own, reach),
    };
    (least + inset) * signs
}

/// The tiles of the bin from a corner: each one's first pixel, and its first quad.
pub fn tiles([left, top]: [i32; 2], pitch: usize) -> impl Iterator<Item = ([i32; 2], [usize; 2])> {
    (0..pitch * pitch).map(move |nth| {
        let [col, row] = [nth % pitch * SIDE, nth / pitch * SIDE];
        (
            [left + col as i32, top + row as i32],
            [col / pitch, row / pitch],
        )
    })
}

pub struct Samples {
    /// Pixels along a quad's side.
    pub pitch: usize,
    /// From a quad's edge to its nearest sample, less a little for rounding.
    pub inset: f32,
    offsets: [f32x4; 2],
    pub corner: [i32; 2],
    /// Their x in each column of quads, and their y in each row.
    places: [[f32x4; QUADS]; 2],
    pub depths: [[f32x4; QUADS]; QUADS],
    /// The nearest piece at each sample, counted from 1.
    pub owners: [[i32x4; QUADS]; QUADS],
}

impl Samples {
    pub fn new(viewport: &Viewport) -> Self {
        let (pitch, offsets) = match viewport.is_jagged {
            true => (2, ONE_TO_A_PIXEL),
            false => (1, WITHIN_A_PIXEL),
        };
        Self {
            pitch,
            inset: offsets[1][0] - 0.03,
            offsets: offsets.map(f32x4::from),
            corner: [0; 2],
            places: [[f32x4::ZERO; QUADS]; 2],
            depths: [[f32x4::ZERO; QUADS]; QUADS],
            owners: [[i32x4::ZERO; QUADS]; QUADS],
        }
    }

    /// Pixels along a bin's side.
    pub fn side(&self) -> usize {
        self.pitch * QUADS
    }

    /// The x and y of a quad's samples.
    #[inline(always)]
    pub fn at(&self, [col, row]: [usize; 2]) -> [f32x4; 2] {
        [self.places[0][col], self.places[1][row]]
    }

    /// Starts on the bin from `corner`, behind what `layer` has there already.
    #[inline(never)]
    pub fn start(&mut self, corner: [i32; 2], floor: Option<&Floor>, layer: &Layer) {
        self.corner = corner;
        self.owners = [[i32x4::ZERO; QUADS]; QUADS];
        for row in 0..QUADS {
            for (axis, places) in self.places.iter_mut().enumerate() {
                places[row] =
                    self.offsets[axis] + (corner[axis] + (row * self.pitch) as i32) as f32;
            }
            let depth = floor.map_or(Tile::FARTHEST.into(), |floor| {
                floor.depth(self.places[1][row])
            });
            self.depths[row] = [depth; QUADS];
        }
        let quads = SIDE / self.pitch;
        for (pixel, [left, top]) in tiles(corner, self.pitch) {
            let Some(tile) = layer.tile_at(pixel) else {
                continue;
            };
            for (row, col) in (0..quads * quads).map(|nth| (nth / quads, nth % quads)) {
                let (first, last) = ((row * SIDE + col) * self.pitch, self.pitch - 1);
                let drawn =
                    [0, last, last * SIDE, last * SIDE + last].map(|at| tile.depth(first + at));
                let depths = &mut self.depths[top + row][left + col];
                *depths = depths.fast_max(drawn.into());
            }
        }
    }

    /// Draws `pieces`, in `order` if they are costly, and returns the price.
    #[inline(never)]
    pub fn draw<S: Shape>(
        &mut self,
        pieces: &[Piece],
        order: &[u32],
        axes: &[[f32; 3]; 3],
    ) -> usize {
        let (grid, mut price) = (BinGrid::new(self.corner, self.pitch, [QUADS; 2]), 0);
        let number = |nth: usize| {
            if S::IS_COSTLY {
                order[nth] as usize
            } else {
                nth
            }
        };
        for number in (0..pieces.len()).map(number) {
            let piece = &pieces[number];
            let [cols, rows] = grid.cells(edges::<S>(piece.own, piece.parent, self.inset));
            let shape = S::new(spread(piece.own), spread(piece.parent), axes);
            let (number, front) = (i32x4::splat(number as i32 + 1), piece.front::<S>());
            price += prices::SOLID + cols.len() * rows.len() * prices::SOLID_QUAD;
            for row in rows.map(|row| row % QUADS) {
                for col in cols.clone().map(|col| col % QUADS) {
                    let (nearest, owner) = (&mut self.depths[row][col], &mut self.owners[row][col]);
                    if S::IS_COSTLY {
                        if nearest.simd_gt(front).all() {
                            continue;
                        }
                        price += 4 * prices::SOLID_QUAD;
                    }
                    let depth = shape.meet(self.places[0][col], self.places[1][row]).depth;
                    let is_nearer = depth.simd_gt(*nearest);
                    *nearest = is_nearer.select(depth, *nearest);
                    *owner = cast(is_nearer.select(cast::<_, f32x4>(number), cast(*owner)));
                }
            }
        }
        price
    }
}

/// Lists `pieces` from about the nearest, by slabs of the tree's `depths`, so that most of those
/// behind need not be worked out.
pub fn sort<S: Shape>(pieces: &[Piece], [far, near]: [f32; 2], order: &mut Vec<u32>) {
    const SLABS: usize = 64;
    let per_px = SLABS as f32 / (near - far + 1.0);
    let slab = |piece: &Piece| (((near - piece.front::<S>()) * per_px) as usize).min(SLABS - 1);
    let mut starts = [0; SLABS + 1];
    pieces.iter().for_each(|piece| starts[slab(piece) + 1] += 1);
    (0..SLABS).for_each(|slab| starts[slab + 1] += starts[slab]);
    order.resize(pieces.len(), 0);
    for (number, piece) in (0..).zip(pieces) {
        let start = &mut starts[slab(piece)];
        order[*start] = number;
        *start += 1;
    }
}

/// One bead in all four lanes.
#[inline(always)]
pub fn spread(bead: Bead) -> Beads {
    [
        bead.shuffle_consts::<0, 0, 0, 0>(),
        bead.shuffle_consts::<1, 1, 1, 1>(),
        bead.shuffle_consts::<2, 2, 2, 2>(),
        bead.shuffle_consts::<3, 3, 3, 3>(),
    ]
}
