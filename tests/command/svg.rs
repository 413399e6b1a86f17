//! SVG, as a plotter follows it and as librsvg draws it.

use std::collections::{BTreeSet, HashSet};

use brownian_tree::{Drawing, Tree};

use crate::picture::Picture;
use crate::support::{Folder, grow, text};

fn svg(arguments: &str) -> String {
    text(&Folder::new().exec(&format!("tree {arguments} --format svg")))
}

fn attributes<'a>(svg: &'a str, name: &str) -> Vec<&'a str> {
    svg.split(&format!(" {name}=\""))
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap())
        .collect()
}

/// The points of each stroke that a pen would make.
fn strokes(svg: &str) -> Vec<Vec<[i64; 2]>> {
    let stroke = |data: &str| {
        let numbers: Vec<i64> = data
            .split([' ', 'l'])
            .map(|number| number.parse().unwrap())
            .collect();
        let add = |at: &mut [i64; 2], [dx, dy]: &[i64; 2]| {
            *at = [at[0] + dx, at[1] + dy];
            Some(*at)
        };
        numbers.as_chunks().0.iter().scan([0, 0], add).collect()
    };
    attributes(svg, "d")
        .into_iter()
        .flat_map(|data| data.split('M').skip(1))
        .map(stroke)
        .collect()
}

fn tips(tree: &Tree) -> usize {
    tree.len()
        - (0..tree.len())
            .filter_map(|index| tree.parent(index))
            .collect::<HashSet<_>>()
            .len()
}

#[test]
fn a_bare_floor_is_one_stroke_at_any_spacing() {
    for spacing in [0.5, 1.0, 2.0, 8.0] {
        let link = format!("seed=1&world=box&launch=top&root=floor&stickiness=0&spacing={spacing}");
        assert_eq!(strokes(&svg(&format!("'{link}'"))).len(), 1, "{link}");
    }
}

#[test]
fn every_bond_is_drawn_once_in_a_stroke_to_a_tip() {
    let link = "preset=grove&seed=2&cols=120&rows=80&particles=1500";
    let (strokes, tree) = (strokes(&svg(&format!("'{link}'"))), grow(link));
    assert_eq!(strokes.len(), tips(&tree));
    let place = |index| tree.position(index).map(|at| (at * 100.0) as i64 + 50);
    let mut bonds: Vec<_> = (0..tree.len())
        .filter_map(|child| Some([place(child), place(tree.parent(child)?)]))
        .collect();
    let segments = strokes.iter().flat_map(|stroke| stroke.windows(2));
    let mut drawn: Vec<_> = segments
        .map(|ends| [ends[0], ends[1]])
        .filter(|[from, to]| from != to)
        .collect();
    bonds.sort();
    drawn.sort();
    assert_eq!(drawn, bonds);
}

#[test]
fn a_hundred_thousand_particles_are_a_few_paths_under_3_mb() {
    let tips = tips(&grow("seed=2"));
    for look in ["draw=discs", "draw=branches&color=branch"] {
        let svg = svg(&format!("'seed=2&{look}'"));
        assert!(svg.len() < 3_000_000 && svg.matches('<').count() < 600);
        assert_eq!(strokes(&svg).len(), tips);
    }
}

#[test]
fn no_stroke_crosses_a_wrapped_box() {
    let svg = svg("'preset=classic&seed=2&cols=30&rows=30&particles=400&edge=wrap'");
    let is_short =
        |ends: &[[i64; 2]]| (0..2).all(|axis| ends[0][axis].abs_diff(ends[1][axis]) <= 100);
    assert!(
        strokes(&svg)
            .iter()
            .all(|stroke| stroke.windows(2).all(is_short))
    );
}

#[test]
fn it_has_the_size_and_the_pens_asked_for() {
    let svg = svg("'seed=2&particles=2000' --mm 210x297 --pens 3");
    assert!(svg.contains(r#"width="210mm" height="297mm""#));
    assert_eq!(BTreeSet::from_iter(attributes(&svg, "stroke")).len(), 3);
    assert_eq!(svg.matches("id=\"pen-").count(), 3);
}

#[test]
fn pruning_cuts_twigs_and_keeps_limbs_whole() {
    let [whole, pruned] =
        [0, 10].map(|twig| strokes(&svg(&format!("'seed=2&particles=5000' --prune {twig}"))));
    assert!(pruned.len() * 4 < whole.len() && pruned.len() * 20 > whole.len());
    let tips: HashSet<_> = whole.iter().map(|stroke| stroke[0]).collect();
    assert!(pruned.iter().all(|stroke| tips.contains(&stroke[0])));
}

#[test]
fn a_close_up_keeps_the_pen_on_the_sheet() {
    let strokes = strokes(&svg("'seed=2&particles=5000' --mm 100x100 --view 0,0,30"));
    assert!(strokes.len() > 20);
    assert!(
        strokes
            .concat()
            .as_flattened()
            .iter()
            .all(|at| (-160..=3160).contains(at))
    );
}

#[test]
#[ignore = "deep"]
fn it_is_drawn_as_the_png_is_by_librsvg() {
    let walls = (0..60 * 60).map(|at| {
        if at / 60 == 10 && at % 60 > 20 {
            Drawing::WALL
        } else {
            0
        }
    });
    let walls = format!(
        "particles=500&drawing={}",
        Drawing::new(60, 60, walls.collect()).unwrap().encode()
    );
    // A stroke has one colour and width, and is not a row of discs, so strokes are compared in
    // blocks of a few diameters. Particles are compared pixel by pixel.
    let cases = [
        ("particles=3000", "", 16, 0.15),
        ("particles=100000", "", 16, 0.15),
        ("particles=3000&draw=branches&color=branch", "", 16, 0.15),
        (
            "particles=3000&draw=branches&background=transparent",
            "--view 10,10,60",
            16,
            0.15,
        ),
        (
            "preset=classic&cols=200&rows=150&particles=2000",
            "",
            16,
            0.15,
        ),
        (&walls, "", 16, 0.15),
        ("preset=drip", "--marks particles", 1, 0.1),
        (
            "preset=shrub&cols=200&rows=150&particles=2000",
            "--marks particles",
            1,
            0.01,
        ),
    ];
    for (link, flags, block, most) in cases {
        let folder = Folder::new();
        folder.exec(&format!(
            "tree 'seed=2&{link}&glow=0' {flags} --size 800x600 -o a.svg -o a.png"
        ));
        let png = Picture::of_png(&folder, "a.png");
        let mismatch = png.mismatch(&Picture::of_svg(&folder, "a.svg", png.size), block);
        assert!(mismatch < most, "{link}: {mismatch}");
    }
}

#[test]
fn scenery_is_left_out_of_pictures_but_not_of_objects_or_data() {
    let mut cells = vec![Drawing::ROOT; 20 * 3];
    cells[..20].fill(Drawing::WALL);
    let drawing = Drawing::new(20, 3, cells).unwrap().encode();
    let link = format!("seed=1&particles=90&world=disc&radius=60&root=drawing&drawing={drawing}");
    let drawn = |flags: &str| svg(&format!("'{link}' {flags}"));
    let discs = drawn("--scenery off --marks particles");
    assert_eq!(discs.matches("<circle").count(), 90);
    assert!(drawn("").contains("Rim and walls"));

    let (lines, tree) = (drawn("--scenery off"), grow(&link));
    assert!(!lines.contains("Rim and walls"));
    let is_parent = |index| (0..tree.len()).any(|child| tree.parent(child) == Some(index));
    let bare_roots = (0..tree.roots()).filter(|&root| !is_parent(root)).count();
    assert_eq!(strokes(&lines).len(), tips(&tree) - bare_roots);

    let [on, off] = ["on", "off"].map(|scenery| {
        let outline = drawn(&format!("--scenery {scenery} --marks outline"));
        let mesh = format!(
            "tree 'preset=wild&seed=1&particles=50&scenery={scenery}' --mm 40 --format stl"
        );
        let csv = format!("tree '{link}' --scenery {scenery} --format csv");
        let [mesh, csv] = [mesh, csv].map(|line| Folder::new().exec(&line));
        (attributes(&outline, "d").concat(), mesh[80..].to_vec(), csv)
    });
    assert!(on == off);
}
