//! The picture of `--photo FILE`. Each output gets a photo of its own, made only of pixels that it shows.
//!
//! Redacting one shared photo would not do: its levels and its step would tell of the whole picture.

use image::imageops::{self, FilterType};
use image::{DynamicImage, GrayAlphaImage, GrayImage};

use super::over_white;
use crate::Settings;
use crate::settings::photo::{PHOTO_SIDE, Photo, Placement, Shown, inpaint};

/// A sample is inpainted unless this much of 255 of it comes from pixels that show.
const LEAST_WEIGHT: u8 = 64;

pub(in crate::cli) struct SourcePhoto(GrayImage);

impl SourcePhoto {
    /// What is transparent becomes white.
    pub(super) fn of(picture: DynamicImage) -> Result<Self, String> {
        let picture = picture.into_luma_alpha8();
        Ok(Self(GrayImage::from_fn(
            picture.width(),
            picture.height(),
            |x, y| {
                let [grey, alpha] = picture[(x, y)].0;
                [over_white(grey, alpha)].into()
            },
        )))
    }

    /// As a link holds it.
    pub(super) fn size(&self) -> [u32; 2] {
        shrunk_size([self.0.width(), self.0.height()])
    }

    /// `settings`, with what is `shown` of this picture as their photo.
    pub(in crate::cli) fn engraved_in(&self, settings: &Settings, shown: &Shown) -> Settings {
        let pixels = self.shown_pixels(settings, shown);
        let [cols, rows] = shrunk_size([pixels.width(), pixels.height()]);
        let samples = imageops::resize(&pixels, cols, rows, FilterType::CatmullRom);
        let is_known = Vec::from_iter(samples.pixels().map(|sample| sample[1] >= LEAST_WEIGHT));
        let mut greys = Vec::from_iter(samples.pixels().map(|sample| unweighted(sample.0)));
        inpaint(&mut greys, &is_known, [cols as usize, rows as usize]);
        let photo = Photo::new(cols, rows, greys).expect("it has been shrunk to fit");
        settings.engraving(&photo.enhanced(|place| is_known[place]), shown)
    }

    /// The picture cropped to the world, and both black and transparent where it does not show.
    fn shown_pixels(&self, settings: &Settings, shown: &Shown) -> GrayAlphaImage {
        let whole = [self.0.width(), self.0.height()].map(|side| side as usize);
        let [left, top] = Placement::of(settings, whole).cropped(settings);
        let size = [whole[0] - 2 * left, whole[1] - 2 * top];
        let mask = shown.mask(size, Placement::of(settings, size));
        GrayAlphaImage::from_fn(size[0] as u32, size[1] as u32, |x, y| {
            match mask[y as usize * size[0] + x as usize] {
                true => [self.0[(x + left as u32, y + top as u32)][0], u8::MAX].into(),
                false => [0; 2].into(),
            }
        })
    }
}

fn shrunk_size(size: [u32; 2]) -> [u32; 2] {
    let scale = f64::from(PHOTO_SIDE) / f64::from(size[0].max(size[1]));
    size.map(|side| (f64::from(side) * scale.min(1.0)).round().max(1.0) as u32)
}

/// The mean grey of the pixels that show in a sample.
fn unweighted([sum, weight]: [u8; 2]) -> u8 {
    (f32::from(sum) * 255.0 / f32::from(weight.max(1))).round() as u8
}
