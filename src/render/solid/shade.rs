//! The colour of a lit surface.
//!
//! Light adds up as the square of an sRGB value, which is near enough and needs no powers.

use wide::f32x4;

use super::coat::{Coats, dot, positive};
use super::environment_map::EnvironmentMap;
use super::light::SUN;
use super::shapes::Front;
use crate::render::style::{OUTLINE_FROM_PX, OUTLINE_WIDTH, Style};
use crate::render::view::Viewport;
use crate::settings::looks::Draw;

/// Red, green and blue of a warm sun and a cool sky.
const SUNLIGHT: [f32; 3] = [1.28, 1.13, 0.9];
const SKYLIGHT: [f32; 3] = [0.5, 0.56, 0.7];

/// Light that has come by way of other particles, and so has their colour: everywhere, on a dark page
/// and on a light one, and in proportion to the sky.
const DEEP_BOUNCE: [f32; 2] = [0.02, 0.12];
const OPEN_BOUNCE: f32 = 0.16;

/// A lamp over the viewer's shoulder keeps the shaded side round. It is turned up as the sun goes
/// behind the tree.
const LAMP: [f32; 3] = [-0.35, -0.45, 0.82];
const LAMP_STRENGTH: [f32; 2] = [0.3, 0.9];

/// The far side of the tree fades this far into a dark background, and into a light one.
const MIST: [f32; 2] = [0.4, 0.25];

/// The sun's gleam on spheres, and on limbs, where more would show their joints.
const GLOSS: [f32; 2] = [0.3, 0.1];

/// Bright colours bend toward white by this much, where they would otherwise clip.
const SHOULDER: f32 = 0.5;

/// On a light page, pale tips must stay darker than the page.
const EXPOSURE: [f32; 2] = [1.25, 1.08];

pub struct Shader {
    /// Right, down and toward the viewer, in the world.
    axes: [[f32; 3]; 3],
    /// The world's axes, as the picture has them.
    pub world_axes: [[f32; 3]; 3],
    /// In the picture: toward the sun, and the normal that mirrors it.
    sun: [f32; 3],
    pub mirror: [f32; 3],
    lamp: [f32; 3],
    deep_bounce: f32,
    exposure: f32,
    gloss: f32,
    /// Its colour, the depth at which it starts, and how it thickens with each pixel behind that.
    mist: ([f32; 4], f32, f32),
    /// A sphere is outlined where its normal's z is less than this.
    rim: f32,
    environment: Option<EnvironmentMap>,
}

/// The normal with this x and y that faces the viewer.
#[inline(always)]
fn facing([x, y]: [f32x4; 2]) -> [f32x4; 3] {
    [x, y, positive(1.0 - x * x - y * y).sqrt()]
}

impl Shader {
    /// The tree lies between the depths `far` and `near`.
    pub fn new(style: &Style, viewport: &Viewport, [far, near]: [f32; 2]) -> Self {
        let (axes, [x, y, z]) = (viewport.pose.axes().0, SUN.axes().0[2]);
        let sun = axes.map(|axis| (axis[0] * x + axis[1] * y + axis[2] * z) as f32);
        let per_length = 1.0 / (2.0001 + 2.0 * sun[2]).sqrt();
        let sharp_scale = (viewport.view.scale / viewport.detail) as f32;
        let is_outlined = style.settings.draw == Draw::Outlined && sharp_scale >= OUTLINE_FROM_PX;
        let inside = 1.0 - 2.0 * OUTLINE_WIDTH;
        let page = usize::from(style.inks.is_on_light);
        let lamp = LAMP_STRENGTH[0] + LAMP_STRENGTH[1] * (0.5 - sun[2]).max(0.0);
        // Most of what can be seen is in the nearer half, and a shallow tree needs no mist.
        let deep = (0.7 * (near - far)).max(20.0 * viewport.scale());
        let world_axes = [0, 1, 2].map(|axis| axes.map(|row| row[axis] as f32));
        Self {
            environment: EnvironmentMap::new(
                style.settings.finish,
                sun,
                world_axes[1],
                style.inks.is_on_light,
            ),
            lamp: LAMP.map(|part| part * lamp),
            mist: (
                style.inks.background.to_array(),
                far + deep,
                MIST[page] / deep,
            ),
            axes: axes.map(|axis| axis.map(|part| part as f32)),
            world_axes,
            sun,
            mirror: [sun[0], sun[1], sun[2] + 1.0].map(|part| part * per_length),
            gloss: GLOSS[usize::from(style.settings.draw == Draw::Branches)],
            exposure: EXPOSURE[page],
            deep_bounce: DEEP_BOUNCE[page],
            rim: if is_outlined {
                (1.0 - inside * inside).sqrt()
            } else {
                0.0
            },
        }
    }

    /// The red, green and blue of four samples.
    #[inline(always)]
    pub fn shade(&self, front: &Front, coats: &Coats) -> [f32x4; 3] {
        if self.environment.is_some() {
            return self.polish(front.depth, front.normal, coats);
        }
        let (normal, open) = (facing(front.normal), self.open(coats));
        self.tone_map(
            self.matte(normal, open, coats),
            self.mist(front.depth),
            normal,
        )
    }

    /// The same with a finish.
    #[inline(never)]
    pub fn polish(&self, depth: f32x4, normal: [f32x4; 2], coats: &Coats) -> [f32x4; 3] {
        let (normal, open) = (facing(normal), self.open(coats));
        let matte = || self.matte(normal, open, coats);
        let light = (self.environment.as_ref()).map_or([f32x4::ZERO; 3], |environment| {
            environment.reflect(normal, open, coats, matte)
        });
        // Highlights shine through the mist.
        let dazzle = 1.0 + (light[0] + light[1] + light[2]) * 0.6;
        self.tone_map(light, self.mist(depth) / dazzle, normal)
    }

    /// Where they are most open to the sky, in the picture.
    #[inline(always)]
    fn open(&self, &[.., x, y, z, _, _]: &Coats) -> [f32x4; 3] {
        let along = |axis: usize| dot([x, y, z], self.axes[axis]);
        [along(0), along(1), along(2)]
    }

    /// The light that a matte surface sends to the viewer.
    #[inline(always)]
    fn matte(&self, normal: [f32x4; 3], open: [f32x4; 3], coats: &Coats) -> [f32x4; 3] {
        let [.., sky, sun] = *coats;
        let toward_open = |axis: usize| open[axis] * normal[axis];
        // The first two terms of the sky's harmonics, as a matte surface takes them.
        let skylight = positive(sky + (toward_open(0) + toward_open(1) + toward_open(2)) * 2.0);
        // What the eye can see of a hollow is its brightest part, so hollows are deepened.
        let openness = (sky * 2.2 + 0.08).fast_min(f32x4::ONE);
        let skylight = (skylight + positive(dot(normal, self.lamp)) * (sky + 0.1)) * openness;
        let sunlight = sun * positive(dot(normal, self.sun) * 0.9 + 0.1) * (openness * 0.5 + 0.5);
        let mut gleam = positive(dot(normal, self.mirror) * 8.0 - 7.0);
        gleam = gleam * gleam * gleam * sun * self.gloss;
        let bounce = sky * OPEN_BOUNCE + self.deep_bounce;
        let channel = |nth: usize| {
            let albedo = coats[nth] * coats[nth];
            let light = skylight * SKYLIGHT[nth] + sunlight * SUNLIGHT[nth] + bounce * albedo;
            albedo * light + gleam
        };
        [channel(0), channel(1), channel(2)]
    }

    /// The share of the mist's colour at these depths.
    #[inline(always)]
    fn mist(&self, depth: f32x4) -> f32x4 {
        let (_, from, thickening) = self.mist;
        positive((from - depth) * thickening).fast_min(MIST[0].into())
    }

    /// From that light to a colour, with outlines and mist.
    #[inline(always)]
    fn tone_map(&self, light: [f32x4; 3], mist: f32x4, normal: [f32x4; 3]) -> [f32x4; 3] {
        let (mist_color, ..) = self.mist;
        let dimming = normal[2].simd_lt(self.rim).select(0.3.into(), f32x4::ONE);
        let channel = |nth: usize| {
            let bent = light[nth] * self.exposure / (1.0 + light[nth] * SHOULDER);
            let color = bent.fast_min(f32x4::ONE).sqrt() * dimming;
            color + (mist_color[nth] - color) * mist
        };
        [channel(0), channel(1), channel(2)]
    }
}
