//! What the `draw` modes and the scenery put on the pixels.

use std::f64::consts::FRAC_PI_4;

use super::*;
use crate::Drawing;

const WHITE_ON_BLACK: &str = "color=mono&palette=silver";

#[test]
fn lattice_cells_are_crisp_and_equal_at_any_pixel_ratio() {
    let settings = settings("preset=classic&cols=61&rows=50&particles=400&scale=2");
    let growth = grown(&settings);
    for (ratio, side) in [(1.0, 2), (1.25, 3), (2.0, 4), (3.0, 6)] {
        let image = Screen::new(&settings, [401, 333], ratio).settle(&growth);
        let white = image.count(|pixel| pixel == [255; 4]);
        assert_eq!(white, side * side * growth.tree().len());
        assert_eq!(
            white + image.count(|pixel| pixel == [0, 0, 0, 255]),
            401 * 333
        );
    }
}

#[test]
fn a_box_at_its_own_size_has_a_pixel_for_each_cell() {
    let settings = settings("preset=frame&cols=33&rows=20&particles=200&color=mono&palette=silver");
    let growth = grown(&settings);
    let mut expected = vec![[0, 0, 0, 255]; 33 * 20];
    for index in 0..growth.tree().len() {
        let [x, y] = growth.tree().position(index);
        expected[y as usize * 33 + x as usize] = [255; 4];
    }
    assert!(Image::of(&settings, &growth, [33, 20], None).pixels == expected);
}

#[test]
fn large_discs_have_their_true_area_and_smooth_edges() {
    let image = Image::from_link(&format!("particles=30&{WHITE_ON_BLACK}"), [1000, 1000]);
    let area = 31.0 * FRAC_PI_4 * image.view.scale.powi(2);
    assert!((image.ink() / area - 1.0).abs() < 0.03);
    assert!(image.count(|pixel| (30..225).contains(&pixel[0])) > 1000);
}

#[test]
fn specks_make_filaments_that_neither_clog_nor_twinkle() {
    let settings = settings(&format!("particles=150000&{WHITE_ON_BLACK}"));
    let growth = grown(&settings);
    let image = Image::of(&settings, &growth, [300, 300], None);
    assert!(image.view.scale < 0.2);
    let lit = image.count(|pixel| pixel[0] > 16);
    assert!(lit < 300 * 300 / 3, "gaps between branches stay open");
    assert!(
        image.count(|pixel| pixel[0] == 255) < lit / 10,
        "few pixels burn out"
    );
    assert!(
        image.count(|pixel| pixel[0] > 128) > lit / 4,
        "filaments are bright"
    );

    let View {
        center: [x, y],
        scale,
    } = image.view;
    let nudged = View {
        center: [x + 0.05 / scale, y],
        scale,
    };
    let moved = Image::of(&settings, &growth, [300, 300], Some(nudged));
    let changes = image
        .pixels
        .iter()
        .zip(&moved.pixels)
        .map(|(a, b)| a[0].abs_diff(b[0]));
    assert!(
        changes.max() < Some(20),
        "a twentieth of a pixel changes little"
    );
}

#[test]
fn brightness_does_not_jump_where_specks_become_shapes() {
    for draw in ["discs", "branches"] {
        let settings = settings(&format!("particles=5000&draw={draw}&{WHITE_ON_BLACK}"));
        let growth = grown(&settings);
        let inks: Vec<f64> = (0..24)
            .map(|step| {
                let scale = 0.7 * 1.07f64.powi(step);
                let view = View {
                    center: [0.0; 2],
                    scale,
                };
                Image::of(&settings, &growth, [1000, 1000], Some(view)).ink() / (scale * scale)
            })
            .collect();
        assert!(
            inks.windows(2)
                .all(|pair| (pair[1] / pair[0] - 1.0).abs() < 0.12),
            "{draw}: {inks:?}"
        );
    }
}

#[test]
fn branches_are_joined_and_thicken_toward_the_root() {
    let thin = settings("particles=3000&draw=branches");
    let growth = grown(&thin);
    let tree = growth.tree();
    let still = Still::new(&thin, tree, [10, 10]).unwrap();
    for index in 1..tree.len() {
        let (mark, parent) = (
            still.mark(tree, index),
            still.mark(tree, tree.parent(index).unwrap()),
        );
        assert!(mark.from == Some(parent.at) && mark.width <= parent.width);
    }
    assert!(still.mark(tree, 0).width > 8.0 * still.mark(tree, 3000).width);
    let stout = Still::new(&settings("draw=branches&thickness=2"), tree, [10, 10]).unwrap();
    assert_eq!(stout.mark(tree, 0).width, 2.0 * still.mark(tree, 0).width);
}

#[test]
fn a_bond_across_a_wrapping_border_starts_beyond_it() {
    let settings = settings(
        "world=box&cols=30&rows=200&root=floor&launch=top&edge=wrap&particles=900&draw=branches",
    );
    let growth = grown(&settings);
    let tree = growth.tree();
    let still = Still::new(&settings, tree, [10, 10]).unwrap();
    let crosses = |index| {
        tree.parent(index)
            .map(|parent| (tree.position(parent)[0] - tree.position(index)[0]).abs() > 15.0)
    };
    assert!((0..tree.len()).any(|index| crosses(index) == Some(true)));
    assert!(
        (0..tree.len())
            .all(|index| still.mark(tree, index).from.is_some() == (crosses(index) == Some(false)))
    );
    for index in 0..tree.len() {
        let starts_beyond = still.mark(tree, index).from_beyond.is_some();
        assert_eq!(starts_beyond, crosses(index) == Some(true));
    }
}

#[test]
fn drip_has_outlined_discs_and_a_rim() {
    let image = Image::from_link("preset=drip&background=white", [1100, 1100]);
    let (fill, edge) = (image.at([0.0, 0.0]), image.at([0.31, 0.31]));
    assert!(
        (0..3).all(|channel| edge[channel] <= fill[channel] / 2),
        "{fill:?} {edge:?}"
    );
    for step in 0..40 {
        let (sin, cos) = f64::sin_cos(f64::from(step));
        assert_ne!(image.at([25.0 * cos, 25.0 * sin]), [255; 4]);
        assert_eq!(image.at([26.0 * cos, 26.0 * sin]), [255; 4]);
    }
}

#[test]
fn walls_are_drawn_and_framed() {
    let mut cells = vec![Drawing::EMPTY; 81 * 3];
    cells[81] = Drawing::WALL;
    cells[81 + 40] = Drawing::ROOT;
    let drawing = Drawing::new(81, 3, cells).unwrap().encode();
    let image = Image::from_link(
        &format!("root=drawing&particles=5&{WHITE_ON_BLACK}&drawing={drawing}"),
        [400, 200],
    );
    assert!((40..200).contains(&image.at([-40.0, 0.0])[0]));
    assert_eq!(image.at([-38.0, 0.0]), [0, 0, 0, 255]);
    assert_eq!(image.at([0.0, 0.0]), [255; 4]);
}

#[test]
fn glow_lights_the_gaps_and_fades_with_distance() {
    let link = format!("particles=3000&{WHITE_ON_BLACK}");
    let [plain, lit] =
        ["0", "1"].map(|glow| Image::from_link(&format!("{link}&glow={glow}"), [600, 200]));
    assert!(
        plain
            .pixels
            .iter()
            .zip(&lit.pixels)
            .all(|(plain, lit)| lit[0] >= plain[0])
    );
    assert!(lit.count(|pixel| pixel[0] > 8) > 2 * plain.count(|pixel| pixel[0] > 8));
    assert_eq!(lit.pixels[0], [0, 0, 0, 255]);
}

#[test]
fn an_empty_tree_has_no_glow() {
    let image = Image::from_link(&format!("root=drawing&glow=1&{WHITE_ON_BLACK}"), [64, 64]);
    assert_eq!(image.count(|pixel| pixel != [0, 0, 0, 255]), 0);
}
