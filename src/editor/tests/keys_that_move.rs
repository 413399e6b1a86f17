//! What else a change moves, and how that goes back.

use super::*;

const PLAIN: &str = "v=1&seed=7&speed=50";

#[test]
fn a_change_says_what_else_it_moved_and_its_reversal_puts_that_back() {
    let mut editor = open(PLAIN);
    let moved = ["particles", "walk", "world", "cols", "rows", "launch"];
    assert_eq!(editor.choose("walkers", "all").moved, moved);
    assert_eq!(editor.choose("walkers", "one").put_back, moved);
    assert_eq!(editor.link(), PLAIN);
    for launch in ["anywhere", "top", "far"] {
        editor.choose("launch", launch);
    }
    assert_eq!(editor.link(), PLAIN);
}

#[test]
fn a_moved_key_that_the_user_has_set_since_is_left_alone() {
    let mut editor = open(PLAIN);
    for (key, value) in [("walkers", "all"), ("walk", "grid8"), ("walkers", "one")] {
        editor.choose(key, value);
    }
    assert_eq!(editor.link(), "v=1&seed=7&walk=grid8&speed=50");
}

#[test]
fn keys_that_lose_their_effect_are_announced_and_come_back_after_keep_growing() {
    let mut editor = open("preset=mandala&seed=7&particles=500&speed=max");
    assert_eq!(
        editor.choose("dimensions", "3").moved,
        ["symmetry", "mirror"]
    );
    editor.shot();
    editor.keep_growing();
    assert_eq!(
        editor.choose("dimensions", "2").put_back,
        ["symmetry", "mirror"]
    );
    assert_eq!(
        editor.link(),
        "v=1&preset=mandala&seed=7&particles=1000&speed=max"
    );
}

#[test]
fn a_word_stands_in_for_a_drawing_even_in_a_box_too_small_for_it() {
    let link = "v=1&seed=7&particles=300&world=box&cols=60&rows=60&launch=rim&speed=max";
    let mut editor = open(link);
    editor.choose("root", "drawing");
    assert_eq!(editor.count_and_state(), (300, PlayState::Finished));
    editor.choose("root", "center");
    assert_eq!(editor.link(), link);
}

#[test]
fn keys_that_came_along_stay_until_the_first_value_is_back() {
    let mut editor = open(PLAIN);
    editor
        .set(("wind", "0.1"), &[("stickiness", "0.5")], false)
        .unwrap();
    editor
        .set(("wind", "0.2"), &[("hits", "2")], false)
        .unwrap();
    assert_eq!(
        ["stickiness", "hits"].map(|key| editor.value(key)),
        ["0.5", "2"]
    );
    editor
        .set(("wind", "0"), &[("overlap", "0.5")], false)
        .unwrap();
    assert_eq!(editor.link(), PLAIN);
}

#[test]
fn a_bad_value_changes_nothing() {
    let mut editor = open(PLAIN);
    assert!(editor.set(("wind", "2"), &[], false).is_err());
    assert!(editor.open("wind=2").is_err());
    assert_eq!(editor.link(), PLAIN);
    assert!(!editor.snapshot().can_undo);
}

#[test]
fn words_last_as_long_as_what_they_name() {
    let other = crate::Drawing::new(3, 3, vec![1; 9]).unwrap().encode();
    for (preset, key, value, is_kept) in [
        ("word", "drawing", other.as_str(), false),
        ("word", "drawing", "none", false),
        ("word", "root", "center", false),
        ("word", "seed", "8", true),
        ("heart", "shape", "none", false),
        ("heart", "fill", "0", false),
        ("heart", "drawing", other.as_str(), true),
        ("heart", "palette", "ice", true),
        ("engraving", "draw", "relief", false),
    ] {
        let mut editor = open(&format!("preset={preset}&seed=1&at=0&words=Anna"));
        editor.choose(key, value);
        assert_eq!(editor.value("words") == "Anna", is_kept, "{preset} {key}");
        editor.undo();
        assert_eq!(editor.value("words"), "Anna");
    }

    let mut editor = open("preset=word&seed=1&at=0&words=Anna");
    let along = [("words", "Anna")];
    editor.set(("drawing", &other), &along, false).unwrap();
    assert_eq!(editor.value("words"), "Anna");
}
