//! What a live picture should show: the look, the camera's view and the place on the timeline.

use super::tracing::{Tracing, Trails};
use super::walkers;
use crate::grow::Growth;
use crate::render::view::Viewport;
use crate::render::view::camera::Camera;
use crate::render::view::framing::{Framing, pivot};
use crate::render::view::pose::Pose;
use crate::settings::{KEYS, Key, Settings, Tag};
use crate::tree::Tree;

/// What should be on show at one moment.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Shot {
    /// In device pixels.
    pub viewport: Viewport,
    /// How many particles, roots included.
    pub len: usize,
    /// How many of them the frame, the colours and the widths are fitted to.
    pub basis: usize,
    /// Counts the changes of view keys, but for those of the camera and the timeline.
    pub look: u32,
    pub has_walkers: bool,
    pub trails: Option<Trails>,
    /// Whether the camera is drifting out after a growing tree.
    pub is_drifting: bool,
    /// Whether the camera has further to go, or the tree spins.
    pub is_easing: bool,
}

impl Shot {
    /// Whether its trails, if it has any, are all known and no longer abridged for motion.
    pub fn is_complete(&self) -> bool {
        self.trails
            .is_none_or(|trails| trails.is_complete && !trails.in_motion)
    }
}

pub struct Director {
    settings: Settings,
    look: u32,
    pub camera: Camera,
    pub tracing: Tracing,
    /// The timeline: how many particles to show, if not all.
    pub limit: Option<usize>,
    /// Whether those are shown as growth showed them, and not as a part of the whole tree's picture.
    pub is_moment: bool,
    /// Whether `spin` is obeyed.
    pub may_spin: bool,
    /// Degrees that the tree has spun since `turn` was set.
    pub spun: f64,
    /// The pose that the camera's view is of.
    shown_pose: Pose,
    /// The point to turn about, if not that of the tree as it stands.
    pub pivot: Option<[f64; 3]>,
}

impl Director {
    pub fn new(settings: &Settings) -> Self {
        let mut camera = Camera::new();
        camera.show(settings.view);
        Self {
            settings: settings.clone(),
            look: 0,
            camera,
            tracing: Tracing::default(),
            limit: None,
            is_moment: false,
            may_spin: true,
            spun: 0.0,
            shown_pose: Pose::of(settings),
            pivot: None,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Takes other settings for the same tree.
    pub fn restyle(&mut self, settings: &Settings) {
        // Painting changes `feed` and `particles` in every frame, and must not cost a redraw.
        let differs = |key: &Key| {
            key.is_view()
                && !key.is(Tag::Camera)
                && key.value(settings) != key.value(&self.settings)
        };
        self.look = self.look.wrapping_add(KEYS.iter().any(differs).into());
        if settings.turn != self.settings.turn || settings.spin == 0.0 {
            self.spun = 0.0;
        }
        if settings.view != self.settings.view {
            self.camera.show(settings.view);
        }
        self.settings = settings.clone();
    }

    pub fn pose(&self) -> Pose {
        let Pose { turn, tilt } = Pose::of(&self.settings);
        let turn = turn + self.spun;
        Pose { turn, tilt }
    }

    pub fn spins(&self) -> bool {
        self.settings.is_solid() && self.settings.spin != 0.0
    }

    fn is_spinning(&self) -> bool {
        self.may_spin && self.spins()
    }

    /// Spins on by `elapsed_ms`, and keeps the pivot where it is in the picture. A close-up is the
    /// same from every side, so that its link need not change as the tree turns.
    fn turn(&mut self, tree: &Tree, len: usize, elapsed_ms: f64) {
        if self.is_spinning() && elapsed_ms.is_finite() {
            self.spun = (self.spun + self.settings.spin * elapsed_ms / 1000.0) % 360.0;
        }
        let now = self.pose();
        let before = std::mem::replace(&mut self.shown_pose, now);
        if before != now && self.camera.close_up().is_none() {
            let pivot = self.pivot.unwrap_or_else(|| pivot(&tree.extent(len)));
            let [from, to] = [before, now].map(|pose| pose.axes().flatten(pivot));
            let center = &mut self.camera.view.center;
            *center = [0, 1].map(|axis| center[axis] + to[axis] - from[axis]);
        }
    }

    /// Moves the camera on by `elapsed_ms`, and says what to show then.
    pub fn shoot(&mut self, growth: &Growth, elapsed_ms: f64) -> Shot {
        let tree = growth.tree();
        let len = tree.roots() + tree.count().min(self.limit.unwrap_or(usize::MAX));
        let basis = if self.is_moment { len } else { tree.len() };
        self.turn(tree, basis, elapsed_ms);
        let is_young = growth.ended().is_none() || basis < tree.len();
        let mut framing = Framing::of(&self.settings, tree, basis, is_young, self.pose());
        // The prelude starts close, so that single walkers can be followed.
        if let Some(headroom) = &mut framing.headroom {
            *headroom += (1.0 - *headroom) * self.tracing.prelude;
        }
        let traced = self.tracing.held_count(len - tree.roots(), elapsed_ms);
        let scale = self.settings.scale.fixed();
        let is_easing = self.camera.follow(&framing, scale, elapsed_ms) || self.is_spinning();
        Shot {
            viewport: Viewport::new(self.camera.view, self.pose(), self.camera.size),
            len,
            basis,
            look: self.look,
            has_walkers: len == tree.len() && walkers::is_shown(&self.settings, growth),
            trails: self.tracing.shoot(growth.settings(), traced),
            is_drifting: self.camera.following && framing.headroom.is_some(),
            is_easing,
        }
    }

    /// Whether the tree is finished and shown whole. Most such pictures are never drawn again.
    pub fn is_untouched(&self, growth: &Growth) -> bool {
        self.camera.is_at_rest()
            && self.limit.is_none()
            && !self.is_spinning()
            && growth.ended().is_some()
    }
}
