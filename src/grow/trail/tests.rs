//! Paths are unbroken Brownian motion that ends on the real particles.

use super::*;
use crate::Tree;

fn grown(link: &str) -> (Settings, Tree) {
    let settings = Settings::from_link(&format!("seed=3&trail=12&{link}")).unwrap();
    let mut growth = Growth::new(&settings);
    growth.finish();
    (settings, growth.into_tree())
}

fn seeing_all(step: f64) -> Sight<impl Fn([f64; 3], f64) -> bool> {
    let is_seen = |_, _| true;
    Sight { step, is_seen }
}

fn pieces_since(path: &Path, since: f64, step: f64) -> Vec<Piece> {
    let mut pieces = path.pieces([since, 1.0]);
    Vec::from_iter(std::iter::from_fn(|| pieces.advance(path, &seeing_all(step))).flatten())
}

fn pieces(path: &Path, step: f64) -> Vec<Piece> {
    pieces_since(path, 0.0, step)
}

fn distance(from: [f64; 3], to: [f64; 3]) -> f64 {
    (0..3)
        .map(|axis| (to[axis] - from[axis]).powi(2))
        .sum::<f64>()
        .sqrt()
}

#[test]
#[ignore = "deep"]
fn each_is_unbroken_and_ends_on_its_particle_without_crossing_the_tree() {
    for link in [
        "",
        "dimensions=3",
        "dimensions=3&root=floor",
        "dimensions=3&wind=0.2",
        "stickiness=0.3&spacing=2",
        "wind=0.1",
        "swirl=0.3",
        "walk=steps",
        "walk=grid4",
        "walk=straight",
        "hits=3&facets=6",
        "feed=0,20,0,6",
        "world=box&cols=60&rows=60&launch=top&edge=bounce&root=floor",
        "world=box&cols=60&rows=60&launch=anywhere&walk=grid8&contact=bump",
    ] {
        let (settings, tree) = grown(&format!("particles=60&{link}"));
        let paths = latest_paths(&settings, tree.count());
        assert_eq!(paths.len(), 12, "{link}");
        for (path, index) in paths.iter().zip((0..tree.len()).rev()) {
            let pieces = pieces(path, 1.0);
            assert!(
                distance(pieces.last().unwrap().to, tree.point(index)) < 1e-3,
                "{link}"
            );
            for pair in pieces.windows(2) {
                assert!(distance(pair[0].to, pair[1].from) < 1e-3, "{link}");
                assert!(pair[0].share <= pair[1].share);
            }
            let is_inside = |piece: &Piece| {
                distance(piece.to, tree.point(0)) < 90.0
                    && (0..index)
                        .any(|other| distance(piece.to, tree.point(other)) < 0.5 * tree.unit())
            };
            let inside = pieces.iter().filter(|piece| is_inside(piece)).count();
            assert!(
                inside == 0 || link.contains("steps") || link.contains("grid"),
                "{link}: {inside}"
            );
        }
    }
}

#[test]
#[ignore = "deep"]
fn they_are_as_rough_as_brownian_motion_at_every_scale() {
    for link in ["particles=400", "particles=2000&dimensions=3"] {
        let (settings, tree) = grown(link);
        let paths = latest_paths(&settings, tree.count());
        // The squares of the pieces sum to the path's duration, however short they are. A smooth
        // curve's would sum to less and less.
        let [coarse, middle, fine] = [4.0, 1.0, 0.25].map(|step| {
            let all = paths.iter().flat_map(|path| pieces(path, step));
            all.map(|piece| distance(piece.from, piece.to).powi(2))
                .sum::<f64>()
        });
        for sum in [coarse, fine] {
            assert!(
                (sum / middle - 1.0).abs() < 0.1,
                "{link}: {coarse} {middle} {fine}"
            );
        }
    }
}

/// From the centre of a circle, the mean of the squares of all pieces is that of the radius.
#[test]
fn a_filled_jump_lasts_as_long_as_a_walk_to_its_circle() {
    use crate::grow::math::vector::Vector;
    use crate::grow::moves::{Move, Shape};
    for link in ["", "dimensions=3"] {
        let (settings, tree) = grown(&format!("particles=1&{link}"));
        let mut filler = Filler::new(&settings, &tree);
        let (from, to) = (Vector::default(), Vector::new(6.0, 8.0, 0.0));
        let jump = Move {
            from,
            exit: to,
            to,
            shape: Shape::Circle(10.0),
        };
        let all: Vec<_> = (0..2000)
            .flat_map(|seed| pieces(&filler.path(&[jump], to.fixed(), true, seed), 1.0))
            .collect();
        let squares: f64 = all
            .iter()
            .map(|piece| distance(piece.from, piece.to).powi(2))
            .sum();
        assert!(
            (squares / 2000.0 - 100.0).abs() < 5.0,
            "{link}: {}",
            squares / 2000.0
        );
        let outside = all
            .iter()
            .filter(|piece| distance(piece.to, [0.0; 3]) > 10.2)
            .count();
        assert!(outside < all.len() / 10_000, "{link}: {outside}");
    }
}

#[test]
fn a_moment_has_the_same_paths_however_it_is_reached() {
    for link in ["particles=900", "particles=900&symmetry=3&mirror=on"] {
        let (settings, _) = grown(link);
        let digest = |path: &Path| {
            pieces(path, 2.0)
                .iter()
                .map(|piece| piece.to[0] + piece.share)
                .sum::<f64>()
        };
        let mut tracer = Tracer::new(&settings);
        for count in [5, 300, 301, 296, 900, 40, 0] {
            while !tracer.advance(&settings, count, 12) {}
            let ours: Vec<_> = tracer
                .paths(count)
                .take(12)
                .map(|(_, path)| digest(path))
                .collect();
            assert_eq!(
                ours,
                Vec::from_iter(latest_paths(&settings, count).iter().map(digest)),
                "{link} {count}"
            );
        }
    }
}

#[test]
fn a_path_of_very_many_steps_is_still_whole() {
    let (settings, tree) = grown(
        "particles=4&walk=grid4&jumps=off&world=box&cols=700&rows=700&launch=rim&edge=bounce",
    );
    assert!(tree.age(4) > 100_000);
    for path in latest_paths(&settings, 4) {
        let pieces = pieces(&path, 4.0);
        assert!(distance(pieces[0].from, tree.point(0)) > 340.0);
        assert!(
            pieces
                .windows(2)
                .all(|pair| distance(pair[0].to, pair[1].from) < 1e-3)
        );
    }
}

#[test]
fn the_last_part_of_a_long_path_has_about_the_pieces_asked_for() {
    let (settings, tree) = grown("particles=60");
    let mut abridged = 0;
    for path in latest_paths(&settings, tree.count()) {
        let since = path.start_of_last(3000.0, &mut 1_000_000, 1.0, &seeing_all(0.5));
        let count = pieces_since(&path, since, 0.5).len();
        assert!(count < 7000 && (since == 0.0 || count > 2000), "{count}");
        abridged += usize::from(since > 0.0);
    }
    assert!(abridged > 0);
}
