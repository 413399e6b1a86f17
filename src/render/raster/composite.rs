//! The last step to pixels: lays a tile's ink over the backdrop, and rounds it to bytes.

use wide::u8x16;

use super::backdrop::Backdrop;
use super::layer::Layer;
use super::shapes::Surface;
use super::tile::{Row, SIDE, Tile};
use super::tint::Tint;
use crate::render::budget::Budget;
use crate::render::geometry::Rect;
use crate::render::prices;
use crate::render::style::Style;
use crate::render::style::inks::{self, Ink, opacity};
use crate::render::view::Viewport;
use crate::settings::looks::Field;

type Pixel = [u8; 4];

/// The output pixels of a band of rows.
struct Output<'a> {
    pixels: &'a mut [Pixel],
    bounds: Rect,
}

/// A tile's output pixels, four to a vector.
type Bytes = [[u8x16; SIDE / 4]; SIDE];

pub struct Compositor<'a> {
    backdrop: Option<Backdrop<'a>>,
    tint: Option<Tint<'a>>,
    is_opaque: bool,
    /// Room for the present tile's ink with its edges smoothed, if the picture is jagged.
    smoothed: Option<[Row; SIDE]>,
    /// A tile of background, tinted if there is a field, and a bare one as bytes.
    background: [Row; SIDE],
    plain: Bytes,
    /// Room for the present tile's backdrop and bytes.
    behind: [Row; SIDE],
    blended: Bytes,
}

impl<'a> Compositor<'a> {
    pub fn new(style: &'a Style, viewport: &Viewport) -> Self {
        let background = style.inks.background;
        let plain = [[inks::four_as_bytes([background; 4]); SIDE / 4]; SIDE];
        let field = style
            .field
            .as_deref()
            .filter(|field| !field.values.is_empty());
        let has_lines = style.settings.field == Field::Lines;
        let tint = (field.zip(style.field_inks.as_ref()))
            .map(|(field, inks)| Tint::new(field, inks, background, viewport, has_lines));
        // The glow then goes over the tint, tile by tile.
        let unlit = if tint.is_some() {
            Ink::ZERO
        } else {
            background
        };
        Self {
            backdrop: style
                .glow()
                .map(|glow| Backdrop::new(glow, viewport, unlit)),
            tint,
            is_opaque: opacity(background) == 1.0,
            smoothed: viewport.is_jagged.then_some([[Ink::ZERO; SIDE]; SIDE]),
            background: [[background; SIDE]; SIDE],
            plain,
            behind: [[background; SIDE]; SIDE],
            blended: plain,
        }
    }

    /// Writes the layer's stale tiles, from `next` on, while the budget lasts. Returns what has changed.
    pub fn write_stale(
        &mut self,
        layer: &mut Layer,
        next: &mut usize,
        pixels: &mut [Pixel],
        budget: &mut Budget,
    ) -> Rect {
        let (bounds, mut changed) = (layer.bounds(), Rect::EMPTY);
        let mut output = Output { pixels, bounds };
        while !budget.is_spent()
            && let Some((corner, ink)) = layer.take_stale(next)
        {
            let rect = output.clip(corner);
            if !rect.is_empty() {
                budget.spend(self.write_tile(corner, ink, &mut output));
                changed = changed.joined(rect);
            }
        }
        changed
    }

    /// Writes the tile that starts at `corner`, and returns the price of that.
    #[inline(never)]
    fn write_tile(&mut self, corner: [i32; 2], tile: Option<&Tile>, output: &mut Output) -> usize {
        let backdrop = self
            .backdrop
            .as_ref()
            .filter(|backdrop| backdrop.reaches(corner));
        if let Some(backdrop) = backdrop {
            backdrop.fill(corner, &mut self.behind);
        }
        match &self.tint {
            Some(tint) if backdrop.is_some() => {
                tint.fill(corner, &mut self.background);
                let tints = self.background.as_flattened();
                for (light, &tint) in self.behind.as_flattened_mut().iter_mut().zip(tints) {
                    *light = inks::over(*light, tint);
                }
            }
            Some(tint) => tint.fill(corner, &mut self.background),
            None => {}
        }
        let ink = match (tile.map(Tile::rows), &mut self.smoothed) {
            (Some(jagged), Some(smoothed)) => Some(smooth(jagged, smoothed)),
            (ink, _) => ink,
        };
        let (is_lit, is_tinted) = (backdrop.is_some(), self.tint.is_some());
        let rows = match (ink, is_lit || is_tinted) {
            (None, false) => &self.plain,
            _ => {
                let behind = if is_lit {
                    &self.behind
                } else {
                    &self.background
                };
                blend(ink, behind, self.is_opaque, &mut self.blended);
                &self.blended
            }
        };
        output.write(corner, rows);
        prices::WRITE_TILE
            + prices::TILE_GLOW * usize::from(is_lit)
            + prices::TILE_TINT * usize::from(is_tinted)
            + prices::TILE_INK * usize::from(ink.is_some())
    }
}

/// Mixes each pixel with its four neighbours in the tile. Four samples to a pixel would look much the
/// same in motion, and take twice as long.
#[inline(never)]
fn smooth<'a>(jagged: &[Row], smoothed: &'a mut [Row; SIDE]) -> &'a [Row] {
    const SHARE: f32 = 0.075;
    for (y, pixels) in smoothed.iter_mut().enumerate() {
        let [above, row, below] = [y.max(1) - 1, y, (y + 1).min(SIDE - 1)].map(|y| &jagged[y]);
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let beside = row[x.max(1) - 1] + row[(x + 1).min(SIDE - 1)];
            *pixel = row[x] * (1.0 - 4.0 * SHARE) + (beside + (above[x] + below[x])) * SHARE;
        }
    }
    smoothed
}

#[inline(never)]
fn blend(ink: Option<&[Row]>, behind: &[Row; SIDE], is_opaque: bool, bytes: &mut Bytes) {
    fn quads(rows: &[Row]) -> &[[Ink; 4]] {
        rows.as_flattened().as_chunks().0
    }
    let places = bytes.as_flattened_mut().iter_mut().zip(quads(behind));
    let straight = |[a, b, c, d]: [Ink; 4]| match is_opaque {
        true => [a, b, c, d],
        false => [
            inks::straight(a),
            inks::straight(b),
            inks::straight(c),
            inks::straight(d),
        ],
    };
    match ink {
        None => places.for_each(|(bytes, &behind)| *bytes = inks::four_as_bytes(straight(behind))),
        Some(ink) => {
            for ((bytes, behind), ink) in places.zip(quads(ink)) {
                let over = |at: usize| inks::over(ink[at], behind[at]);
                *bytes = inks::four_as_bytes(straight([over(0), over(1), over(2), over(3)]));
            }
        }
    }
}

impl Output<'_> {
    /// The part of the tile from `corner` that is in the output.
    fn clip(&self, corner: [i32; 2]) -> Rect {
        let max = corner.map(|at| at + SIDE as i32);
        Rect { min: corner, max }.within(self.bounds)
    }

    /// Writes that part.
    #[inline(never)]
    fn write(&mut self, corner: [i32; 2], rows: &Bytes) {
        let Rect { min, max } = self.clip(corner);
        let (skipped, width) = ((min[0] - corner[0]) as usize, (max[0] - min[0]) as usize);
        let stride = self.bounds.max[0] as usize;
        let start = (min[1] - self.bounds.min[1]) as usize * stride + min[0] as usize;
        let rows = &rows[(min[1] - corner[1]) as usize..(max[1] - corner[1]) as usize];
        for (pixels, row) in self.pixels[start..].chunks_mut(stride).zip(rows) {
            if width == SIDE {
                // A copy of known length is a few stores; any other is a call.
                for (pixels, &quad) in pixels.as_chunks_mut::<4>().0.iter_mut().zip(row) {
                    *pixels = bytemuck::cast(quad);
                }
            } else {
                pixels[..width].copy_from_slice(&bytemuck::cast_slice(row)[skipped..][..width]);
            }
        }
    }
}
