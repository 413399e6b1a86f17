//! The ground under a standing tree: a pool of light that fades into the background, and the tree's
//! shadow in it.

use wide::f32x4;

use super::light::{sky_ray, sun_ray};
use super::runs;
use super::skeleton::{Bead, Form, radius};
use crate::breaks::Breaks;
use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::tile::{SIDE, Tile};
use crate::render::style::glow::blur;
use crate::render::style::inks::{Ink, Inks, opacity};
use crate::render::style::sampling::scatter;
use crate::render::view::Viewport;
use crate::render::view::framing::{ground_radius, pivot};
use crate::tree::Extent;

/// Its y: centres bounce at 0, and so spheres lie on it.
const LEVEL: f32 = 0.5;

/// Cells along the side of the map, in a finished picture and in a draft.
const FINE_SIDE: usize = 384;
const QUICK_SIDE: usize = 128;

/// Each particle throws its shadow along some of this many rays, picked by chance.
const RAYS: usize = 64;
const SHADOWS_PER_CELL: usize = 2;

/// How much of the light that falls on the ground is the sun's.
const SUN_SHARE: f32 = 0.55;

/// Where the ground is shown.
#[derive(Clone, Copy)]
pub struct Disc {
    /// Its x and z.
    center: [f32; 2],
    radius: f32,
}

impl Disc {
    pub fn under(extent: &Extent) -> Self {
        let [x, _, z] = pivot(extent);
        Self {
            center: [x as f32, z as f32],
            radius: ground_radius(extent) as f32,
        }
    }
}

pub struct Ground {
    disc: Disc,
    side: usize,
    /// How much light and how much shadow each cell shows, row by row along z.
    cells: Vec<[f32; 2]>,
}

impl Ground {
    pub async fn under(
        form: &Form,
        beads: &[Bead],
        disc: Disc,
        is_fine: bool,
        breaks: &mut Breaks,
    ) -> Result<Self, OutOfMemory> {
        let side = if is_fine { FINE_SIDE } else { QUICK_SIDE };
        let per_diameter = side as f32 / (2.0 * disc.radius);
        let [left, back] = disc.center.map(|middle| middle - disc.radius);
        // For the sun and the upper sky: how far a shadow falls aside for each diameter of height.
        let slants: [[[f32; 2]; 2]; RAYS] = std::array::from_fn(|nth| {
            [sun_ray(nth, RAYS), sky_ray(nth, 3 * RAYS)].map(|ray| {
                let [x, y, z] = ray.axes().0[2];
                [(x / y) as f32, (z / y) as f32]
            })
        });
        // The sun's and the sky's optical depths.
        let mut depths = memory::filled(f32x4::ZERO, side * side)?;
        let each = (SHADOWS_PER_CELL * side * side / beads.len().max(1)).clamp(1, 16 * RAYS);
        for run in runs(beads.len() * each) {
            breaks.after(4 * run.len()).await;
            for nth in run {
                let (bead, chance) = (beads[nth / each], scatter(nth));
                let [x, y, z, _] = bead.to_array();
                let width = 2.0 * radius(bead) * per_diameter;
                let area = width * form.bond * per_diameter / each as f32;
                let jitter =
                    |shift: u32| (f32::from((chance >> shift) as u8) / 255.0 - 0.5) * width;
                for (source, slant) in slants[(chance >> 8) as usize % RAYS]
                    .into_iter()
                    .enumerate()
                {
                    let col = (x + slant[0] * (LEVEL - y) - left) * per_diameter + jitter(16);
                    let row = (z + slant[1] * (LEVEL - y) - back) * per_diameter + jitter(24);
                    if col.min(row) >= 1.0 && col.max(row) < (side - 1) as f32 {
                        depths[row as usize * side + col as usize].as_mut_array()[source] += area;
                    }
                }
            }
        }
        breaks.after(side * side).await;
        // A shadow's edge is soft in proportion to the tree; the sky's has no edge.
        let spread = |share: f32| 1.0 - 1.0 / (1.0 + share * side as f32);
        blur(
            &mut depths,
            side,
            f32x4::from([spread(0.002), spread(0.012), 0.0, 0.0]),
        );
        breaks.after(side * side).await;
        let shown = |(at, depths): (usize, &f32x4)| {
            let [across, down] =
                [at % side, at / side].map(|at| (2 * at + 1) as f32 / side as f32 - 1.0);
            let inside = (0.95 - across * across - down * down).max(0.0);
            let [sun, sky, ..] = (1.0 / (1.0 + *depths * (1.0 + *depths * 0.5))).to_array();
            let lit = SUN_SHARE * sun + (1.0 - SUN_SHARE) * sky;
            let pool = inside * inside * (3.0 - 2.0 * inside);
            [pool * lit * lit, (2.0 * pool).min(1.0) * (1.0 - lit)]
        };
        Ok(Self {
            disc,
            side,
            cells: depths.iter().enumerate().map(shown).collect(),
        })
    }
}

/// The ground as a picture shows it.
pub struct Floor<'a> {
    ground: &'a Ground,
    light: Ink,
    shadow: Ink,
    /// The pixel at the disc's centre.
    middle: [f32; 2],
    /// For a pixel to the right of that and one down: the step in cells, along x and z.
    steps: [f32x4; 2],
    middle_cell: f32x4,
    /// The depth at that pixel, and its rise with each pixel down.
    depth: [f32; 2],
    bounds: Rect,
}

impl<'a> Floor<'a> {
    /// `None` from underneath, where it would hide the tree.
    pub fn new(ground: &'a Ground, viewport: &Viewport, inks: &Inks) -> Option<Self> {
        let (axes, scale) = (viewport.pose.axes(), viewport.scale());
        let [right, down, toward] = axes.0.map(|axis| axis.map(|part| part as f32));
        let rise = -toward[1];
        let Disc {
            center: [x, z],
            radius,
        } = ground.disc;
        let middle = viewport.project(axes.flatten([x, LEVEL, z].map(f64::from)));
        let cells_per_px = ground.side as f32 / (2.0 * radius * scale);
        let [across, deep] = [1.0, rise].map(|share| share * radius * scale);
        // Light shows on a dark page and shadow on a light one. An unknown page gets some of each.
        let [light, shadow] = match inks.is_on_light {
            _ if opacity(inks.background) == 0.0 => [0.14, 0.5],
            true => [0.0, 0.55],
            false => [0.62, 0.45],
        };
        (rise > 0.001).then(|| Self {
            ground,
            light: inks.scenery * light,
            shadow: (inks.background * Ink::from([0.1, 0.1, 0.16, 0.0])
                + Ink::from([0.0, 0.0, 0.0, 1.0]))
                * shadow,
            middle,
            steps: [
                f32x4::from([right[0], right[2], 0.0, 0.0]) * cells_per_px,
                f32x4::from([-right[2], right[0], 0.0, 0.0]) * (cells_per_px / rise),
            ],
            middle_cell: f32x4::splat((ground.side - 1) as f32 / 2.0),
            depth: [
                (x * toward[0] + LEVEL * toward[1] + z * toward[2]) * scale,
                down[1] / rise,
            ],
            bounds: Rect::around(
                [middle[0] - across, middle[1] - deep],
                [middle[0] + across, middle[1] + deep],
                1.0,
            ),
        })
    }

    /// The ground's depth at these heights in the picture.
    #[inline]
    pub fn depth(&self, y: f32x4) -> f32x4 {
        (y - self.middle[1]) * self.depth[1] + self.depth[0]
    }

    /// Paints the tile that starts at `corner`, in squares of `pitch` pixels. Returns the price.
    #[inline(never)]
    pub fn paint(&self, corner: [i32; 2], pitch: usize, layer: &mut Layer) -> usize {
        let max = corner.map(|at| at + SIDE as i32);
        let is_met = !self.bounds.within(Rect { min: corner, max }).is_empty();
        let Some(tile) = is_met.then(|| layer.open_at(corner)).flatten() else {
            return 0;
        };
        let middle =
            |axis: usize, at: usize| (corner[axis] + at as i32) as f32 + pitch as f32 / 2.0;
        for row in (0..SIDE).step_by(pitch) {
            for col in (0..SIDE).step_by(pitch) {
                let (ink, first) = (self.ink([middle(0, col), middle(1, row)]), row * SIDE + col);
                tile.lay(first, ink, Tile::FARTHEST);
                if pitch == 2 {
                    for place in [first + 1, first + SIDE, first + SIDE + 1] {
                        tile.lay(place, ink, Tile::FARTHEST);
                    }
                }
            }
        }
        prices::GROUND_TILE / pitch
    }

    #[inline(always)]
    fn ink(&self, [x, y]: [f32; 2]) -> Ink {
        let Ground { side, cells, .. } = self.ground;
        let place = self.steps[0] * (x - self.middle[0])
            + self.steps[1] * (y - self.middle[1])
            + self.middle_cell;
        // The outermost cells are blank.
        let place = place
            .fast_max(f32x4::ZERO)
            .fast_min(self.middle_cell * 2.0 - 0.5);
        let cell = place.fast_trunc_int();
        let ([col, row, ..], [right, lower, ..]) =
            (cell.to_array(), (place - cell.round_float()).to_array());
        let pair = |first: usize| -> f32x4 { bytemuck::cast([cells[first], cells[first + 1]]) };
        let first = row as usize * side + col as usize;
        let (above, below) = (pair(first), pair(first + side));
        let pair = above + (below - above) * lower;
        let next = pair.shuffle_consts::<2, 3, 0, 1>();
        let [light, shadow, ..] = (pair + (next - pair) * right).to_array();
        self.light * light + self.shadow * shadow
    }
}
