//! The field against the exact laws of simple worlds, and against real walkers.

use super::*;
use crate::{Drawing, Growth};

struct Solved {
    field: Field,
    growth: Growth,
}

impl Solved {
    fn new(link: &str, count: u32, [min, max]: [[f64; 2]; 2], is_exact: bool) -> Self {
        let settings = Settings::from_link(&format!("seed=1&field=haze&{link}")).unwrap();
        let mut growth = Growth::new(&settings);
        while growth.tree().count() < count as usize {
            growth.step(count - growth.tree().count() as u32);
        }
        let (tree, cells) = (growth.tree(), if is_exact { 120_000 } else { 36_000 });
        let wanted = (Bounds { min, max }, cells, is_exact);
        let mut solver =
            Solver::new(&settings, tree, tree.len(), &KnownWalls::default(), wanted).unwrap();
        let field = std::iter::repeat_with(|| solver.advance(tree).unwrap())
            .flatten()
            .next()
            .unwrap();
        Self { field, growth }
    }

    fn at(&self, [x, y]: [f64; 2]) -> f64 {
        let corners @ [min, max] = self.field.corners.map(|[x, y]| Point::new(x, y));
        let size = self.field.size;
        let pitch = Point::new(
            (max.x - min.x) / size[0] as f64,
            (max.y - min.y) / size[1] as f64,
        );
        let (grid, values) = (
            FieldGrid {
                corners,
                pitch,
                size,
            },
            self.field.values.clone(),
        );
        grid::Solution { grid, values }.at(Point::new(x, y)).into()
    }
}

#[track_caller]
fn assert_near(ours: f64, exact: f64, tolerance: f64, what: &str) {
    assert!(
        (ours - exact).abs() <= tolerance,
        "{what}: {ours} against {exact}"
    );
}

const BOX: [[f64; 2]; 2] = [[0.0; 2], [100.0; 2]];
const FLOOR: &str = "world=box&cols=101&rows=101&root=floor";

#[test]
fn around_one_root_it_is_the_logarithm_of_the_distance() {
    for (spacing, half) in [(1.0, 13.0), (3.0, 40.0), (1.0, 4.0), (1.0, 150.0)] {
        let solved = Solved::new(
            &format!("spacing={spacing}"),
            0,
            [[-half; 2], [half; 2]],
            true,
        );
        for (share, angle) in [(0.3, 0.0), (0.4, 0.8), (0.6, 2.0), (0.95, 4.0)] {
            let (r, at) = (share * half, Point::at_angle(angle) * (share * half));
            let exact = (r / spacing).ln();
            assert_near(
                solved.at([at.x, at.y]),
                exact,
                0.005 + 0.02 * exact,
                &format!("{r} of {half}"),
            );
        }
    }
}

/// Walkers touch a row of discs about 0.96 above their centres.
fn height(y: f64) -> f64 {
    (99.04 - y) / 99.04
}

#[test]
fn over_a_floor_it_is_linear_from_the_top_and_a_parabola_from_anywhere() {
    type Law = fn(f64) -> f64;
    let laws: [(&str, Law); 3] = [
        ("launch=top&edge=bounce", |h| h / height(0.5)),
        ("launch=top&edge=wrap", |h| h / height(0.5)),
        ("launch=anywhere&edge=bounce", |h| h * (2.0 - h)),
    ];
    for (link, law) in laws {
        for (window, is_exact) in [
            (BOX, true),
            (BOX, false),
            ([[0.0, 75.0], [20.0, 100.0]], true),
        ] {
            let solved = Solved::new(&format!("{FLOOR}&{link}"), 0, window, is_exact);
            for y in [5.0, 30.0, 60.0, 80.0, 95.0]
                .into_iter()
                .filter(|&y| y > window[0][1])
            {
                let ours = solved.at([10.0, y]) / f64::from(Field::PEAK);
                assert_near(ours, law(height(y)), 0.006, &format!("{link} at {y}"));
            }
        }
    }
}

#[test]
fn a_floor_that_seldom_holds_a_walker_has_walkers_on_it() {
    let solved = Solved::new(
        &format!("{FLOOR}&launch=top&edge=bounce&stickiness=0.01"),
        0,
        BOX,
        true,
    );
    let [far, near] = [60.0, 90.0].map(|y| solved.at([50.0, y]));
    let depth = 90.0 + 30.0 * near / (far - near) - 99.0;
    assert!((10.0..20.0).contains(&depth), "{depth}");
}

#[test]
fn a_feed_and_one_root_are_a_source_and_its_image() {
    let solved = Solved::new("feed=0,12,0,2", 0, [[-25.0; 2], [25.0; 2]], true);
    // Green's function of the outside of the unit circle.
    let green = |[x, y]: [f64; 2]| (12.0 * (x - 1.0 / 12.0).hypot(y) / (x - 12.0).hypot(y)).ln();
    let scale = solved.at([6.0, 0.0]) / green([6.0, 0.0]);
    for at in [[-10.0, 0.0], [0.0, 3.0], [12.0, 8.0], [20.0, -20.0]] {
        assert_near(
            solved.at(at) / scale,
            green(at),
            0.02 * green(at),
            &format!("{at:?}"),
        );
    }
}

#[test]
fn walls_keep_walkers_out_and_let_them_through_a_gap() {
    // A wall across the box, whole or with a gap, and a closed room above it.
    for has_gap in [true, false] {
        let cell = |at: usize| {
            let (x, y) = (at % 101, at / 101);
            let is_room = x.abs_diff(20).max(y.abs_diff(20)) == 8;
            Drawing::WALL * u8::from(is_room || y == 50 && !(has_gap && x.abs_diff(50) < 3))
        };
        let drawing = Drawing::new(101, 101, (0..101 * 101).map(cell).collect())
            .unwrap()
            .encode();
        let solved = Solved::new(
            &format!("{FLOOR}&launch=anywhere&edge=bounce&drawing={drawing}"),
            0,
            BOX,
            true,
        );
        let [room, above, below, gap] =
            [[20.0, 20.0], [90.0, 47.0], [90.0, 53.0], [50.0, 53.0]].map(|at| solved.at(at));
        assert_eq!(room, 0.0);
        match has_gap {
            true => assert!(
                above > 2.0 * below && gap > 1.2 * below,
                "{above} {below} {gap}"
            ),
            false => assert!(above == 0.0 && below > 1.4, "{above} {below}"),
        }
    }
}

#[test]
fn drafts_and_close_ups_agree_with_the_whole_field_of_a_tree() {
    let whole = Solved::new("", 2000, [[-110.0; 2], [110.0; 2]], true);
    let Bounds { max, .. } = whole.growth.tree().bounds();
    let draft = Solved::new("", 2000, [[-110.0; 2], [110.0; 2]], false);
    let close = Solved::new(
        "",
        2000,
        [[max[0] - 10.0, -20.0], [max[0] + 30.0, 20.0]],
        true,
    );
    for at in [
        [max[0] + 6.0, 0.0],
        [max[0] + 12.0, 15.0],
        [max[0] + 25.0, -15.0],
    ] {
        let exact = whole.at(at);
        assert_near(draft.at(at), exact, 0.08 * exact, "draft");
        assert_near(close.at(at), exact, 0.03 * exact, "close-up");
    }
    assert!(whole.at([0.0, 0.0]) < 1e-4);
}

#[test]
#[ignore = "deep"]
fn every_flat_world_has_a_finite_field() {
    for link in [
        "world=disc&radius=30&launch=rim",
        "world=disc&radius=30&launch=anywhere&root=ring",
        "world=box&cols=60&rows=60&launch=rim",
        "world=box&cols=60&rows=60&launch=anywhere&edge=stick&root=none&walk=grid8&contact=bump&particles=99",
        "world=box&cols=1&rows=900&launch=top&edge=wrap&root=floor",
        "world=box&cols=61&rows=33&launch=anywhere&edge=wrap&spacing=2.5",
        "world=box&cols=60&rows=60&walk=steps",
    ] {
        let values = Solved::new(link, 5, [[-40.0; 2], [900.0; 2]], false)
            .field
            .values;
        assert!(
            values.iter().all(|value| (0.0..9.0).contains(value)),
            "{link}"
        );
        assert!(values.iter().any(|&value| value > 0.9), "{link}");
    }
    assert!(
        Solved::new(
            &format!("{FLOOR}&launch=top"),
            0,
            [[200.0; 2], [300.0; 2]],
            true
        )
        .field
        .values
        .is_empty()
    );
}
