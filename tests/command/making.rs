//! The limits of outlines and meshes. `tests/browser/making.spec.ts` reads their content.

use brownian_tree::Drawing;

use crate::support::{Folder, assert_fails};

#[test]
fn a_request_past_a_limit_is_refused_before_the_tree_grows() {
    let folder = Folder::new();
    for (flags, words) in [
        (
            "--particles 90M -o a.stl",
            ["particles=90000000", "2000000"],
        ),
        (
            "--particles 90M --marks outline -o a.svg",
            ["particles=90000000", "outline"],
        ),
        ("--least-width 11 -o a.glb", ["least-width=11", "mm=100"]),
        ("--base 30 -o a.stl", ["base=30", "mm=100"]),
        (
            "--mm 3000 --marks outline -o a.svg",
            ["mm=3000", "raise least-width"],
        ),
    ] {
        assert_fails(folder.run(&Vec::from_iter(flags.split(' '))), 2, &words);
    }
    assert_fails(
        folder.run(&["root=drawing&seed=1&stickiness=0", "-q", "-o", "a.stl"]),
        1,
        &["nothing to make"],
    );
    assert!(folder.names().is_empty());
}

#[test]
fn the_limit_on_roots_counts_those_that_are_planted() {
    let folder = Folder::new();
    let cut = |side: u32, keys: &str| {
        let filled = Drawing::new(side, side, vec![Drawing::ROOT; (side * side) as usize]);
        let link = format!(
            "seed=1&particles=20&{keys}&drawing={}",
            filled.unwrap().encode()
        );
        folder.run(&[&link, "--marks", "outline", "-o", "a.svg"])
    };
    assert!(cut(1500, "root=center").status.success());
    assert_fails(cut(1500, "root=drawing"), 2, &["roots", "2000000"]);
    assert_fails(
        cut(300, "root=drawing&symmetry=12&mirror=on"),
        2,
        &["copies"],
    );
}

#[test]
fn a_glb_regrows_its_tree() {
    let (folder, link) = (
        Folder::new(),
        "seed=%22oak%22%20%5C%20ash&particles=60&dimensions=3",
    );
    folder.exec(&format!("tree '{link}' -o a.glb"));
    assert_eq!(folder.summary(&["a.glb"]), folder.summary(&[link]));
}

#[test]
fn a_summary_is_found_among_other_text() {
    let folder = Folder::new();
    let summary = folder.summary(&["seed=3&particles=50"]);
    for text in [
        format!("```json\n{summary}\n```\n"),
        format!("// seed=1 was dull\r\n{summary:#}"),
        format!("# Notes {{draft}}\n\n> {summary}\n\nMore."),
        format!("[{summary}]"),
    ] {
        folder.write("notes.md", &text);
        assert_eq!(folder.summary(&["notes.md"]), summary, "{text}");
    }
    folder.write("notes.md", format!("{summary} {summary}"));
    assert_fails(folder.run(&["notes.md"]), 2, &["several links"]);
}
