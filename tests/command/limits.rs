//! Input past a limit is refused by name, within a little memory and processor time.

#![cfg(target_os = "linux")]

use std::fs::File;

use crate::embedded_links::png_with_compressed_text;
use crate::support::{Folder, assert_fails, succeeded, text};

/// 64 MiB of address space and five seconds of a processor.
const CAPPED: &str = "ulimit -v 65536 -t 5";

#[test]
fn settings_and_sizes_past_their_limits() {
    let cases: &[(&str, &[&str])] = &[
        ("particles=99999999999", &["particles", "100000000"]),
        ("'preset=classic&cols=16385&rows=16384'", &["cols", "16384"]),
        ("'world=disc&radius=1e9'", &["radius", "8192"]),
        (
            "'preset=swarm&cols=16384&rows=16384&particles=100000000'",
            &["walkers", "particles"],
        ),
        ("--size 16385 -o a.png", &["size", "16384"]),
        ("--size 100x99999999999 -o a.png", &["size", "16384"]),
        ("--size 0 -o a.png", &["size", "16384"]),
        ("--size 4097 -o a.gif", &["size", "4096"]),
        ("--duration 1e9 -o a.gif", &["duration", "120"]),
        ("--duration nan -o a.gif", &["duration", "120"]),
        ("--mm inf -o a.svg", &["mm", "10000"]),
        ("--pens 257 -o a.svg", &["pens", "256"]),
        ("sharpness=6.01", &["sharpness", "6"]),
        ("facets=13", &["facets", "12"]),
        ("hits=101", &["hits", "100"]),
        ("overlap=0.951", &["overlap", "0.95"]),
        ("dimensions=4", &["dimensions", "3"]),
        ("feed=0,50001,0,1", &["feed", "entry 1", "50000"]),
        ("feed=0,0,0,1_9,0,0,10001", &["feed", "entry 2", "10000"]),
        ("dimensions=3 --turns 11 -o a.gif", &["turns", "10"]),
        ("particles=2000001 -o a.stl", &["particles", "2000000"]),
        ("particles=2000001 -o a.glb", &["particles", "2000000"]),
        (
            "particles=2000001 --marks outline -o a.svg",
            &["particles", "2000000"],
        ),
        ("--least-width 10.1 -o a.stl", &["least-width", "tenth"]),
        (
            "--least-width 0.1 --marks outline -o a.svg",
            &["least-width", "1250 times"],
        ),
        ("--base 25.1 -o a.stl", &["base", "quarter"]),
    ];
    let folder = Folder::new();
    for (arguments, words) in cases {
        assert_fails(
            folder.shell(&format!("{CAPPED}; tree {arguments}")),
            2,
            words,
        );
    }
    assert!(folder.names().is_empty());
}

#[test]
fn files_and_links_past_their_limits() {
    let folder = Folder::new();
    File::create(folder.path("huge.png"))
        .unwrap()
        .set_len(4 << 30)
        .unwrap();
    let long_link = format!("v=1&seed={}", "x".repeat(5 << 20));
    folder.write("long.txt", &long_link);
    folder.write(
        "long.svg",
        format!("<svg><desc>brownian-tree '{long_link}'</desc></svg>"),
    );
    let swollen = miniz_oxide::deflate::compress_to_vec_zlib(&vec![1; 100 << 20], 6);
    let drawing = base32::encode(base32::Alphabet::Rfc4648Lower { padding: false }, &swollen);
    folder.write("drawing.txt", format!("root=drawing&drawing={drawing}"));
    folder.write(
        "swollen.png",
        png_with_compressed_text(&vec![b' '; 100 << 20], 3),
    );
    let entries: Vec<String> = (0..=20_000).map(|from| format!("{from},0,0,9")).collect();
    folder.write("feed.txt", format!("feed={}", entries.join("_")));
    let cases: &[(&str, &[&str])] = &[
        ("feed.txt", &["feed", "20000"]),
        ("huge.png", &["huge.png", "256 MiB"]),
        ("long.txt", &["link", "1048576 bytes"]),
        ("long.svg", &["link", "1048576 bytes"]),
        ("drawing.txt", &["drawing", "2048"]),
        ("swollen.png", &["no link"]),
    ];
    for (name, words) in cases {
        assert_fails(folder.shell(&format!("{CAPPED}; tree {name}")), 2, words);
    }
}

#[test]
#[ignore = "deep"]
fn a_poster_needs_far_less_memory_than_its_pixels_by_netpbm() {
    let folder = Folder::new();
    folder.sh("ulimit -v 163840; tree 'seed=1&particles=2000' --size 16384x4096 --jobs 2 -o a.png");
    assert_eq!(
        text(&folder.sh("pngtopam a.png | wc -c")).trim(),
        (16384 * 4096 * 3 + 18).to_string()
    );
}

#[test]
fn running_out_of_memory_keeps_the_tree() {
    let folder = Folder::new();
    let output =
        folder.shell("ulimit -v 40000; tree 'seed=1&particles=100000000' -o a.json -o a.csv");
    assert!(
        text(&output.stderr).contains("memory ran out"),
        "{}",
        text(&output.stderr)
    );
    succeeded(output);
    let summary: serde_json::Value = serde_json::from_slice(&folder.read("a.json")).unwrap();
    assert_eq!(summary["ended"], "memory");
    let count = summary["count"].as_u64().unwrap();
    assert_eq!(
        text(&folder.read("a.csv")).lines().count() as u64,
        count + 2
    );
    let same_size = folder.summary(&["seed=1", "--particles", &count.to_string()]);
    assert_eq!(summary["fingerprint"], same_size["fingerprint"]);
}

/// The last allocation to succeed differs with the limit.
#[test]
#[ignore = "deep"]
fn a_tree_that_took_all_the_memory_is_still_measured_and_written() {
    for limit in [52_000, 70_000] {
        let folder = Folder::new();
        let command = "tree 'seed=1&particles=20M' -j1 -o a.json -o a.csv";
        succeeded(folder.shell(&format!("ulimit -v {limit}; {command}")));
        let summary: serde_json::Value = serde_json::from_slice(&folder.read("a.json")).unwrap();
        assert_eq!(summary["ended"], "memory");
        assert!(summary["box_dimension"].is_f64());
        let rows = text(&folder.read("a.csv")).lines().count();
        assert_eq!(summary["count"], rows - 2);
    }
}

/// Its jumps need a new table now and then, which may be what finds no memory.
#[test]
#[ignore = "deep"]
fn a_lattice_tree_that_ran_out_of_memory_is_the_start_of_the_whole() {
    let folder = Folder::new();
    for limit in [26_000, 28_000, 30_000] {
        let command = "tree 'seed=1&walk=grid4&particles=20M' -j1 -o a.json";
        succeeded(folder.shell(&format!("ulimit -v {limit}; {command}")));
        let summary: serde_json::Value = serde_json::from_slice(&folder.read("a.json")).unwrap();
        let same_size = format!("seed=1&walk=grid4&particles={}", summary["count"]);
        assert_eq!(summary["ended"], "memory");
        assert_eq!(
            summary["fingerprint"],
            folder.summary(&[&same_size])["fingerprint"]
        );
    }
}
