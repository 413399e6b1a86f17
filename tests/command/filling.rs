//! Filled trees from the command: their ending, and what is made of them.

use brownian_tree::Drawing;

use crate::support::{Folder, assert_fails, text};

/// The block letters "OH", with a dot above: three parts, of which one has a hole.
fn letters() -> String {
    let rows = ["....#..", ".......", "###.#.#", "#.#.###", "###.#.#"];
    let cell = |at: usize| u8::from(rows[at / 168 / 24].as_bytes()[at % 168 / 24] == b'#');
    let shape = Drawing::new(168, 120, (0..168 * 120).map(cell).collect());
    let look = "draw=branches&color=weight&thickness=1.3";
    format!(
        "world=box&cols=190&rows=140&fill=0.4&root=base&{look}&shape={}",
        shape.unwrap().encode()
    )
}

#[test]
fn a_filled_tree_ends_with_no_warning() {
    let folder = Folder::new();
    let output = folder.run(&[&letters(), "--seed", "1", "--format", "json"]);
    assert_eq!(text(&output.stderr), "");
    assert!(text(&output.stdout).contains(r#""ended":"filled""#));
}

#[test]
fn a_tree_that_stays_bare_gets_a_warning() {
    let link = "seed=1&world=box&cols=100&rows=100&fill=0.3&root=base&wind=1&wind-angle=-90";
    let output = Folder::new().run(&[link, "--format", "json"]);
    assert!(text(&output.stderr).contains("warning: the tree of seed=1 ran out of walkers"));
    assert!(text(&output.stdout).contains(r#""ended":"bare""#));
}

/// How many groups of an STL's triangles share no corner with each other.
fn shells(stl: &[u8]) -> usize {
    let mut ids = std::collections::HashMap::new();
    let mut leaders: Vec<usize> = Vec::new();
    for facet in stl[84..].chunks(50) {
        let corners = [12, 24, 36].map(|start| {
            let mut id = *ids.entry(&facet[start..start + 12]).or_insert_with(|| {
                leaders.push(leaders.len());
                leaders.len() - 1
            });
            while leaders[id] != id {
                leaders[id] = leaders[leaders[id]];
                id = leaders[id];
            }
            id
        });
        corners.iter().for_each(|&id| leaders[id] = corners[0]);
    }
    (0..leaders.len()).filter(|&id| leaders[id] == id).count()
}

#[test]
fn each_part_cuts_and_prints_as_one_piece() {
    let folder = Folder::new();
    let made = |link: &str, flags: &str| {
        let arguments = [link, "--seed", "1"].into_iter().chain(flags.split(' '));
        let output = folder.run(&Vec::from_iter(arguments));
        assert!(output.status.success(), "{}", text(&output.stderr));
        text(&output.stderr)
    };
    let (cut, print) = (
        "--marks outline -o a.svg",
        "--mm 40 --least-width 1 -o a.stl",
    );
    assert!(made(&letters(), cut).contains("has 3 separate pieces"));
    assert!(made(&letters(), print).contains("has 3 separate pieces"));
    assert_eq!(shells(&folder.read("a.stl")), 3);
    assert_eq!(made("preset=heart", cut), "");
    assert_eq!(made("preset=heart", print), "");
    assert_eq!(shells(&folder.read("a.stl")), 1);
}

#[test]
fn limits_go_by_the_expected_count_and_probes_are_refused() {
    let folder = Folder::new();
    let run = |side: &str, flags: &str| {
        let link = format!("seed=1&world=box&cols={side}&rows={side}&fill=0.3&particles=90M");
        folder.run(&Vec::from_iter(
            [link.as_str()].into_iter().chain(flags.split(' ')),
        ))
    };
    assert!(run("30", "--marks outline -o a.svg").status.success());
    assert_fails(run("9000", "-o a.stl"), 2, &["fill=0.3", "2000000"]);
    assert_fails(
        run("30", "--probes 9 -o a.csv"),
        2,
        &["probes=9", "fill=0.3"],
    );
}
