//! The picture of `--photo FILE`. Each output gets a photo of its own, made only of pixels that it shows.
//!
//! Redacting one shared photo would not do: its levels and its step would tell of the whole picture.

use image::RgbaImage;

use crate::Settings;
use crate::breaks::{Breaks, finish};
use crate::settings::photo::{Photo, Placement, Shown, inpaint};
use crate::settings::rules::World;
use crate::trace::image::ImageBuilder;
use crate::trace::pixmap::Greys;
use crate::trace::portrait;

/// A sample is inpainted unless this much of 255 of it comes from pixels that show.
const LEAST_WEIGHT: u8 = 64;

const BLACK: [u8; 4] = [0, 0, 0, 255];
const WHITE: [u8; 4] = [255; 4];

pub(in crate::cli) struct SourcePhoto {
    picture: RgbaImage,
    /// As a link holds all of it.
    size: [i32; 2],
}

impl SourcePhoto {
    pub(super) fn of(picture: RgbaImage) -> Result<Self, String> {
        let size = portrait::size_of([picture.width() as i32, picture.height() as i32]);
        Ok(Self { picture, size })
    }

    pub(super) fn usual_box(&self) -> [u32; 2] {
        portrait::box_for(self.size, portrait::AREA)
    }

    /// `settings`, with what is `shown` of this picture as their photo.
    pub(in crate::cli) fn engraved_in(&self, settings: &Settings, shown: &Shown) -> Settings {
        let whole = [self.picture.width(), self.picture.height()].map(|side| side as usize);
        let ([left, top], place): (_, fn(&Settings, [usize; 2]) -> Placement) =
            match self.has_the_shape_of(settings) {
                true => ([0; 2], Placement::within),
                false => (
                    Placement::of(settings, whole).cropped(settings),
                    Placement::of,
                ),
            };
        let size = [whole[0] - 2 * left, whole[1] - 2 * top];
        let mask = shown.mask(size, place(settings, size));
        let shows = |x: usize, y: usize| mask[y * size[0] + x];
        let pixel = |x: usize, y: usize| self.picture[((left + x) as u32, (top + y) as u32)].0;
        let mut greys = samples(size, |x, y| if shows(x, y) { pixel(x, y) } else { BLACK });
        let weights = samples(size, |x, y| if shows(x, y) { WHITE } else { BLACK }).values;

        for (grey, &weight) in greys.values.iter_mut().zip(&weights) {
            *grey = (f32::from(*grey) * 255.0 / f32::from(weight.max(1))).round() as u8;
        }
        let is_known = Vec::from_iter(weights.iter().map(|&weight| weight >= LEAST_WEIGHT));
        let mut photo = Photo::from(greys);
        inpaint(&mut photo.greys, &is_known, photo.size);
        let area = match settings.world {
            World::Disc => (4.0 * settings.radius * settings.radius) as f32,
            World::Box | World::Open => (settings.cols * settings.rows) as f32,
        };
        let photo = photo.enhanced(|place| is_known[place]);
        settings.engraving(&photo, shown, portrait::length_for(area))
    }

    /// Whether the world does, to the nearest cell. It then crops nothing, and the photo is the page's.
    fn has_the_shape_of(&self, settings: &Settings) -> bool {
        let [cols, rows] = [settings.cols, settings.rows].map(i64::from);
        let [width, height] = self.size.map(i64::from);
        settings.world == World::Box && 2 * (cols * height - rows * width).abs() <= width + height
    }
}

fn samples([cols, rows]: [usize; 2], pixel: impl Fn(usize, usize) -> [u8; 4]) -> Greys {
    let mut image = ImageBuilder::new([cols as i32, rows as i32]);
    for y in 0..rows {
        image.take(&Vec::from_iter((0..cols).map(|x| pixel(x, y))));
    }
    let image = image.finish();
    finish(portrait::samples(
        &image,
        image.whole(),
        &mut Breaks::default(),
    ))
}
