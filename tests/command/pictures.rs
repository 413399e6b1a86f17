//! `--shape FILE` and `--photo FILE`.

use std::io::Cursor;

use brownian_tree::{Key, Settings};
use image::{DynamicImage, ImageFormat, RgbaImage};

use crate::picture::Picture;
use crate::support::{Folder, assert_fails, grow, text};

const WHITE: [u8; 4] = [255; 4];

pub fn file(
    format: ImageFormat,
    [width, height]: [u32; 2],
    pixel: impl Fn(u32, u32) -> [u8; 4],
) -> Vec<u8> {
    let picture = DynamicImage::from(RgbaImage::from_fn(width, height, |x, y| pixel(x, y).into()));
    let picture = if format == ImageFormat::Jpeg {
        picture.into_rgb8().into()
    } else {
        picture
    };
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// From black on the left to white on the right.
fn ramp(format: ImageFormat) -> Vec<u8> {
    file(format, [512, 256], |x, _| {
        [(x / 2) as u8, (x / 2) as u8, (x / 2) as u8, 255]
    })
}

pub fn link(folder: &Folder, flags: &str) -> String {
    let summary = folder.summary(&Vec::from_iter(flags.split(' ')));
    summary["link"].as_str().unwrap().to_owned()
}

pub fn values<const N: usize>(link: &str, keys: [&str; N]) -> [String; N] {
    let settings = Settings::from_link(link).unwrap();
    keys.map(|key| Key::named(key).unwrap().value(&settings))
}

#[test]
fn a_file_brings_only_what_nothing_else_sets() {
    let folder = Folder::new();
    folder.write("a.jpg", ramp(ImageFormat::Jpeg));
    let keys = ["world", "cols", "rows", "fill", "palette", "draw"];
    for (flags, expected) in [
        ("--seed 1", ["box", "1058", "529", "0.5", "ink", "branches"]),
        (
            "rows=50&draw=discs --fill 0.2",
            ["box", "100", "50", "0.2", "ink", "discs"],
        ),
        (
            "--cols 2k",
            ["box", "2000", "1000", "0.5", "ink", "branches"],
        ),
        (
            "rows=50&fill=blur",
            ["box", "100", "50", "0.5", "ink", "branches"],
        ),
        (
            "--preset frost --cols 8",
            ["disc", "8", "4", "0.5", "rime", "branches"],
        ),
    ] {
        let link = link(&folder, &format!("{flags} --particles 9 --photo a.jpg"));
        assert_eq!(values(&link, keys), expected, "{flags}");
    }
    let disc = link(&folder, "--world Disk --particles 9 --photo a.jpg");
    assert_eq!(values(&disc, ["world", "radius"]), ["disc", "529"]);
    assert_fails(
        folder.run(&["--cols", "wide", "--photo", "a.jpg"]),
        2,
        &["cols=wide"],
    );
    // The key's own text brings nothing.
    let [photo] = values(&link(&folder, "--photo a.jpg --cols 20"), ["photo"]);
    let again = link(
        &folder,
        &format!("--world box --cols 40 --rows 20 --particles 9 --photo {photo}"),
    );
    assert_eq!(values(&again, ["photo", "fill"]), [&photo, "0"]);
}

#[test]
fn a_filled_tree_is_cut_short_only_on_request_and_with_a_note() {
    let folder = Folder::new();
    folder.write("a.png", ramp(ImageFormat::Png));
    let summary = folder.summary(&["--photo", "a.png", "--cols", "800"]);
    assert!(summary["ended"] == "filled" && summary["count"].as_u64().unwrap() > 100_000);
    let output = folder.run(&["--photo", "a.png", "--particles", "50", "-o", "a.csv"]);
    assert!(text(&output.stderr).contains("particles=50 ended the tree before it had filled"));
}

#[test]
fn a_webp_gives_what_a_png_does() {
    let folder = Folder::new();
    folder.write("a.png", ramp(ImageFormat::Png));
    folder.write("a.webp", ramp(ImageFormat::WebP));
    let [png, webp] = ["png", "webp"]
        .map(|end| link(&folder, &format!("--photo a.{end} --seed 1 --particles 9")));
    assert_eq!(png, webp);
}

#[test]
fn a_photo_fits_a_chat_unless_its_world_is_a_poster_s() {
    let folder = Folder::new();
    let rings = |x: u32, y: u32| {
        let level = ((x * x + y * y) / 150 % 256) as u8;
        [level, level, level, 255]
    };
    folder.write("a.png", file(ImageFormat::Png, [400, 300], rings));
    let length = |flags: &str| link(&folder, &format!("--photo a.png --particles 1{flags}")).len();
    assert!((1600..=1840).contains(&length("")), "{}", length(""));
    assert!(length(" --cols 1400") > 6000);
}

#[test]
fn a_shape_takes_the_width_of_its_world_or_names_the_limit() {
    let folder = Folder::new();
    let bar = |x: u32, y: u32| {
        if x.abs_diff(100) < 90 && y.abs_diff(20) < 9 {
            [0, 0, 0, 255]
        } else {
            WHITE
        }
    };
    folder.write("a.png", file(ImageFormat::Png, [200, 40], bar));
    assert_fails(
        folder.run(&["--shape", "a.png", "--cols", "4000"]),
        2,
        &["cols=4000", "2048 cells a side", "try cols=2200"],
    );
    let wide = link(
        &folder,
        "words=Anna --shape a.png --cols 2200 --particles 1",
    );
    let [shape, words] = values(&wide, ["shape", "words"]);
    let drawn = Settings::from_link(&format!("drawing={shape}")).unwrap();
    assert!(drawn.drawing().unwrap().cols() > 1900 && words.is_empty());
}

#[test]
fn a_jpeg_is_turned_upright() {
    let (folder, plain) = (Folder::new(), ramp(ImageFormat::Jpeg));
    // An Exif segment with one entry: orientation 6, a quarter turn clockwise.
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    folder.write("a.jpg", [&plain[..2], exif, &plain[2..]].concat());
    let link = link(&folder, "--photo a.jpg --particles 9");
    assert_eq!(values(&link, ["cols", "rows"]), ["529", "1058"]);
}

#[test]
#[ignore = "deep"]
fn an_engraving_has_its_tones_in_png_and_svg_by_librsvg() {
    let folder = Folder::new();
    folder.write("ramp.png", ramp(ImageFormat::Png));
    for flags in ["", "--draw discs --marks particles"] {
        let look = "--seed 1 --cols 160 --palette ffffff --background black";
        folder.exec(&format!(
            "tree --photo ramp.png {look} {flags} --size 960 -o a.png -o a.svg"
        ));
        let (png, svg) = (
            Picture::of_png(&folder, "a.png"),
            Picture::of_svg(&folder, "a.svg", [960, 480]),
        );
        let tones = |picture: &Picture| {
            let level = |band: usize, nth: usize| {
                f64::from(picture.at(120 * band + nth % 120, nth / 120)[0])
            };
            [0, 1, 2, 3, 4, 5, 6, 7].map(|band| {
                (0..120 * 480).map(|nth| level(band, nth)).sum::<f64>() / (120.0 * 480.0 * 255.0)
            })
        };
        let (png, svg) = (tones(&png), tones(&svg));
        assert!(png.is_sorted() && png[0] < 0.07 && png[7] > 0.7, "{png:?}");
        assert!(
            png.iter()
                .zip(svg)
                .all(|(png, svg)| (png - svg).abs() < 0.03),
            "{png:?}, {svg:?}"
        );
    }
}

#[test]
fn a_shape_is_what_differs_from_the_border_however_small() {
    let folder = Folder::new();
    // An L, 40 pixels a side with strokes of 20, far from the middle.
    let is_inside =
        |x: u32, y: u32| (10..50).contains(&x) && (10..50).contains(&y) && (x < 30 || y >= 30);
    for (format, ground, ink) in [
        (ImageFormat::Png, WHITE, [250, 220, 0, 255]),
        (ImageFormat::Png, [0; 4], WHITE),
        (ImageFormat::Jpeg, [0, 0, 60, 255], WHITE),
    ] {
        folder.write(
            "logo",
            file(format, [400, 300], |x, y| {
                if is_inside(x, y) { ink } else { ground }
            }),
        );
        let tree = grow(&link(&folder, "--shape logo --cols 100 --seed 1"));
        let count = |test: fn([f64; 2]) -> bool| {
            (0..tree.len())
                .filter(|&index| test(tree.position(index)))
                .count()
        };
        assert_eq!(
            count(|[x, y]| x > 53.0 && y < 47.0 || x.min(y) < 3.0 || x.max(y) > 97.0),
            0
        );
        assert!(
            count(|[x, y]| x < 50.0 && y < 50.0) > 400
                && count(|[x, y]| x > 50.0 && y > 50.0) > 400
        );
    }
}

#[test]
fn a_ragged_shape_is_simplified_until_it_fits_in_a_link() {
    let folder = Folder::new();
    let is_inside =
        |x: u32, y: u32| x.abs_diff(300).max(y.abs_diff(300)) < 150 + (x * x * y + y * y * 7) % 139;
    folder.write(
        "a.png",
        file(ImageFormat::Png, [600, 600], |x, y| {
            if is_inside(x, y) {
                [0, 0, 0, 255]
            } else {
                WHITE
            }
        }),
    );
    let [shape] = values(&link(&folder, "--shape a.png --particles 9"), ["shape"]);
    assert!((100..=7000).contains(&shape.len()), "{}", shape.len());
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let folder = Folder::new();
    let (png, jpeg) = (ramp(ImageFormat::Png), ramp(ImageFormat::Jpeg));
    let webp = ramp(ImageFormat::WebP);
    let mut vast = png.clone();
    vast[16..24].copy_from_slice([20_000_u32, 9000].map(u32::to_be_bytes).as_flattened());
    let checksum = crc32fast::hash(&vast[12..29]);
    vast[29..33].copy_from_slice(&checksum.to_be_bytes());
    for (content, cause) in [
        (&b""[..], "is not a PNG, JPEG or WebP"),
        (
            b"\0\0\0\x18ftypheic",
            "is not a PNG, JPEG or WebP; convert it",
        ),
        (b"II*\0\x08\0\0\0", "is not a PNG, JPEG or WebP; convert it"),
        (&webp[..webp.len() / 2], "is damaged"),
        (&png[..png.len() / 2], "is damaged"),
        (&jpeg[..jpeg.len() - 50], "is damaged"),
        (&jpeg[..30], "is damaged"),
        (&vast, "120 megapixels"),
        (&vec![0; 50_000_001], "50 MB"),
    ] {
        folder.write("a.png", content);
        for flag in ["--shape", "--photo"] {
            assert_fails(folder.run(&[flag, "a.png"]), 2, &[flag, "a.png", cause]);
        }
    }
    folder.write("blank.png", file(ImageFormat::Png, [9, 9], |_, _| WHITE));
    assert_fails(
        folder.run(&["--shape", "blank.png"]),
        2,
        &["blank.png", "nothing in it stands out"],
    );
    assert_fails(
        folder.run(&["--photo", "missing.jpg"]),
        1,
        &["cannot read", "missing.jpg"],
    );
    assert_fails(
        folder.run(&["--photo", "abcdefgh"]),
        2,
        &["photo=abcdefgh is damaged"],
    );
}
