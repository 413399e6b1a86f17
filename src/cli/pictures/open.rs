//! Opens a PNG, JPEG or WebP, within limits.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, RgbaImage};

use crate::cli::report::Failure;
use crate::trace::file::{PictureFormat, checked_size};

/// As in the page.
const MAX_MEGABYTES: u64 = 50;

/// The picture, upright. `name` stands for the file in messages.
pub(super) fn open(path: &Path, name: &str) -> Result<RgbaImage, Failure> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| {
            file.take(MAX_MEGABYTES * 1_000_000 + 1)
                .read_to_end(&mut bytes)
        })
        .map_err(|cause| Failure::unreadable(name, cause))?;
    let refused = |cause: &str| Failure::Refused(format!("{name} {cause}"));
    if bytes.len() as u64 > MAX_MEGABYTES * 1_000_000 {
        return Err(refused(&format!(
            "is larger than the limit of {MAX_MEGABYTES} MB"
        )));
    }
    let format = PictureFormat::of(&bytes)
        .ok_or_else(|| refused("is not a PNG, JPEG or WebP; convert it to one of those"))?;
    format.check_end(&bytes).map_err(refused)?;
    let format = match format {
        PictureFormat::Png => ImageFormat::Png,
        PictureFormat::Jpeg => ImageFormat::Jpeg,
        PictureFormat::WebP => ImageFormat::WebP,
    };
    let undecodable = |cause: ImageError| match cause {
        ImageError::Limits(_) => refused("needs more memory than a picture may take"),
        ImageError::Unsupported(cause) => refused(&format!("cannot be read: {cause}")),
        cause => refused(&format!("is damaged: {}", cause.to_string().trim())),
    };
    let mut reader = ImageReader::with_format(Cursor::new(&bytes), format);
    reader.limits(Limits::default());
    let mut decoder = reader.into_decoder().map_err(undecodable)?;
    let [width, height] =
        checked_size(decoder.dimensions().into()).map_err(|cause| refused(&cause))?;
    // The library aborts where memory is short, so see first that there is room for two copies.
    let one_copy = decoder.total_bytes().max(4 * width as u64 * height as u64);
    let room = usize::try_from(2 * one_copy).unwrap_or(usize::MAX);
    (Vec::<u8>::new().try_reserve_exact(room))
        .map_err(|_| Failure::Failed(format!("there is not enough memory for {name}")))?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut picture = DynamicImage::from_decoder(decoder).map_err(undecodable)?;
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}
