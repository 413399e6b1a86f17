//! `finish=gloss` and `finish=metal`.

use super::crossfade::{SIZE, Stage};
use super::*;
use crate::render::render_rgba;
use crate::tree::{NO_PARENT, Particle, Tree};

fn sphere(look: &str) -> Image {
    Image::from_link(
        &format!("dimensions=3&stickiness=0&background=black&{look}"),
        [600, 600],
    )
}

#[test]
fn a_metal_tints_all_that_it_mirrors_and_a_varnish_nothing() {
    let [matte, gloss, metal] = ["matte", "gloss", "metal"]
        .map(|finish| sphere(&format!("palette=ff0000&finish={finish}")));
    let white = |image: &Image| image.count(|pixel| pixel[2] > 230);
    assert!(white(&matte) == 0 && white(&gloss) > 5 && white(&metal) == 0);
    // Its underside mirrors the dark floor, and its top the dome.
    assert!(metal.at([-0.15, 0.35])[0] < 70 && metal.at([0.0, -0.35])[0] > 170);
    assert!(gloss.at([-0.15, 0.35])[0] > 100);
}

#[test]
fn a_highlight_has_a_halo_only_with_glow() {
    let link = "dimensions=3&particles=300&palette=202020&background=black&view=0,0,30";
    // So dark a tree has next to no other glow.
    let gain = |finish: &str| {
        let [plain, lit] = [0, 1].map(|glow| {
            Image::from_link(&format!("{link}&finish={finish}&glow={glow}"), [300, 300])
        });
        let gains = plain
            .pixels
            .iter()
            .zip(&lit.pixels)
            .map(|(plain, lit)| lit[0].saturating_sub(plain[0]));
        gains.filter(|&gain| gain > 32).count()
    };
    assert_eq!(gain("matte"), 0);
    assert!(gain("metal") > 100 && gain("gloss") > 20);
}

#[test]
fn the_inside_of_a_tree_is_darker_than_its_tips() {
    let settings =
        solid("particles=6000&finish=metal&palette=c0c0c0&background=transparent&tilt=0");
    let growth = grown(&settings);
    let (image, tree) = (
        Image::of(&settings, &growth, [500, 500], None),
        growth.tree(),
    );
    let mean = |particles: Range<usize>| {
        let is_seen = |&index: &usize| {
            let [x, y, z] = tree.point(index);
            let hides = |[a, b, c]: [f64; 3]| c > z && (a - x).hypot(b - y) < 0.6;
            !(0..tree.len()).any(|other| hides(tree.point(other)))
        };
        let levels: Vec<f64> = (particles.filter(is_seen))
            .map(|index| image.at(tree.position(index))[1].into())
            .collect();
        levels.iter().sum::<f64>() / levels.len() as f64
    };
    assert!(mean(0..1000) < 0.7 * mean(5500..6000));
}

/// An upright trunk that forks at the origin, with its arms up to the left and the right.
fn fork() -> Tree {
    let mut tree = Tree::solid();
    let mut add = |[x, y]: [f64; 2], parent: u32| {
        let at = [x, y].map(|part| (part * 4096.0) as i32);
        tree.push(Particle { at, parent, age: 1 }).unwrap();
        if parent == NO_PARENT {
            tree.end_roots();
        }
        tree.len() as u32 - 1
    };
    let top = (0..=20).fold(NO_PARENT, |parent, nth| {
        add([0.0, f64::from(20 - nth)], parent)
    });
    for side in [-0.6, 0.6] {
        (1..20).fold(top, |parent, nth| {
            add([side, -0.8].map(|part| part * f64::from(nth)), parent)
        });
    }
    tree
}

#[test]
fn a_fork_has_no_crease() {
    // The greatest step in level between neighbours across the middle, above the fork.
    let crease = |finish: &str| {
        let look = "draw=branches&thickness=3&tilt=0&palette=808080&background=transparent";
        let settings = solid(&format!("{look}&view=0,-1.5,3&finish={finish}"));
        let rgba = render_rgba(&settings, &fork(), 600, 600).unwrap();
        let rows = rgba
            .as_chunks::<4>()
            .0
            .chunks(600)
            .map(|row| &row[260..340]);
        let whole: Vec<_> = rows
            .filter(|row| row.iter().all(|pixel| pixel[3] == 255))
            .collect();
        assert!(whole.len() > 200);
        let pairs = whole.iter().flat_map(|row| row.windows(2));
        pairs
            .map(|pair| pair[0][1].abs_diff(pair[1][1]))
            .max()
            .unwrap()
    };
    let [matte, gloss, metal] = ["matte", "gloss", "metal"].map(crease);
    assert!(
        matte > 15 && gloss <= 5 && metal <= 5,
        "{matte}, {gloss}, {metal}"
    );
}

#[test]
fn strips_give_the_pixels_of_one_buffer() {
    for look in [
        "finish=metal&draw=branches",
        "finish=gloss&draw=discs",
        "finish=metal&draw=pixels",
    ] {
        let settings = solid(&format!(
            "particles=1200&root=floor&turn=33&glow=0.8&{look}"
        ));
        let (growth, size) = (grown(&settings), [1501, 1003]);
        let live = Screen::new(&settings, size, 1.0).settle(&growth);
        assert!(live == Image::of(&settings, &growth, size, None), "{look}");
    }
}

#[test]
fn a_change_of_finish_or_glow_ends_as_the_still() {
    let mut settings = solid("particles=1500&draw=branches&glow=0.3");
    let (growth, mut stage) = (grown(&settings), Stage::new(&settings, SIZE, 2));
    let mut screen = Screen::new(&settings, SIZE, 1.0);
    for (key, value) in [
        ("finish", "metal"),
        ("glow", "0.9"),
        ("glow", "0"),
        ("finish", "gloss"),
        ("finish", "matte"),
    ] {
        settings = settings.adjusted(key, value).unwrap();
        stage.director.restyle(&settings);
        screen.director.restyle(&settings);
        let still = Image::of(&settings, &growth, SIZE, None);
        assert!(
            stage.settle(&growth) == still && screen.settle(&growth) == still,
            "{key}={value}"
        );
    }
}
