//! Which part of the world a picture shows.

// Only wasm has a user at the controls; other builds use part of this.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod camera;
pub mod framing;
pub mod pose;

use super::geometry::Rect;
use crate::settings::looks::CloseUp;
use crate::tree::Bounds;
use pose::Pose;

/// A place in the world and a magnification.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct View {
    /// The point of the world at the middle of the picture.
    pub center: [f64; 2],
    /// Pixels per particle diameter.
    pub scale: f64,
}

impl View {
    /// The view of `close_up` in a picture of this `size`.
    pub fn of(close_up: CloseUp, size: [f64; 2]) -> Self {
        let by_height = (close_up.height).map_or(f64::INFINITY, |height| size[1] / height);
        Self {
            center: close_up.center,
            scale: by_height.min(size[0] / close_up.width),
        }
    }

    /// The same view with the world's point under `pivot` held still. `pivot` is in pixels
    /// from the middle of the picture.
    pub fn rescaled(self, scale: f64, pivot: [f64; 2]) -> Self {
        let shift = 1.0 / self.scale - 1.0 / scale;
        let center = [0, 1].map(|axis| self.center[axis] + pivot[axis] * shift);
        Self { center, scale }
    }

    /// The view `share` of the way to `other`. Every point moves along a straight line.
    pub fn toward(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * share;
        Self {
            center: [0, 1].map(|axis| mix(self.center[axis], other.center[axis])),
            scale: 1.0 / mix(1.0 / self.scale, 1.0 / other.scale),
        }
    }

    /// About how many pixels the edge of a picture `span` pixels wide moves between two views.
    pub fn distance(self, other: Self, span: f64) -> f64 {
        let shift = |axis: usize| (self.center[axis] - other.center[axis]).abs() * other.scale;
        shift(0) + shift(1) + (self.scale / other.scale - 1.0).abs() * span / 2.0
    }
}

/// How closely light, land, chances and the field are worked out.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Quality {
    #[default]
    Exact,
    /// From fewer directions, probes and cells.
    Quick,
    /// And as the tree was a while ago.
    Rough,
}

/// What a draft may leave out. Each pass makes of it what it can.
#[derive(Clone, Copy)]
pub struct Draft {
    /// As [`Viewport::detail`]. It is over 1 if there is time to spare.
    pub detail: f64,
    /// The detail for a rough draft, if nothing can be shown until this one is done.
    pub rough_detail: Option<f64>,
    /// How far it reaches past each edge, as a share of the size.
    pub margin: f64,
}

impl Draft {
    /// For a pass that has rough drafts.
    pub fn of(self, sharp: &Viewport) -> Viewport {
        let (quality, detail) = match self.rough_detail {
            Some(detail) => (Quality::Rough, detail),
            None => (Quality::Quick, self.detail),
        };
        Viewport {
            quality,
            ..sharp.draft(detail, self.margin)
        }
    }
}

/// A view laid over a picture: maps the world to pixels. Pixel (0, 0) spans 0..1 both ways.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Viewport {
    pub view: View,
    pub pose: Pose,
    pub quality: Quality,
    /// Whether a solid gets one sample to a pixel, and not four. Its edges are then smoothed afterwards.
    pub is_jagged: bool,
    pub size: [u32; 2],
    /// Its pixels to a device pixel, along each side: less than 1 in a draft.
    pub detail: f64,
    /// How many bonds along a branch are drawn as one: a power of two, and more than 1 only in a draft.
    pub stride: u8,
    origin: [f64; 2],
}

impl Viewport {
    pub fn new(view: View, pose: Pose, size: [u32; 2]) -> Self {
        let origin =
            [0, 1].map(|axis| f64::from(size[axis]) / 2.0 - view.center[axis] * view.scale);
        Self {
            view,
            pose,
            quality: Quality::Exact,
            is_jagged: false,
            size,
            detail: 1.0,
            stride: 1,
            origin,
        }
    }

    /// The same view with fewer pixels, and a `margin` past each edge as a share of the size.
    pub fn draft(&self, detail: f64, margin: f64) -> Self {
        let detail = detail.min(1.0);
        let size = self.size.map(|side| {
            let side = f64::from(side) * detail;
            (side.ceil() + 2.0 * (side * margin).ceil()) as u32
        });
        let view = View {
            scale: self.view.scale * detail,
            ..self.view
        };
        Self {
            detail,
            ..Self::new(view, self.pose, size)
        }
    }

    /// The scale, then the shift in pixels, that lay this picture over `other`.
    pub fn placement_in(&self, other: &Self) -> [f64; 3] {
        let scale = other.view.scale / self.view.scale;
        let [dx, dy] = [0, 1].map(|axis| other.origin[axis] - self.origin[axis] * scale);
        [scale, dx, dy]
    }

    /// The pixel at which the world's origin lies.
    pub fn origin(&self) -> [f64; 2] {
        self.origin
    }

    pub fn scale(&self) -> f32 {
        self.view.scale as f32
    }

    pub fn short_side(&self) -> f32 {
        self.size[0].min(self.size[1]) as f32
    }

    #[inline(always)]
    pub fn project(&self, [x, y]: [f64; 2]) -> [f32; 2] {
        [
            (x * self.view.scale + self.origin[0]) as f32,
            (y * self.view.scale + self.origin[1]) as f32,
        ]
    }

    /// The part of the world that is within `reach` diameters of what `rect` shows.
    pub fn window(&self, rect: Rect, reach: f64) -> Bounds {
        let corner = |pixel: [i32; 2], reach: f64| {
            [0, 1]
                .map(|axis| (f64::from(pixel[axis]) - self.origin[axis]) / self.view.scale + reach)
        };
        Bounds {
            min: corner(rect.min, -reach),
            max: corner(rect.max, reach),
        }
    }

    /// The square of this `side` around `point`, with each edge moved to the nearest edge between pixels.
    /// Neighbouring cells share their edges exactly, so there are no seams and no blur.
    pub fn cell(&self, point: [f64; 2], side: f64) -> Rect {
        // Centred lattices put edges exactly on ties, where rounding errors would pick a side.
        const OFF_THE_TIE: f64 = 0.499;
        let edge = |axis: usize, share: f64| {
            ((point[axis] + share * side) * self.view.scale + self.origin[axis] + OFF_THE_TIE)
                .floor() as i32
        };
        Rect {
            min: [edge(0, -0.5), edge(1, -0.5)],
            max: [edge(0, 0.5), edge(1, 0.5)],
        }
    }
}
