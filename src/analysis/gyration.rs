//! How a tree's radius rose with its count.

use super::fit::{Fit, LogLog, NoFit};
use crate::settings::rules::Launch;
use crate::{Settings, Tree};

/// Below this count a tree is too small to scale like a fractal.
const LEAST_FITTED_COUNT: usize = 100;

/// Each point holds all the particles of the one before, so a regression's own error is many times
/// too small. The scatter over seeds is this many times the curve's roughness: from 1.2 to 2.0 for
/// 14 rules and sizes.
const SCATTER_PER_ROUGHNESS: f64 = 1.6;

/// A curve may be smooth by luck. So no error is less than the default tree's scatter, which is this
/// at 1,000 particles and falls with this power of the count; or half of it, where noise is reduced.
const SCATTER_AT_1000: f64 = 0.115;
const SCATTER_POWER: f64 = -0.3;

/// The root-mean-square distance of all particles, roots included, from the roots' mean position,
/// or with no roots from the world's centre.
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
            .map(|root| tree.point(root)[axis])
            .sum::<f64>()
    };
    let origin = match tree.roots() {
        0 => tree.diameters3([0; 3]),
        roots => [0, 1, 2].map(|axis| sum(axis) / roots as f64),
    };
    let mut curve = Vec::new();
    let mut squares = 0.0;
    let mut next_count = 1;
    for index in 0..tree.len() {
        let at = tree.point(index);
        let [dx, dy, dz] = [0, 1, 2].map(|axis| at[axis] - origin[axis]);
        squares += dx * dx + dy * dy + dz * dz;
        let count = (index + 1).saturating_sub(tree.roots());
        if count == next_count || index + 1 == tree.len() {
            curve.push((count, (squares / (index + 1) as f64).sqrt()));
            next_count += next_count.div_ceil(4);
        }
    }
    curve
}

/// The dimension D in count ∝ gyrationᴰ, fitted over the last two factors of ten. For a tree that
/// grows freely from one root it tends to 1.71, or in three dimensions to 2.5.
///
/// # Errors
/// Under about 200 particles, and wherever something else than the tree's own shape sets its radius.
pub fn gyration_fit(settings: &Settings, tree: &Tree) -> Result<Fit, NoFit> {
    match () {
        () if tree.roots() != 1 => Err(NoFit::NoCentre),
        () if settings.launch() == Launch::Anywhere => Err(NoFit::FillsIn),
        () if !settings.feed.is_empty() => Err(NoFit::Fed),
        () if settings.wind > 0.0 || settings.flow > 0.0 => Err(NoFit::Stretched),
        () if settings.hits > 1 || settings.overlap > 0.0 => fit(tree, SCATTER_AT_1000 / 2.0),
        () => fit(tree, SCATTER_AT_1000),
    }
}

/// The dimension of [`gyration_fit`] alone. Without the settings, it can only tell that the tree is
/// too small, has no centre or follows no power law.
pub fn dimension(tree: &Tree) -> Option<f64> {
    fit(tree, SCATTER_AT_1000).ok().map(|fit| fit.dimension)
}

fn fit(tree: &Tree, least_error_at_1000: f64) -> Result<Fit, NoFit> {
    if tree.roots() == 0 || (1..tree.len()).any(|index| tree.parent(index).is_none()) {
        return Err(NoFit::NoCentre);
    }
    let least = LEAST_FITTED_COUNT.max(tree.count() / 100);
    let points: Vec<[f64; 2]> = (gyration_curve(tree).into_iter())
        .filter(|&(count, _)| count >= least)
        .map(|(count, gyration)| [count as f64, gyration])
        .collect();
    let (curve, count) = (LogLog::new(&points)?, tree.count() as f64);
    let slope = curve.slope();
    let error = (SCATTER_PER_ROUGHNESS * curve.roughness(slope) / (slope * slope))
        .max(least_error_at_1000 * libm::pow(count / 1000.0, SCATTER_POWER));
    // A small tree's fit may pass that of its space by chance, and leaving those out would bias a mean over seeds.
    let dimension = 1.0 / slope;
    if !(0.0..tree.dimensions() as f64 + 2.0 * error).contains(&dimension) {
        return Err(NoFit::NoPowerLaw);
    }
    let range = [points[0][0], count];
    Fit::checked(Fit {
        dimension,
        error,
        range,
    })
}
