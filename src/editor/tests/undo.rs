//! Steps, and what lies between them.

use PlayState::{Finished, Paused, Playing};

use super::*;

const SMALL: &str = "seed=7&particles=400&speed=max";
const SPINNING: &str = "seed=4&particles=200&speed=max&dimensions=3&spin=20";

#[test]
fn redo_brings_back_a_stroke_on_a_bare_root() {
    let mut editor = open(SMALL);
    editor.paint_from_root([1000.0, 700.0], &[]).unwrap();
    assert_eq!(editor.count_and_state(), (0, Paused));
    editor.paint([530.0, 320.0], 20);
    let (painted, link) = (editor.count_and_state(), editor.link());
    assert!(painted.0 > 20 && painted.1 == Finished && !link.contains("at="));
    editor.undo();
    assert_eq!(editor.count_and_state(), (0, Paused));
    editor.redo();
    assert_eq!((editor.count_and_state(), editor.link()), (painted, link));
}

#[test]
fn a_change_after_undo_leaves_nothing_to_redo() {
    let mut editor = open(SMALL);
    editor.choose("palette", "ice");
    editor.undo();
    assert!(editor.snapshot().can_redo);
    editor.choose("glow", "0.5");
    editor.redo();
    let values = ["palette", "glow"].map(|key| editor.value(key));
    assert_eq!(values, ["dusk", "0.5"]);
}

#[test]
fn a_bare_root_has_the_whole_look() {
    let mut editor = open("preset=island&seed=1&sea=0&symmetry=3&at=0");
    editor.paint_from_root([1000.0, 700.0], &[]).unwrap();
    let values = ["sea", "draw", "symmetry", "preset", "view"].map(|key| editor.value(key));
    assert_eq!(values, ["0", "relief", "3", "tree", "0,0,333,233"]);
}

#[test]
fn a_paused_spin_opens_at_rest_and_at_its_angle() {
    let mut editor = open(SPINNING);
    editor.wait(50);
    editor.pause();
    let mut again = open(&editor.link());
    again.wait(50);
    assert_eq!(
        (again.snapshot().turn, again.snapshot().state),
        (16.0, Paused)
    );
    again.play();
    again.wait(50);
    assert_eq!(
        (again.snapshot().turn, again.value("at")),
        (32.0, "end".into())
    );
}

#[test]
fn a_spin_that_is_stopped_stays_where_it_has_come_to() {
    let mut editor = open(SPINNING);
    editor.wait(50);
    editor.restyle(&[("spin", "0")], None).unwrap();
    assert_eq!(editor.value("turn"), "16");
}

#[test]
fn a_finished_tree_spins_when_asked_to_however_it_came_to_its_end() {
    let ways: [fn(&mut Editor); 3] = [|_| {}, Editor::pause, |editor| editor.seek(200)];
    for come_to_the_end in ways {
        let mut editor = open("seed=4&particles=200&speed=max&dimensions=3");
        come_to_the_end(&mut editor);
        editor.choose("spin", "20");
        editor.wait(50);
        assert_eq!(editor.snapshot().turn, 16.0);
    }
}

#[test]
fn undoing_a_palette_leaves_the_camera_where_it_has_spun_to() {
    let mut editor = open(SPINNING);
    editor.restyle(&[("palette", "ink")], None).unwrap();
    editor.wait(50);
    editor.pause();
    let before = editor.shot();
    editor.undo();
    let after = editor.shot();
    assert!(after.viewport == before.viewport && after.state == Paused);
    assert_eq!(editor.value("palette"), "dusk");
}

#[test]
fn undoing_keep_growing_gives_the_smaller_tree_finished() {
    let mut editor = open("seed=7&particles=400");
    editor.seek(400);
    editor.shot();
    editor.keep_growing();
    editor.wait(10);
    let (count, state) = editor.count_and_state();
    assert!((401..800).contains(&count) && state == Playing);
    editor.undo();
    assert_eq!(editor.count_and_state(), (400, Finished));
}

#[test]
fn a_moment_past_fewer_particles_comes_back_with_them() {
    let mut editor = open(SMALL);
    editor.seek(300);
    editor.choose("particles", "100");
    assert_eq!(editor.count_and_state(), (100, Finished));
    assert_eq!(editor.value("at"), "end");
    editor.undo();
    assert_eq!(editor.count_and_state(), (300, Paused));
}

#[test]
fn moving_about_is_no_step_and_outlasts_one() {
    let mut editor = open(SMALL);
    editor.choose("glow", "1");
    editor.zoom(2.0, [300.0, 200.0]);
    editor.seek(150);
    let moved = editor.link();
    editor.undo();
    assert_eq!(editor.link(), moved.replace("&glow=1", ""));
    assert!(!editor.snapshot().can_undo);
    editor.fit();
    editor.play();
    editor.redo();
    assert_eq!(editor.link(), "v=1&seed=7&particles=400&glow=1&speed=max");
}

#[test]
fn one_gesture_is_one_step() {
    let mut editor = open(SMALL);
    for (glow, gesture) in [("0.1", 1), ("0.2", 1), ("0.3", 2), ("0.4", 2)] {
        editor.restyle(&[("glow", glow)], Some(gesture)).unwrap();
    }
    let glows = [(); 3].map(|()| {
        editor.undo();
        editor.value("glow")
    });
    assert_eq!(glows, ["0.2", "0", "0"]);
}

#[test]
fn a_scale_takes_the_place_of_a_close_up() {
    let mut editor = open(&format!("{SMALL}&view=0,0,30"));
    editor.choose("scale", "2");
    assert_eq!(editor.shot().viewport.view.scale, 2.0);
    editor.undo();
    assert_eq!(editor.value("view"), "0,0,30");
}

#[test]
fn on_a_paused_tree_the_link_ends_on_the_painting_and_undo_leaves_it_paused() {
    let mut editor = open("seed=7&particles=5000&speed=200");
    editor.wait(20);
    editor.pause();
    editor.paint([700.0, 300.0], 10);
    let (one, link) = (editor.shot(), editor.link());
    assert_eq!(editor.value("at"), editor.snapshot().count.to_string());
    editor.paint([300.0, 300.0], 10);
    editor.undo();
    assert!(editor.shot() == one && one.state == Paused);
    assert_eq!(editor.link(), link);
}

#[test]
fn undoing_a_stroke_on_a_rewound_tree_brings_the_rest_back() {
    let mut editor = open(SMALL);
    let whole = editor.shot().particles;
    editor.seek(150);
    editor.paint([700.0, 300.0], 10);
    assert!(editor.value("feed").starts_with("151,"));
    editor.undo();
    assert_eq!(editor.count_and_state(), (150, Paused));
    editor.seek(400);
    assert!(editor.shot().particles == whole);
}

#[test]
fn a_stroke_that_begins_before_an_undone_tree_is_back_leaves_the_stroke_before_it() {
    let mut editor = open(SMALL);
    editor.paint([800.0, 300.0], 10);
    let one = editor.shot().particles;
    editor.paint([200.0, 300.0], 10);
    editor.undo();
    editor.paint([500.0, 100.0], 10);
    let now = editor.shot().particles;
    assert!(now.len() > one.len() && now.starts_with(&one));
}

#[test]
fn a_cancelled_stroke_leaves_redo() {
    let mut editor = open(SMALL);
    editor.paint([800.0, 300.0], 10);
    editor.undo();
    editor.feed([400.0, 300.0], 22.0).unwrap();
    editor.wait(5);
    editor.end_stroke(false);
    assert!(editor.snapshot().can_redo && !editor.snapshot().can_undo);
}

#[test]
fn a_stroke_in_a_box_chooses_no_close_up() {
    let mut editor =
        open("seed=7&particles=100&speed=max&world=box&cols=60&rows=60&launch=anywhere");
    editor.hold_camera();
    editor.paint([600.0, 300.0], 10);
    assert!(editor.snapshot().is_painted);
    assert_eq!(editor.value("view"), "auto");
}

#[test]
fn a_close_up_is_framed_whole_on_a_screen_of_another_shape() {
    let seen = |editor: &mut Editor| {
        let Viewport { view, size, .. } = editor.shot().viewport;
        size.map(|side| f64::from(side) / view.scale)
    };
    for [own, other] in [[PHONE, LAPTOP], [LAPTOP, PHONE]] {
        let mut editor = on_screen(SMALL, own, true);
        editor.zoom(3.0, [200.0, 300.0]);
        let framed = seen(&mut editor);
        let shown = seen(&mut on_screen(&editor.link(), other, true));
        let more = [0, 1].map(|axis| shown[axis] / framed[axis]);
        assert!((more[0].min(more[1]) - 1.0).abs() < 1e-3, "{more:?}");
    }
}
