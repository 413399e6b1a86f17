use super::*;
use crate::settings::compose;
use crate::settings::value::Value;
use crate::{Drawing, Ending, Growth, KEYS, Kind, PRESETS};

fn clicked(link: &str, key: &str, value: &str) -> Settings {
    let before = Settings::from_link(link).unwrap();
    before.steered(key, value, compose).unwrap()
}

#[test]
fn no_choice_on_any_preset_leads_into_a_pitfall_or_a_conflict() {
    for preset in PRESETS {
        for key in KEYS.iter().filter(|key| !key.is_view()) {
            let Kind::Choice(words) = key.kind else {
                continue;
            };
            for word in words {
                let after = clicked(&format!("preset={}", preset.name), key.name, word);
                let link = after.link();
                assert_eq!(key.value(&after), *word, "{link}");
                assert!(Settings::from_link(&link).is_ok(), "{link}");
                assert!(PITFALLS.iter().all(|is| is(&after).is_none()), "{link}");
            }
        }
    }
}

#[test]
fn clicks_that_gave_a_square_or_a_speck_give_a_tree() {
    let forest = "preset=forest&cols=300&rows=300&particles=4000";
    for (link, key, value, count) in [
        ("cols=160&rows=160", "launch", "anywhere", 3200),
        ("", "walkers", "all", 2500),
        (forest, "launch", "rim", 4000),
        ("preset=frame&particles=4000", "launch", "rim", 4000),
    ] {
        let mut growth = Growth::new(&clicked(&format!("seed=1&{link}"), key, value));
        assert_eq!(growth.finish(), Ending::Count, "{link}");
        assert_eq!(growth.tree().count(), count, "{link}");
    }
}

#[test]
fn a_filled_tree_gets_all_the_particles_that_it_needs() {
    let small = "seed=1&world=box&cols=60&rows=60&particles=300";
    let filled = clicked(small, "fill", "0.3");
    let wider = clicked(&filled.link(), "cols", "200");
    let sunk = clicked(&filled.link(), "overlap", "0.8");
    let fine = clicked(&wider.link(), "spacing", "0.5");
    for settings in [&filled, &wider, &sunk, &fine] {
        let mut growth = Growth::new(settings);
        assert_eq!(growth.finish(), Ending::Filled, "{}", settings.link());
        let share = growth.tree().count() as f64 / f64::from(settings.expected_count());
        assert!((0.8..1.2).contains(&share), "{}: {share}", settings.link());
    }
    assert_eq!(clicked(&wider.link(), "particles", "50").particles, 50);
}

#[test]
fn a_shape_keeps_its_world_and_a_root_inside_it() {
    let is_inside = |at: u32| !(10..30).contains(&(at % 40)) || !(10..30).contains(&(at / 40));
    let cells = (0..1600).map(|at| u8::from(is_inside(at))).collect();
    let frame = clicked(
        "seed=1",
        "shape",
        &Drawing::new(40, 40, cells).unwrap().encode(),
    );
    assert_eq!((frame.world, frame.root), (World::Box, Root::Base));
    assert!(clicked(&frame.link(), "root", "center").shape().is_none());
    assert_eq!(
        frame
            .steered("cols", "30", compose)
            .unwrap_err()
            .to_string(),
        "30 is too small for the shape, which needs 40. Clear the drawing to go lower."
    );
}

#[test]
fn a_feed_keeps_its_place_beside_the_root() {
    let boxed = clicked("feed=0,30,-10,5", "world", "box");
    assert_eq!(boxed.feed.print(), "0,230,190,5");
}

#[test]
fn what_was_asked_for_stays() {
    let packed = "preset=classic&particles=150000";
    assert_eq!(clicked(packed, "palette", "ice").particles, 150_000);
    assert_eq!(clicked(packed, "cols", "500").particles, 150_000);
    assert_eq!(
        clicked("preset=classic", "particles", "90k").particles,
        90_000
    );
}

#[test]
fn a_floor_under_symmetry_is_not_turned_onto_the_launch() {
    let floored = clicked("preset=mandala&seed=1", "root", "floor");
    assert_eq!((floored.symmetry, floored.launch), (12, Launch::Anywhere));
    assert_eq!(Growth::new(&floored).finish(), Ending::Count);
}

#[test]
fn wind_is_turned_to_blow_walkers_to_the_roots() {
    let windy = clicked("preset=lightning&seed=1", "wind", "0.02");
    assert_eq!((windy.wind, windy.wind_angle), (0.02, -90.0));
    let mut growth = Growth::new(&windy);
    growth.finish();
    assert!(growth.tree().count() > 1000);

    let turned_back = clicked(&windy.link(), "wind-angle", "90");
    assert_eq!((turned_back.wind, turned_back.wind_angle), (0.001, 90.0));
}

#[test]
fn a_box_is_not_given_up_for_a_drawing_that_it_cannot_hold() {
    let lightning = Settings::from_link("preset=lightning").unwrap();
    let refusal = lightning.steered("cols", "500", compose).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "500 is too small for the drawing, which needs 580. Clear the drawing to go lower."
    );
    assert_eq!(clicked("preset=lightning", "cols", "580").world, World::Box);
}

#[test]
fn a_tree_grows_inside_a_closed_wall() {
    let walled = |has_door: bool| {
        let on_edge = |at: u32| [at % 101, at / 101].iter().any(|it| it.is_multiple_of(100));
        let is_wall = |at| on_edge(at) && !(has_door && at == 50);
        let cells = (0..101 * 101).map(|at| Drawing::WALL * u8::from(is_wall(at)));
        let drawing = Drawing::new(101, 101, cells.collect()).unwrap();
        clicked("seed=1", "drawing", &drawing.encode())
    };
    let mut growth = Growth::new(&walled(false));
    assert_eq!(growth.finish(), Ending::Count);
    assert_eq!(growth.tree().count(), 1200);
    assert_eq!(walled(true).launch, Launch::Far);
}
