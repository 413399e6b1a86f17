//! `--probes`, and the pictures that show walkers.

use crate::gif::frames;
use crate::picture::Picture;
use crate::support::{Folder, assert_fails, text};

#[test]
fn probes_add_a_last_column_of_shares_and_change_no_other() {
    for link in ["seed=3&particles=300", "seed=3&particles=300&dimensions=3"] {
        let csv = |flags| text(&Folder::new().exec(&format!("tree '{link}' --format csv {flags}")));
        let (plain, probed) = (csv(""), csv("--probes 20000"));
        let (rest, last): (Vec<_>, Vec<_>) = (probed.lines())
            .map(|line| line.rsplit_once(',').unwrap())
            .unzip();
        assert_eq!(rest, plain.lines().collect::<Vec<_>>());
        assert_eq!(last[0], "chance");
        let chances: Vec<f64> = last[1..].iter().map(|it| it.parse().unwrap()).collect();
        let share = |range: std::ops::Range<usize>| chances[range].iter().sum::<f64>();
        assert!((share(0..301) - 1.0).abs() < 1e-9);
        assert!(share(251..301) > 10.0 * share(0..50), "{link}");
        assert_eq!(probed, csv("--probes 20000 --jobs 1"));
    }
}

#[test]
fn probes_that_cannot_start_are_an_error() {
    let full = "seed=1&preset=classic&cols=3&rows=3&particles=8";
    let run = Folder::new().run(&[full, "--probes", "10", "-o", "a.csv"]);
    assert_fails(run, 1, &["probes=10"]);
}

#[test]
#[ignore = "deep"]
fn a_clip_has_the_field_and_the_trails_of_its_png_by_ffmpeg() {
    let folder = Folder::new();
    let tree = "tree 'preset=field&seed=4&particles=200' --size 200x200";
    folder.exec(&format!("{tree} --duration 0.6 -o a.gif -o a.png"));
    folder.exec(&format!("{tree} --field off -o no-field.png"));
    folder.exec(&format!("{tree} --trail 0 -o no-trail.png"));
    let last = frames(&folder, "a.gif", [200, 200]).pop().unwrap();
    let [same, no_field, no_trail] = ["a.png", "no-field.png", "no-trail.png"]
        .map(|name| Picture::of_png(&folder, name).mismatch(&last, 1));
    assert!(
        same < 0.1 && 2.0 * same < no_field.min(no_trail),
        "{same} {no_field} {no_trail}"
    );
}
