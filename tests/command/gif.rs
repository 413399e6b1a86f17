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

/// Each frame as a viewer shows it, in red, green and blue.
fn decoded(folder: &Folder, name: &str) -> Vec<Vec<[u8; 3]>> {
    let (file, mut options) = (folder.read(name), gif::DecodeOptions::new());
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut frames: Vec<Vec<[u8; 3]>> = Vec::new();
    for frame in options.read_info(&file[..]).unwrap() {
        let pixels = frame.unwrap().buffer;
        let shown = |(at, &[red, green, blue, alpha]): (usize, &[u8; 4])| match alpha {
            0 => frames.last().unwrap()[at],
            _ => [red, green, blue],
        };
        frames.push(pixels.as_chunks().0.iter().enumerate().map(shown).collect());
    }
    frames
}

#[test]
fn a_loop_opens_on_the_finished_tree_and_has_no_jump() {
    let change = |a: &[[u8; 3]], b: &[[u8; 3]]| -> u32 {
        let channels = a.as_flattened().iter().zip(b.as_flattened());
        channels.map(|(a, b)| u32::from(a.abs_diff(*b))).sum()
    };
    let folder = Folder::new();
    for link in [
        "particles=1500&draw=branches&glow=0.5",
        "preset=swarm&cols=40&rows=40&particles=300",
        "dimensions=3&root=floor&particles=300&spin=50",
    ] {
        let [once, looped] = ["", "--loop"].map(|flag| {
            folder.exec(&format!("tree 'seed=1&{link}' --size 64 {flag} -o a.gif"));
            decoded(&folder, "a.gif")
        });
        assert_eq!([once.len(), looped.len()], [150; 2]);
        let slight = change(&once[0], &once[149]) / 8;
        assert!(change(&looped[0], &once[149]) < slight, "{link}");
        // The return takes 33 frames, and growth then starts.
        assert!(change(&looped[34], &once[0]) < slight, "{link}");
        let step = |from: usize| change(&looped[from], &looped[(from + 1) % 150]);
        assert!(step(33) < slight, "{link}");
        assert!(step(149) < step(148) + slight, "{link}");
    }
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
