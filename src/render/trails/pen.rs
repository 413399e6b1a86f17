//! How a path's pieces look in one picture.

use crate::grow::trail::{Piece, Sight};
use crate::render::geometry::Rect;
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::{self, Surface};
use crate::render::raster::tile::{Paint, Tile};
use crate::render::raster::trail_layer::TrailLayer;
use crate::render::style::Style;
use crate::render::view::Viewport;
use crate::render::view::pose::Axes;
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

/// The part of a path that is being drawn.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub since: f64,
    pub until: f64,
    pub opacity: f32,
}

pub(super) struct Pen<'a> {
    style: &'a Style,
    viewport: Viewport,
    axes: Axes,
    /// In pixels.
    width: f32,
}

impl<'a> Pen<'a> {
    pub fn new(style: &'a Style, viewport: Viewport) -> Self {
        let width = (WIDTH_SHARE * viewport.short_side()).max(LEAST_WIDTH_PX);
        Self {
            style,
            viewport,
            axes: viewport.pose.axes(),
            // Among large particles a hairline would be lost.
            width: width * (0.06 * viewport.scale() / width).clamp(1.0, 1.7),
        }
    }

    fn project(&self, at: [f64; 3]) -> [f32; 2] {
        self.viewport.project(match self.style.settings.is_solid() {
            true => self.axes.flatten(at),
            false => [at[0], at[1]],
        })
    }

    /// What shows within `bounds`, in pieces that are so many times as long as usual.
    pub fn sight(&self, bounds: Rect, coarseness: f32) -> Sight<impl Fn([f64; 3], f64) -> bool> {
        let scale = self.viewport.scale();
        Sight {
            step: f64::from(PIECE_WIDTHS * coarseness * self.width / scale),
            is_seen: move |center: [f64; 3], radius: f64| {
                let (pixel, reach) = (
                    self.project(center),
                    radius as f32 * scale + 2.0 * self.width,
                );
                !Rect::around(pixel, pixel, reach).within(bounds).is_empty()
            },
        }
    }

    /// The share of a path's opacity that shows `at` a place, where a solid tree may hide it.
    fn showing(&self, layer: &Layer, at: [f64; 3]) -> f32 {
        if !self.style.settings.is_solid() {
            return 1.0;
        }
        let ([x, y], bounds) = (self.project(at).map(|at| at.floor() as i32), layer.bounds());
        let pixel = [x.max(0), y.clamp(bounds.min[1], bounds.max[1] - 1)];
        let toward = self.axes.0[2];
        let depth = (toward[0] * at[0] + toward[1] * at[1] + toward[2] * at[2]) as f32;
        match layer.depth_at(pixel).unwrap_or(Tile::FARTHEST) > depth * self.viewport.scale() {
            true => HIDDEN_SHARE,
            false => 1.0,
        }
    }

    pub fn draw_piece(
        &self,
        trail_layer: &mut TrailLayer,
        layer: &Layer,
        part: Part,
        piece: &Piece,
    ) {
        let Part {
            since,
            until,
            opacity,
        } = part;
        let [first, last] = match self.style.settings.walk {
            Walk::Straight => STRAIGHT_OPACITIES,
            _ => OPACITIES,
        };
        let recency = (1.0 - until + piece.share) as f32;
        // An abridged path fades in, and does not seem to start from nowhere.
        let entry = match since > 0.0 {
            true => (4.0 * (piece.share - since) / (until - since)).min(1.0) as f32,
            false => 1.0,
        };
        trail_layer.opacity = opacity
            * entry
            * self.showing(layer, piece.to)
            * (first + (last - first) * recency * recency * recency);
        let [from, to] = [piece.from, piece.to].map(|at| self.project(at));
        shapes::stroke(trail_layer, from, to, self.width, self.paint());
    }

    /// A walker that has landed lights up its particle, which would otherwise be hard to find.
    pub fn draw_walker(
        &self,
        trail_layer: &mut TrailLayer,
        layer: &Layer,
        at: [f64; 3],
        opacity: f32,
    ) {
        trail_layer.opacity = opacity * self.showing(layer, at);
        let girth = (self.style.girth * self.viewport.scale()).max(LEAST_WALKER * self.width);
        shapes::disc(trail_layer, self.project(at), girth, self.paint());
    }

    fn paint(&self) -> Paint {
        Paint::from(self.style.inks.trail)
    }
}
