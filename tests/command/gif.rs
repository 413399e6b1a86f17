//! GIF, as FFmpeg plays it.

use crate::picture::Picture;
use crate::support::{Folder, text};

pub fn frames(folder: &Folder, name: &str, size: [usize; 2]) -> Vec<Picture> {
    let video = folder.exec(&format!(
        "ffmpeg -v error -i {name} -fps_mode passthrough -f rawvideo -pix_fmt rgba -"
    ));
    let pixels = video.as_chunks().0.chunks(size[0] * size[1]);
    pixels
        .map(|pixels| Picture {
            size,
            pixels: pixels.to_vec(),
        })
        .collect()
}

#[test]
#[ignore = "deep"]
fn it_loops_and_grows_into_the_png_by_ffmpeg() {
    let folder = Folder::new();
    folder.exec("tree 'seed=4&particles=3000' --size 240x180 --duration 2 -o a.gif -o a.png");
    let probe = folder.exec(
        "ffprobe -v error -show_entries stream=width,height:format=duration -of csv=p=0 a.gif",
    );
    assert_eq!(text(&probe), "240,180\n2.000000\n");
    let forever = b"NETSCAPE2.0\x03\x01\0\0";
    assert!(
        folder
            .read("a.gif")
            .windows(forever.len())
            .any(|window| window == forever)
    );

    let (frames, png) = (
        frames(&folder, "a.gif", [240, 180]),
        Picture::of_png(&folder, "a.png"),
    );
    assert_eq!(frames.len(), 50);
    let inks: Vec<f64> = frames.iter().step_by(6).map(Picture::ink).collect();
    assert!(
        inks[0] < png.ink() / 100.0 && inks[..8].is_sorted_by(|a, b| a < b),
        "{inks:?}"
    );
    let mismatch = png.mismatch(&frames[49], 1);
    assert!(mismatch < 0.05, "{mismatch}");
}

#[test]
#[ignore = "deep"]
fn a_swarm_shows_its_walkers_until_they_freeze_by_ffmpeg() {
    let folder = Folder::new();
    folder.exec("tree 'preset=swarm&seed=1&cols=60&rows=60&particles=500' --duration 1 -o a.gif");
    let is_red = |&&[red, green, ..]: &&[u8; 4]| red > 200 && green < 120;
    let reds: Vec<usize> = frames(&folder, "a.gif", [120, 120])
        .iter()
        .map(|frame| frame.pixels.iter().filter(is_red).count())
        .collect();
    assert!(
        reds[0] > 1000 && reds[0] > reds[10] && reds[10] > 0 && reds[24] == 0,
        "{reds:?}"
    );
}

#[test]
#[ignore = "deep"]
fn it_can_be_transparent_by_ffmpeg() {
    let folder = Folder::new();
    folder.exec("tree 'preset=classic&seed=1&cols=50&rows=50&particles=200&background=transparent' --size 50 --duration 1 -o a.gif");
    let last = frames(&folder, "a.gif", [50, 50]).pop().unwrap();
    assert_eq!(
        last.pixels.iter().filter(|pixel| pixel[3] == 255).count(),
        201
    );
}
