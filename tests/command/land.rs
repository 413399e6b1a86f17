//! A land's heights, and its block.

use std::collections::{BTreeSet, HashMap};

use brownian_tree::{Settings, render_rgba};

use crate::support::{Folder, assert_fails, grow, text};

const ISLAND: &str = "'seed=1&particles=3000&draw=relief'";
const TILE: &str = "'seed=1&world=box&cols=150&rows=100&edge=wrap&fill=0.25&draw=relief'";

fn numbers(raw: &[u8]) -> Vec<u16> {
    raw.as_chunks()
        .0
        .iter()
        .map(|&pair| u16::from_le_bytes(pair))
        .collect()
}

#[test]
#[ignore = "deep"]
fn netpbm_and_ffmpeg_find_the_raw_numbers_in_the_png() {
    let folder = Folder::new();
    folder.exec(&format!(
        "tree {ISLAND} --size 301x517 --heights -o a.png -o a.r16 -o a.raw"
    ));
    folder.write("a.pgm", folder.exec("pngtopam a.png"));
    let header = text(&folder.exec("pamfile a.pgm"));
    assert!(
        header.contains("PGM raw, 301 by 517  maxval 65535"),
        "{header}"
    );
    let raw = folder.read("a.r16");
    assert_eq!(raw.len(), 2 * 301 * 517);
    assert!(raw == folder.read("a.raw"));
    assert!(raw == folder.exec("ffmpeg -v error -i a.png -f rawvideo -pix_fmt gray16le -"));
    // The PNG carries its link, and no file depends on the cores.
    assert!(raw == folder.exec("tree a.png --size 301x517 --format r16 --jobs 1"));
}

#[test]
#[ignore = "deep"]
fn ffmpeg_finds_the_pixels_of_a_land_in_its_png() {
    for background in ["auto", "transparent"] {
        let (folder, link) = (
            Folder::new(),
            format!("seed=1&particles=900&draw=relief&background={background}"),
        );
        folder.exec(&format!("tree '{link}' --size 210x130 -o a.png"));
        let pixels = render_rgba(&Settings::from_link(&link).unwrap(), &grow(&link), 210, 130);
        assert!(
            pixels.unwrap() == folder.exec("ffmpeg -v error -i a.png -f rawvideo -pix_fmt rgba -")
        );
    }
}

#[test]
fn heights_have_the_full_range_and_no_terraces() {
    let heights = numbers(&Folder::new().exec(&format!("tree {TILE} --format r16")));
    assert_eq!(heights.len(), 1025 * 1025);
    let used = BTreeSet::from_iter(heights.iter().copied());
    assert_eq!((used.first(), used.last()), (Some(&0), Some(&u16::MAX)));
    assert!(used.len() > 55_000, "{}", used.len());
    let level = heights.windows(2).filter(|pair| pair[0] == pair[1]).count();
    assert!(level < heights.len() / 50, "{level}");
}

#[test]
fn flipped_heights_have_the_bottom_row_first() {
    let folder = Folder::new();
    let line = format!("tree {ISLAND} --size 40x70 --heights -o a.png --format r16 -o -");
    let upright = numbers(&folder.exec(&line));
    let flipped = numbers(&folder.exec(&format!("{line} --flip")));
    assert!(flipped != upright && flipped.chunks(40).eq(upright.chunks(40).rev()));
    let png = image::load_from_memory(&folder.read("a.png")).unwrap();
    assert_eq!(png.into_luma16().into_raw(), flipped);
}

#[test]
fn small_heights_have_their_relief_or_the_reason_why_not() {
    let folder = Folder::new();
    let line = "tree preset=frost&seed=1&particles=5000 --size 64 --format r16";
    let used = BTreeSet::from_iter(numbers(&folder.exec(line)));
    assert!(used.len() > 100 && used.contains(&0) && used.contains(&u16::MAX));
    let far_away = ["particles=300", "--view", "9000,0,50", "-o", "a.r16"];
    assert_fails(folder.run(&far_away), 1, &["the land is flat", "view"]);
    assert!(folder.names().is_empty());
}

#[test]
fn a_block_has_the_base_that_is_asked_for() {
    let folder = Folder::new();
    let top = |flags: &str| {
        let stl = folder.exec(&format!("tree {ISLAND} --mm 150 {flags} --format stl"));
        let first_z = |facet: &[u8]| f32::from_le_bytes(facet[20..24].try_into().unwrap());
        stl[84..].chunks(50).map(first_z).fold(0.0, f32::max)
    };
    let relief = top("--base 2") - 2.0;
    for (flags, base) in [("", 4.5), ("--base 0", 1.0)] {
        assert!((top(flags) - relief - base).abs() < 1e-3, "{flags}");
    }
}

#[test]
fn heights_tile_and_an_odd_side_ends_as_it_starts() {
    for side in [256, 257] {
        let heights =
            numbers(&Folder::new().exec(&format!("tree {TILE} --size {side} --format r16")));
        for [along, across] in [[1, side], [side, 1]] {
            let gap = |a: usize, b: usize| -> u32 {
                let at = |line: usize, nth: usize| heights[line * across + nth * along];
                (0..side)
                    .map(|nth| u32::from(at(a, nth).abs_diff(at(b, nth))))
                    .sum()
            };
            assert_eq!(gap(0, side - 1) == 0, side == 257);
            assert!(10 * gap(255, 0) < 6 * (gap(254, 255) + gap(0, 1)));
        }
    }
}

#[test]
fn what_cannot_hold_a_land_says_so() {
    let folder = Folder::new();
    for (flags, words) in [
        ("--draw relief -o a.svg", ["svg", "draw=branches"]),
        ("--dimensions 3 -o a.r16", ["r16", "dimensions=3"]),
        (
            "--dimensions 3 --heights -o a.png",
            ["heights", "dimensions=3"],
        ),
        ("--size 8194 -o a.raw", ["size", "8193"]),
        ("--size 9x9000 --heights -o a.png", ["size", "8193"]),
    ] {
        assert_fails(folder.run(&Vec::from_iter(flags.split(' '))), 2, &words);
    }
    assert!(folder.names().is_empty());
}

#[test]
fn a_block_is_closed_and_has_the_size_asked() {
    let stl = Folder::new().exec(&format!("tree {TILE} --mm 90 --base 4 --format stl"));
    let (mut edges, mut volume) = (HashMap::new(), 0.0);
    let (mut min, mut max) = ([f64::MAX; 3], [f64::MIN; 3]);
    for triangle in stl[84..].chunks(50) {
        let corners: [[u8; 12]; 3] = triangle[12..48].as_chunks().0.try_into().unwrap();
        let [a, b, c] = corners.map(|bytes| {
            [0, 1, 2].map(|axis| f64::from(f32::from_le_bytes(bytes.as_chunks().0[axis])))
        });
        volume += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
            * (a[2] + b[2] + c[2])
            / 6.0;
        for nth in 0..3 {
            (min[nth], max[nth]) = (min[nth].min(a[nth]), max[nth].max(a[nth]));
            *edges
                .entry([corners[nth], corners[(nth + 1) % 3]])
                .or_insert(0) += 1;
        }
    }
    assert!(
        edges
            .iter()
            .all(|(&[from, to], &count)| count == 1 && edges.contains_key(&[to, from]))
    );
    let [width, depth, height] = [0, 1, 2].map(|axis| max[axis] - min[axis]);
    assert!((width - 90.0).abs() < 1e-3 && (depth - 60.0).abs() < 1e-3 && min[2] == 0.0);
    assert!(height > 8.0 && (4.0..height).contains(&(volume / (width * depth))));
}
