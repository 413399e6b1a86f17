//! The halo that `glow` puts around each highlight of a polished tree.
//!
//! Blurring the picture's bright pixels would need those of other strips, and another pass over all
//! of them. Instead, a sample of the particles that see the sun each offer the point that mirrors it.
//! While the tree is binned, each shape dims the points that it covers, and those left get a halo.
//! So a glint depends on the tree and the pose alone, and any strip finds the same ones.

use std::ops::Range;

use super::bins::Bins;
use super::light::Light;
use super::samples::{edges, spread};
use super::scene::Scene;
use super::shapes::{Limb, Shape, Sphere};
use super::skeleton::{Bead, radius};
use crate::render::geometry::Rect;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::Surface;
use crate::render::raster::tile::SIDE;
use crate::render::style::inks::{Ink, opacity};
use crate::render::style::sampling::{sample, scatter};
use crate::settings::looks::{Draw, Finish};

/// About this many particles are sampled.
const CANDIDATES: usize = 12_000;

/// From close up, a halo's radius is at most this share of the picture's shorter side.
const WIDEST: f32 = 0.12;

/// A typical halo's radius, in those of its bead, and how steeply it falls from its middle.
const HALO_RADII: f32 = 5.0;
const FALLOFF: f32 = 60.0;

/// The opacity of the brightest at `glow=1`: on spheres, which all have one, and on limbs.
const STRENGTH: [f32; 2] = [0.7, 1.8];

/// Less bright ones are left out.
const FAINTEST: f32 = 0.14;

/// A glint is gone once it lies this share of its bead's radius under a surface, as it does on a limb
/// that runs toward the sun.
const BURIED: f32 = 0.12;

struct Glint {
    /// In the picture, with the radius of its bead.
    at: Bead,
    /// Of its halo: the radius in pixels, and the ink at the centre.
    reach: f32,
    ink: Ink,
    /// The share of it that no shape covers.
    shown: f32,
}

#[derive(Default)]
pub struct Glints {
    glints: Vec<Glint>,
    bins: Bins,
}

impl Glints {
    pub fn len(&self) -> usize {
        self.glints.len()
    }

    pub fn clear(&mut self) {
        self.glints.clear();
    }

    /// Lists those among the first `len` particles whose halos may reach `bounds`, in a picture whose
    /// shorter side is `side`. Returns the price.
    #[inline(never)]
    pub fn find(
        &mut self,
        scene: &Scene,
        len: usize,
        bounds: Rect,
        side: f32,
    ) -> Result<usize, OutOfMemory> {
        let (style, model) = (scene.style, scene.model);
        let settings = &style.settings;
        // A cube's face mirrors the sun all over, or not at all.
        if settings.finish == Finish::Matte || settings.glow == 0.0 || settings.draw == Draw::Pixels
        {
            return Ok(0);
        }
        let ([x, y, z], mut around) = (scene.shader.mirror, bounds);
        let is_metal = settings.finish == Finish::Metal;
        // Particles that overlap offer more points along the same highlight.
        let strength = STRENGTH[usize::from(settings.draw == Draw::Branches)]
            * (settings.glow * (1.0 - settings.overlap)) as f32;
        memory::make_room(&mut self.glints, len.min(2 * CANDIDATES))?;
        for index in
            sample(len, CANDIDATES).filter(|&index| index >= model.hidden && model.shows(index))
        {
            let [.., sky, sun] =
                Light::unpack([model.lights[index]; 4]).map(|field| field.as_array()[0]);
            // A few glints are much brighter than the rest, as they are on real metal.
            let luck = (scatter(index) >> 24) as f32 / 255.0;
            let brightness = sun * sun * (2.0 * sky).min(1.0) * (0.15 + luck * luck * luck * luck);
            if brightness < FAINTEST {
                continue;
            }
            let [bead, _] = scene.beads::<Sphere>(index);
            let reach = (radius(bead) * HALO_RADII * (0.6 + brightness)).min(WIDEST * side);
            let at = bead + Bead::from([x, y, z, 0.0]) * radius(bead);
            let center = [at.as_array()[0], at.as_array()[1]];
            if Rect::around(center, center, reach)
                .within(bounds)
                .is_empty()
            {
                continue;
            }
            around = around.joined(Rect::around(center, center, 2.0));
            let mut tone = [0];
            style.tones(scene.tree, &[index], &mut tone);
            // A metal tints its highlights, but they are light even if it is dark.
            let [red, green, blue, _] = style.inks.ramp[usize::from(tone[0])].to_array();
            let brightest = red.max(green).max(blue);
            let lack = brightest - Ink::from([red, green, blue, brightest]);
            let tint = if is_metal {
                1.0 - lack * 0.7
            } else {
                Ink::splat(0.6)
            };
            let ink = tint * (brightness * strength).min(1.0);
            self.glints.push(Glint {
                at,
                reach,
                ink,
                shown: 1.0,
            });
        }
        // One more at the top and the left, since `Rect::around` rounds toward zero.
        let around = Rect {
            min: around.min.map(|at| at - 1),
            ..around
        };
        self.bins.reset(around, SIDE.max(side as usize / 64))?;
        let places = self
            .glints
            .iter()
            .map(|glint| glint.at.shuffle_consts::<0, 1, 0, 1>());
        self.bins.insert(places.enumerate())?;
        Ok(len.min(2 * CANDIDATES) * prices::GLOW_SAMPLE)
    }

    /// Dims those that `particles` cover. Returns the price.
    #[inline(never)]
    pub fn cover(&mut self, scene: &Scene, particles: Range<usize>) -> usize {
        if self.glints.is_empty() {
            return 0;
        }
        let (model, mut price) = (scene.model, particles.len() * prices::PROJECT);
        for index in particles.filter(|&index| index >= model.hidden && model.shows(index)) {
            let [own, parent] = match scene.style.settings.draw {
                Draw::Branches => scene.beads::<Limb>(index),
                _ => scene.beads::<Sphere>(index),
            };
            let edges = edges::<Limb>(own, parent, 0.0);
            let front = (own.fast_max(parent)).to_array();
            self.bins.each_in(edges, |nth| {
                let glint = &mut self.glints[nth];
                let [x, y, depth, radius] = glint.at.to_array();
                price += prices::SOLID_QUAD;
                if glint.shown > 0.0 && front[2] + front[3] > depth {
                    let limb = Limb::new(spread(own), spread(parent), &scene.shader.world_axes);
                    // Off the limb this is not a number, which `min` passes over.
                    let buried = limb.meet(x.into(), y.into()).depth.as_array()[0] - depth;
                    glint.shown = glint.shown.min(1.0 - buried / (BURIED * radius));
                    price += prices::SOLID;
                }
            });
        }
        price
    }

    /// Lays one's halo over the ink. Returns the price.
    #[inline(never)]
    pub fn draw(&self, nth: usize, layer: &mut Layer) -> usize {
        let Glint {
            at,
            reach,
            ink,
            shown,
        } = self.glints[nth];
        let ([x, y, ..], bounds) = (at.to_array(), layer.bounds());
        let Rect { min, max } = Rect::around([x, y], [x, y], reach).within(bounds);
        let (per_square, mut price) = (1.0 / (reach * reach), 1);
        for row in (min[1]..max[1]).take_while(|_| shown > 0.0) {
            let down = row as f32 + 0.5 - y;
            // Tiles start at the layer's border, a pixel before its bounds.
            let (mut col, first) = (min[0], (row - bounds.min[1] + 1) as usize % SIDE * SIDE);
            while col < max[0]
                && let Some(tile) = layer.open_at([col, row])
            {
                for place in ((col + 1) as usize % SIDE..SIDE).take((max[0] - col) as usize) {
                    let across = col as f32 + 0.5 - x;
                    let far = ((across * across + down * down) * per_square).min(1.0);
                    let share = shown * (1.0 - far) * (1.0 - far) / (1.0 + FALLOFF * far);
                    let (light, under) = (ink * share, tile.rows()[first / SIDE][place]);
                    // As a screen, which never darkens what is already brighter.
                    let screen = light + under * (opacity(light) - light);
                    tile.lay(first + place, screen, tile.depth(first + place));
                    col += 1;
                }
            }
            price += (max[0] - min[0]).max(0) as usize * prices::SHAPE_QUAD;
        }
        price + std::mem::take(&mut layer.owed)
    }
}
