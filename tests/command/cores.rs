//! `--jobs` changes how soon files are written, and nothing in them.

use crate::support::{Folder, assert_fails};

/// The command starts no more threads than there are cores, so with one this would compare like with
/// like. The library's tests show that the other threads do work, on any machine.
#[test]
#[ignore = "deep"]
fn every_file_is_the_same_on_one_core_as_on_several_cores() {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    assert!(cores > 1, "this needs a second core: --skip=several_cores");
    let folder = Folder::new();
    for (arguments, extensions) in [
        ("'seed=1&particles=250k'", &["csv", "json"][..]),
        (
            "'seed=1&particles=3k&glow=1&background=transparent' --size 4500x4100",
            &["png"],
        ),
        ("'seed=1&particles=1500&draw=branches' --base 2", &["stl"]),
        (
            "'preset=reef&seed=1&particles=2k' --base 2",
            &["png", "glb"],
        ),
    ] {
        for (name, jobs) in [("one", "--jobs 1"), ("all", "--jobs 64")] {
            let outputs = extensions.iter().map(|end| format!(" -o {name}.{end}"));
            folder.exec(&format!(
                "tree {arguments} {jobs}{}",
                outputs.collect::<String>()
            ));
        }
        for end in extensions {
            let [one, all] = ["one", "all"].map(|name| folder.read(&format!("{name}.{end}")));
            assert!(one == all, "{arguments} as {end}");
        }
    }
}

#[test]
fn no_cores_are_too_few() {
    assert_fails(Folder::new().run(&["--jobs", "0"]), 2, &["--jobs", "0"]);
}
