//! A `photo` sets the tones of a tree.

use super::crossfade::{SIZE, Stage, grow};
use super::*;
use crate::settings::photo::Photo;

const FILLED: &str = "world=box&cols=240&rows=120&fill=0.5&root=base&color=mono";
const WHITE_ON_BLACK: &str = "palette=ffffff&background=black";

/// A photo of upright bands.
fn bands(greys: &[u8], rows: u32) -> String {
    let row: Vec<u8> = greys.iter().flat_map(|&grey| [grey; 20]).collect();
    let (size, greys) = ([row.len(), rows as usize], row.repeat(rows as usize));
    format!("photo={}", Photo { size, greys }.encode(7000))
}

/// The mean of a channel in each of four upright bands, from 0 to 1.
fn means(image: &Image, channel: usize) -> [f64; 4] {
    let mut means = [0.0; 4];
    for (at, pixel) in image.pixels.iter().enumerate() {
        means[at % image.width * 4 / image.width] +=
            f64::from(pixel[channel]) * 4.0 / 255.0 / image.pixels.len() as f64;
    }
    means
}

#[test]
fn tones_are_the_same_in_any_draw_and_at_any_size() {
    // 0.025 + 0.905 × tone^1.35.
    let (photo, expected) = (bands(&[0, 64, 128, 192], 40), [0.025, 0.165, 0.382, 0.642]);
    let growth = grown(&settings(FILLED));
    for draw in ["branches", "discs", "pixels"] {
        let settings = settings(&format!("{FILLED}&{WHITE_ON_BLACK}&draw={draw}&{photo}"));
        for width in [60, 160, 240, 480, 1600] {
            let means = means(&Image::of(&settings, &growth, [width, width / 2], None), 0);
            for (mean, expected) in means.into_iter().zip(expected) {
                let is_close = (mean - expected).abs() < 0.01 + 0.15 * expected;
                assert!(is_close, "{draw} at {width}: {means:?}");
            }
        }
    }
}

#[test]
fn dark_is_stout_on_a_light_page_and_fine_on_a_dark_one() {
    let (photo, growth) = (bands(&[0, 0, 255, 255], 40), grown(&settings(FILLED)));
    let means = |look: &str, channel| {
        let settings = settings(&format!("{FILLED}&draw=branches&{look}&{photo}"));
        means(&Image::of(&settings, &growth, [480, 240], None), channel)
    };
    for look in [
        WHITE_ON_BLACK,
        "palette=000000&background=white",
        "palette=silver&glow=1",
    ] {
        let [dark, .., light] = means(look, 0);
        assert!(dark < 0.15 && light > 0.85, "{look}: {dark}, {light}");
    }
    // With no background, the palette tells the page.
    let [dark, .., light] = means("palette=ink&background=transparent", 3);
    assert!(dark > 0.85 && light < 0.05);
    let [dark, .., light] = means("palette=silver&background=transparent", 3);
    assert!(dark < 0.05 && light > 0.85);
}

#[test]
fn a_wider_photo_is_cropped_to_its_middle() {
    let photo = bands(&[255, 255, 0, 255, 255, 0, 255, 255], 40);
    let link = format!("{FILLED}&{WHITE_ON_BLACK}&draw=branches&{photo}");
    let [a, b, c, d] = means(&Image::from_link(&link, [480, 240]), 0);
    assert!(a.max(d) < 0.07 && b.min(c) > 0.8, "{a}, {b}, {c}, {d}");
}

#[test]
fn the_live_picture_follows_a_change_of_photo_and_ends_as_the_still() {
    let mut settings = settings(&format!("{FILLED}&glow=0.5&{}", bands(&[0, 255], 20)));
    let (mut growth, mut stage) = (Growth::new(&settings), Stage::new(&settings, SIZE, 2));
    while growth.ended().is_none() {
        grow(&mut growth, 400);
        stage.frame(&growth);
    }
    let other = bands(&[200, 30, 90], 20);
    for (key, value) in [
        ("draw", "discs"),
        ("photo", &other[6..]),
        ("draw", "branches"),
        ("photo", "none"),
    ] {
        settings = settings.adjusted(key, value).unwrap();
        stage.director.restyle(&settings);
        assert!(
            stage.settle(&growth) == Image::of(&settings, &growth, SIZE, None),
            "{key}"
        );
    }
}

#[test]
fn a_photo_needs_a_flat_world_with_a_frame() {
    for (link, key) in [("world=open", "world"), ("dimensions=3", "dimensions")] {
        let message = Settings::from_link(&format!("{link}&{}", bands(&[9], 1)))
            .unwrap_err()
            .to_string();
        assert!(
            message.contains("photo=") && message.contains(key),
            "{message}"
        );
    }
}
