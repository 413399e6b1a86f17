//! A tree as the ridges of a land.

use super::crossfade::{SIZE, Stage, grow};
use super::*;
use crate::render::HeightMap;

const ISLAND: &str = "particles=5000&stickiness=0.4&draw=relief";
const TILE: &str =
    "world=box&cols=150&rows=100&edge=wrap&fill=0.25&root=random&roots=3&draw=relief";

fn heights(link: &str, growth: &Growth, size: [u32; 2]) -> Vec<f32> {
    let map = HeightMap::new(&settings(link), growth.tree(), size).unwrap();
    map.heights(0..size[1] as usize)
}

fn mean(values: impl Iterator<Item = f32>) -> f32 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| {
        (sum + f64::from(value), count + 1.0)
    });
    (sum / count) as f32
}

fn summit(heights: &[f32]) -> f32 {
    heights.iter().copied().fold(0.0, f32::max)
}

#[test]
fn the_land_is_the_same_at_any_size() {
    let growth = grown(&settings(ISLAND));
    let [small, large] = [200, 1000].map(|side| heights(ISLAND, &growth, [side; 2]));
    let middle = |nth: usize| large[(nth / 200 * 5 + 2) * 1000 + nth % 200 * 5 + 2];
    let off = (small.iter().enumerate()).map(|(nth, height)| (height - middle(nth)).abs());
    assert!(mean(off) < 0.01 * summit(&large));
}

#[test]
fn any_band_of_rows_has_the_bits_of_the_whole() {
    for link in [ISLAND, TILE, &format!("{ISLAND}&view=9,4,3")] {
        let (settings, rows) = (settings(link), 301);
        let map = HeightMap::new(&settings, grown(&settings).tree(), [420, rows as u32]).unwrap();
        let bands = (0..rows)
            .step_by(7)
            .flat_map(|top| map.heights(top..top + 7));
        assert!(bands.eq(map.heights(0..rows)), "{link}");
    }
}

#[test]
fn a_close_up_has_fresh_detail() {
    let growth = grown(&settings(ISLAND));
    // How much the slope changes from one point to the next. Enlarging alone would divide it by the zoom.
    let roughness = |width: f32| {
        let heights = heights(&format!("{ISLAND}&view=9,4,{width}"), &growth, [200; 2]);
        let threes = heights.chunks(200).flat_map(|row| row.windows(3));
        mean(threes.map(|at| (at[0] - 2.0 * at[1] + at[2]).abs())) * 200.0 / width
    };
    assert!(roughness(1.0) > roughness(64.0) / 4.0);
}

#[test]
fn it_rises_as_the_tree_grows_and_is_highest_near_the_root() {
    let link = format!("{ISLAND}&view=0,0,200");
    let (mut growth, mut last) = (Growth::new(&settings(&link)), 0.0);
    for particles in [50, 450, 4500] {
        grow(&mut growth, particles);
        let heights = heights(&link, &growth, [200; 2]);
        assert!(summit(&heights) > 1.5 * last && heights[100 * 200 + 100] > 0.6 * summit(&heights));
        last = summit(&heights);
    }
}

#[test]
fn the_sea_covers_its_share_of_the_height() {
    let link = format!("{ISLAND}&background=transparent");
    let growth = grown(&settings(&link));
    let heights = heights(&link, &growth, [300; 2]);
    for sea in [0.1, 0.3, 0.6] {
        let image = Image::of(
            &settings(&format!("{link}&sea={sea}")),
            &growth,
            [300; 2],
            None,
        );
        let pairs = || heights.iter().zip(&image.pixels);
        let dry = pairs()
            .filter(|(_, pixel)| pixel[3] == 255)
            .map(|(&height, _)| height);
        let shore = dry.fold(f32::MAX, f32::min) / summit(&heights);
        assert!((shore / sea - 1.0).abs() < 0.12, "{sea}: {shore}");
        assert_eq!(image.pixels[0][3], 0);
    }
}

#[test]
fn drawn_roots_are_the_main_ridge_unless_they_are_hidden() {
    let link = "preset=word&particles=8000&draw=relief&view=500,500,1000";
    let growth = grown(&settings(link));
    let over_roots = |scenery: &str| {
        let heights = heights(&format!("{link}&scenery={scenery}"), &growth, [500; 2]);
        let places = (0..growth.tree().roots()).map(|root| growth.tree().position(root));
        let cells = places.map(|at| at.map(|at| (at / 2.0) as usize));
        mean(cells.map(|[x, y]| heights[y * 500 + x])) / summit(&heights)
    };
    assert!(over_roots("on") > 0.6 && over_roots("off") < 0.3);
}

#[test]
fn a_box_that_wraps_repeats_its_picture() {
    let link = format!("{TILE}&palette=terrain");
    let growth = grown(&settings(&link));
    let image = Image::of(&settings(&link), &growth, [600, 400], None);
    let green = |x: usize, y: usize| f32::from(image.pixels[y * 600 + x][1]);
    let across = |a, b| mean((0..400).map(|y| (green(a, y) - green(b, y)).abs()));
    let down = |a, b| mean((0..600).map(|x| (green(x, a) - green(x, b)).abs()));
    assert!(across(599, 0) < 0.65 * (across(598, 599) + across(0, 1)));
    assert!(down(399, 0) < 0.65 * (down(398, 399) + down(0, 1)));

    let [here, next] =
        ["0,0", "150,-100"].map(|at| heights(&format!("{link}&view={at},64"), &growth, [128; 2]));
    assert!(
        here.iter()
            .zip(&next)
            .all(|(here, next)| (here - next).abs() < 1e-4)
    );
}

#[test]
fn each_frame_shows_a_new_land_as_it_grows_and_rewinds() {
    let settings = settings(ISLAND);
    let (mut growth, mut stage) = (Growth::new(&settings), Stage::new(&settings, SIZE, 40));
    stage.director.is_moment = true;
    let mut last = Vec::new();
    let mut expect_change = |stage: &mut Stage, growth: &Growth| {
        stage.frame(growth);
        assert!(
            std::mem::replace(&mut last, stage.front().pixels) != last,
            "{growth:?}"
        );
    };
    while growth.ended().is_none() {
        grow(&mut growth, 100);
        expect_change(&mut stage, &growth);
    }
    for count in [4000, 2000, 1000] {
        stage.director.limit = Some(count);
        expect_change(&mut stage, &growth);
    }
    let (moment, mut young) = (
        settings.adjusted("at", "1000").unwrap(),
        Growth::new(&settings),
    );
    grow(&mut young, 1000);
    assert!(stage.settle(&growth) == Image::of(&moment, &young, SIZE, None));
}

#[test]
fn a_poster_in_strips_has_the_pixels_of_the_screen() {
    let settings = settings(ISLAND);
    let (growth, size) = (grown(&settings), [1300, 900]);
    assert!(
        Screen::new(&settings, size, 1.0).settle(&growth)
            == Image::of(&settings, &growth, size, None)
    );
}

#[test]
#[ignore = "deep"]
fn odd_worlds_and_views_have_a_picture_and_finite_heights() {
    for link in [
        "particles=1",
        "particles=300&sea=0",
        "particles=300&sea=1",
        "particles=300&view=0,0,0.01",
        "particles=300&view=900000,-900000,1",
        "particles=300&view=0,0,1000000",
        "particles=300&spacing=16",
        "particles=300&overlap=0.95",
        "world=box&cols=1&rows=1&launch=anywhere&edge=wrap",
        "world=box&cols=2&rows=900&launch=anywhere&edge=wrap&particles=200",
        "world=box&cols=90&rows=60&launch=anywhere&edge=stick&root=none&particles=200",
        "world=box&cols=90&rows=60&launch=top&edge=wrap&root=floor&walk=grid4&particles=500",
    ] {
        let link = format!("draw=relief&{link}");
        let growth = grown(&settings(&link));
        for size in [[1, 1], [3, 200], [129, 127]] {
            let image = Image::of(&settings(&link), &growth, size, None);
            assert_eq!(
                image.count(|pixel| pixel[3] == 255),
                (size[0] * size[1]) as usize,
                "{link}"
            );
            assert!(
                heights(&link, &growth, size)
                    .iter()
                    .all(|height| height.is_finite()),
                "{link}"
            );
        }
    }
}
