//! Tells a picture's subject from all that is around it: each pixel gets a strength from 0 to 255.
//!
//! What stands out depends on the kind of picture. In a cut-out it is what is opaque, in a drawing what
//! differs from the paper, and in a photograph what differs from the background at its own place.
//! A [`frame`] is then left out, and so is a [`plate`] behind the subject. In any other mark, an
//! [`emblem`] is cut out.

mod background;
mod drawn;
mod emblem;
mod frame;
mod photographed;
mod plate;
mod threshold;

use std::ops::Range;

use super::image::{Image, luma};
use super::pixmap::{Bitmap, Crop, Greys};
use crate::breaks::Breaks;
use background::BlockGrid;

/// Less contrast than this is paper's texture or compression's noise.
const LEAST_CONTRAST: u8 = 20;

/// A picture with more than this share of see-through pixels is a cut-out.
const CUT_OUT_SHARE: f32 = 0.02;

/// A subject is traced from at most so many pixels a side.
const TRACED_SIDE: i32 = 1400;

/// Background that is kept around a subject, as a share of its size. It is what inverting leaves.
const MARGIN: f32 = 0.04;

/// Whether the subject is darker or lighter than its background.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Polarity {
    Dark,
    Light,
}

/// What a user may say of a picture.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hints {
    /// Only the ellipse that fits the picture counts.
    pub(crate) is_round: bool,
    pub(crate) polarity: Option<Polarity>,
}

pub(crate) struct Foreground {
    pub(crate) strengths: Greys,
    /// The subject most likely lies above this.
    pub(crate) threshold: u8,
    /// A threshold under this takes in the background's grain.
    pub(crate) grain: u8,
    pub(crate) polarity: Polarity,
    /// Whether the subject lies on a plate, which has the strength [`PLATE`].
    pub(crate) has_plate: bool,
}

pub(super) const PLATE: u8 = 48;

/// For each row, the columns that count.
type Spans = [Range<i32>];

fn spans_of([cols, rows]: [i32; 2], is_round: bool) -> Vec<Range<i32>> {
    let span = |y: i32| {
        let down = (2 * y + 1) as f32 / rows as f32 - 1.0;
        let half = (1.0 - down * down).sqrt();
        let margin = (cols as f32 * (1.0 - half) / 2.0).round() as i32;
        if is_round {
            margin..cols - margin
        } else {
            0..cols
        }
    };
    (0..rows).map(span).collect()
}

impl Foreground {
    /// That of all of `image`, pixel for pixel.
    pub(crate) async fn of(image: &Image, hints: Hints, breaks: &mut Breaks) -> Self {
        let spans = spans_of(image.size, hints.is_round);
        let clear = image.values.iter().filter(|pixel| pixel[3] < 128).count();
        let is_cut_out = clear as f32 > CUT_OUT_SHARE * image.values.len() as f32;
        let mut is_drawn = true;
        let mut found = if is_cut_out && hints.polarity.is_none() {
            drawn::cut_out(image, &spans)
        } else {
            let greys = photographed::clearest_channel(image);
            breaks.after(greys.values.len()).await;
            let blocks = BlockGrid::of(&greys, &spans);
            let paper = drawn::paper_of(image, &spans).filter(|_| blocks.is_evenly_lit());
            breaks.after(greys.values.len()).await;
            match paper.filter(|_| hints.polarity.is_none()) {
                Some(paper) => drawn::on_paper(image, &spans, paper),
                None => {
                    is_drawn = false;
                    photographed::contrast(&greys, &spans, &blocks, hints.polarity)
                }
            }
        };
        breaks.after(image.values.len()).await;
        frame::erase(&mut found);
        if hints.polarity.is_none() {
            if let Some(on_plate) = plate::subject_on(image, &found, breaks).await {
                return on_plate;
            }
            if is_drawn {
                emblem::cut_out_of(&mut found, image, breaks).await;
            }
        }
        found
    }

    /// That of text on a clear ground, where no letter is a frame and no emoji a plate.
    pub(crate) async fn of_lettering(image: &Image, breaks: &mut Breaks) -> Self {
        let mut found = drawn::cut_out(image, &spans_of(image.size, false));
        emblem::cut_out_of(&mut found, image, breaks).await;
        found
    }

    /// That of a picture's subject, however little of the picture it takes up, if it has one.
    pub(crate) async fn of_subject(image: &Image, breaks: &mut Breaks) -> Option<Self> {
        let survey = image.shrunk(image.whole(), TRACED_SIDE, breaks).await;
        let mut found = Self::of(&survey, Hints::default(), breaks).await;
        let scale = image.whole().longer_side() as f32 / survey.whole().longer_side() as f32;
        let around = found.bounds(3.0 * MARGIN)?;
        if scale > 1.0 && 4 * around.longer_side() < 3 * TRACED_SIDE {
            let scaled = |at: i32| (at as f32 * scale) as i32;
            let crop = Crop {
                left: scaled(around.left),
                top: scaled(around.top),
                right: scaled(around.right),
                bottom: scaled(around.bottom),
            };
            let closer = image
                .shrunk(crop.within(image.whole()), TRACED_SIDE, breaks)
                .await;
            found = Self::of(&closer, Hints::default(), breaks).await;
        }
        found.strengths = found.strengths.part(found.bounds(MARGIN)?);
        Some(found)
    }

    fn mask(&self) -> Bitmap {
        self.strengths.map(|strength| strength > self.threshold)
    }

    /// Around the subject, with what a lower threshold would bring in, and with this share of `margin`.
    fn bounds(&self, margin: f32) -> Option<Crop> {
        let faint = match self.has_plate {
            true => PLATE / 2,
            false => (self.threshold / 4).max(LEAST_CONTRAST).max(self.grain),
        };
        let bounds = self.strengths.map(|strength| strength > faint).bounds()?;
        let margin = 2 + (margin * bounds.longer_side() as f32) as i32;
        Some(bounds.widened(margin).within(self.strengths.whole()))
    }
}

/// That of the pixels that `is_subject`, beside those that `is_background`.
fn polarity_of(
    image: &Image,
    is_subject: impl Fn(usize) -> bool,
    is_background: impl Fn(usize) -> bool,
) -> Polarity {
    let mean = |counts: &dyn Fn(usize) -> bool| {
        let lumas = (0..image.values.len()).filter(|&at| counts(at));
        let lumas = lumas.map(|at| u64::from(luma(image.values[at])));
        let (sum, count) = lumas.fold((0, 0), |(sum, count), luma| (sum + luma, count + 1));
        sum / u64::max(count, 1)
    };
    match mean(&is_subject) > mean(&is_background) {
        true => Polarity::Light,
        false => Polarity::Dark,
    }
}
