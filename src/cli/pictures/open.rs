//! Opens a PNG or JPEG, within limits.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use crate::cli::report::Failure;

/// The first two are the page's as well. They admit a phone's photo of 108 megapixels.
const MAX_MEGABYTES: u64 = 50;
const MAX_MEGAPIXELS: u64 = 120;
const MAX_SIDE: u32 = 32_768;

/// The picture, upright. `name` stands for the file in messages.
pub(super) fn open(path: &Path, name: &str) -> Result<DynamicImage, Failure> {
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
    let format = match image::guess_format(&bytes) {
        Ok(ImageFormat::Jpeg) if !jpeg_ends(&bytes) => {
            return Err(refused("is damaged: the file ends before the picture does"));
        }
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) => format,
        _ => return Err(refused("is not a PNG or JPEG")),
    };
    let undecodable = |cause: ImageError| match cause {
        ImageError::Limits(_) => refused("needs more memory than a picture may take"),
        ImageError::Unsupported(cause) => refused(&format!("cannot be read: {cause}")),
        cause => refused(&format!("is damaged: {}", cause.to_string().trim())),
    };
    let mut reader = ImageReader::with_format(Cursor::new(&bytes), format);
    reader.limits(Limits::default());
    let mut decoder = reader.into_decoder().map_err(undecodable)?;
    let (width, height) = decoder.dimensions();
    if width.max(height) > MAX_SIDE
        || u64::from(width) * u64::from(height) > MAX_MEGAPIXELS * 1_000_000
    {
        return Err(refused(&format!(
            "has {width} × {height} pixels; the limits are {MAX_MEGAPIXELS} megapixels and {MAX_SIDE} a side"
        )));
    }
    // The library aborts where memory is short, so see first that there is room for two copies.
    let room = usize::try_from(2 * decoder.total_bytes()).unwrap_or(usize::MAX);
    (Vec::<u8>::new().try_reserve_exact(room))
        .map_err(|_| Failure::Failed(format!("there is not enough memory for {name}")))?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut picture = DynamicImage::from_decoder(decoder).map_err(undecodable)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}

/// The decoder makes up what is missing of a JPEG, with no error.
fn jpeg_ends(file: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END: [u8; 2] = [0xff, 0xd9];
    // The segments before the scan may hold a thumbnail, with an end of its own.
    let mut rest = &file[2..];
    loop {
        let length = match *rest {
            [0xff, START_OF_SCAN, ..] => return memchr::memmem::find(rest, &END).is_some(),
            [0xff, ..=0xfe, high, low, ..] => 2 + usize::from(u16::from_be_bytes([high, low])),
            [] => return false,
            _ => 1,
        };
        rest = rest.get(length..).unwrap_or_default();
    }
}
