//! The limits and sizes of outlines and meshes. `tests/browser/making.spec.ts` reads their content.

use brownian_tree::Drawing;

use crate::support::{Folder, assert_fails, text};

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
        (
            "--particles 90M --at 3M -o a.stl",
            ["at=3000000", "2000000"],
        ),
        ("--least-width 11 -o a.glb", ["least-width=11", "mm=100"]),
        (
            "--draw relief --least-width 500 -o a.stl",
            ["least-width=500", "mm=100"],
        ),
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
fn the_longest_side_of_a_mesh_takes_in_its_base() {
    for (keys, base) in [
        ("", 3),
        ("", 50),
        ("preset=classic&cols=60&rows=40", 9),
        ("dimensions=3&root=floor", 30),
    ] {
        let flags = format!("--mm 200 --least-width 9 --base {base} --format stl");
        let stl = Folder::new().exec(&format!("tree 'seed=1&particles=100&{keys}' {flags}"));
        let side = |axis: usize| {
            let number =
                |facet: &[u8]| f32::from_le_bytes(facet[12 + 4 * axis..][..4].try_into().unwrap());
            let all = stl[84..].chunks(50).map(number);
            all.clone().fold(f32::MIN, f32::max) - all.fold(f32::MAX, f32::min)
        };
        let longest = side(0).max(side(1)).max(side(2));
        assert!((longest - 200.0).abs() < 0.5, "{keys} {base}: {longest}");
    }
}

#[test]
fn separate_pieces_are_counted_and_a_base_joins_them() {
    let note = |keys: &str, flags: &str| {
        let link = format!("seed=1&particles=60&root=random&roots=3&radius=150&{keys}");
        let arguments = Vec::from_iter([link.as_str()].into_iter().chain(flags.split(' ')));
        text(&Folder::new().run(&arguments).stderr)
    };
    assert_eq!(
        note("", "-o a.svg --marks outline"),
        "note: a.svg has 3 separate pieces\n"
    );
    assert_eq!(
        note("dimensions=3", "-o a.stl"),
        "note: a.stl has 3 separate pieces\n"
    );
    assert_eq!(note("dimensions=3", "-o a.stl --base 2"), "");
}

#[test]
fn an_outline_is_a_hairline_that_an_editor_can_open() {
    let line = "tree seed=1&particles=1500 --marks outline --mm 200 --least-width 1.5 --format svg";
    let svg = text(&Folder::new().exec(line));
    let after = |start: &str| {
        svg.split(start)
            .nth(1)
            .unwrap()
            .split(['"', ')'])
            .next()
            .unwrap()
    };
    let number = |text: &str| text.split(' ').next().unwrap().parse::<f64>().unwrap();
    let units = number(after("stroke-width=\"")) * number(after("scale("));
    let millimetres = units * 200.0 / number(after("viewBox=\"0 0 "));
    assert!((millimetres - 0.025).abs() < 1e-5, "{millimetres}");
    let numbers = after(" d=\"").split([' ', 'l']).count();
    assert!((5_000..16_000).contains(&(numbers / 2)), "{numbers}");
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
