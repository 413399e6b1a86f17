//! Free walkers and their trail. They change every frame, so they go straight onto the
//! output pixels, and the tiles under them are made again from the layer afterwards.

use wide::f32x4;

use super::painter::Painter;
use super::shapes::{self, Surface};
use crate::grow::{Growth, Move, Shape};
use crate::render::geometry::Rect;
use crate::render::style::Style;
use crate::render::style::inks::{self, Ink, opacity};
use crate::render::view::Viewport;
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
pub fn is_shown(style: &Style, growth: &Growth) -> bool {
    let settings = &style.settings;
    growth.ended().is_none() && (settings.walkers == Walkers::All || settings.speed == Speed::Walk)
}

pub fn draw(painter: &mut Painter, style: &Style, growth: &Growth, pixel_ratio: f32) {
    let viewport = painter.viewport;
    let mut overlay = Overlay {
        painter,
        opacity: 1.0,
    };
    let crowd = style.settings.walkers == Walkers::All;
    let ink = if crowd {
        inks::ink(CROWD_RED)
    } else {
        style.inks.contrast
    };
    if !crowd {
        let trail = growth.trail();
        for (nth, step) in trail.iter().enumerate() {
            let moves_ago = (trail.len() - 1 - nth) as f32;
            overlay.trace(&viewport, step, moves_ago, TRAIL_WIDTH * pixel_ratio, ink);
        }
    }
    overlay.opacity = 1.0;
    let least = if crowd {
        1.0
    } else {
        LEAST_WALKER * pixel_ratio
    };
    for walker in growth.walkers().into_iter().take(MOST_WALKERS) {
        if style.settings.draw == Draw::Pixels && viewport.scale() >= least {
            shapes::rectangle(&mut overlay, viewport.cell(walker), ink);
        } else {
            shapes::disc(
                &mut overlay,
                viewport.project(walker),
                viewport.scale().max(least),
                ink,
            );
        }
    }
}

/// The output pixels, as a surface on which new ink goes on top.
struct Overlay<'a> {
    painter: &'a mut Painter,
    opacity: f32,
}

impl Overlay<'_> {
    /// Draws a move and the shape that it jumped across, both fading with age.
    fn trace(&mut self, viewport: &Viewport, step: &Move, moves_ago: f32, width: f32, ink: Ink) {
        let [from, to] = [step.from, step.to].map(|point| viewport.project(point));
        self.opacity = JUMP_OPACITY * (1.0 - moves_ago / JUMP_MOVES);
        match step.shape {
            // The walker did not come this way: it was put back.
            Shape::Return => return,
            _ if moves_ago >= JUMP_MOVES => {}
            Shape::Circle(radius) => {
                shapes::ring(self, from, radius as f32 * viewport.scale(), width, ink)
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
                    shapes::line(self, side[0], side[1], width, ink);
                }
            }
            Shape::Step => {}
        }
        self.opacity = PATH_OPACITY * (1.0 - moves_ago / PATH_MOVES).max(0.0);
        shapes::line(self, from, to, width, ink);
    }
}

impl Surface for Overlay<'_> {
    fn bounds(&self) -> Rect {
        self.painter.layer.bounds()
    }

    fn claim(&mut self, rect: Rect) -> Rect {
        let rect = self.painter.layer.spoil(rect);
        self.painter.changed = self.painter.changed.joined(rect);
        rect
    }

    fn cover(&mut self, x: i32, y: i32, ink: Ink, shares: f32x4) {
        let start = y as usize * self.painter.viewport.size[0] as usize + x as usize;
        let pixels = self.painter.pixels[start..].iter_mut();
        for (pixel, &share) in pixels
            .zip(shares.as_array())
            .filter(|&(_, &share)| share > 0.0)
        {
            let [red, green, blue, alpha] = *pixel;
            let under = inks::ink([red, green, blue]) * (f32::from(alpha) / 255.0);
            let over = ink * (share * self.opacity);
            *pixel = inks::bytes(inks::straight(over + under * (1.0 - opacity(over))));
        }
    }
}
