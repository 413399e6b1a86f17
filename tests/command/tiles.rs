//! The SVG of a box that wraps.

use crate::picture::Picture;
use crate::support::Folder;

#[test]
#[ignore = "deep"]
fn opposite_edges_match_by_librsvg() {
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
        for axis in 0..2 {
            let edge = |picture: &Picture, at: usize| -> Vec<bool> {
                let pixel = |nth| [picture.at(at, nth), picture.at(nth, at)][axis];
                (0..800).map(|nth| pixel(nth)[0] > 127).collect()
            };
            let (first, last) = (edge(&svg, 0), edge(&svg, 799));
            let true_edge = edge(&png, 0);
            let inked: Vec<usize> = (0..800).filter(|&nth| true_edge[nth]).collect();
            let kept = inked.iter().filter(|&&nth| first[nth]).count();
            let steps = (0..800).filter(|&nth| first[nth] != last[nth]).count();
            // A stroke has one width all along, where a limb tapers.
            assert!(
                inked.len() > 50 && kept > inked.len() * 3 / 4,
                "{flags}: {kept}"
            );
            // Outlines that cross at a slant move a little from one pixel to the next.
            assert!(steps < kept / 5, "{flags}: {steps} of {kept}");
        }
    }
}
