//! With `edge=wrap`, a picture repeats with no seam.

use super::*;
use crate::render::render_rgba;
use crate::tree::{NO_PARENT, Particle, Tree};

const BOX: [f64; 2] = [64.0, 48.0];
const FILLED: &str = "world=box&cols=64&rows=48&edge=wrap&fill=0.3&root=random&roots=2";

/// The same tree, moved around its box.
fn rolled(tree: &Tree, by: [f64; 2]) -> Tree {
    let mut rolled = Tree::new([0.0; 2], 1.0);
    for index in 0..tree.len() {
        let at = [0, 1].map(|axis| (tree.position(index)[axis] + by[axis]) % BOX[axis]);
        let particle = Particle {
            at: at.map(|part| (part * 4096.0) as i32),
            parent: tree.parent(index).map_or(NO_PARENT, |parent| parent as u32),
            age: tree.age(index),
        };
        rolled.push(particle).unwrap();
        if index + 1 == tree.roots() {
            rolled.end_roots();
        }
    }
    rolled
}

/// The most that a level differs between the picture of the moved tree, and the moved picture.
/// Each has its border where the other has its middle.
fn seam(link: &str, width: u32, halves: [usize; 2]) -> u8 {
    let (settings, height) = (settings(link), width * 3 / 4);
    let growth = grown(&settings);
    let picture = |by| render_rgba(&settings, &rolled(growth.tree(), by), width, height).unwrap();
    let plain = picture([0.0; 2]);
    let moved = picture([0, 1].map(|axis| halves[axis] as f64 * BOX[axis] / 2.0));
    assert!(plain != moved);
    let [width, height] = [width as usize, height as usize];
    let gap = |at: usize| {
        let x = (at / 4 % width + halves[0] * width / 2) % width;
        let y = (at / 4 / width + halves[1] * height / 2) % height;
        plain[at].abs_diff(moved[4 * (y * width + x) + at % 4])
    };
    (0..plain.len()).map(gap).max().unwrap()
}

#[test]
fn the_border_is_drawn_as_the_middle_is() {
    for look in [
        "draw=discs&thickness=3",
        "draw=outlined&thickness=2",
        "draw=pixels",
        "draw=branches&color=weight",
        "draw=branches&thickness=4&glow=1",
        "glow=0.7&palette=ink",
    ] {
        // Specks, shapes, and more than one strip.
        for width in [40, 72, 296, 1280] {
            let seam = seam(&format!("{FILLED}&{look}"), width, [1, 1]);
            assert!(seam <= 1, "{look} at {width}: {seam}");
        }
    }
}

#[test]
fn so_is_that_of_a_lattice_and_of_a_box_with_a_floor() {
    let plain = "world=box&cols=64&rows=48&edge=wrap&particles=500&glow=0.5";
    for (rule, halves) in [
        ("walk=grid8&launch=anywhere&draw=pixels", [1, 1]),
        ("walk=grid8&launch=anywhere&draw=branches", [1, 1]),
        ("launch=top&root=floor&draw=branches&thickness=2", [1, 0]),
    ] {
        let seam = seam(&format!("{plain}&{rule}"), 296, halves);
        assert!(seam <= 1, "{rule}: {seam}");
    }
}

#[test]
fn a_floor_does_not_come_back_in_at_the_top() {
    let link = "world=box&cols=64&rows=48&edge=wrap&launch=top&root=floor&particles=50&thickness=4";
    let image = Image::from_link(&format!("{link}&palette=silver"), [256, 192]);
    assert!(image.pixels[..256 * 20].iter().all(|pixel| pixel[0] == 0));
}

#[test]
fn slices_and_strips_give_the_same_tile() {
    let settings = settings(&format!("{FILLED}&draw=branches&thickness=2&glow=0.5"));
    let (growth, size) = (grown(&settings), [1400, 1050]);
    assert!(
        Screen::new(&settings, size, 1.0).settle(&growth)
            == Image::of(&settings, &growth, size, None)
    );
}

#[test]
fn a_box_smaller_than_its_marks_is_covered() {
    for sides in ["cols=1&rows=1", "cols=2&rows=1", "cols=1&rows=2"] {
        let look = "thickness=4&glow=1&palette=ffffff&background=black";
        let link = format!("world=box&{sides}&edge=wrap&launch=anywhere&particles=1&{look}");
        let size = [settings(&link).cols * 20, settings(&link).rows * 20];
        assert_eq!(
            Image::from_link(&link, size).count(|pixel| pixel[0] < 255),
            0
        );
    }
}
