//! The colour of a land: the palette from the shore to the summit, in sunlight from the north-west.
//!
//! Deep water has no ink, so the sea is the background, with whatever glow or field lies on that.

use wide::f32x4;

use super::grid::four;
use super::land::Land;
use crate::render::geometry::saturate;
use crate::render::style::inks::{self, Ink, Inks};
use crate::settings::Settings;
use crate::settings::palettes::Background;

/// A land has all of the palette once its longest branch has this many particles. Until then it
/// is hills, so that it is seen to rise.
const FULL_GROWN: f32 = 160.0;

/// Slopes are lit as if they were this much steeper.
const EXAGGERATION: f32 = 1.3;

/// The places in the palette of bare rock, and of the snow line.
const ROCK: f32 = 0.7;
const SNOW: f32 = 0.8;

/// The bottom shows down to this share of the sea's depth.
const CLEAR_DEPTH: f32 = 0.9;

pub struct Shader {
    ramp: [Ink; 256],
    shallows: Ink,
    /// The height of the shore, and one over the heights above and below it.
    shore: f32,
    per_land: f32,
    per_sea: f32,
    /// The share of the palette that the summit reaches.
    reach: f32,
    per_size: f32,
}

/// What is known of the ground at four places in a row.
pub struct Ground {
    height: f32x4,
    /// The rise for a step east, and south, of one diameter.
    slope: [f32x4; 2],
    /// How sharply it bulges: positive on a crest, and negative in a gully.
    bulge: f32x4,
    /// How far apart the places are.
    step: f32,
}

impl Ground {
    /// At `place` among `heights`, which have `cols` to a row and a place on every side of these.
    #[inline(always)]
    pub fn at(heights: &[f32], place: usize, cols: usize, step: f32) -> Self {
        let [west, east] = [four(heights, place - 1), four(heights, place + 1)];
        let [north, south] = [four(heights, place - cols), four(heights, place + cols)];
        let (height, per_step) = (four(heights, place), 0.5 / step);
        Self {
            height,
            slope: [(east - west) * per_step, (south - north) * per_step],
            bulge: (4.0 * height - ((west + east) + (north + south))) * per_step,
            step,
        }
    }
}

impl Shader {
    pub fn new(settings: &Settings, land: &Land) -> Self {
        // The land does not lie on the background, so the palette need not stand out from that.
        let Inks {
            mut ramp,
            is_on_light,
            ..
        } = Inks::new(&settings.palette, Background::Auto);
        let shallows = (settings.palette.shallows()).map_or(ramp[0] * 0.45, inks::ink);
        // Palettes for paper end in their darkest, on which no light and shade would show. They
        // run backwards, from short of that.
        if is_on_light && settings.palette.home().is_some() {
            ramp = std::array::from_fn(|tone| ramp[(255 - tone) * 2 / 3]);
        }
        let (floor, rise, sea) = (land.overview.floor, land.overview.rise, settings.sea as f32);
        Self {
            shallows,
            ramp,
            // With no sea, even the lowest hollow is dry.
            shore: floor + rise * if sea > 0.0 { sea } else { -0.1 },
            per_land: 1.0 / (rise * (1.0 - sea).max(0.01)),
            per_sea: 1.0 / (rise * sea.max(0.001)),
            reach: (land.longest as f32 / FULL_GROWN).min(1.0).sqrt(),
            per_size: 1.0 / land.size(),
        }
    }

    /// From 0 where ground this high is too deep to be seen, to 1 at the shore.
    #[inline(always)]
    fn shoal(&self, height: f32x4) -> f32x4 {
        saturate(1.0 + (height - self.shore) * (self.per_sea / CLEAR_DEPTH))
    }

    /// Whether any of four places has ink.
    #[inline(always)]
    pub fn shows(&self, heights: f32x4) -> bool {
        self.shoal(heights).simd_gt(0.0).any()
    }

    /// The inks of four places. The overview has `broad` for their heights, and `shadow` over them.
    #[inline(always)]
    pub fn lit(&self, ground: &Ground, broad: f32x4, shadow: f32x4) -> [Ink; 4] {
        let [east, south] = ground.slope.map(|slope| slope * EXAGGERATION);
        let upright = 1.0 / (1.0 + east * east + south * south).sqrt();
        // Level ground gets 1 of the sun.
        let facing = ((1.0 + east * 0.82 + south * 0.68) * upright).fast_max(f32x4::ZERO);
        let clear = saturate(1.0 + (ground.height - shadow) * (80.0 * self.per_size));
        let sun = facing * (0.35 + 0.65 * clear);
        let open =
            saturate(0.8 + (ground.height - broad) * (6.0 * self.per_size) + ground.bulge * 0.15);
        let sky = open * (0.5 + 0.5 * upright);
        // The sun is warm, and the sky that fills its shadows is cool.
        let red = sun * 0.68 + sky * 0.40;
        let green = sun * 0.62 + sky * 0.47;
        let blue = sun * 0.48 + sky * 0.65;
        let lights = f32x4::transpose([red, green, blue, f32x4::ONE]);
        self.inks(ground, lights)
    }

    /// Their inks in these `lights`, which are each red, green, blue and 1.
    #[inline(always)]
    pub fn inks(&self, ground: &Ground, lights: [f32x4; 4]) -> [Ink; 4] {
        let [east, south] = ground.slope;
        let (above, slope) = (
            ground.height - self.shore,
            (east * east + south * south).sqrt(),
        );
        // Rock shows on crests and on steep ground, where neither grass nor snow will stay.
        let level = saturate(above * self.per_land);
        let tone = (level + (level.sqrt() - level) * 0.38) * self.reach;
        let bare = saturate((slope - 0.45) * 0.5) * saturate(tone * 6.0);
        let tone = tone
            + (ROCK - tone) * bare
            + ground.bulge * 0.1 * saturate(tone * 3.0) * saturate((SNOW - tone) * 8.0);
        let tones = inks::rounded(saturate(tone) * 255.0).to_array();

        let shoal = self.shoal(ground.height);
        // The shore is smoothed over a pixel, but never out to where there is no ink.
        let dry = saturate(0.5 + above / (slope * ground.step + 1e-20)) & shoal.simd_gt(0.0);
        let water = shoal * shoal * (0.45 + 0.55 * shoal * shoal) * (1.0 - dry);
        // The ground shows through the last of the water.
        let seen = saturate(shoal * 8.0 - 7.0);
        let seen = seen * seen * 0.3;
        let (dry, water) = (
            (dry + water * seen).to_array(),
            (water * (1.0 - seen)).to_array(),
        );
        let ink = |nth: usize| {
            let land = (self.ramp[tones[nth] as usize % 256] * lights[nth]).fast_min(f32x4::ONE);
            land * dry[nth] + self.shallows * water[nth]
        };
        [ink(0), ink(1), ink(2), ink(3)]
    }

    /// The height of the water.
    #[cfg(feature = "export")]
    pub fn shore(&self) -> f32 {
        self.shore
    }
}
