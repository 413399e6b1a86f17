//! `--shape FILE` and `--photo FILE`, which make their keys' values from a PNG or JPEG.
//!
//! A file also brings starting values for the world and the look, so that it is enough by itself.
//! They lie under the preset, the link and the flags: any key that one of those names is left alone.

mod mask;
mod open;
mod photo;

use std::path::Path;

use image::DynamicImage;

use super::report::{Failure, shown};
use crate::settings::link::pairs_in;
use crate::settings::photo::Photo;
use crate::settings::rules::World;
use crate::{PRESETS, Reading, Settings};
use mask::Silhouette;
pub(super) use photo::SourcePhoto;

/// The keys that take a file.
pub(super) const KEYS: [&str; 2] = ["shape", "photo"];

struct Start {
    /// The box's longer side.
    side: f64,
    settings: &'static str,
}

const FOR_A_PHOTO: Start = Start {
    side: 1000.0,
    settings: "world=box&fill=0.5&root=base&color=mono&palette=ink&draw=branches",
};

const FOR_A_SHAPE: Start = Start {
    side: 640.0,
    settings: "world=box&fill=0.35&root=base&color=weight&palette=autumn&draw=branches",
};

/// A shape keeps this share of the world's longer side clear, all around it.
const MARGIN: f64 = 0.04;

/// Reads the link and the flags, of which `shape` and `photo` may name files.
/// A file's photo comes beside the settings, in which a blank one stands in for it.
pub(super) fn read(
    link: &str,
    flags: &[(&str, &str)],
) -> Result<(Reading, Option<SourcePhoto>), Failure> {
    let photo = picture(flags, "photo", SourcePhoto::of)?;
    let mask = picture(flags, "shape", Silhouette::of)?;
    let read = |more: &[(&str, String)]| {
        let more = more.iter().map(|(name, value)| (*name, value.as_str()));
        let overrides: Vec<_> = flags.iter().copied().chain(more).collect();
        Settings::read(link, &overrides).map_err(Failure::refused)
    };
    let (start, size) = match (&photo, &mask) {
        (Some(photo), _) => (FOR_A_PHOTO, photo.size().map(f64::from)),
        (_, Some(mask)) => {
            let size = mask.size();
            let margins = 2.0 * MARGIN / (1.0 - 2.0 * MARGIN) * size[0].max(size[1]);
            (FOR_A_SHAPE, size.map(|side| side + margins))
        }
        (None, None) => return Ok((read(&[])?, None)),
    };
    let given = Settings::given_in(link, flags).map_err(Failure::refused)?;
    let mut more = starting_values(&start, size, &given);
    more.extend(photo.is_some().then(|| ("photo", Photo::blank().encode())));
    if let Some(mask) = mask {
        // The world must be known first, and another shape might not fit in it.
        more.push(("shape", "none".to_owned()));
        let size = fitted(mask.size(), &read(&more)?.settings);
        let too_fine =
            || Failure::refused("shape: the picture's lines are too fine for this world");
        more.push(("shape", mask.encode(size).ok_or_else(too_fine)?));
    }
    let mut reading = read(&more)?;
    // A file makes a new tree, even of a link that has a version.
    if given.iter().all(|&(name, _)| name != "particles") {
        reading.settings.make_room_to_fill();
    }
    Ok((reading, photo))
}

/// The file that the flag for `key` names, if it names one.
pub(super) fn file<'a>(flags: &[(&str, &'a str)], key: &str) -> Option<&'a Path> {
    // A key's own text has only letters and digits.
    let is_file =
        |text: &str| text.contains(['.', '/', '\\']) || text != "none" && Path::new(text).is_file();
    let flag = flags
        .iter()
        .find(|&&(name, text)| name == key && is_file(text));
    flag.map(|&(_, text)| Path::new(text))
}

/// What `make` makes of that file.
fn picture<T>(
    flags: &[(&str, &str)],
    key: &str,
    make: fn(DynamicImage) -> Result<T, String>,
) -> Result<Option<T>, Failure> {
    let Some(path) = file(flags, key) else {
        return Ok(None);
    };
    let name = format!("--{key} {}", shown(path));
    let made = make(open::open(path, &name)?);
    made.map(Some)
        .map_err(|cause| Failure::Refused(format!("{name}: {cause}")))
}

/// Those of `start`, and a box with the proportions of `size`, for the keys that are still free.
fn starting_values(
    start: &Start,
    size: [f64; 2],
    given: &[(&str, String)],
) -> Vec<(&'static str, String)> {
    let own = |key: &str| {
        given
            .iter()
            .rfind(|given| given.0 == key)
            .map(|given| given.1.as_str())
    };
    let preset = PRESETS
        .iter()
        .find(|known| Some(known.name) == own("preset"));
    let of_preset = |key: &str| Some(pairs_in(preset?.settings).find(|pair| pair.0 == key)?.1);
    let value = |key: &str| own(key).or_else(|| of_preset(key));
    // One side that is given sets the other.
    let scale = |key: &str, side: f64| Some(value(key)?.parse::<f64>().ok()? / side);
    let scale = (scale("cols", size[0]).or(scale("rows", size[1])))
        .unwrap_or(start.side / size[0].max(size[1]));
    let [cols, rows] = size.map(|side| (side * scale).round().max(1.0).to_string());
    let radius = ("radius", (start.side / 2.0).to_string());
    (pairs_in(start.settings).map(|(key, value)| (key, value.to_owned())))
        .chain([("cols", cols), ("rows", rows)])
        .chain((value("world") == Some("disc")).then_some(radius))
        .filter(|(key, _)| value(key).is_none())
        .collect()
}

/// The largest size in these proportions that leaves the world a margin.
fn fitted([width, height]: [f64; 2], settings: &Settings) -> [u32; 2] {
    let scale = match settings.world {
        World::Disc => 2.0 * (settings.radius - 2.0) / libm::hypot(width, height),
        World::Box | World::Open => {
            let [cols, rows] = [settings.cols, settings.rows].map(f64::from);
            let margins = (2.0 * MARGIN * cols.max(rows)).min(cols.min(rows) / 2.0);
            ((cols - margins) / width).min((rows - margins) / height)
        }
    };
    let scale = scale.min(f64::from(crate::Drawing::MAX_SIDE) / width.max(height));
    [width, height].map(|side| (side * scale).max(1.0) as u32)
}

fn over_white(level: u8, alpha: u8) -> u8 {
    255 - (u16::from(255 - level) * u16::from(alpha) / 255) as u8
}
