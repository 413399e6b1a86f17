//! PNG.

use brownian_tree::{Settings, render_rgba};

use crate::picture::Picture;
use crate::support::{Folder, grow};

fn png(arguments: &str) -> Picture {
    let folder = Folder::new();
    folder.exec(&format!("tree {arguments} -o a.png"));
    Picture::of_png(&folder, "a.png")
}

#[test]
fn it_holds_the_renderers_pixels_across_strips() {
    for look in ["draw=discs", "draw=branches&background=transparent"] {
        let link = format!("seed=2&particles=4000&{look}");
        let picture = png(&format!("'{link}' --size 1700x1300"));
        let expected = render_rgba(
            &Settings::from_link(&link).unwrap(),
            &grow(&link),
            1700,
            1300,
        )
        .unwrap();
        assert_eq!(picture.size, [1700, 1300]);
        assert!(picture.pixels.as_flattened() == expected);
        assert_eq!(picture.at(0, 0)[3] == 0, look.contains("transparent"));
    }
}

#[test]
#[ignore = "deep"]
fn libpng_reads_the_same_pixels_by_netpbm() {
    let folder = Folder::new();
    folder.exec("tree 'seed=2&particles=4000&background=transparent' --size 1700x1300 -o a.png");
    let ours = Picture::of_png(&folder, "a.png");
    let theirs = folder.exec("pngtopam -alphapam a.png");
    assert!(theirs.starts_with(b"P7\nWIDTH 1700\nHEIGHT 1300\nDEPTH 4\n"));
    assert!(theirs.ends_with(ours.pixels.as_flattened()));
}

#[test]
fn a_view_puts_each_particle_in_its_place() {
    let (link, center, scale) = (
        "seed=2&particles=600&background=transparent",
        [5.0, -3.0],
        10.0,
    );
    let (picture, tree) = (
        png(&format!("'{link}' --size 400x300 --view 5,-3,40")),
        grow(link),
    );
    for (x, y) in (0..400)
        .step_by(3)
        .flat_map(|x| (0..300).step_by(3).map(move |y| (x, y)))
    {
        let point = [
            (x as f64 - 199.5) / scale + center[0],
            (y as f64 - 149.5) / scale + center[1],
        ];
        let distance = |index| {
            f64::hypot(
                tree.position(index)[0] - point[0],
                tree.position(index)[1] - point[1],
            )
        };
        match (0..tree.len()).map(distance).fold(f64::MAX, f64::min) {
            ..0.4 => assert_eq!(picture.at(x, y)[3], 255),
            0.7.. => assert_eq!(picture.at(x, y)[3], 0),
            _ => {}
        }
    }
}

#[test]
fn one_number_is_the_longer_side() {
    let wide = "'preset=classic&seed=1&cols=300&rows=100&particles=50'";
    assert_eq!(png(&format!("{wide} --size 600")).size, [600, 200]);
    assert_eq!(png(wide).size, [1800, 600]);
    assert_eq!(png(&format!("{wide} --scale 3")).size, [900, 300]);
    assert_eq!(png(&format!("{wide} --size 1")).size, [1, 1]);
    assert_eq!(png(&format!("{wide} --size 16384x2")).size, [16384, 2]);
}

#[test]
fn millimetres_set_the_size_in_print() {
    let png =
        Folder::new().exec("tree 'seed=1&particles=50' --size 300x200 --mm 25.4 --format png");
    // 300 dots an inch, in dots a metre.
    let density = 11_811_u32.to_be_bytes();
    let chunk = [&b"pHYs"[..], &density, &density, &[1]].concat();
    assert!(png.windows(chunk.len()).any(|window| window == chunk));
}
