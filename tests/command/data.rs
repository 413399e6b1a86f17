//! PBM, CSV and JSON hold the tree that the library grows.

use std::collections::BTreeSet;

use brownian_tree::{Tree, analysis};

use crate::support::{Folder, grow, succeeded, text};

/// A PBM's size and the places of its ones, as netpbm reads them.
fn read_pbm(folder: &Folder, name: &str) -> ([usize; 2], BTreeSet<[usize; 2]>) {
    let table = text(&folder.exec(&format!("pamtable {name}")));
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|row| row.split_whitespace().collect())
        .collect();
    let size = [rows[0].len(), rows.len()];
    let places = (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| [x, y]));
    // A PBM's 1 is black, whose sample value is 0.
    (size, places.filter(|&[x, y]| rows[y][x] == "0").collect())
}

fn cells(tree: &Tree, origin: [f64; 2]) -> BTreeSet<[usize; 2]> {
    let cell = |index| {
        [0, 1].map(|axis| ((tree.position(index)[axis] + 0.5).floor() - origin[axis]) as usize)
    };
    (0..tree.len()).map(cell).collect()
}

#[test]
#[ignore = "deep"]
fn a_lattice_box_is_its_own_bitmap_by_netpbm() {
    let (folder, link) = (
        Folder::new(),
        "preset=classic&cols=151&rows=43&particles=500&seed=3",
    );
    let pbm = text(&succeeded(folder.run(&[link])));
    assert!(pbm.starts_with("P1\n151 43\n"));
    assert!(pbm.lines().all(|line| line.len() <= 70));
    folder.write("tree.pbm", pbm);
    let (size, ones) = read_pbm(&folder, "tree.pbm");
    assert_eq!((size, ones.len()), ([151, 43], 501));
    assert_eq!(ones, cells(&grow(link), [0.0; 2]));
}

#[test]
#[ignore = "deep"]
fn a_bitmap_of_any_other_world_is_cropped_to_the_tree_by_netpbm() {
    for link in [
        "seed=3&particles=2000",
        "seed=3&particles=50&world=disc&radius=8000",
    ] {
        let (folder, tree) = (Folder::new(), grow(link));
        succeeded(folder.run(&[link, "-o", "tree.pbm"]));
        let [min, max] = [tree.bounds().min, tree.bounds().max]
            .map(|corner| corner.map(|at| (at + 0.5).floor()));
        let size = [0, 1].map(|axis| (max[axis] - min[axis]) as usize + 1);
        assert_eq!(read_pbm(&folder, "tree.pbm"), (size, cells(&tree, min)));
    }
}

#[test]
#[ignore = "deep"]
fn a_very_wide_tree_gets_several_cells_to_a_pixel_by_netpbm() {
    let folder = Folder::new();
    folder.exec("tree 'seed=1&root=ring&radius=4200&particles=1' -o ring.pbm");
    let description = text(&folder.exec("pamfile -size ring.pbm"));
    for side in description.split_whitespace() {
        assert!(
            (4200..=4202).contains(&side.parse::<u32>().unwrap()),
            "{description}"
        );
    }
}

#[test]
fn csv_reads_back_exactly() {
    for link in ["seed=3&particles=5000", "seed=3&preset=grove&particles=300"] {
        let tree = grow(link);
        let csv = text(&succeeded(Folder::new().run(&[link, "--format", "csv"])));
        let mut lines = csv.lines();
        assert_eq!(lines.next(), Some("id,parent,x,y,age"));
        let rows: Vec<Vec<f64>> = lines
            .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect())
            .collect();
        assert_eq!(rows.len(), tree.len());
        for (id, row) in rows.iter().enumerate() {
            let ([x, y], parent) = (
                tree.position(id),
                tree.parent(id).map_or(-1.0, |parent| parent as f64),
            );
            assert_eq!(row, &[id as f64, parent, x, y, tree.age(id).into()]);
        }
    }
}

#[test]
fn lattice_cells_are_whole_numbers() {
    let csv = text(&Folder::new().exec("tree 'preset=classic&seed=1&particles=50' --format csv"));
    assert!(csv.starts_with("id,parent,x,y,age\n0,-1,200,200,0\n"));
    assert!(!csv.contains('.'));
}

#[test]
fn json_sums_the_tree_up() {
    let link = "v=1&seed=18446744073709551615&particles=3000";
    let (summary, tree) = (Folder::new().summary(&[link]), grow(link));
    assert_eq!(summary["link"], link);
    assert_eq!(summary["count"], 3000);
    assert_eq!(summary["ended"], "count");
    assert_eq!(summary["fingerprint"], tree.fingerprint());
    for (name, value) in [
        ("gyration", analysis::gyration(&tree)),
        ("dimension", analysis::dimension(&tree).unwrap()),
    ] {
        assert!((summary[name].as_f64().unwrap() - value).abs() < 1e-12);
    }
    let settings = brownian_tree::Settings::from_link(link).unwrap();
    for (name, fit) in [
        (
            "dimension",
            analysis::gyration_fit(&settings, &tree).unwrap(),
        ),
        (
            "box_dimension",
            analysis::box_fit(&settings, &tree).unwrap(),
        ),
    ] {
        let range = &summary[format!("{name}_range")];
        let written = [
            &summary[name],
            &summary[format!("{name}_error")],
            &range[0],
            &range[1],
        ];
        for (written, value) in
            written
                .into_iter()
                .zip([fit.dimension, fit.error, fit.range[0], fit.range[1]])
        {
            assert!((written.as_f64().unwrap() - value).abs() < 1e-12, "{name}");
        }
        assert!(summary[format!("{name}_reason")].is_null());
    }
    assert!(Folder::new().summary(&["particles=5"])["dimension"].is_null());
    let ring = Folder::new().summary(&["preset=ring&seed=1"]);
    assert!(ring["dimension"].is_null() && ring["dimension_error"].is_null());
    assert_eq!(
        ring["dimension_reason"],
        "The tree does not spread from one root."
    );
    assert!((1.6..1.9).contains(&ring["box_dimension"].as_f64().unwrap()));
}

#[test]
#[ignore = "deep"]
fn every_format_takes_a_tree_with_nothing_in_it_by_netpbm_and_librsvg() {
    let folder = Folder::new();
    let files = "-o a.pbm -o a.csv -o a.json -o a.png -o a.svg -o a.gif";
    let empty = brownian_tree::Drawing::new(3, 3, vec![0; 9])
        .unwrap()
        .encode();
    folder.exec(&format!(
        "tree --root drawing --drawing {empty} --size 20 --duration 0.2 {files}"
    ));
    assert_eq!(folder.read("a.csv"), b"id,parent,x,y,age\n");
    assert_eq!(read_pbm(&folder, "a.pbm"), ([1, 1], BTreeSet::new()));
    for reading in [
        "pngtopam a.png",
        "rsvg-convert a.svg",
        "giftopnm -image=all a.gif",
    ] {
        folder.exec(reading);
    }
}
