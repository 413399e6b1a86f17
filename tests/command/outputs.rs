//! Files are checked first, and written whole or not at all.

use std::fs;

use crate::support::{Folder, assert_fails, succeeded, text};

const TREE: &str = "tree 'seed=1&particles=3000'";

#[test]
fn one_run_writes_several_files_by_extension() {
    let folder = Folder::new();
    let printed = folder.exec(&format!(
        "{TREE} -o a.pbm -o 'b c.CSV' -o plain -o - --format json"
    ));
    assert_eq!(folder.names(), ["a.pbm", "b c.CSV", "plain"]);
    assert_eq!(folder.read("a.pbm"), folder.exec(TREE));
    assert_eq!(
        folder.read("b c.CSV"),
        folder.exec(&format!("{TREE} --format csv"))
    );
    assert_eq!(folder.read("plain"), printed);
    assert!(printed.starts_with(b"{"));
}

#[test]
#[cfg(unix)]
fn outputs_are_checked_before_anything_grows() {
    let folder = Folder::new();
    folder.sh("mkdir folder.png; echo old > kept.csv; echo old > locked.png; chmod a-w locked.png");
    let cases = [
        ("missing/a.png", 1, "missing/a.png"),
        ("folder.png", 1, "directory"),
        ("new.png/", 1, "directory"),
        ("locked.png", 1, "read-only"),
        ("a.bmp", 2, ".png"),
        ("a.mp4", 2, "the page"),
        ("./kept.csv", 2, "twice"),
    ];
    for (name, status, word) in cases {
        // Had this tree been grown, a warning would tell that it stalled.
        let output = folder.shell(&format!("tree stickiness=0 -o kept.csv -o {name}"));
        assert!(!text(&output.stderr).contains("stalled"), "{name}");
        assert_fails(output, status, &[word]);
    }
    assert_eq!(folder.names(), ["folder.png", "kept.csv", "locked.png"]);
    assert_eq!(folder.read("kept.csv"), b"old\n");
    assert!(text(&folder.shell("tree stickiness=0 -o kept.csv").stderr).contains("stalled"));
}

#[test]
#[cfg(unix)]
fn a_failed_write_spares_the_old_file_and_the_other_outputs() {
    let folder = Folder::new();
    folder.write("a.csv", "old");
    let full_disk = "trap '' XFSZ; ulimit -f 8";
    assert_fails(
        folder.shell(&format!("{full_disk}; {TREE} -o a.csv -o b.json")),
        1,
        &["cannot write a.csv"],
    );
    assert_eq!(folder.names(), ["a.csv", "b.json"]);
    assert_eq!(folder.read("a.csv"), b"old");
}

#[test]
#[cfg(unix)]
fn an_interrupted_write_leaves_nothing_behind() {
    let folder = Folder::new();
    folder.write("a.jsonl", "old");
    let mut endless = folder
        .command(&["particles=100", "--seeds", "0..999999999", "-o", "a.jsonl"])
        .spawn()
        .unwrap();
    let is_being_written =
        |name: &String| fs::metadata(folder.path(name)).is_ok_and(|file| file.len() > 100);
    while !folder.names().iter().any(is_being_written) {
        assert!(endless.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    folder.sh(&format!("kill {}", endless.id()));
    assert!(!endless.wait().unwrap().success());
    assert_eq!(folder.read("a.jsonl"), b"old");
    assert_eq!(folder.names(), ["a.jsonl"]);
}

#[test]
#[cfg(unix)]
fn replacing_a_file_keeps_its_permissions_and_links_to_it() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    folder.sh(&format!("umask 022; touch old.csv; chmod 640 old.csv; ln -s old.csv link.csv; {TREE} -o link.csv -o new.csv"));
    let mode = |name| {
        fs::metadata(folder.path(name))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    assert_eq!((mode("old.csv"), mode("new.csv")), (0o640, 0o644));
    assert!(folder.path("link.csv").is_symlink());
    assert_eq!(folder.read("old.csv"), folder.read("new.csv"));
}

#[test]
#[cfg(unix)]
fn a_named_pipe_is_written_through() {
    let folder = Folder::new();
    let piped = folder.sh(&format!(
        "mkfifo pipe.csv; {TREE} -o pipe.csv & cat pipe.csv; wait; test -p pipe.csv"
    ));
    assert_eq!(piped, folder.exec(&format!("{TREE} --format csv")));
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::new();
    let output = folder.shell("tree particles=30000 --format csv -o - -o a.json | head -n 1");
    assert_eq!(output.stderr, b"");
    assert_eq!(text(&succeeded(output)), "id,parent,x,y,age\n");
    assert_eq!(folder.names(), ["a.json"]);
}
