//! Files of a tree in three dimensions.

use crate::gif::frames;
use crate::picture::Picture;
use crate::support::{Folder, assert_fails, grow, text};

const LINK: &str = "seed=4&particles=500&dimensions=3";

#[test]
fn its_csv_is_the_default_and_ends_with_z() {
    let (csv, tree) = (
        text(&Folder::new().exec(&format!("tree '{LINK}'"))),
        grow(LINK),
    );
    let mut rows = csv.lines();
    assert_eq!(rows.next(), Some("id,parent,x,y,age,z"));
    let zs: Vec<f64> = rows
        .map(|row| row.split(',').nth(5).unwrap().parse().unwrap())
        .collect();
    assert_eq!(
        zs,
        Vec::from_iter((0..tree.len()).map(|index| tree.z(index)))
    );
}

#[test]
fn flat_formats_are_refused_by_name_before_it_grows() {
    let folder = Folder::new();
    for format in ["svg", "pbm"] {
        let file = format!("a.{format}");
        let run = folder.run(&["dimensions=3&particles=50M", "-o", "a.png", "-o", &file]);
        assert_fails(run, 2, &[format, "dimensions=3"]);
    }
    assert_fails(
        folder.run(&["--turns", "1", "-o", "a.gif"]),
        2,
        &["turns", "dimensions=3"],
    );
    assert!(folder.names().is_empty());
}

#[test]
#[ignore = "deep"]
fn a_clip_turns_into_the_pose_of_its_link_by_ffmpeg() {
    let folder = Folder::new();
    let png = |turn: i32| {
        folder.exec(&format!(
            "tree '{LINK}' --turn={turn} --size 200x160 -o a.png"
        ));
        Picture::of_png(&folder, "a.png")
    };
    let apart = |a: &Picture, b: &Picture| {
        let differs = |(a, b): &(&[u8; 4], &[u8; 4])| a[0].abs_diff(b[0]) > 40;
        a.pixels.iter().zip(&b.pixels).filter(differs).count()
    };
    // Of 100 frames, the last 15 show the finished tree.
    for (motion, ten_frames_before) in [("--turns 1", -6), ("--spin=-50", 50)] {
        folder.exec(&format!(
            "tree '{LINK}' --turn 30 {motion} --size 200x160 --duration 4 -o a.gif"
        ));
        let frames = frames(&folder, "a.gif", [200, 160]);
        assert!(apart(&frames[99], &png(30)) < 10, "{motion}");
        assert!(apart(&frames[89], &png(ten_frames_before)) < 10, "{motion}");
        assert!(apart(&frames[89], &frames[99]) > 1000, "{motion}");
    }
}
