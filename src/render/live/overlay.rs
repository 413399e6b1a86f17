//! Free walkers and their trail. They change every frame, so they go straight onto the
//! output pixels, and the tiles under them are made again from the layer afterwards.

use wide::f32x4;

use crate::grow::{Growth, Move, Shape};
use crate::render::geometry::Rect;
use crate::render::painter::Painter;
use crate::render::raster::shapes::{self, Surface};
use crate::render::raster::tile::Paint;
use crate::render::style::Style;
use crate::render::style::inks::{self, Ink, opacity};
use crate::render::view::Viewport;
use crate::settings::Settings;
use crate::settings::looks::{Draw, Speed};
use crate::settings::rules::Walkers;

const CROWD_RED: [u8; 3] = [255, 48, 48];

/// Of a larger crowd only this many are drawn, so that a frame's work stays bounded.
const MOST_WALKERS: usize = 100_000;

/// In CSS pixels: the width of a trail's lines, and the least diameter of a lone walker.
const TRAIL_WIDTH: f32 = 1.25;
const LEAST_WALKER: f32 = 5.0;

/// The opacity of the newest move's path, and of its circle or square.
const PATH_OPACITY: f32 = 0.85;
const JUMP_OPACITY: f32 = 0.55;

/// How many moves later each has faded away.
const PATH_MOVES: f32 = 64.0;
const JUMP_MOVES: f32 = 9.0;

/// Whether the picture shows walkers at this point of the run.
pub fn is_shown(settings: &Settings, growth: &Growth) -> bool {
    growth.ended().is_none() && (settings.walkers == Walkers::All || settings.speed == Speed::Walk)
}

pub fn draw(painter: &mut Painter, style: &Style, growth: &Growth, pixel_ratio: f32) {
    let viewport = painter.viewport;
    let mut overlay = Overlay {
        painter,
        opacity: 1.0,
    };
    let crowd = style.settings.walkers == Walkers::All;
    let (ink, least) = match crowd {
        true => (inks::ink(CROWD_RED), 1.0),
        false => (style.inks.contrast, LEAST_WALKER * pixel_ratio),
    };
    let paint = Paint::from(ink);
    if !crowd {
        let trail = growth.trail();
        for (nth, step) in trail.iter().enumerate() {
            let moves_ago = (trail.len() - 1 - nth) as f32;
            overlay.trace(&viewport, step, moves_ago, TRAIL_WIDTH * pixel_ratio, paint);
        }
    }
    overlay.opacity = 1.0;
    let mut walkers = growth.walkers();
    if style.settings.is_solid() {
        // Only the trail knows the lone walker's z.
        let last = growth.trail().last().filter(|_| !walkers.is_empty());
        walkers = Vec::from_iter(last.map(|step| viewport.pose.axes().flatten(step.to)));
    }
    for walker in walkers.into_iter().take(MOST_WALKERS) {
        if style.settings.draw == Draw::Pixels && viewport.scale() >= least {
            let cell = viewport.cell(walker, style.girth.into());
            shapes::rectangle(&mut overlay, cell, paint);
        } else {
            let width = (style.girth * viewport.scale()).max(least);
            shapes::disc(&mut overlay, viewport.project(walker), width, paint);
        }
    }
}

/// The output pixels, as a surface on which new ink goes on top.
struct Overlay<'a> {
    painter: &'a mut Painter,
    opacity: f32,
}

impl Overlay<'_> {
    fn blend(&mut self, [x, y]: [i32; 2], over: Ink) {
        if opacity(over) > 0.0 {
            let width = self.painter.viewport.size[0] as usize;
            let pixel = &mut self.painter.pixels[y as usize * width + x as usize];
            let [red, green, blue, alpha] = *pixel;
            let under = inks::ink([red, green, blue]) * (f32::from(alpha) / 255.0);
            *pixel = inks::bytes(inks::straight(inks::over(over, under)));
        }
    }

    /// Draws a move and the shape that it jumped across, both fading with age.
    fn trace(
        &mut self,
        viewport: &Viewport,
        step: &Move,
        moves_ago: f32,
        width: f32,
        paint: Paint,
    ) {
        let [from, to] =
            [step.from, step.to].map(|at| viewport.project(viewport.pose.axes().flatten(at)));
        self.opacity = JUMP_OPACITY * (1.0 - moves_ago / JUMP_MOVES);
        match step.shape {
            // The walker did not come this way: it was put back.
            Shape::Return => return,
            _ if moves_ago >= JUMP_MOVES => {}
            Shape::Circle(radius) => {
                shapes::ring(self, from, radius as f32 * viewport.scale(), width, paint)
            }
            Shape::Square(half) => {
                let half = half as f32 * viewport.scale();
                let corners = [
                    [-half, -half],
                    [half, -half],
                    [half, half],
                    [-half, half],
                    [-half, -half],
                ]
                .map(|[x, y]| [from[0] + x, from[1] + y]);
                for side in corners.windows(2) {
                    shapes::line(self, side[0], side[1], width, paint);
                }
            }
            Shape::Step => {}
        }
        self.opacity = PATH_OPACITY * (1.0 - moves_ago / PATH_MOVES).max(0.0);
        shapes::line(self, from, to, width, paint);
    }
}

impl Surface for Overlay<'_> {
    fn bounds(&self) -> Rect {
        self.painter.layer.bounds()
    }

    fn fill(&mut self, rect: Rect, paint: Paint, coverage: impl Fn(f32x4, f32x4) -> f32x4) {
        let rect = self.painter.layer.invalidate(rect);
        self.painter.changed = self.painter.changed.joined(rect);
        for y in rect.min[1]..rect.max[1] {
            for x in (rect.min[0]..rect.max[0]).step_by(4) {
                let across = f32x4::from([0.5, 1.5, 2.5, 3.5]) + x as f32;
                let shares = coverage(across, f32x4::splat(y as f32 + 0.5)).to_array();
                for (x, share) in (x..rect.max[0]).zip(shares) {
                    self.blend([x, y], paint.ink * (share * self.opacity));
                }
            }
        }
    }
}
