//! No file holds a part of a photo that it does not show.

use brownian_tree::{Growth, Settings, render_rgba};
use image::ImageFormat::Png;

use crate::pictures::{file, link, values};
use crate::support::Folder;

const SIDE: u32 = 360;

/// Soft hills, and where `is_secret` either black and white squares or an even grey.
fn photo(is_secret: impl Fn(u32, u32) -> bool, has_squares: bool) -> Vec<u8> {
    file(Png, [SIDE; 2], |x, y| {
        let hills = 128.0 + 60.0 * (f64::from(x) / 17.0).sin() * (f64::from(y) / 23.0).cos();
        let grey = match is_secret(x, y) {
            true if has_squares => 255 * ((x / 20 + y / 20) % 2) as u8,
            true => 90,
            false => hills as u8,
        };
        [grey, grey, grey, 255]
    })
}

fn from_the_middle(x: u32, y: u32) -> f64 {
    (f64::from(x) - 179.5).hypot(f64::from(y) - 179.5)
}

/// A folder with `shape.png`, which fills the left and the bottom of a square.
fn folder_with_a_shape() -> Folder {
    let folder = Folder::new();
    let grey = |x, y| match (10..90).contains(&x) && (10..90).contains(&y) && (x < 50 || y >= 50) {
        true => [0, 0, 0, 255],
        false => [255; 4],
    };
    folder.write("shape.png", file(Png, [100; 2], grey));
    folder
}

type Secret = fn(u32, u32) -> bool;

/// Flags, and the pixels that they hide.
const HIDING: [(&str, Secret); 6] = [
    ("--cols 90 --rows 30", |_, y| !(120..240).contains(&y)),
    ("--cols 60 --shape shape.png", |x, y| x > 190 && y < 170),
    ("--world disc --radius 30", |x, y| {
        from_the_middle(x, y) > 182.0
    }),
    ("--cols 60 --view 14.5,44.5,30", |x, y| x > 181 || y < 179),
    ("--cols 60 --at 60", |_, y| y < 180),
    ("--cols 60 --particles 60", |_, y| y < 180),
];

/// Whether the files of two photos differ, which differ where `is_secret`.
fn can_be_told_apart(folder: &Folder, flags: &str, names: &[&str], is_secret: Secret) -> Vec<bool> {
    let outputs = String::from_iter(names.iter().map(|name| format!(" -o {name}")));
    let [one, other] = [true, false].map(|has_squares| {
        folder.write("photo.png", photo(is_secret, has_squares));
        folder.exec(&format!(
            "tree --photo photo.png --seed 1 {flags} {outputs}"
        ));
        Vec::from_iter(names.iter().map(|name| folder.read(name)))
    });
    Vec::from_iter(one.iter().zip(other).map(|(one, other)| *one != other))
}

fn assert_the_same_files(flags: &str, names: &[&str], is_secret: Secret) {
    let flags = format!("{flags} --size 120 --duration 0.2 --mm 20 --least-width 0.2");
    let differ = can_be_told_apart(&folder_with_a_shape(), &flags, names, is_secret);
    assert!(!differ.contains(&true), "{flags}: {names:?} {differ:?}");
}

#[test]
fn photos_that_differ_only_where_they_are_hidden_give_the_same_files() {
    for (flags, is_secret) in HIDING {
        let mut names = vec!["a.png", "a.svg", "a.gif", "a.csv", "a.pbm", "a.r16"];
        // A summary's link is of the finished tree.
        if !flags.contains("--at") && !flags.contains("--particles") {
            names.push("a.json");
        }
        assert_the_same_files(flags, &names, is_secret);
    }
}

#[test]
#[ignore = "deep"]
fn they_give_the_same_meshes() {
    // A mesh is of the whole tree, whatever the view.
    for (flags, is_secret) in HIDING.into_iter().filter(|row| !row.0.contains("--view")) {
        assert_the_same_files(flags, &["a.stl", "a.glb"], is_secret);
    }
}

#[test]
fn a_photo_that_has_no_effect_is_in_no_file() {
    let (folder, everywhere): (_, Secret) = (Folder::new(), |_, _| true);
    let differ = |flags: &str, name: &str| {
        can_be_told_apart(&folder, &format!("--cols 60 {flags}"), &[name], everywhere)[0]
    };
    for (flags, name) in [
        ("--size 64 --heights", "a.png"),
        ("--size 64 --draw relief", "a.png"),
    ] {
        assert!(!differ(flags, name), "{flags}");
        assert_eq!(values(&link(&folder, name), ["photo"]), ["none"]);
    }
    assert!(!differ("--size 64 --view 500,500,30", "a.png"));
    assert!(!differ("--mm 10 --least-width 1", "a.glb"));
    assert!(!differ("--mm 10 --least-width 1 --marks outline", "a.svg"));
    assert!(differ("--size 64", "a.png") && differ("--mm 20 --least-width 0.2", "a.glb"));
}

/// How much the tone of an engraving varies among the squares of the photo that are wholly `within`.
fn contrast(photo: &str, within: Secret) -> f64 {
    let link = format!("seed=1&world=box&cols=180&rows=180&fill=0.5&color=mono&photo={photo}");
    let settings = Settings::from_link(&link).unwrap();
    let mut growth = Growth::new(&settings);
    growth.finish();
    let pixels = render_rgba(&settings, growth.tree(), SIDE, SIDE).unwrap();
    let mut sums = [[0.0; 2]; 2];
    for (x, y) in (0..SIDE * SIDE).map(|at| (at % SIDE, at / SIDE)) {
        let corners =
            [0, 19].map(|x_in| [0, 19].map(|y_in| within(x / 20 * 20 + x_in, y / 20 * 20 + y_in)));
        if corners == [[true; 2]; 2] {
            let [sum, count] = &mut sums[((x / 20 + y / 20) % 2) as usize];
            *sum += f64::from(pixels[4 * (y * SIDE + x) as usize]);
            *count += 1.0;
        }
    }
    let [dark, light] = sums.map(|[sum, count]| sum / count);
    (dark - light).abs()
}

#[test]
fn a_link_with_a_whole_photo_gives_files_with_only_what_shows() {
    let folder = folder_with_a_shape();
    for (flags, is_secret) in HIDING {
        folder.write("photo.png", photo(is_secret, true));
        let [whole] = values(&link(&folder, "--photo photo.png --cols 60"), ["photo"]);
        let world = "fill=0.5&root=base&seed=1&world=box&rows=60";
        folder.exec(&format!(
            "tree {world} --photo {whole} {flags} --size 120 -o a.png"
        ));
        let [kept] = values(&link(&folder, "a.png"), ["photo"]);
        let [before, after] = [&whole, &kept].map(|photo| contrast(photo, is_secret));
        assert!(before > 80.0 && after < 8.0, "{flags}: {before}, {after}");
    }
}

#[test]
fn a_file_regrows_to_its_very_bytes() {
    let folder = folder_with_a_shape();
    for (flags, is_secret) in HIDING {
        folder.write("photo.png", photo(is_secret, true));
        folder.exec(&format!(
            "tree --photo photo.png --seed 1 {flags} --size 120 -o a.png"
        ));
        folder.exec("tree a.png --size 120 -o b.png");
        assert!(folder.read("a.png") == folder.read("b.png"), "{flags}");
    }
}
