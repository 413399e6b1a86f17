//! How much ink a particle is given, so that a picture looks as bold at any size.
//!
//! On a screen, tiny particles get more than their true area, or a large tree would fade away. A
//! poster is that picture enlarged: its particles are clean shapes, but as wide as that ink is.

use crate::render::style::Style;
use crate::render::view::Viewport;
use crate::settings::looks::Draw;
use crate::settings::rules::World;

/// Discs and strokes narrower than this many pixels are drawn as specks.
pub const SPECK_BELOW_PX: f32 = 1.4;

/// On a screen, discs are this many pixels wider than true, or those that touch would show a seam.
const SWELL_PX: f32 = 0.4;

/// Short sides of a screen's picture. Any other takes its weight from the nearer of them.
const SCREEN_PX: [f32; 2] = [620.0, 820.0];

/// No shape is widened past this many pixels of the screen.
const WIDEST_PX: f32 = 1.9;

pub struct Weight {
    /// The factor on a speck's area.
    pub gain: f32,
    /// The factor on the width of a thin shape, and the width in pixels at which that stops.
    pub widening: f32,
    widest_px: f32,
    pub swell: f32,
}

impl Weight {
    pub fn new(viewport: &Viewport, style: &Style) -> Self {
        let (settings, girth) = (&style.settings, style.girth);
        let (draw, grain) = (settings.draw, settings.grain() as f32);
        // A draft takes its weight from the sharp picture, or that would seem to dim.
        let sharp_side = viewport.short_side() / viewport.detail as f32;
        let detail = viewport.short_side() / sharp_side.clamp(SCREEN_PX[0], SCREEN_PX[1]);
        let exact_scale = viewport.view.scale * f64::from(grain / detail);
        let (screen_scale, gain, swell) = (
            exact_scale as f32,
            speck_gain(exact_scale),
            SWELL_PX * detail,
        );
        // How much of the tree the screen draws as specks. A smoothed branch has bonds of any length.
        let specks = match draw {
            Draw::Pixels => f32::from(screen_scale < 1.0),
            Draw::Discs | Draw::Outlined => {
                f32::from(screen_scale * girth / grain < SPECK_BELOW_PX)
            }
            Draw::Branches | Draw::Relief => (2.9 - 1.5 * screen_scale).clamp(0.0, 1.0),
        };
        // Bonds that are drawn several at a time cut their branches' corners.
        let for_strides = if viewport.stride > 1 { 1.11 } else { 1.0 };
        if detail <= 1.0 {
            let gain = gain * draft_gain(detail, draw, specks) * for_strides;
            return Self {
                gain,
                widening: 1.0,
                widest_px: 0.0,
                swell,
            };
        }
        // Someone who gives each cell of a box whole pixels wants just those.
        let is_bitmap = draw == Draw::Pixels
            && settings.world == World::Box
            && viewport.view.scale.fract() == 0.0;
        // Specks are several times as quick to draw.
        let prefers_specks = viewport.detail < 1.0 && viewport.scale() * grain < SPECK_BELOW_PX;
        // Wide shapes overlap, so their ink rises more slowly than their width. These are fits.
        let factor = match draw {
            _ if is_bitmap || prefers_specks => 0.0,
            Draw::Pixels => 0.66,
            Draw::Discs | Draw::Outlined => 0.77,
            Draw::Branches | Draw::Relief => 0.95,
        };
        let power = |base: f32, power: f64| libm::pow(base.into(), power) as f32;
        Self {
            gain: gain * power(detail, if prefers_specks { 0.28 } else { 0.17 }) * for_strides,
            widening: 1.0 + specks * (factor * power(gain, 1.15) - 1.0).max(0.0),
            widest_px: WIDEST_PX * detail,
            swell: swell * (1.0 - specks),
        }
    }

    /// A bound on what is added to any width, in pixels.
    pub fn most_added(&self) -> f32 {
        self.widest_px + self.swell
    }

    /// The width in pixels at which to draw a shape that is truly `width` wide.
    #[inline(always)]
    pub fn widened(&self, width: f32) -> f32 {
        (width * self.widening).min(self.widest_px).max(width)
    }
}

/// The factor on the ink of particles that lie `scale` pixels apart.
///
/// A fractal of dimension 1.71 covers a share of each pixel that falls as the 0.29th power of
/// the scale. Undoing that, and a little more for the blur of ever finer twigs, keeps filaments
/// equally bright at any count.
fn speck_gain(scale: f64) -> f32 {
    const AT_ONE_PIXEL: f64 = 1.65;
    (AT_ONE_PIXEL * libm::pow(scale.min(1.0), -0.38)) as f32
}

/// A further factor for a draft or a small picture, fitted so that it has the screen's ink to within a tenth.
///
/// Its larger pixels fill up less often, and so lose less ink. And it draws as specks what the
/// screen draws as shapes, which are given no extra ink.
fn draft_gain(detail: f32, draw: Draw, specks: f32) -> f32 {
    let [with_none, with_all] = match draw {
        _ if detail == 1.0 => return 1.0,
        Draw::Pixels => [0.8, 1.0],
        Draw::Discs | Draw::Outlined => [0.85, 1.0],
        Draw::Branches | Draw::Relief => [0.72, 0.92],
    };
    let for_shapes = with_none + (with_all - with_none) * specks;
    for_shapes * libm::pow(detail.into(), 0.15) as f32
}
