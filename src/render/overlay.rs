//! Walkers and their trails change in every frame, so they go straight onto the output pixels.
//! The tiles under them are made again from the layer afterwards.

use wide::f32x4;

use super::geometry::Rect;
use super::painter::Painter;
use super::prices;
use super::raster::shapes::Surface;
use super::raster::tile::Paint;
use super::style::inks::{self, opacity};

/// The output pixels, as a surface on which new ink goes on top.
pub struct Overlay<'a> {
    pub painter: &'a mut Painter,
    pub opacity: f32,
}

impl Overlay<'_> {
    /// Lays shares of `ink` over a run of pixels from `x` and `y`, which must lie in the band.
    #[inline]
    pub fn blend(&mut self, [x, y]: [i32; 2], ink: inks::Ink, shares: &[f32]) {
        crate::work::count(shares.len() * prices::OVERLAY_PIXEL);
        let Rect { min, max } = self.bounds();
        let first = (y - min[1]) as usize * max[0] as usize + x as usize;
        for (pixel, &share) in self.painter.pixels[first..].iter_mut().zip(shares) {
            let over = ink * (share * self.opacity);
            if opacity(over) > 0.0 {
                let [red, green, blue, alpha] = *pixel;
                let under = inks::ink([red, green, blue]) * (f32::from(alpha) / 255.0);
                *pixel = inks::bytes(inks::straight(inks::over(over, under)));
            }
        }
    }

    /// Must come before pixels are blended. Returns the part of `rect` that is in the band.
    pub fn claim(&mut self, rect: Rect) -> Rect {
        let rect = self.painter.layer.invalidate(rect);
        self.painter.changed = self.painter.changed.joined(rect);
        rect
    }
}

impl Surface for Overlay<'_> {
    fn bounds(&self) -> Rect {
        self.painter.layer.bounds()
    }

    fn fill(&mut self, rect: Rect, paint: Paint, coverage: impl Fn(f32x4, f32x4) -> f32x4) {
        let rect = self.claim(rect);
        for y in rect.min[1]..rect.max[1] {
            for x in (rect.min[0]..rect.max[0]).step_by(4) {
                let across = f32x4::from([0.5, 1.5, 2.5, 3.5]) + x as f32;
                let shares = coverage(across, f32x4::splat(y as f32 + 0.5)).to_array();
                self.blend(
                    [x, y],
                    paint.ink,
                    &shares[..4.min((rect.max[0] - x) as usize)],
                );
            }
        }
    }
}
