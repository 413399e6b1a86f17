//! The author's settings, with the reader's edits over them.

use super::*;

const SMALL: &str = "v=1&seed=7&particles=300&speed=max";

fn painted_and_zoomed() -> Editor {
    let mut editor = open(SMALL);
    editor.paint([800.0, 300.0], 10);
    editor.zoom(2.0, [500.0, 300.0]);
    editor
}

fn set(editor: &mut Editor, link: &str, key: &str, value: &str) -> bool {
    editor
        .request(request(link, &[(key, value)]), &[key])
        .unwrap()
}

#[test]
fn edits_outlast_a_new_look_and_give_way_to_their_own_key() {
    let mut editor = painted_and_zoomed();
    let edits = ["feed", "particles", "view"].map(|key| editor.value(key));
    assert!(set(&mut editor, SMALL, "glow", "1"));
    assert_eq!(
        ["feed", "particles", "view"].map(|key| editor.value(key)),
        edits
    );
    assert!(set(&mut editor, SMALL, "view", "auto"));
    assert_eq!(
        [editor.value("feed"), editor.value("view")],
        [&edits[0], "auto"]
    );
}

#[test]
fn all_give_way_to_a_growth_key_to_the_link_and_to_reset() {
    let ways: [fn(&mut Editor); 3] = [
        |editor| _ = set(editor, SMALL, "stickiness", "1"),
        |editor| _ = editor.request(request(SMALL, &[]), &["settings"]),
        Editor::reset,
    ];
    for give_way in ways {
        let mut editor = painted_and_zoomed();
        assert!(editor.snapshot().can_reset);
        give_way(&mut editor);
        assert_eq!(editor.link(), SMALL);
        assert!(!editor.snapshot().can_reset);
    }
}

#[test]
fn the_same_value_is_news_only_if_the_reader_has_moved_on_from_it() {
    let mut editor = on_screen(SMALL, LAPTOP, false);
    assert!(set(&mut editor, SMALL, "at", "100"));
    assert!(!set(&mut editor, SMALL, "at", "100"));
    editor.play();
    assert_eq!(editor.link(), SMALL);
    assert!(set(&mut editor, SMALL, "at", "100"));
    assert_eq!(editor.count_and_state(), (100, PlayState::Paused));
}

#[test]
fn a_pause_outlasts_the_tree_and_is_in_no_link_of_one_that_is_only_watched() {
    let mut editor = on_screen(SMALL, LAPTOP, false);
    editor.pause();
    set(&mut editor, SMALL, "seed", "8");
    assert_eq!(editor.count_and_state(), (0, PlayState::Paused));
    assert_eq!(editor.value("at"), "end");
}

#[test]
fn a_drawn_seed_stays_and_each_round_derives_its_own() {
    let mut editor = open("particles=50&dimensions=3");
    let seed = editor.value("seed");
    editor.turn([100.0, 0.0], None);
    editor.next_round();
    set(&mut editor, "particles=50&dimensions=3", "glow", "1");
    assert_eq!(
        [editor.value("seed"), editor.value("turn")],
        [format!("{seed}-2"), "-40".into()]
    );
    set(&mut editor, "particles=50", "seed", "7");
    assert_eq!(editor.value("seed"), "7");
}

#[test]
fn a_round_keeps_a_seed_that_a_link_writes_in_another_form() {
    for seed in ["樹".repeat(23), "a%26hits%3D3".to_owned()] {
        let mut editor = open(SMALL);
        set(&mut editor, SMALL, "seed", &seed);
        editor.next_round();
        assert_eq!(open(&editor.link()).value("seed"), format!("{seed}-2"));
    }
}

#[test]
fn another_editor_resumes_the_seed_and_the_edits() {
    let mut first = open("particles=300&speed=max");
    first.paint([800.0, 300.0], 10);
    let mut second = open("particles=300&speed=max");
    second.resume(&first.link()).unwrap();
    assert!(second.shot() == first.shot());
    second.reset();
    first.reset();
    assert_eq!(second.link(), first.link());
}

#[test]
fn a_new_shape_regrows_a_box_to_the_same_place() {
    let link = "seed=7&particles=300&world=box&cols=60&rows=60&launch=anywhere";
    let shaped = |aspect| Request {
        aspect: Some(aspect),
        ..request(link, &[])
    };
    let mut editor = on_screen(link, LAPTOP, false);
    editor.request(shaped(1.0), &[]).unwrap();
    editor.step(100);
    editor.request(shaped(4.0), &[]).unwrap();
    assert_eq!(editor.count_and_state(), (100, PlayState::Playing));
    assert_eq!([editor.value("cols"), editor.value("rows")], ["120", "30"]);
}
