//! `at` and `view`: files of a moment and of a close-up.

use brownian_tree::{Growth, Settings};

use crate::support::{Folder, assert_fails, text};

#[test]
fn a_tree_grows_only_to_its_moment_with_no_warning() {
    let folder = Folder::new();
    for (keys, at) in [
        ("particles=90M", 0),
        ("particles=90M", 700),
        ("particles=90M&hits=8", 3000),
        ("particles=90M&dimensions=3", 700),
        (
            "particles=900&world=box&cols=80&rows=80&launch=anywhere&walk=grid4&walkers=all",
            300,
        ),
    ] {
        let link = format!("{keys}&at={at}");
        let mut growth = Growth::new(&Settings::from_link(&format!("seed=1&{keys}")).unwrap());
        while growth.tree().count() < at {
            growth.step((at - growth.tree().count()) as u32);
        }
        for flags in ["--seed 1 -j1", "--seed 1 -j2", "--seeds 1..1"] {
            let line = format!("{link} {flags} --format json");
            let output = folder.run(&Vec::from_iter(line.split(' ')));
            assert_eq!(text(&output.stderr), "");
            let summary: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
            assert_eq!(summary["count"], at, "{link} {flags}");
            assert_eq!(summary["fingerprint"], growth.tree().fingerprint());
            assert!(summary["ended"].is_null());
        }
    }
    let past_the_end = folder.summary(&["seed=1&particles=50&at=70"]);
    assert!(past_the_end["count"] == 50 && past_the_end["ended"] == "count");
}

#[test]
fn a_file_reopens_as_the_same_picture() {
    let folder = Folder::new();
    for (format, flags) in [
        ("png", "--size 90"),
        ("svg", ""),
        ("gif", "--size 60 --duration 0.2"),
        ("glb", "--least-width 8"),
    ] {
        folder.exec(&format!(
            "tree seed=1&particles=9M --at 200 --view -3,2.5,40 {flags} -o a.{format}"
        ));
        let again = folder.exec(&format!("tree a.{format} {flags} --format {format}"));
        assert!(again == folder.read(&format!("a.{format}")), "{format}");
        let summary = folder.summary(&[&format!("a.{format}")]);
        let link = summary["link"].as_str().unwrap().replace("%2C", ",");
        assert!(link.contains("view=-3,2.5,40&at=200"), "{link}");
    }
}

#[test]
fn the_view_flag_takes_any_float() {
    let folder = Folder::new();
    let run = |view| folder.run(&["seed=1&particles=50", "--format", "json", "--view", view]);
    for (view, in_link) in [
        ("1e-300,0,5,2.5e1", "0,0,5,25"),
        (
            "0.30000000000000004,-1.2345678901234567,123.45678901234567",
            "0.3,-1.23456789,123.456789012",
        ),
        (" 1E+1 , -2.2e-308 , +.4e2 ", "10,0,40"),
        ("5.,1e-400,1.000", "5,0,1"),
    ] {
        let summary = text(&run(view).stdout).replace("%2C", ",");
        assert!(summary.contains(&format!("view={in_link}\"")), "{summary}");
    }
    for view in ["nan,0,5", "0,inf,5", "0,0,0", "1e300,0,5"] {
        assert_fails(run(view), 2, &["view="]);
    }
}
