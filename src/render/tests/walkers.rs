//! What pictures show of walkers: `trail`, `field` and `color=chance`.

use super::crossfade::{SIZE, Stage};
use super::*;

const WHITE_ON_BLACK: &str = "palette=ffffff&background=black";

fn brightness(pixel: Pixel) -> u32 {
    pixel[..3].iter().copied().map(u32::from).sum()
}

#[test]
fn the_live_picture_comes_to_rest_on_the_still() {
    for link in [
        "preset=field&particles=300",
        "preset=field&particles=300&feed=100,25,0,6&glow=0.5&background=transparent",
        "particles=300&field=haze&world=box&cols=90&rows=60&root=floor&launch=top",
        "particles=200&dimensions=3&trail=3&color=chance",
        "particles=200&walk=straight&trail=20",
    ] {
        let settings = settings(link);
        let mut growth = Growth::new(&settings);
        let mut stage = Stage::new(&settings, SIZE, 40);
        while growth.ended().is_none() {
            growth.step(60);
            stage.frame(&growth);
        }
        let still = Image::of(&settings, &growth, SIZE, None);
        assert!(stage.settle(&growth) == still, "{link}");
    }
}

#[test]
fn a_front_end_of_one_buffer_gets_them_too() {
    let settings = settings("preset=field&particles=200");
    let growth = grown(&settings);
    let still = Image::of(&settings, &growth, SIZE, None);
    assert!(Screen::new(&settings, SIZE, 1.0).settle(&growth) == still);
}

#[test]
fn a_rewound_tree_has_the_walkers_of_its_moment() {
    let whole = settings("preset=field&particles=400");
    let (growth, mut stage) = (grown(&whole), Stage::new(&whole, SIZE, 40));
    stage.settle(&growth);
    (stage.director.limit, stage.director.is_moment) = (Some(150), true);
    let moment = settings("preset=field&particles=400&at=150");
    let mut young = Growth::new(&moment);
    young.step(150);
    assert!(stage.settle(&growth) == Image::of(&moment, &young, SIZE, None));
}

#[test]
fn the_field_around_a_terrain_is_blue() {
    let link = "particles=300&field=lines&palette=terrain&draw=relief&view=0,0,400";
    let image = Image::from_link(link, [100; 2]);
    for x in (60..190).step_by(4) {
        let [red, green, blue, _] = image.at([f64::from(x), 0.0]);
        assert!(blue > green && green > red, "{red} {green} {blue}");
    }
}

#[test]
fn the_haze_thins_toward_the_tree_and_into_its_gaps() {
    let link = "particles=600&field=haze&background=black&view=0,0,200";
    let (image, growth) = (Image::from_link(link, [400; 2]), grown(&settings(link)));
    let tree = growth.tree();
    let on_circle = |radius: f64| {
        let is_clear = |[x, y]: &[f64; 2]| {
            (0..tree.len()).all(|id| {
                let at = tree.position(id);
                (at[0] - x).hypot(at[1] - y) > 1.5
            })
        };
        let places = (0..90).map(|step| f64::from(4 * step).to_radians().sin_cos());
        let places = places.map(|(sin, cos)| [radius * cos, radius * sin]);
        let seen: Vec<u32> = (places.filter(is_clear).map(|at| brightness(image.at(at)))).collect();
        f64::from(seen.iter().sum::<u32>()) / seen.len() as f64
    };
    let means = [10.0, 35.0, 60.0, 95.0].map(on_circle);
    assert!(means.is_sorted() && means[0] < means[3] / 10.0, "{means:?}");
}

#[test]
fn tips_are_bright_and_the_middle_is_dark() {
    let link = "particles=1000&color=chance&palette=000000-ffffff&background=black";
    let (image, growth) = (Image::from_link(link, [600; 2]), grown(&settings(link)));
    let mut places: Vec<[f64; 2]> = (0..1000).map(|id| growth.tree().position(id)).collect();
    places.sort_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1])));
    assert!(brightness(image.at(places[999])) > 600);
    assert!(places[..20].iter().all(|&at| brightness(image.at(at)) < 30));
}

#[test]
fn each_further_trail_adds_ink_and_takes_none() {
    let image = |walkers| {
        let link = format!("particles=100&{WHITE_ON_BLACK}&view=0,0,80&trail={walkers}");
        Image::from_link(&link, [400; 2])
    };
    let inks = [0, 1, 4, 20].map(|walkers| image(walkers).ink());
    assert!(inks.is_sorted_by(|a, b| a + 20.0 < *b), "{inks:?}");
}
