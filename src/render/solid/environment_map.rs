//! What `finish=gloss` and `finish=metal` mirror: soft lamps around it, worked out and not stored.
//!
//! A dome over a dark floor and the sun's softbox stay with the tree, so their reflections slide as
//! it turns. Two more lamps stay with the camera, so it looks well from every side. No rays are
//! traced. A particle's [light](super::light) says how open it is and which way; toward where it is
//! closed, it mirrors more of the tree, dimly and in its own colour. That keeps hollows dark and rich.

use wide::f32x4;

use super::coat::{Coats, dot, positive};
use crate::settings::looks::Finish;

/// A round lamp that fades toward its edge.
struct Lamp {
    /// The cosines of the angles from its middle at which it starts, and at which it is full.
    edge: [f32; 2],
    strength: f32,
}

impl Lamp {
    const fn new(edge: [f32; 2], strength: f32) -> Self {
        Self { edge, strength }
    }

    #[inline(always)]
    fn at(&self, cosine: f32x4) -> f32x4 {
        let share = ramp(cosine, self.edge);
        share * share * self.strength
    }
}

/// Around the sun: its hot core, its softbox, and what spills from that.
const CORE: Lamp = Lamp::new([0.945, 0.995], 30.0);
const SOFTBOX: Lamp = Lamp::new([0.8, 0.97], 6.0);
const SPILL: Lamp = Lamp::new([0.2, 1.0], 0.6);
const SUN_COLOR: [f32; 3] = [1.0, 0.95, 0.86];

/// A warm lamp on the viewer's right, and a cool one behind the tree. Their directions are right,
/// down and toward the viewer.
const FILL: Lamp = Lamp::new([0.6, 1.0], 1.6);
const TOWARD_FILL: [f32; 3] = [0.62, 0.3, 0.725];
const FILL_COLOR: [f32; 3] = [1.0, 0.9, 0.8];
const RIM: Lamp = Lamp::new([0.66, 1.0], 3.0);
const TOWARD_RIM: [f32; 3] = [0.72, -0.36, -0.593];
const RIM_COLOR: [f32; 3] = [0.62, 0.92, 1.45];

/// The dome is bright just over the horizon and overhead, so that even a broad limb shows bands.
const HORIZON: f32 = 0.45;
const ZENITH: f32 = 0.9;
const DOME_COLOR: [f32; 3] = [0.95, 0.97, 1.05];

/// On a dark page and on a light one: the light of the floor and of the rest of the dome, and the
/// share of the environment that reaches the deepest hollow.
const FLOOR: [f32; 2] = [0.012, 0.12];
const WALL: [f32; 2] = [0.04, 0.7];
const DEEPEST: [f32; 2] = [0.06, 0.25];

/// The environment starts to show in a direction that is this open, and shows in full in one that is this open.
const CLEARING: [f32; 2] = [0.14, 0.8];

/// What a varnish mirrors when it is seen head on.
const VARNISH: f32 = 0.09;

pub struct EnvironmentMap {
    /// In the picture.
    sun: [f32; 3],
    up: [f32; 3],
    is_metal: bool,
    /// 1 for a light one.
    page: usize,
}

/// Rises smoothly from 0 to 1 between two values.
#[inline(always)]
fn ramp(values: f32x4, [from, to]: [f32; 2]) -> f32x4 {
    let share = positive((values - from) * (1.0 / (to - from))).fast_min(f32x4::ONE);
    share * share * (3.0 - 2.0 * share)
}

impl EnvironmentMap {
    /// A matte tree has none.
    pub fn new(finish: Finish, sun: [f32; 3], down: [f32; 3], is_on_light: bool) -> Option<Self> {
        (finish != Finish::Matte).then(|| Self {
            sun,
            up: down.map(|part| -part),
            is_metal: finish == Finish::Metal,
            page: usize::from(is_on_light),
        })
    }

    /// The light that four samples send to the viewer. `open` is their coats' direction, in the
    /// picture, and `matte` gives what they would send with no finish.
    #[inline(always)]
    pub fn reflect(
        &self,
        normal: [f32x4; 3],
        open: [f32x4; 3],
        coats: &Coats,
        matte: impl Fn() -> [f32x4; 3],
    ) -> [f32x4; 3] {
        let ([.., sky, sun], page) = (*coats, self.page % 2);
        let twice = normal[2] + normal[2];
        let ray = [
            twice * normal[0],
            twice * normal[1],
            twice * normal[2] - 1.0,
        ];
        let toward_open = open[0] * ray[0] + open[1] * ray[1] + open[2] * ray[2];
        let clear = ramp(sky + toward_open * 2.0, CLEARING);
        let height = dot(ray, self.up);
        let bands = ramp(height, [0.55, 0.0]) * HORIZON + ramp(height, [0.45, 1.0]) * ZENITH;
        let dome = ramp(height, [-0.06, 0.1]) * (bands + WALL[page]) + FLOOR[page];
        let toward_sun = dot(ray, self.sun);
        let softbox = SOFTBOX.at(toward_sun);
        // A stray ray of sun would light a whole bead in a hollow.
        let sunlit = sun * ramp(sky, [0.0, 0.35]);
        let key = (CORE.at(toward_sun) + softbox + SPILL.at(toward_sun)) * sunlit;
        let (fill, rim) = (FILL.at(dot(ray, TOWARD_FILL)), RIM.at(dot(ray, TOWARD_RIM)));
        let around = |nth: usize| {
            let lamps = dome * DOME_COLOR[nth] + fill * FILL_COLOR[nth] + rim * RIM_COLOR[nth];
            lamps * clear + key * SUN_COLOR[nth]
        };
        // After Schlick: at a glancing angle, anything is a mirror.
        let aslant = 1.0 - normal[2];
        let glancing = (aslant * aslant) * (aslant * aslant) * aslant * 0.6;
        let albedo = |nth: usize| coats[nth] * coats[nth];
        if self.is_metal {
            // The rest of the tree mirrors the same environment.
            let blocked = (sky + DEEPEST[page]) * (1.0 - clear * 0.7);
            let mirrored = (dome + fill + softbox * 0.3 + twice * twice * 0.035 + 0.02) * blocked;
            let channel = |nth: usize| {
                let albedo = albedo(nth);
                (albedo + (1.0 - albedo) * glancing) * around(nth) + albedo * albedo * mirrored
            };
            return [channel(0), channel(1), channel(2)];
        }
        // Under a varnish, colours are darker and deeper.
        let (matte, varnish) = (matte(), glancing * 0.5 + VARNISH);
        let channel = |nth: usize| matte[nth] * (albedo(nth) * 0.3 + 0.42) + varnish * around(nth);
        [channel(0), channel(1), channel(2)]
    }
}
