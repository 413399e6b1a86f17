//! `--seeds`.

use crate::support::{Folder, assert_fails, succeeded, text};

#[test]
fn lines_equal_single_runs_in_seed_order() {
    let folder = Folder::new();
    // These trees differ in size, so they finish out of order.
    let single = |seed| folder.exec(&format!("tree preset=drip --seed {seed} --format json"));
    let singles: Vec<u8> = (8..=31).flat_map(single).collect();
    assert_eq!(text(&singles).lines().count(), 24);
    assert_eq!(folder.exec("tree preset=drip --seeds 8..31"), singles);
    folder.exec("tree 'preset=drip&seed=5' --seeds 8..=31 --jobs 1 -o all.jsonl");
    assert_eq!(folder.read("all.jsonl"), singles);
}

#[test]
#[cfg(unix)]
fn an_endless_range_streams_and_ends_with_its_reader() {
    let output =
        Folder::new().shell("tree particles=10 --seeds 0..18446744073709551615 | head -n 3");
    assert_eq!(output.stderr, b"");
    assert!(
        text(&succeeded(output))
            .lines()
            .nth(2)
            .unwrap()
            .contains("seed=2&")
    );
}

#[test]
fn the_last_seed_is_included() {
    let lines =
        Folder::new().exec("tree particles=10 --seeds 18446744073709551614..18446744073709551615");
    assert_eq!(text(&lines).lines().count(), 2);
}

#[test]
fn what_cannot_be_an_ensemble_is_refused() {
    let folder = Folder::new();
    for range in ["5..1", "5", "a..b", "-1..3"] {
        assert_fails(folder.run(&["--seeds", range]), 2, &["seeds", range]);
    }
    assert_fails(
        folder.run(&["--seeds", "1..2", "--seed", "1"]),
        2,
        &["--seeds", "--seed "],
    );
    assert_fails(
        folder.run(&["--seeds", "1..2", "-o", "a.png"]),
        2,
        &["--seeds", "JSON"],
    );
    assert!(folder.names().is_empty());
}
