//! The view of a live picture: it follows the growing tree until the user takes over.

use super::View;
use super::framing::Framing;
use crate::settings::looks::CloseUp;

/// Time constants of the easing: a slow drift during growth, and a brisk move otherwise.
const DRIFT_MS: f64 = 400.0;
const MOVE_MS: f64 = 110.0;

/// Easing ends this close to its goal, in pixels.
const ARRIVED_PX: f64 = 0.3;

/// The closest zoom, in CSS pixels per diameter, and the farthest, as a share of the fit.
const CLOSEST: f64 = 96.0;
const FARTHEST: f64 = 0.25;

pub struct Camera {
    pub size: [u32; 2],
    pub pixel_ratio: f64,
    /// Pixels at the top, right, bottom and left that a fitted tree keeps clear of.
    pub insets: [f64; 4],
    pub following: bool,
    pub view: View,
    /// Whether the tree is growing, so that following it should be a slow drift.
    pub drifts: bool,
    /// Whether a box should fill the picture, though its shape differs a little.
    pub covers: bool,
    /// What it shows, at any size, in place of following. Without either, `view` stays as it is.
    close_up: Option<CloseUp>,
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
            drifts: true,
            covers: false,
            close_up: None,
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

    /// Eases toward the close-up, or the fitted view if following, at the `scale` setting if there is
    /// one. Returns whether there is further to go.
    pub fn follow(&mut self, framing: &Framing, scale: Option<f64>, elapsed_ms: f64) -> bool {
        let ((room, middle), subject) = (self.room(), &framing.subject);
        let fit = || framing.fit(room, scale.map(|scale| scale * self.pixel_ratio));
        let fitted = self.in_room(
            framing
                .cover(room)
                .filter(|_| self.covers)
                .unwrap_or_else(fit),
        );
        let first = self.goal.replace(fitted).is_none();
        let goal = match self.close_up {
            Some(close_up) => self.in_room(View::of(close_up, room)),
            None if self.following => fitted,
            None => return false,
        };
        let spreads = self.following && framing.headroom.is_some();
        let lag_ms = if spreads && self.drifts {
            DRIFT_MS
        } else {
            MOVE_MS
        };
        self.view = self.view.toward(goal, 1.0 - lag_ms / (lag_ms + elapsed_ms));
        if spreads {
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

    /// Whether it has caught up with the tree or the close-up.
    pub fn is_at_rest(&self) -> bool {
        let of_close_up =
            (self.close_up).map(|close_up| self.in_room(View::of(close_up, self.room().0)));
        of_close_up.or(self.goal.filter(|_| self.following)) == Some(self.view)
    }

    pub fn close_up(&self) -> Option<CloseUp> {
        self.close_up
    }

    /// Eases to `close_up`, or without one back to the whole tree.
    pub fn show(&mut self, close_up: Option<CloseUp>) {
        (self.close_up, self.following) = (close_up, close_up.is_none());
    }

    /// Turns a view that a hand has set into the nearest close-up that a link can hold.
    pub fn pin(&mut self) {
        if !self.following && self.close_up.is_none() {
            let ((room, middle), View { center, scale }) = (self.room(), self.view);
            let center = [0, 1].map(|axis| center[axis] + middle[axis] / scale);
            let close_up = CloseUp {
                center,
                width: room[0] / scale,
                height: Some(room[1] / scale),
            }
            .rounded();
            (self.close_up, self.view) = (Some(close_up), self.in_room(View::of(close_up, room)));
        }
    }

    /// Stays where it is.
    pub fn stop(&mut self) {
        if self.following || !self.is_at_rest() {
            self.hold(self.view);
        }
    }

    /// The view that has the centre of `view` in the middle of the room.
    fn in_room(&self, View { center, scale }: View) -> View {
        let middle = self.room().1;
        let center = [0, 1].map(|axis| center[axis] - middle[axis] / scale);
        View { center, scale }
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

    /// The point of the world at a pixel.
    pub fn point_at(&self, pixel: [f64; 2]) -> [f64; 2] {
        let View { center, scale } = self.view;
        [0, 1].map(|axis| center[axis] + (pixel[axis] - f64::from(self.size[axis]) / 2.0) / scale)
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
        if by == [0.0; 2] {
            return self.stop();
        }
        let View { center, scale } = self.view;
        let center = [0, 1].map(|axis| center[axis] - by[axis] / scale);
        self.hold(View { center, scale });
    }

    /// Stops following and shows `view`. Ignores a view that is not finite.
    pub fn hold(&mut self, view: View) {
        if (view.center[0] + view.center[1] + view.scale).is_finite() && view.scale > 0.0 {
            (self.following, self.close_up, self.view) = (false, None, view);
        }
    }
}
