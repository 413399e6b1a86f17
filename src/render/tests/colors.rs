//! Colour modes, palettes and backgrounds.

use super::*;
use crate::Tree;
use crate::render::style::oklab;
use crate::settings::palettes::{PALETTES, Palette};

/// Each particle's place along a palette from black to white, roots included.
fn greys(link: &str) -> (Vec<u8>, Tree) {
    let settings = settings(&format!("{link}&palette=000-fff"));
    let tree = grown(&settings).tree().clone();
    let still = Still::new(&settings, &tree, [1, 1]).unwrap();
    (
        (0..tree.len())
            .map(|index| still.mark(&tree, index).color[0])
            .collect(),
        tree,
    )
}

fn bonds(tree: &Tree) -> impl Iterator<Item = (usize, usize)> {
    (0..tree.len()).filter_map(|child| Some((tree.parent(child)?, child)))
}

fn distinct(greys: &[u8]) -> usize {
    (0..=255).filter(|grey| greys.contains(grey)).count()
}

#[test]
fn order_runs_through_the_whole_palette_however_the_run_ends() {
    for link in ["particles=2000", "preset=drip&color=order"] {
        let (greys, _) = greys(link);
        assert!(
            greys.is_sorted() && greys[0] == 0 && greys[greys.len() - 1] == 255,
            "{link}"
        );
    }
}

#[test]
fn age_rises_with_the_moves_and_spreads_over_the_palette() {
    let (greys, tree) = greys("preset=shrub&cols=150&rows=150&particles=3000");
    let mut by_age: Vec<usize> = (0..tree.len()).collect();
    by_age.sort_by_key(|&index| tree.age(index));
    assert!(by_age.is_sorted_by_key(|&index| greys[index]));
    for quarter in 0..4 {
        let share = greys.iter().filter(|&&grey| grey / 64 == quarter).count() * 100 / greys.len();
        assert!(share >= 10, "quarter {quarter} has {share}%");
    }
}

#[test]
fn depth_rises_and_weight_falls_along_every_bond() {
    let (depths, tree) = greys("particles=2000&color=depth");
    assert!(bonds(&tree).all(|(parent, child)| depths[parent] <= depths[child]));
    assert!(depths[0] == 0 && depths.contains(&255));
    let (weights, tree) = greys("particles=2000&color=weight");
    assert!(bonds(&tree).all(|(parent, child)| weights[parent] >= weights[child]));
    assert!(weights[0] == 255 && weights[2000] == 0);
}

#[test]
fn each_main_limb_has_its_own_hue() {
    let (greys, tree) = greys("particles=10000&color=branch");
    let forks = bonds(&tree)
        .filter(|&(parent, child)| greys[parent] != greys[child])
        .count();
    assert!((8..45).contains(&forks), "{forks}");
    assert!(distinct(&greys) >= 8);
}

#[test]
fn each_root_passes_its_hue_to_all_that_grows_on_it() {
    let (greys, tree) = greys("preset=grove&cols=100&rows=100&particles=1000&color=root");
    assert!(bonds(&tree).all(|(parent, child)| greys[parent] == greys[child]));
    assert_eq!(distinct(&greys), tree.roots());
}

#[test]
fn distance_rises_outward() {
    let (greys, tree) = greys("particles=1000&color=distance");
    let mut outward: Vec<usize> = (0..tree.len()).collect();
    outward.sort_by_key(|&index| {
        let [x, y] = tree.position(index);
        (x.hypot(y) * 1e6) as u64
    });
    assert!(outward.is_sorted_by_key(|&index| greys[index]));
    assert!(greys[0] == 0 && greys.contains(&255));
}

#[test]
fn random_uses_every_tone_and_mono_one() {
    assert!(distinct(&greys("particles=3000&color=random").0) > 200);
    assert!(
        greys("particles=100&color=mono")
            .0
            .iter()
            .all(|&grey| grey == 255)
    );
}

#[test]
fn even_palettes_step_evenly_in_lightness() {
    for named in PALETTES.iter().take_while(|named| named.name != "galaxy") {
        let stops = Palette::Named(named).stops();
        let lightness: Vec<f64> = stops
            .into_iter()
            .map(|stop| oklab::from_srgb(stop)[0])
            .collect();
        let steps: Vec<f64> = lightness.windows(2).map(|pair| pair[1] - pair[0]).collect();
        assert!(
            steps.iter().all(|step| (step - steps[0]).abs() < 0.005),
            "{}",
            named.name
        );
    }
}

#[test]
fn every_named_palette_can_be_seen_on_any_page() {
    let growth = grown(&settings("particles=300"));
    let pages: [(_, &[f64]); 3] = [
        ("black", &[0.0]),
        ("white", &[1.0]),
        ("transparent", &[0.2, 1.0]),
    ];
    for named in PALETTES {
        for (background, lightnesses) in pages {
            let settings = settings(&format!("palette={}&background={background}", named.name));
            let still = Still::new(&settings, growth.tree(), [1, 1]).unwrap();
            for index in 0..growth.tree().len() {
                let ink = oklab::from_srgb(still.mark(growth.tree(), index).color)[0];
                assert!(
                    lightnesses.iter().all(|page| (ink - page).abs() > 0.15),
                    "{} on {background}",
                    named.name
                );
            }
        }
    }
}

#[test]
fn classic_on_white_is_dark_ink() {
    let image = Image::from_link(
        "preset=classic&cols=20&rows=20&particles=9&background=white",
        [20, 20],
    );
    assert_eq!(image.count(|pixel| pixel[0] < 32), 10);
}

#[test]
fn a_transparent_picture_has_straight_alpha_and_matches_an_opaque_one() {
    let on = |background| {
        Image::from_link(
            &format!("particles=3000&palette=ff8000&background={background}"),
            [120, 120],
        )
    };
    let (clear, blue) = (on("transparent"), on("0000ff"));
    assert!(clear.pixels[0] == [0; 4] && clear.count(|pixel| (20..235).contains(&pixel[3])) > 500);
    for (clear, blue) in clear.pixels.iter().zip(&blue.pixels) {
        assert!(clear[3] == 0 || clear[..3] == [255, 128, 0], "{clear:?}");
        assert!(blue[0].abs_diff(clear[3]) <= 1 && blue[2].abs_diff(255 - clear[3]) <= 1);
    }
}

#[test]
fn colours_are_read_in_their_usual_spellings() {
    let link = |key, value| {
        Settings::read("seed=1", &[(key, value)]).map(|reading| reading.settings.link())
    };
    for stops in ["#F00, #0000ff", "ff0000-00f", "f00 00F"] {
        assert_eq!(
            link("palette", stops).unwrap(),
            "v=1&seed=1&palette=ff0000-0000ff"
        );
    }
    assert_eq!(
        link("background", "#FFF").unwrap(),
        "v=1&seed=1&background=white"
    );
    for (key, bad) in [
        ("palette", "mauve"),
        ("palette", "ff00-00f"),
        ("palette", ""),
        ("background", "+12345"),
    ] {
        assert!(
            link(key, bad)
                .unwrap_err()
                .to_string()
                .starts_with(&format!("{key}={bad} is not allowed"))
        );
    }
}
