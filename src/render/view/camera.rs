//! The view of a live picture: it follows the growing tree until the user takes over.

use super::View;
use super::framing::Subject;
use crate::settings::looks::Draw;

/// Time constants of the easing: a slow drift during growth, and a brisk move otherwise.
const DRIFT_MS: f64 = 400.0;
const MOVE_MS: f64 = 110.0;

/// Easing ends this close to its goal, in pixels.
const ARRIVED_PX: f64 = 0.3;

/// The closest zoom, in CSS pixels per diameter, and the farthest, as a share of the fit.
const CLOSEST: f64 = 96.0;
const FARTHEST: f64 = 0.25;

/// What the camera should show, and how.
pub struct Framing {
    pub subject: Subject,
    /// The `scale` setting, in CSS pixels per diameter.
    pub scale: Option<f64>,
    pub draw: Draw,
    /// While the subject is still growing: how many times its size to leave room for.
    pub headroom: Option<f64>,
}

pub struct Camera {
    pub size: [u32; 2],
    pub pixel_ratio: f64,
    /// Pixels at the top, right, bottom and left that a fitted tree keeps clear of.
    pub insets: [f64; 4],
    pub following: bool,
    pub view: View,
    /// Where following leads. `None` until the first frame, which cuts straight there.
    goal: Option<View>,
}

impl Camera {
    pub fn new() -> Self {
        Self {
            size: [0; 2],
            pixel_ratio: 1.0,
            insets: [0.0; 4],
            following: true,
            view: View {
                center: [0.0; 2],
                scale: 1.0,
            },
            goal: None,
        }
    }

    pub fn resize(&mut self, size: [u32; 2], pixel_ratio: f64) {
        if self.goal.take().is_some() {
            self.view.scale *= pixel_ratio / self.pixel_ratio;
        }
        self.size = size;
        self.pixel_ratio = pixel_ratio;
    }

    /// Eases toward the fitted view, if following. Returns whether there is further to go.
    pub fn follow(&mut self, framing: &Framing, elapsed_ms: f64) -> bool {
        let (room, middle) = self.room();
        let subject = &framing.subject;
        let wanted = framing.scale.map(|scale| scale * self.pixel_ratio);
        let mut goal = match framing.headroom {
            Some(headroom) => subject.fit(room.map(|side| side / headroom), wanted, Draw::Discs),
            None => subject.fit(room, wanted, framing.draw),
        };
        goal.center = [0, 1].map(|axis| goal.center[axis] - middle[axis] / goal.scale);
        let first = self.goal.replace(goal).is_none();
        if !self.following {
            return false;
        }
        let lag_ms = if framing.headroom.is_some() {
            DRIFT_MS
        } else {
            MOVE_MS
        };
        self.view = self.view.toward(goal, 1.0 - lag_ms / (lag_ms + elapsed_ms));
        if framing.headroom.is_some() {
            // Fast growth outruns the drift, and must not leave the picture.
            let mut swept = *subject;
            for (axis, span) in swept.span.iter_mut().enumerate() {
                let lag =
                    self.view.center[axis] + middle[axis] / self.view.scale - subject.center[axis];
                *span += 2.0 * lag.abs();
            }
            let scale = self.view.scale.min(swept.tightest_scale(room));
            self.view = self.view.rescaled(scale, middle);
        }
        if first || self.view.distance(goal, room[0].max(room[1])) < ARRIVED_PX {
            self.view = goal;
        }
        self.view != goal
    }

    /// Whether it follows the tree and has caught up.
    pub fn is_at_rest(&self) -> bool {
        self.following && self.goal == Some(self.view)
    }

    /// The size of the rectangle inside the insets, and its middle relative to the picture's.
    fn room(&self) -> ([f64; 2], [f64; 2]) {
        let [top, right, bottom, left] = self.insets;
        let [width, height] = self.size.map(f64::from);
        // Insets that leave next to nothing are better overlapped than obeyed.
        let side = |whole: f64, taken: f64| (whole - taken).max(whole / 4.0).max(1.0);
        (
            [side(width, left + right), side(height, top + bottom)],
            [(left - right) / 2.0, (top - bottom) / 2.0],
        )
    }

    /// Magnifies by `factor` around a pixel, within limits.
    pub fn zoom(&mut self, factor: f64, pixel: [f64; 2]) {
        if factor.is_nan() {
            return;
        }
        let fitted = self.goal.unwrap_or(self.view).scale;
        let farthest = (fitted * FARTHEST).min(self.view.scale);
        let closest = (CLOSEST * self.pixel_ratio).max(self.view.scale);
        let scale = (self.view.scale * factor).max(farthest).min(closest);
        let pivot = [0, 1].map(|axis| pixel[axis] - f64::from(self.size[axis]) / 2.0);
        self.hold(self.view.rescaled(scale, pivot));
    }

    /// Moves the picture by a number of pixels.
    pub fn pan(&mut self, by: [f64; 2]) {
        let View { center, scale } = self.view;
        let center = [0, 1].map(|axis| center[axis] - by[axis] / scale);
        self.hold(View { center, scale });
    }

    /// Stops following and shows `view`. Ignores a view that is not finite.
    pub fn hold(&mut self, view: View) {
        if (view.center[0] + view.center[1] + view.scale).is_finite() && view.scale > 0.0 {
            self.following = false;
            self.view = view;
        }
    }
}
