//! What a live picture should show: the look, the camera's view and the place on the timeline.

use crate::grow::Growth;
use crate::render::live::overlay;
use crate::render::view::Viewport;
use crate::render::view::camera::{Camera, Framing};
use crate::render::view::framing::{Subject, pivot};
use crate::render::view::pose::Pose;
use crate::settings::looks::Speed;
use crate::settings::rules::World;
use crate::settings::{KEYS, Key, Settings};
use crate::tree::Tree;

/// A young tree is framed with room to grow into: (particles to come)^this times its size.
/// Its size goes as the 0.58th power, so the camera still does most of the work.
const HEADROOM_POWER: f64 = 0.11;
const MOST_HEADROOM: f64 = 2.2;

/// Headroom that shows the launch circle, where walkers are watched.
const WALKING_HEADROOM: f64 = 1.7;

/// What should be on show at one moment.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Shot {
    /// In device pixels.
    pub viewport: Viewport,
    /// How many particles, roots included.
    pub len: usize,
    /// Counts the changes of view keys, but for those of the pose.
    pub look: u32,
    pub has_walkers: bool,
    /// Whether the camera is drifting out after a growing tree.
    pub is_drifting: bool,
    /// Whether the camera has further to go, or the tree spins.
    pub is_easing: bool,
}

pub struct Director {
    settings: Settings,
    look: u32,
    pub camera: Camera,
    /// The timeline: how many particles to show, if not all.
    pub limit: Option<usize>,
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
        Self {
            settings: settings.clone(),
            look: 0,
            camera: Camera::new(),
            limit: None,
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
            let is_look = key.is_view() && !["turn", "tilt", "spin"].contains(&key.name);
            is_look && key.value(settings) != key.value(&self.settings)
        };
        self.look = self.look.wrapping_add(KEYS.iter().any(differs).into());
        if settings.turn != self.settings.turn || settings.spin == 0.0 {
            self.spun = 0.0;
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

    /// Spins on by `elapsed_ms`, and keeps the pivot where it is in the picture.
    fn turn(&mut self, tree: &Tree, elapsed_ms: f64) {
        if self.is_spinning() && elapsed_ms.is_finite() {
            self.spun = (self.spun + self.settings.spin * elapsed_ms / 1000.0) % 360.0;
        }
        let (before, now) = (self.shown_pose, self.pose());
        if before != now {
            let pivot = self.pivot.unwrap_or_else(|| pivot(tree));
            let [from, to] = [before, now].map(|pose| pose.axes().flatten(pivot));
            let center = &mut self.camera.view.center;
            *center = [0, 1].map(|axis| center[axis] + to[axis] - from[axis]);
            self.shown_pose = now;
        }
    }

    /// Moves the camera on by `elapsed_ms`, and says what to show then.
    pub fn shoot(&mut self, growth: &Growth, elapsed_ms: f64) -> Shot {
        self.turn(growth.tree(), elapsed_ms);
        let (tree, framing) = (growth.tree(), self.framing(growth));
        let is_easing = self.camera.follow(&framing, elapsed_ms) || self.is_spinning();
        let len = tree.roots() + tree.count().min(self.limit.unwrap_or(usize::MAX));
        Shot {
            viewport: Viewport::new(self.camera.view, self.pose(), self.camera.size),
            len,
            look: self.look,
            has_walkers: len == tree.len() && overlay::is_shown(&self.settings, growth),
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

    fn framing(&self, growth: &Growth) -> Framing {
        let (settings, tree) = (&self.settings, growth.tree());
        let spreading = settings.world == World::Open && growth.ended().is_none();
        let headroom = spreading.then(|| {
            let to_come = f64::from(settings.particles) / tree.len().max(1) as f64;
            let headroom = libm::pow(to_come.max(1.0), HEADROOM_POWER).min(MOST_HEADROOM);
            if settings.speed == Speed::Walk {
                WALKING_HEADROOM
            } else {
                headroom
            }
        });
        Framing {
            subject: Subject::of(settings, tree, self.pose()),
            scale: settings.scale.fixed(),
            draw: settings.draw,
            headroom,
        }
    }
}
