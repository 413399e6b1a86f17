//! How a `photo` scales the marks of a tree.
//!
//! A tone asks for a share of the paper to be covered. Thin marks cover it in proportion to their
//! size, but stout ones run into each other, so the darkest tones need far more than that. Marks
//! smaller than a pixel are drawn as specks, which add up and never overlap: they take their ink
//! straight from the share. So an engraving has the same tones as a thumbnail and as a poster.

use std::f32::consts::FRAC_PI_4;
use std::sync::Arc;

use super::inks;
use crate::settings::Settings;
use crate::settings::looks::Draw;
use crate::settings::photo::{Photo, Placement};

/// The share that the faintest tone covers, so that no twig vanishes, and that the strongest does.
const COVERED: [f32; 2] = [0.025, 0.93];

/// The share goes as this power of the tone, since hatching looks darker than an even grey.
const GAMMA: f32 = 1.35;

/// Marks are sized for a filled tree's density. Any other tree is taken for the densest of those.
const USUAL_FILL: f32 = 0.5;

/// How soon strokes, discs and squares run into each other; see [`covered`]. These are fits.
const STROKE_CROWDING: f32 = 1.85;
const DISC_CROWDING: f32 = 1.05;
const SQUARE_CROWDING: f32 = 0.92;

pub struct Engraving {
    photo: Arc<Photo>,
    placement: Placement,
    /// By grey: the factor on a mark's width, and the share of that mark which others leave showing.
    marks: [[f32; 2]; 256],
}

impl Engraving {
    pub fn new(settings: &Settings) -> Option<Self> {
        let photo = settings.photo()?.clone();
        let is_dark_stout = inks::suits_light_page(&settings.palette, settings.background);
        let mut marks = [[0.0; 2]; 256];
        for (grey, mark) in marks.iter_mut().enumerate() {
            let tone = if is_dark_stout { 255 - grey } else { grey };
            *mark = Self::mark(settings, tone as f32 / 255.0);
        }
        Some(Self {
            placement: Placement::of(settings, photo.size),
            photo,
            marks,
        })
    }

    fn mark(settings: &Settings, tone: f32) -> [f32; 2] {
        let share = COVERED[0] + (COVERED[1] - COVERED[0]) * power(tone, GAMMA);
        let crowding = match settings.draw {
            Draw::Branches => STROKE_CROWDING,
            Draw::Pixels => SQUARE_CROWDING,
            _ => DISC_CROWDING,
        };
        let thickness = settings.thickness as f32;
        let ink = ink_to_cover(share, crowding);
        let fill = if settings.fills() {
            settings.fill.0 as f32
        } else {
            USUAL_FILL
        };
        // Particles to a square diameter: the denser the tree, the more sleepers it grows over.
        let density = fill * (1.0 - fill / 2.0);
        let (factor, ink) = match settings.draw {
            Draw::Branches => (ink / density, ink * thickness),
            Draw::Pixels => ((ink / density).sqrt(), ink),
            _ => (
                (ink / density / FRAC_PI_4).sqrt(),
                ink * thickness * thickness,
            ),
        };
        [factor, covered(ink, crowding) / ink]
    }

    /// The factor on the width of a mark at `point`, and the share of its area that a speck gets.
    #[inline(never)]
    pub fn at(&self, point: [f64; 2]) -> [f32; 2] {
        let Photo { size, greys } = &*self.photo;
        let Placement {
            origin,
            per_diameter,
        } = self.placement;
        let [(left, right, across), (top, bottom, down)] = [0, 1].map(|axis| {
            let last = size[axis] as i32 - 1;
            let at = (((point[axis] - origin[axis]) * per_diameter) as f32).max(0.0);
            let before = (at as i32).min(last);
            (
                before as usize,
                (before + 1).min(last) as usize,
                at - before as f32,
            )
        });
        let along = |row: usize| {
            let [left, right] = [left, right].map(|col| f32::from(greys[row * size[0] + col]));
            left + (right - left) * across
        };
        let grey = along(top) + (along(bottom) - along(top)) * down;
        self.marks[usize::from((grey + 0.5) as u8)]
    }

    /// The greatest factor.
    pub fn most(&self) -> f32 {
        self.marks[0][0].max(self.marks[255][0])
    }
}

/// About how wide an engraving's stoutest twigs or discs are, in diameters.
#[cfg(feature = "export")]
pub fn stoutest_mark(settings: &Settings) -> f64 {
    f64::from(Engraving::mark(settings, 1.0)[0]) * settings.thickness * settings.grain()
}

/// The share of the paper that marks cover, if their areas add up to `ink` times the paper's.
fn covered(ink: f32, crowding: f32) -> f32 {
    power(
        1.0 - libm::exp(-f64::from(power(ink, crowding))) as f32,
        1.0 / crowding,
    )
}

/// Its inverse.
fn ink_to_cover(share: f32, crowding: f32) -> f32 {
    power(
        -libm::log(f64::from(1.0 - power(share, crowding))) as f32,
        1.0 / crowding,
    )
}

fn power(base: f32, power: f32) -> f32 {
    libm::pow(base.into(), power.into()) as f32
}
