//! Where trails add up before they go onto the pixels.

use wide::f32x4;

use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::raster::shapes::Surface;
use crate::render::raster::tile::{Paint, SIDE};

/// Coverage for the band of a painter. It has no memory until it is used.
#[derive(Default)]
pub struct TrailLayer {
    /// Row by row, with room for four pixels to run past the last.
    shares: Vec<f32>,
    /// For each square of [`SIDE`] pixels.
    is_touched: Vec<bool>,
    bounds: Rect,
    pub opacity: f32,
    /// The price of the pixels that have been covered since this was last taken.
    pub owed: usize,
}

impl TrailLayer {
    /// Makes it blank, with these `bounds`.
    pub fn cover(&mut self, bounds: Rect) -> Result<(), OutOfMemory> {
        // A drawing that was given up has left its coverage.
        if self.is_touched.contains(&true) {
            self.shares.fill(0.0);
            self.is_touched.fill(false);
        }
        let [width, height] = [0, 1].map(|axis| (bounds.max[axis] - bounds.min[axis]) as usize);
        let area = memory::area(width, height)? + 3;
        memory::make_room(&mut self.shares, area)?;
        self.shares.resize(area, 0.0);
        self.is_touched
            .resize(width.div_ceil(SIDE) * height.div_ceil(SIDE), false);
        self.bounds = bounds;
        Ok(())
    }

    fn index(&self, x: i32, y: i32) -> usize {
        (y - self.bounds.min[1]) as usize * self.bounds.max[0] as usize + x as usize
    }

    /// The squares that have coverage. The caller must empty each of their rows.
    pub fn take_squares(&mut self) -> Vec<Rect> {
        let cols = (self.bounds.max[0] as usize).div_ceil(SIDE);
        let square = |nth: usize| {
            let [x, y] = [nth % cols, nth / cols].map(|at| (at * SIDE) as i32);
            let min = [x, y + self.bounds.min[1]];
            let max = min.map(|at| at + SIDE as i32);
            Rect { min, max }
        };
        let touched = (0..self.is_touched.len()).filter(|&nth| self.is_touched[nth]);
        let squares = touched.map(square).collect();
        self.is_touched.fill(false);
        squares
    }

    /// The coverage of row `y`, within `rect`.
    pub fn row(&mut self, rect: Rect, y: i32) -> &mut [f32] {
        let run = self.index(rect.min[0], y)..self.index(rect.max[0], y);
        &mut self.shares[run]
    }
}

impl Surface for TrailLayer {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    #[inline(always)]
    fn fill(&mut self, rect: Rect, _: Paint, coverage: impl Fn(f32x4, f32x4) -> f32x4) {
        let rect @ Rect { min, max } = rect.within(self.bounds);
        if rect.is_empty() {
            return;
        }
        self.owed += rect.area() * prices::MASK_PIXEL;
        let (cols, top) = (
            (self.bounds.max[0] as usize).div_ceil(SIDE),
            self.bounds.min[1],
        );
        for row in (min[1] - top) as usize / SIDE..((max[1] - top) as usize).div_ceil(SIDE) {
            self.is_touched[row * cols..][min[0] as usize / SIDE..(max[0] as usize).div_ceil(SIDE)]
                .fill(true);
        }
        for x in (min[0]..max[0]).step_by(4) {
            let across = f32x4::from([0.5, 1.5, 2.5, 3.5]) + x as f32;
            let opacity = f32x4::splat(self.opacity) & across.simd_lt(max[0] as f32);
            for y in min[1]..max[1] {
                let index = self.index(x, y);
                let Some(shares) = self.shares[index..].first_chunk_mut() else {
                    return;
                };
                let had = f32x4::from(*shares);
                *shares = (had
                    + (1.0 - had) * opacity * coverage(across, f32x4::splat(y as f32 + 0.5)))
                .to_array();
            }
        }
    }
}
