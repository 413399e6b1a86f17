//! A `photo` for a tree to engrave, and the box for it.

use super::budget::Budget;
use super::image::{Image, KEPT_SIDE, size_within};
use super::outline::{self, Recipe};
use super::pixmap::{Crop, Greys, Pixel, neighbours};
use super::silhouette::Silhouette;
use crate::breaks::Breaks;
use crate::settings::photo::Photo;

/// A photo's longer side, in samples. A link has too little room for more detail.
const SIDE: i32 = 320;

/// The box's area, in cells: fine enough for a face, and grown in a moment.
pub(crate) const AREA: f32 = 560_000.0;
/// That of a poster. Any box of over half of it has a photo with all the detail that a link can hold.
pub(crate) const POSTER_AREA: f32 = 1_400_000.0;
/// A banner gets no narrower than this many cells, or the tree might die out along it.
const LEAST_SIDE: f32 = 60.0;

/// The keys that engrave a photo, but for the size of the box.
pub(crate) const KEYS: &str = "world=box&fill=0.5&root=base&color=mono&palette=ink&draw=branches";

/// The characters of all the link's other keys, with some to spare for another look.
const OTHER_KEYS: usize = 170;

/// With fewer characters of link than this to each, letters blur.
const LEAST_PER_LETTER: usize = 45;

/// The box of this `area` for a photo of this `size`.
pub(crate) fn box_for(size: [i32; 2], area: f32) -> [u32; 2] {
    let scale = (area / (size[0] * size[1]) as f32).sqrt();
    size.map(|side| {
        (side as f32 * scale)
            .clamp(LEAST_SIDE, AREA / LEAST_SIDE)
            .round() as u32
    })
}

/// How many characters a photo may take in a world of this `area`.
pub(crate) fn length_for(area: f32) -> usize {
    match area > POSTER_AREA / 2.0 {
        true => Budget::LONG,
        false => Budget::beside(OTHER_KEYS, "").chat,
    }
}

/// That of the samples of all of a picture of this `size`.
pub(crate) fn size_of(size: [i32; 2]) -> [i32; 2] {
    size_within(size_within(size, KEPT_SIDE), SIDE)
}

pub(crate) async fn samples(image: &Image, crop: Crop, breaks: &mut Breaks) -> Greys {
    image.shrunk(crop, SIDE, breaks).await.greys()
}

impl From<Greys> for Photo {
    fn from(greys: Greys) -> Self {
        Photo {
            size: greys.size.map(|side| side as usize),
            greys: greys.values,
        }
    }
}

/// The value of `photo` for these `words`, whose silhouette this is, and its size in samples.
pub(crate) async fn of_words(
    silhouette: &Silhouette,
    words: &str,
    breaks: &mut Breaks,
) -> (String, [i32; 2]) {
    let greys = printed(silhouette, breaks).await;
    let legible = LEAST_PER_LETTER * words.chars().count();
    let lengths = Budget::beside(OTHER_KEYS, words).lengths();
    let length = lengths.into_iter().find(|&length| length >= legible);
    let size = greys.size;
    (
        Photo::from(greys).encode(length.unwrap_or(Budget::LONG)),
        size,
    )
}

/// A silhouette as dark ink on pale paper.
async fn printed(silhouette: &Silhouette, breaks: &mut Breaks) -> Greys {
    /// Its strokes are this many samples wide, if that leaves it no larger than [`SIDE`].
    const STROKE: f32 = 4.0;
    const MARGIN: f32 = 0.08;
    /// Not quite white, so that the tree still shows between the letters.
    const PAPER: u8 = 225;
    let most_side = SIDE as f32 / (1.0 + 2.0 * MARGIN);
    let recipe = Recipe {
        scale: (STROKE / silhouette.stroke).min(most_side / silhouette.longer_side()),
        least_stroke: 2.5,
        least_gap: 1.0,
        cuts_necks: false,
        coarseness: [1.0; 2],
    };
    let (mask, per_sample) = outline::mended(silhouette, &recipe, breaks).await;
    let bounds = mask.bounds().unwrap_or(mask.whole());
    let sheet = mask.part(bounds.widened((MARGIN * bounds.longer_side() as f32) as i32));
    let sheet = sheet.map(|is_ink| {
        if is_ink {
            [0, 0, 0, 255]
        } else {
            [PAPER, PAPER, PAPER, 255]
        }
    });
    let side = (sheet.whole().longer_side() as f32 / per_sample) as i32;
    sheet
        .shrunk(sheet.whole(), side.clamp(1, SIDE), breaks)
        .await
        .greys()
}

/// Whether these samples have a photograph's many tones and its texture, whatever backdrop is around it.
/// A logo has few tones, or shades them smoothly.
pub(crate) fn is_photograph(greys: &Greys) -> bool {
    /// As shares: of the picture that is not backdrop, of that in its six commonest tones, and with texture.
    const LEAST_BODY: f32 = 0.05;
    const MOST_PLAIN: f32 = 0.6;
    const LEAST_TEXTURED: f32 = 0.15;

    let tones = greys.map(|grey| usize::from(grey / 4));
    let counts_of = |tones: &mut dyn Iterator<Item = usize>| {
        let mut counts = [0_usize; 64];
        tones.for_each(|tone| counts[tone] += 1);
        counts
    };
    let counts = counts_of(&mut tones.values.iter().copied());
    let backdrop = (0..64).max_by_key(|&tone| counts[tone]).unwrap_or(0);
    // The soft edges of letters have all tones too.
    let body = tones.map(|tone| tone.abs_diff(backdrop) > 1).eroded(2);
    let mut counts = counts_of(&mut body.set_pixels().map(|pixel| tones[pixel]));
    counts.sort_unstable();
    let plain: usize = counts.iter().rev().take(6).sum();
    let is_textured = |&pixel: &Pixel| {
        let rises = neighbours(pixel).map(|next| i32::from(greys[next]) - i32::from(greys[pixel]));
        rises.iter().sum::<i32>().abs() >= 4
    };
    let area = body.count() as f32;
    area > LEAST_BODY * greys.values.len() as f32
        && (plain as f32) < MOST_PLAIN * area
        && body.set_pixels().filter(is_textured).count() as f32 > LEAST_TEXTURED * area
}
