//! `--shape FILE` and `--photo FILE`, which make their keys' values from a picture, as the page does.
//!
//! A file also brings starting values for the world and the look, so that it is enough by itself.
//! They lie under the preset, the link and the flags: any key that one of those names is left alone.

mod open;
mod photo;
mod shape;

use std::path::Path;

use image::RgbaImage;

use super::report::{Failure, shown};
use crate::settings::link::pairs_in;
use crate::settings::photo::Photo;
use crate::trace::{inside, portrait};
use crate::{PRESETS, Reading, Settings};
pub(super) use photo::SourcePhoto;

/// The keys that take a file.
pub(super) const KEYS: [&str; 2] = ["shape", "photo"];

/// Reads the link and the flags, of which `shape` and `photo` may name files.
/// A file's photo comes beside the settings, in which a blank one stands in for it.
pub(super) fn read(
    link: &str,
    flags: &[(&str, &str)],
) -> Result<(Reading, Option<SourcePhoto>), Failure> {
    let photo = picture(flags, "photo", SourcePhoto::of)?;
    let silhouette = picture(flags, "shape", shape::silhouette_of)?;
    let read = |more: &[(&str, String)]| {
        let more = more.iter().map(|(name, value)| (*name, value.as_str()));
        let overrides: Vec<_> = flags.iter().copied().chain(more).collect();
        Settings::read(link, &overrides).map_err(Failure::refused)
    };
    let (size, keys) = match (&photo, &silhouette) {
        (Some(photo), _) => (photo.usual_box(), portrait::KEYS.to_owned()),
        (_, Some(silhouette)) => inside::world(silhouette, 1.0),
        (None, None) => return Ok((read(&[])?, None)),
    };
    let given = Settings::given_in(link, flags).map_err(Failure::refused)?;
    let mut more = starting_values(&keys, size.map(f64::from), &given);
    if flags.iter().all(|&(name, _)| name != "words") {
        // The link's words named what the file replaces.
        more.push(("words", String::new()));
    }
    more.extend(photo.is_some().then(|| ("photo", Photo::blank_text())));
    if let Some(silhouette) = silhouette {
        // The world must be known first, and another shape might not fit in it.
        more.push(("shape", "none".to_owned()));
        more.push(("shape", shape::fitted(&silhouette, &read(&more)?.settings)?));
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
    make: fn(RgbaImage) -> Result<T, String>,
) -> Result<Option<T>, Failure> {
    let Some(path) = file(flags, key) else {
        return Ok(None);
    };
    let name = format!("--{key} {}", shown(path));
    let made = make(open::open(path, &name)?);
    made.map(Some)
        .map_err(|cause| Failure::Refused(format!("{name}: {cause}")))
}

/// Those of the query `keys`, and a box of this `size` or in its proportions, for the keys that are still free.
fn starting_values<'a>(
    keys: &'a str,
    size: [f64; 2],
    given: &[(&str, String)],
) -> Vec<(&'a str, String)> {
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
    let scale = (scale("cols", size[0]).or(scale("rows", size[1]))).unwrap_or(1.0);
    let [cols, rows] = size.map(|side| (side * scale).round().max(1.0).to_string());
    let radius = ("radius", (size[0].max(size[1]) / 2.0).ceil().to_string());
    (pairs_in(keys).map(|(key, value)| (key, value.to_owned())))
        .chain([("cols", cols), ("rows", rows)])
        .chain((value("world") == Some("disc")).then_some(radius))
        .filter(|(key, _)| value(key).is_none())
        .collect()
}
