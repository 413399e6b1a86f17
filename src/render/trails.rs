//! Draws the paths of the latest walkers.
//!
//! A path crosses itself thousands of times. Its pieces add up in a [`Mask`], so that it is brightest
//! where the walker lingered, and the mask goes onto the pixels once.

use wide::f32x4;

use super::geometry::Rect;
use super::memory::{self, OutOfMemory};
use super::overlay::Overlay;
use super::painter::Painter;
use super::raster::shapes::{self, Surface};
use super::raster::tile::{Paint, SIDE, Tile};
use super::style::Style;
use super::style::inks::Ink;
use crate::grow::trail::{Path, Piece};
use crate::settings::rules::Walk;

/// A path is this share of the picture's shorter side wide, and never under this many pixels.
const WIDTH_SHARE: f32 = 1.0 / 900.0;
const LEAST_WIDTH_PX: f32 = 0.8;

/// Its pieces are about this many widths long. Finer ones would merge into a blot.
const PIECE_WIDTHS: f32 = 4.2;

/// The opacity of a path's start and of its end, and the share of that which shows through a solid tree.
/// A straight path never crosses itself, so it needs more.
const OPACITIES: [f32; 2] = [0.22, 0.7];
const STRAIGHT_OPACITIES: [f32; 2] = [0.5, 1.0];
const HIDDEN_SHARE: f32 = 0.12;

/// A walker is drawn at least this many of a path's widths wide.
const LEAST_WALKER: f32 = 5.0;

/// A path can cover the picture several times over, which would take several frames to draw. So in
/// motion, its pieces are this many times as long, and all paths have only their last so many.
const MOVING_COARSENESS: f32 = 1.5;
const MOVING_PIECES: f64 = 16_000.0;

/// What to draw of one path.
pub struct Trail<'a> {
    pub path: &'a Path,
    pub opacity: f32,
    /// How much of it the walker has gone, if it is still under way.
    pub progress: Option<f64>,
}

/// Coverage for the band of a painter. It is blank between pictures, and has no memory until it is used.
#[derive(Default)]
pub struct Mask {
    /// Row by row, with room for four pixels to run past the last.
    shares: Vec<f32>,
    /// For each square of [`SIDE`] pixels.
    is_touched: Vec<bool>,
    bounds: Rect,
    opacity: f32,
}

impl Mask {
    fn cover(&mut self, bounds: Rect) -> Result<(), OutOfMemory> {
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

    /// Moves all its coverage onto the pixels.
    fn empty_onto(&mut self, overlay: &mut Overlay, ink: Ink) {
        let cols = (self.bounds.max[0] as usize).div_ceil(SIDE);
        for square in 0..self.is_touched.len() {
            if !std::mem::take(&mut self.is_touched[square]) {
                continue;
            }
            let [x, y] = [square % cols, square / cols].map(|at| (at * SIDE) as i32);
            let min = [x, y + self.bounds.min[1]];
            let Rect { min, max } = overlay.claim(Rect {
                min,
                max: min.map(|at| at + SIDE as i32),
            });
            for y in min[1]..max[1] {
                let run = self.index(min[0], y)..self.index(max[0], y);
                overlay.blend([min[0], y], ink, &self.shares[run.clone()]);
                self.shares[run].fill(0.0);
            }
        }
    }
}

impl Surface for Mask {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    #[inline(always)]
    fn fill(&mut self, rect: Rect, _: Paint, coverage: impl Fn(f32x4, f32x4) -> f32x4) {
        let rect @ Rect { min, max } = rect.within(self.bounds);
        if rect.is_empty() {
            return;
        }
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

/// Draws `trails` on a finished picture. Those that are `in_motion` are abridged.
pub fn draw<'a>(
    painter: &mut Painter,
    style: &Style,
    trails: impl Iterator<Item = Trail<'a>>,
    in_motion: bool,
) -> Result<(), OutOfMemory> {
    let (viewport, bounds) = (painter.viewport, painter.layer.bounds());
    let (axes, scale, is_solid) = (
        viewport.pose.axes(),
        viewport.scale(),
        style.settings.is_solid(),
    );
    let project = |at: [f64; 3]| {
        viewport.project(if is_solid {
            axes.flatten(at)
        } else {
            [at[0], at[1]]
        })
    };
    // Among large particles a hairline would be lost.
    let width = (WIDTH_SHARE * viewport.short_side()).max(LEAST_WIDTH_PX);
    let width = width * (0.06 * scale / width).clamp(1.0, 1.7);
    let [first, last] = match style.settings.walk {
        Walk::Straight => STRAIGHT_OPACITIES,
        _ => OPACITIES,
    };
    let is_seen = |center: [f64; 3], radius: f64| {
        let ([x, y], reach) = (project(center), radius as f32 * scale + 2.0 * width);
        !Rect::around([x, y], [x, y], reach)
            .within(bounds)
            .is_empty()
    };
    let is_hidden = |painter: &Painter, at: [f64; 3], pixel: [f32; 2]| {
        let [x, y] = pixel.map(|at| at.floor() as i32);
        let ([x, y], toward) = (
            [x.max(0), y.clamp(bounds.min[1], bounds.max[1] - 1)],
            axes.0[2],
        );
        let depth = (toward[0] * at[0] + toward[1] * at[1] + toward[2] * at[2]) as f32 * scale;
        painter.layer.depth_at([x, y]).unwrap_or(Tile::FARTHEST) > depth
    };
    let (mut mask, paint) = (
        std::mem::take(&mut painter.mask),
        Paint::from(style.inks.trail),
    );
    mask.cover(bounds)?;
    let walkers = style.settings.trail.max(2) as f32;
    let coarseness = if in_motion {
        MOVING_COARSENESS.max((walkers / 3.0).sqrt())
    } else {
        1.0
    };
    for Trail {
        path,
        opacity,
        progress,
    } in trails
    {
        let (until, mut head) = (progress.unwrap_or(1.0), None);
        let step = f64::from(PIECE_WIDTHS * coarseness * width / scale);
        let since = match in_motion {
            true => path.start_of_last(MOVING_PIECES / f64::from(walkers), step, until, &is_seen),
            false => 0.0,
        };
        path.visit(
            step,
            [since, until],
            is_seen,
            |Piece { from, to, share }| {
                let (ends, recency) = ([project(from), project(to)], (1.0 - until + share) as f32);
                let shown = if is_solid && is_hidden(painter, to, ends[1]) {
                    HIDDEN_SHARE
                } else {
                    1.0
                };
                // An abridged path fades in, and does not seem to start from nowhere.
                let entry = if since > 0.0 {
                    (4.0 * (share - since) / (until - since)).min(1.0)
                } else {
                    1.0
                };
                mask.opacity = opacity
                    * entry as f32
                    * shown
                    * (first + (last - first) * recency * recency * recency);
                shapes::stroke(&mut mask, ends[0], ends[1], width, paint);
                head = Some((ends[1], shown)).filter(|_| share >= until - 1e-9);
            },
        );
        // A walker that has landed lights up its particle, which would otherwise be hard to find.
        if let Some((at, shown)) = head {
            mask.opacity = if progress.is_some() {
                (8.0 * until as f32).min(1.0) * opacity
            } else {
                0.85 * opacity * opacity
            } * shown;
            shapes::disc(
                &mut mask,
                at,
                (style.girth * scale).max(LEAST_WALKER * width),
                paint,
            );
        }
    }
    mask.empty_onto(
        &mut Overlay {
            painter,
            opacity: 1.0,
        },
        paint.ink,
    );
    painter.mask = mask;
    Ok(())
}

/// The opacity of a path that is so many walkers old, of so many that are shown.
pub fn faded(age: f64, walkers: usize) -> f32 {
    (1.0 - age / walkers as f64).max(0.0).sqrt() as f32 * (1.0 - 0.35 * (age as f32).min(1.0))
}
