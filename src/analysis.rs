//! Measures of a tree's shape.

use crate::Tree;

/// Below this count a tree is too small to scale like a fractal.
const LEAST_FITTED_COUNT: usize = 100;

/// The root-mean-square distance of all particles, roots included, from the roots' mean position.
pub fn gyration(tree: &Tree) -> f64 {
    gyration_curve(tree)
        .last()
        .map_or(0.0, |&(_, gyration)| gyration)
}

/// The gyration as the tree grew: pairs of count and gyration, about ten to each factor of ten,
/// ending with the whole tree.
pub fn gyration_curve(tree: &Tree) -> Vec<(usize, f64)> {
    let sum = |axis: usize| {
        (0..tree.roots())
            .map(|root| tree.position(root)[axis])
            .sum::<f64>()
    };
    let origin = [0, 1].map(|axis| sum(axis) / tree.roots().max(1) as f64);
    let mut curve = Vec::new();
    let mut squares = 0.0;
    let mut next_count = 1;
    for index in 0..tree.len() {
        let [x, y] = tree.position(index);
        let (dx, dy) = (x - origin[0], y - origin[1]);
        squares += dx * dx + dy * dy;
        let count = (index + 1).saturating_sub(tree.roots());
        if count == next_count || index + 1 == tree.len() {
            curve.push((count, (squares / (index + 1) as f64).sqrt()));
            next_count += next_count.div_ceil(4);
        }
    }
    curve
}

/// The fractal dimension D in count ∝ gyrationᴰ, by least squares on the logarithms over the last
/// two factors of ten. `None` until there are about 200 particles, or if gyration does not rise.
///
/// It means something for a tree that grows freely from one root, where it tends to 1.71.
pub fn dimension(tree: &Tree) -> Option<f64> {
    let least = LEAST_FITTED_COUNT.max(tree.count() / 100);
    let points: Vec<[f64; 2]> = (gyration_curve(tree).into_iter())
        .filter(|&(count, _)| count >= least)
        .map(|(count, gyration)| [libm::log(count as f64), libm::log(gyration)])
        .collect();
    let mean =
        |axis: usize| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64;
    let means = [mean(0), mean(1)];
    let moment = |axis: usize| -> f64 {
        points
            .iter()
            .map(|point| (point[0] - means[0]) * (point[axis] - means[axis]))
            .sum()
    };
    (points.len() >= 4 && moment(1) > 0.0).then(|| moment(0) / moment(1))
}
