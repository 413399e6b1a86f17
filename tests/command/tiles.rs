//! The SVG of a box that wraps.

use crate::picture::Picture;
use crate::support::Folder;

#[test]
fn librsvg_shows_all_that_a_png_has_along_the_border() {
    let link = "seed=3&world=box&cols=40&rows=40&edge=wrap&fill=0.3&root=random&palette=ffffff&background=black";
    for flags in [
        "--draw branches --thickness 1.5",
        "--draw discs --thickness 2 --marks particles",
        "--draw pixels --marks particles",
    ] {
        let folder = Folder::new();
        folder.exec(&format!(
            "tree '{link}' {flags} --size 800 -o a.png -o a.svg"
        ));
        let (png, svg) = (
            Picture::of_png(&folder, "a.png"),
            Picture::of_svg(&folder, "a.svg", [800; 2]),
        );
        for edge in 0..4 {
            let at = |nth: usize| [[0, nth], [799, nth], [nth, 0], [nth, 799]][edge];
            let is_inked = |picture: &Picture, nth| picture.at(at(nth)[0], at(nth)[1])[0] > 127;
            let inked = (0..800).filter(|&nth| is_inked(&png, nth)).count();
            let differing = (0..800)
                .filter(|&nth| is_inked(&png, nth) != is_inked(&svg, nth))
                .count();
            // A stroke has one width all along, where a limb tapers.
            assert!(
                inked > 50 && differing < inked / 4,
                "{flags}, edge {edge}: {differing} of {inked}"
            );
        }
    }
}
