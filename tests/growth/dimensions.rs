//! The two fitted dimensions, and their errors.

use brownian_tree::analysis::{Fit, NoFit, box_fit, dimension, gyration_fit};
use brownian_tree::{Drawing, Settings, Tree};

use crate::measure::*;

type Method = fn(&Settings, &Tree) -> Result<Fit, NoFit>;

fn fits<const N: usize>(link: &str, methods: [Method; N]) -> [Result<Fit, NoFit>; N] {
    let (settings, tree) = (Settings::from_link(link).unwrap(), grow(link));
    methods.map(|method| method(&settings, &tree))
}

/// The roots of a drawing, on which nothing grows.
fn shape(cols: u32, rows: u32, is_inked: impl Fn(u32, u32) -> bool) -> Fit {
    let cells = (0..cols * rows).map(|at| u8::from(is_inked(at % cols, at / cols)));
    let drawing = Drawing::new(cols, rows, cells.collect()).unwrap().encode();
    fits(
        &format!("seed=1&stickiness=0&root=drawing&drawing={drawing}"),
        [box_fit],
    )[0]
    .unwrap()
}

#[test]
fn boxes_give_the_dimensions_of_known_shapes() {
    let sierpinski = 3_f64.log2();
    for (name, fit, exact) in [
        ("line", shape(700, 1, |_, _| true), 1.0),
        ("upright line", shape(3, 333, |x, _| x == 1), 1.0),
        ("diagonal", shape(500, 500, |x, y| x == y), 1.0),
        ("square", shape(300, 300, |_, _| true), 2.0),
        ("rectangle", shape(411, 150, |_, _| true), 2.0),
        ("triangle", shape(512, 512, |x, y| x & !y == 0), sierpinski),
    ] {
        assert!((fit.dimension - exact).abs() < 1e-9, "{name}: {fit:?}");
        assert!(fit.error < 1e-9, "{name}: {fit:?}");
    }
    // Shapes that the boxes do not line up with.
    let upright = shape(700, 606, |x, y| {
        let down = (f64::from(y) + 0.5) / 606.0;
        let across = (f64::from(x) + 0.5) / 700.0 - (1.0 - down) / 2.0;
        let [along, row] = [across, down].map(|share| (share * 256.0).floor() as i32);
        (0..=row).contains(&along) && along & !row == 0
    });
    assert!((upright.dimension - sierpinski).abs() < 0.04, "{upright:?}");
    let [ring] = fits("seed=1&stickiness=0&root=ring&radius=400", [box_fit]);
    assert!((ring.unwrap().dimension - 1.0).abs() < 0.04, "{ring:?}");
}

#[test]
#[ignore = "deep"]
fn errors_are_within_a_factor_of_two_of_the_scatter_over_seeds() {
    for link in [
        "particles=1500",
        "particles=10000",
        "particles=40000",
        "sharpness=2&particles=2000",
        "facets=5&hits=3&particles=3000",
        "overlap=0.5&spacing=3&particles=6000",
        "walk=grid4&particles=5000",
        "dimensions=3&particles=5000",
    ] {
        let runs: Vec<[Fit; 2]> = (1..=40)
            .map(|seed| {
                fits(&format!("{link}&seed={seed}"), [gyration_fit, box_fit]).map(Result::unwrap)
            })
            .collect();
        for method in 0..2 {
            let dimensions: Vec<f64> = runs.iter().map(|fits| fits[method].dimension).collect();
            let error = mean(runs.iter().map(|fits| fits[method].error));
            let ratio = error / Figure::of(&dimensions).deviation;
            assert!(
                (0.5..2.0).contains(&ratio),
                "{link}, method {method}: {ratio}"
            );
        }
    }
}

#[test]
fn a_gyration_fit_that_would_mean_nothing_gives_its_reason() {
    for (link, reason) in [
        ("particles=150", NoFit::TooSmall),
        ("preset=ring&particles=2000", NoFit::NoCentre),
        ("preset=classic&particles=2000", NoFit::FillsIn),
        (
            "world=box&cols=99&rows=99&launch=rim&edge=stick&particles=400",
            NoFit::NoCentre,
        ),
        ("feed=0,60,0,10&particles=500", NoFit::Fed),
        ("wind=0.1&particles=500", NoFit::Stretched),
    ] {
        let [fit] = fits(&format!("seed=1&{link}"), [gyration_fit]);
        assert_eq!(fit, Err(reason), "{link}");
    }
    assert_eq!(dimension(&grow("preset=ring&seed=1")), None);
}
