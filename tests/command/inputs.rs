//! No output destroys a file that the run reads.

use image::ImageFormat::Png;

use crate::pictures::file;
use crate::support::{Folder, assert_fails};

fn folder_with_a_picture() -> Folder {
    let folder = Folder::new();
    let disc = |x: u32, y: u32| match x.abs_diff(32).pow(2) + y.abs_diff(32).pow(2) < 600 {
        true => [2 * x as u8, 0, 0, 255],
        false => [255; 4],
    };
    folder.write("p.png", file(Png, [64; 2], disc));
    folder
}

#[test]
#[cfg(unix)]
fn a_photo_or_a_shape_is_not_replaced_by_any_path() {
    let folder = folder_with_a_picture();
    let original = folder.read("p.png");
    folder.sh("mkdir d; ln -s p.png soft.png; ln p.png hard.png; ln -s .. d/up");
    for flag in ["--photo", "--shape"] {
        for files in [
            "p.png -o ./p.png",
            "p.png -o d/../p.png",
            "p.png -o d/up/p.png",
            "p.png -o other.png -o soft.png",
            "soft.png -o p.png",
            "p.png -o hard.png",
            "p.png --format png >> p.png",
            "p.png --seeds 1..2 >> p.png",
        ] {
            let output = folder.shell(&format!("tree {flag} {files}"));
            assert_fails(output, 2, &["would replace", flag]);
        }
    }
    assert_eq!(folder.read("p.png"), original);
    assert_eq!(folder.names(), ["d", "hard.png", "p.png", "soft.png"]);
}

#[test]
#[cfg(unix)]
fn a_text_that_holds_the_link_is_not_replaced() {
    let folder = Folder::new();
    folder.write("notes.json", "My best so far: seed=7&particles=50\n");
    for line in ["notes.json -o notes.json", "- -o notes.json < notes.json"] {
        assert_fails(folder.shell(&format!("tree {line}")), 2, &["would replace"]);
    }
}

#[test]
fn a_picture_may_replace_itself_unless_some_of_its_photo_would_go() {
    let folder = folder_with_a_picture();
    folder.exec("tree seed=1&particles=50 --size 40 -o a.png -o a.json");
    folder.exec("tree a.png --seed 2 --view 0,0,9 --size 50 -o a.png");
    folder.exec("tree a.json --particles 60 -o a.json");
    assert_eq!(folder.summary(&["a.json"])["count"], 60);

    folder.exec("tree --photo p.png --cols 40 --size 40 -o b.png");
    folder.exec("tree b.png --seed 2 --palette gold --size 80 -o b.png");
    let portrait = folder.read("b.png");
    for flags in [
        "--rows 9",
        "--view 9,9,9",
        "--at 9",
        "--heights",
        "--draw relief",
        "--photo none",
        "--photo p.png",
    ] {
        let arguments = ["b.png", "-o", "b.png"].into_iter().chain(flags.split(' '));
        assert_fails(
            folder.run(&Vec::from_iter(arguments)),
            2,
            &["more of its photo"],
        );
    }
    assert_eq!(folder.read("b.png"), portrait);
}

#[test]
fn heights_are_not_written_over_a_picture_that_was_asked_for_too() {
    let folder = Folder::new();
    let both = [
        "preset=island",
        "-o",
        "island.png",
        "-o",
        "heights.png",
        "--heights",
    ];
    let advice = "brownian-tree island.png -o heights.png --heights";
    assert_fails(folder.run(&both), 2, &[advice]);
    assert!(folder.names().is_empty());
}
