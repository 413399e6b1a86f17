//! Free walkers, and the latest jumps of one that is being watched.

use crate::grow::{Growth, Shape};
use crate::render::geometry::Rect;
use crate::render::overlay::Overlay;
use crate::render::painter::Painter;
use crate::render::raster::shapes::{self, Surface};
use crate::render::raster::tile::Paint;
use crate::render::style::Style;
use crate::render::style::inks;
use crate::render::view::Viewport;
use crate::settings::Settings;
use crate::settings::looks::{Draw, Speed};
use crate::settings::rules::Walkers;

const CROWD_RED: [u8; 3] = [255, 48, 48];

/// So that a frame's work stays bounded, only this many of a crowd are drawn, and of those in sight
/// no more than would cover this many pixels.
const MOST_WALKERS: usize = 100_000;
const MOST_PIXELS: usize = 2_000_000;

/// In CSS pixels: the width of a jump's lines, and the least diameter of a lone walker.
const LINE_WIDTH: f32 = 1.25;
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
        let moves: Vec<_> = growth.latest_moves().take(PATH_MOVES as usize).collect();
        for (moves_ago, &step) in moves.iter().enumerate().rev() {
            overlay.trace(
                &viewport,
                step,
                moves_ago as f32,
                LINE_WIDTH * pixel_ratio,
                paint,
            );
        }
    }
    overlay.opacity = 1.0;
    let mut walkers = growth.first_walkers(MOST_WALKERS);
    if style.settings.is_solid() {
        // Only its moves know the lone walker's z.
        let last = growth.latest_moves().next().filter(|_| !walkers.is_empty());
        walkers = Vec::from_iter(last.map(|([_, to], _)| viewport.pose.axes().flatten(to)));
    }
    let (width, bounds) = (
        (style.girth * viewport.scale()).max(least),
        overlay.bounds(),
    );
    let mut pixels_left = MOST_PIXELS;
    for walker in walkers {
        let center = viewport.project(walker);
        if pixels_left == 0 {
            break;
        }
        let covered = Rect::around(center, center, width / 2.0).within(bounds);
        pixels_left = pixels_left.saturating_sub(covered.area());
        if style.settings.draw == Draw::Pixels && viewport.scale() >= least {
            let cell = viewport.cell(walker, style.girth.into());
            shapes::rectangle(&mut overlay, cell, paint);
        } else {
            shapes::disc(&mut overlay, center, width, paint);
        }
    }
}

impl Overlay<'_> {
    /// Draws a move and the shape that it jumped across, both fading with age.
    fn trace(
        &mut self,
        viewport: &Viewport,
        (ends, shape): ([[f64; 3]; 2], Option<Shape>),
        moves_ago: f32,
        width: f32,
        paint: Paint,
    ) {
        let [from, to] = ends.map(|at| viewport.project(viewport.pose.axes().flatten(at)));
        self.opacity = JUMP_OPACITY * (1.0 - moves_ago / JUMP_MOVES);
        match shape {
            // The walker did not come this way: it was put back.
            None => return,
            _ if moves_ago >= JUMP_MOVES => {}
            Some(Shape::Circle(radius)) => {
                shapes::ring(self, from, radius as f32 * viewport.scale(), width, paint)
            }
            Some(Shape::Square(half)) => {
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
            Some(_) => {}
        }
        self.opacity = PATH_OPACITY * (1.0 - moves_ago / PATH_MOVES).max(0.0);
        shapes::line(self, from, to, width, paint);
    }
}
