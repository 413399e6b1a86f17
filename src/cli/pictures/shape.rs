//! The picture of `--shape FILE`.

use image::RgbaImage;

use crate::breaks::{Breaks, finish};
use crate::cli::report::Failure;
use crate::settings::rules::World;
use crate::trace::foreground::Foreground;
use crate::trace::image::ImageBuilder;
use crate::trace::inside::{self, Fit};
use crate::trace::silhouette::Silhouette;
use crate::{Drawing, Settings};

pub(super) fn silhouette_of(picture: RgbaImage) -> Result<Silhouette, String> {
    let mut image = ImageBuilder::new([picture.width() as i32, picture.height() as i32]);
    image.take(picture.as_chunks().0);
    let (image, breaks) = (image.finish(), &mut Breaks::default());
    let found = finish(async {
        let foreground = Foreground::of_subject(&image, breaks).await?;
        Silhouette::of(&foreground, foreground.likely_selection(), breaks).await
    });
    found.ok_or_else(|| "nothing in it stands out from its background".to_owned())
}

/// The value of `shape` that fits the world of `settings`.
pub(super) fn fitted(silhouette: &Silhouette, settings: &Settings) -> Result<String, Failure> {
    let (cols, rows) = (settings.cols, settings.rows);
    let (fit, key, size) = match settings.world {
        World::Disc => {
            let radius = settings.radius as f32;
            (Fit::in_disc(silhouette, radius), "radius", radius)
        }
        _ if cols >= rows => (Fit::in_box(silhouette, [cols, rows]), "cols", cols as f32),
        _ => (Fit::in_box(silhouette, [cols, rows]), "rows", rows as f32),
    };
    let excess = fit.excess(silhouette);
    if excess > 1.0 {
        let (limit, most) = (Drawing::MAX_SIDE, (size / excess / 100.0).floor() * 100.0);
        return Err(Failure::refused(format!(
            "{key}={size} needs a shape past the limit of {limit} cells a side; try {key}={most}"
        )));
    }
    let shape = finish(inside::shape(silhouette, fit, "", &mut Breaks::default()));
    shape.ok_or_else(|| Failure::refused("shape: the picture's lines are too fine for this world"))
}
