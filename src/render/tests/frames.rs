//! The live picture, frame by frame.

use super::*;
use crate::render::{OutOfMemory, render_rgba};
use crate::settings::looks::{Color, Draw};

const SIZE: [u32; 2] = [150, 110];

#[test]
fn the_finished_picture_does_not_depend_on_the_frames() {
    for (nth, color) in Color::WORDS.iter().enumerate() {
        for draw in Draw::WORDS {
            let settings = settings(&format!(
                "particles=1500&color={color}&draw={draw}&glow={}",
                nth % 2
            ));
            let still = Image::of(&settings, &grown(&settings), SIZE, None);
            for (particles, elapsed_ms) in [(37, 0.1), (400, 33.0)] {
                let mut growth = Growth::new(&settings);
                let mut screen = Screen::new(&settings, SIZE, 1.0);
                while growth.ended().is_none() {
                    growth.step(particles);
                    screen.frame(&growth, elapsed_ms);
                }
                assert!(
                    screen.settle(&growth) == still,
                    "{color}, {draw}, {particles} a frame"
                );
            }
        }
    }
}

#[test]
fn strips_join_without_seams() {
    let size = [1500, 1500];
    for look in [
        "particles=40000&glow=1",
        "particles=3000&draw=branches",
        "preset=drip&scale=auto",
    ] {
        let settings = settings(look);
        let growth = grown(&settings);
        // The second view makes specks of the particles, across the first seam.
        for view in [
            None,
            Some(View {
                center: [0.0, 60.0],
                scale: 0.8,
            }),
        ] {
            let mut screen = Screen::new(&settings, size, 1.0);
            view.inspect(|&view| screen.director.camera.hold(view));
            assert!(
                screen.settle(&growth) == Image::of(&settings, &growth, size, view),
                "{look}"
            );
        }
    }
}

#[test]
fn new_particles_dirty_only_their_surroundings() {
    let settings = settings("preset=classic");
    let mut growth = Growth::new(&settings);
    let mut screen = Screen::new(&settings, [800, 800], 1.0);
    while growth.tree().count() < 2000 {
        growth.step(500);
    }
    screen.settle(&growth);
    // A redraw rests only when it has just been done.
    screen = Screen::new(&settings, [800, 800], 1.0);
    while screen.frame(&growth, 0.0) {}
    while growth.step(1) == 0 {}
    screen
        .picture
        .render(&mut screen.director, &growth, 0.0)
        .unwrap();
    let rect = screen.picture.take_dirty().unwrap();
    assert!(
        (0..2).all(|axis| rect.max[axis] - rect.min[axis] <= 32),
        "{rect:?}"
    );
}

#[test]
fn a_big_redraw_is_spread_over_calls_and_shown_only_when_whole() {
    let settings = settings("particles=200000&draw=branches");
    let growth = grown(&settings);
    let mut screen = Screen::new(&settings, [900, 900], 1.0);
    let before = screen.settle(&growth);
    screen.director.camera.zoom(2.0, [0.0, 450.0]);
    let mut calls = 0;
    while screen.frame(&growth, 16.0) {
        calls += 1;
        assert!(screen.canvas == before.pixels);
    }
    assert!(calls >= 2);
    assert!(screen.canvas != before.pixels);
}

#[test]
fn a_picture_at_rest_reports_no_work() {
    let settings = settings("particles=500");
    let growth = grown(&settings);
    let mut screen = Screen::new(&settings, SIZE, 1.0);
    screen.settle(&growth);
    assert_eq!(
        screen.picture.render(&mut screen.director, &growth, 16.0),
        Ok(false)
    );
    assert_eq!(screen.picture.take_dirty(), None);
}

#[test]
fn another_look_or_more_particles_leave_no_trace_of_the_old_picture() {
    let first = settings("particles=800&glow=1&background=white");
    let mut growth = grown(&first);
    let mut screen = Screen::new(&first, SIZE, 1.0);
    screen.settle(&growth);
    let second = settings("particles=2000&color=depth&draw=branches&background=transparent");
    screen.director.restyle(&second);
    screen.settle(&growth);
    growth.set_particles(2000);
    growth.finish();
    assert!(screen.settle(&growth) == Image::of(&second, &growth, SIZE, None));
}

#[test]
fn a_crowd_is_red_until_it_freezes() {
    let settings = settings("preset=swarm");
    let mut growth = Growth::new(&settings);
    let mut screen = Screen::new(&settings, [400, 400], 1.0);
    let red = |[red, green, ..]: Pixel| red == 255 && green < 100;
    for _ in 0..20 {
        growth.walk(1);
        screen.frame(&growth, 20.0);
    }
    let image = screen.settle(&growth);
    let mut cells: Vec<_> = growth
        .walkers()
        .into_iter()
        .map(|at| at.map(|side| side as i32))
        .collect();
    cells.sort_unstable();
    cells.dedup();
    assert!(cells.len() > 5000);
    assert_eq!(image.count(red), 4 * cells.len());
    growth.finish();
    let image = screen.settle(&growth);
    assert_eq!(image.count(red), 0);
    assert_eq!(
        image.count(|pixel| pixel == [255; 4]),
        4 * growth.tree().len()
    );
}

#[test]
fn a_watched_walker_leaves_a_trail_that_is_wiped_away() {
    for link in [
        "particles=60",
        "particles=60&walk=grid4",
        "preset=drip&radius=8",
    ] {
        let settings = settings(&format!(
            "{link}&speed=walk&scale=auto&color=mono&palette=f00"
        ));
        let mut growth = Growth::new(&settings);
        let mut screen = Screen::new(&settings, SIZE, 1.0);
        let mut most_marked = 0;
        while growth.ended().is_none() {
            growth.walk(7);
            screen.frame(&growth, 16.0);
            // The tree is red and the rim is dim: only the walker and its trail have much green.
            most_marked = most_marked.max(screen.image().count(|pixel| pixel[1] > 100));
        }
        assert!(most_marked > 40, "{link}: {most_marked}");
        assert!(
            screen.settle(&growth) == Image::of(&settings, &growth, SIZE, None),
            "{link}"
        );
    }
}

#[test]
fn impossible_sizes_are_errors_and_empty_ones_are_empty() {
    let settings = settings("particles=10");
    let growth = grown(&settings);
    let (mut director, mut picture) = (Director::new(&settings), Single::new(&settings));
    for side in [1 << 30, u32::MAX] {
        assert_eq!(
            picture.resize(&mut director, [side; 2], 1.0),
            Err(OutOfMemory)
        );
        assert_eq!(picture.render(&mut director, &growth, 16.0), Ok(false));
        assert_eq!(
            render_rgba(&settings, growth.tree(), side, side),
            Err(OutOfMemory)
        );
    }
    for [width, height] in [[0, 0], [0, 5], [5, 0], [1, 1], [1, 40]] {
        picture.resize(&mut director, [width, height], 1.0).unwrap();
        let bytes = (4 * width * height) as usize;
        picture.draw(&mut director, &growth, 16.0).unwrap();
        assert_eq!(picture.pixels().len(), bytes);
        assert_eq!(
            render_rgba(&settings, growth.tree(), width, height)
                .unwrap()
                .len(),
            bytes
        );
    }
}

#[test]
fn a_tree_with_no_roots_is_shown_from_nothing_and_back() {
    let link =
        "root=none&world=box&launch=anywhere&edge=stick&cols=60&rows=40&particles=300&glow=1";
    for color in Color::WORDS {
        for draw in ["discs", "branches"] {
            let settings = settings(&format!("{link}&color={color}&draw={draw}"));
            let (mut growth, mut screen) = (
                Growth::new(&settings),
                Screen::new(&settings, [90, 60], 1.0),
            );
            screen.frame(&growth, 16.0);
            let empty = screen.image().pixels;
            assert!(empty.iter().all(|&pixel| pixel == empty[0]));
            while growth.ended().is_none() {
                growth.step(1 + growth.tree().count() as u32);
                screen.frame(&growth, 16.0);
            }
            let still = Image::of(&settings, &growth, [90, 60], None);
            assert!(
                screen.settle(&growth).pixels == still.pixels,
                "{color} {draw}"
            );
            screen.director.limit = Some(0);
            assert!(screen.settle(&growth).pixels == empty, "{color} {draw}");
        }
    }
}
