//! Random commands. After each, the link shows what the screen does, and Redo takes back Undo.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use super::*;

const COMMANDS_EACH: usize = 12;

const LINKS: [&str; 7] = [
    "particles=90&speed=400",
    "particles=90&speed=max",
    "particles=90&at=30&view=0,0,60",
    "particles=60&speed=400&dimensions=3",
    "particles=60&speed=max&dimensions=3&spin=50",
    "particles=90&speed=400&world=box&cols=50&rows=40&launch=anywhere&walk=grid8",
    "particles=90&speed=400&world=disc&radius=9&launch=rim",
];

const KEYS: [(&str, &[&str]); 9] = [
    ("particles", &["20", "70", "140"]),
    ("seed", &["1", "2"]),
    ("dimensions", &["2", "3"]),
    ("stickiness", &["1", "0.5"]),
    ("symmetry", &["1", "4"]),
    ("palette", &["ink", "dusk"]),
    ("draw", &["discs", "branches", "relief"]),
    ("scale", &["auto", "5"]),
    ("spin", &["0", "40"]),
];

/// Gives `editor` one command, and says which.
fn command(editor: &mut Editor, below: &mut impl FnMut(usize) -> usize) -> String {
    let point = [300 + below(400), 200 + below(300)].map(|at| at as f64);
    let amount = below(120);
    let (key, values) = KEYS[below(KEYS.len())];
    let value = values[below(values.len())];
    type Command<'a> = (&'a str, &'a dyn Fn(&mut Editor));
    let commands: [Command; 19] = [
        ("set", &|editor| drop(editor.choose(key, value))),
        ("set", &|editor| drop(editor.choose(key, value))),
        ("drag", &|editor| {
            let glow = (amount % 2).to_string();
            editor.restyle(&[("glow", &glow)], Some(1)).unwrap();
        }),
        ("open", &|editor| {
            let link = format!("seed={}&{}", amount % 2, LINKS[amount % LINKS.len()]);
            editor.open(&link).unwrap();
        }),
        ("paint", &|editor| editor.paint(point, amount % 5)),
        ("paint", &|editor| editor.paint(point, 3)),
        ("cancel", &|editor| {
            let _ = editor.feed(point, 22.0);
            editor.wait(2);
            editor.end_stroke(false);
        }),
        ("wall", &|editor| {
            let wall = crate::Drawing::new(9, 1, vec![2, 0, 0, 0, 0, 0, 0, 0, 0]).unwrap();
            if !editor.snapshot().is_solid {
                editor.hold_camera();
                editor.set(("drawing", &wall.encode()), &[], true).unwrap();
            }
        }),
        ("zoom", &|editor| {
            editor.zoom(0.5 + amount as f64 / 40.0, point)
        }),
        ("pan", &|editor| editor.pan([amount as f64, -20.0])),
        ("fit", &Editor::fit),
        ("turn", &|editor| {
            _ = editor.turn([amount as f64, 9.0], None)
        }),
        ("seek", &|editor| editor.seek(amount)),
        ("pause", &Editor::pause),
        ("play", &Editor::play),
        ("wait", &|editor| editor.wait(amount % 20)),
        ("keep growing", &|editor| {
            if editor.snapshot().particles < 200 {
                editor.keep_growing();
            }
        }),
        ("undo", &Editor::undo),
        ("redo", &Editor::redo),
    ];
    let (name, run) = commands[below(commands.len())];
    run(editor);
    format!("{name} ({key}={value}, {amount})")
}

/// The link of a tree that plays does not say how far it has come, or how far it has spun.
fn shot_of_the_link(editor: &Editor) -> Shot {
    let mut fresh = open(&editor.link());
    if editor.settings().at.is_none() {
        let end = editor.settings().particles as usize;
        let place = editor.playback.place_before_the_end().unwrap_or(end);
        fresh.playback.growth = crate::Growth::new(&editor.settings());
        // At `speed=max` only a replay has a pace, so as much must have grown.
        for place in [editor.snapshot().grown, place] {
            fresh.playback.timeline.seek(place);
            fresh.catch_up();
        }
        fresh.playback.timeline.play();
        if editor.snapshot().state == PlayState::Playing {
            fresh.playback.director.spun = editor.playback.director.spun;
        }
    }
    fresh.shot()
}

fn check(seed: u64) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut below = |count: usize| random.next_u32() as usize % count;
    let mut story = format!("seed={seed}&{}", LINKS[below(LINKS.len())]);
    let mut editor = open(&story);
    for _ in 0..COMMANDS_EACH {
        story += &format!(", {}", command(&mut editor, &mut below));
        let shot = editor.shot();
        assert!(
            shot == shot_of_the_link(&editor),
            "{story}: {}",
            editor.link()
        );
        if editor.snapshot().can_undo {
            editor.playback.pin_turn();
            let (shot, link) = (editor.shot(), editor.link());
            editor.undo();
            let undone = editor.shot();
            assert!(
                undone == shot_of_the_link(&editor),
                "{story}, undo: {}",
                editor.link()
            );
            editor.redo();
            let redone = editor.shot();
            assert!(
                redone == shot,
                "{story}, undo, redo: {link} became {}",
                editor.link()
            );
        }
    }
}

#[test]
fn some_sequences() {
    (0..200).into_par_iter().for_each(check);
}

#[test]
#[ignore = "deep"]
fn thousands_of_sequences() {
    (200..2200).into_par_iter().for_each(check);
}
