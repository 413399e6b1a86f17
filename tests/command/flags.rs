//! Flags, links and messages.

use brownian_tree::{KEYS, PRESETS, Settings};

use crate::support::{Folder, assert_fails, grow, succeeded, text};

#[test]
fn help_has_every_key_and_preset_and_the_ranges_of_options() {
    let help = text(&succeeded(Folder::new().run(&["--help"])));
    let help = help.split_whitespace().collect::<Vec<_>>().join(" ");
    for key in KEYS {
        let value = if ["shape", "photo"].contains(&key.name) {
            "FILE"
        } else {
            "VALUE"
        };
        assert!(
            help.contains(&format!("--{} <{value}> {}", key.name, key.help)),
            "{}",
            key.name
        );
    }
    assert!(PRESETS.iter().all(|preset| help.contains(preset.help)));
    for generated in [
        "Takes seconds from 0.1 to 120. Default: 6. For gif.",
        "For png (default 2048) or gif (default 800, at most 4096) or svg or r16 (default 1025, at most 8193).",
    ] {
        assert!(help.contains(generated), "{generated}");
    }
}

#[test]
fn flags_override_the_link_and_the_last_one_wins() {
    let flags = [
        "--particles",
        "9",
        "https://example.org/?seed=1&particles=50",
        "--seed=2",
        "--particles",
        "60",
    ];
    assert_eq!(
        Folder::new().summary(&flags)["link"],
        "v=1&seed=2&particles=60"
    );
}

#[test]
fn a_value_may_be_negative_or_any_text() {
    let folder = Folder::new();
    for seed in ["-5", "--help", "a&particles=1", "100%25", "hêtre 🌳"] {
        let flags = ["--seed", seed, "--swirl", "-0.5", "--particles", "20"];
        let expected = Settings::read("swirl=-0.5&particles=20", &[("seed", seed)])
            .unwrap()
            .settings;
        assert_eq!(folder.summary(&flags)["link"], expected.link());
    }
}

#[test]
fn a_fresh_seed_is_told() {
    let folder = Folder::new();
    let fresh = folder.run(&["particles=200"]);
    let note = text(&fresh.stderr);
    let seed = note
        .split_whitespace()
        .find_map(|word| word.strip_prefix("seed="))
        .unwrap();
    let again = folder.run(&["particles=200", "--seed", seed]);
    assert_eq!((again.stdout, again.stderr), (fresh.stdout, vec![]));
}

#[test]
fn an_unknown_key_warns_and_runs() {
    let output = Folder::new().run(&["seed=7&particles=10&partcles=5", "--format", "json"]);
    assert!(text(&output.stderr).starts_with("warning: partcles"));
    assert!(text(&succeeded(output)).contains(&grow("seed=7&particles=10").fingerprint()));
}

#[test]
fn bad_settings_and_flags_exit_with_2() {
    let cases: &[(&[&str], &[&str])] = &[
        (&["--particles", "-5"], &["particles=-5", "from 1 to"]),
        (&["walk=run"], &["walk=run", "grid4"]),
        (&["--partcles", "5"], &["--partcles", "--particles"]),
        (&["classic"], &["--preset classic"]),
        (
            &["missing.png"],
            &["missing.png", "neither a file nor a link"],
        ),
        (
            &["seed=7.png"],
            &["seed=7.png", "neither a file nor a link"],
        ),
        (&["--format", "bmp"], &["bmp", "png"]),
        (&["--size", "8.000"], &["size=8.000", "ambiguous"]),
        (&["--view", "1,2"], &["view=1,2", "X,Y,WIDTH"]),
        (&["--view", "0,0,0.09"], &["WIDTH from 0.1 to 10000000"]),
    ];
    for (flags, words) in cases {
        assert_fails(Folder::new().run(flags), 2, words);
    }
}

#[test]
fn a_flag_that_no_output_uses_warns() {
    let warnings = |flags: &[&str]| {
        let output = Folder::new().run(&[&["seed=1&particles=9"], flags].concat());
        assert!(output.status.success());
        text(&output.stderr)
    };
    assert!(warnings(&["--size", "80", "-o", "a.csv"]).contains("--size is for png or gif or svg"));
    assert_eq!(warnings(&["--size", "80", "-o", "a.svg"]), "");
    let outline = ["--least-width", "2", "-o", "a.svg", "--marks", "Outline"];
    assert_eq!(warnings(&outline), "");
    assert!(warnings(&outline[..4]).contains("is for svg with marks=outline or stl or glb"));
    let land = [
        "--draw=relief",
        "--size=40",
        "--prune=2",
        "-oa.stl",
        "-oa.png",
    ];
    assert!(warnings(&land).contains("--prune has no effect with draw=relief"));
    let heights = [
        "--draw=relief",
        "--size=40",
        "--mm=80",
        "-oa.png",
        "--heights",
    ];
    assert!(warnings(&heights).contains("--mm has no effect with heights=on"));
    assert_eq!(warnings(&heights[..4]), "");
    assert!(warnings(&["--format", "json", "-o", "a.csv"]).contains("--format has no effect"));
    assert_eq!(
        warnings(&["--size", "80mm", "--pens", "1", "-o", "a.svg"]),
        ""
    );
}

#[test]
fn an_early_end_is_explained() {
    let output = Folder::new().run(&["seed=1&stickiness=0", "--format", "json"]);
    assert!(text(&output.stderr).contains("stalled"));
    assert!(text(&succeeded(output)).contains(r#""ended":"stalled""#));
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_terminal_gets_a_progress_bar() {
    let on_terminal = |flag: &str| {
        let command = format!("'$0' --seed 1 --particles 50000 -o a.json {flag}");
        text(&Folder::new().sh(&format!(
            "TERM=xterm script -qec \"stty cols 80 rows 24; {command}\" /dev/null"
        )))
    };
    assert!(on_terminal("").contains("of 50,000"));
    assert_eq!(on_terminal("--quiet"), "");
    assert_eq!(
        Folder::new()
            .run(&["seed=1&particles=50000", "-o", "a.json"])
            .stderr,
        b""
    );
}

#[test]
#[ignore = "deep"]
fn a_slow_rule_is_told_of_all_jumps() {
    let (folder, link) = (Folder::new(), "seed=1&walk=steps&wind=0.01&particles=1M");
    let mut command = folder.command(&[link, "-o", "a.json"]);
    let mut child = command
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let mut note = String::new();
    let mut messages = std::io::BufReader::new(child.stderr.take().unwrap());
    std::io::BufRead::read_line(&mut messages, &mut note).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(note.starts_with("note: --jumps all"), "{note}");
}
