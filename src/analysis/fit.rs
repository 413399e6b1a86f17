//! A power law fitted to a tree's measures, or why there is none.
//!
//! A regression's own error is no use here: each point holds all the particles of the one before. Errors
//! start instead from how much the slope wavers between neighbouring points, and are scaled to the scatter
//! seen in ensembles of 15 rules and sizes. Since a curve may be smooth by luck, the error by gyration is
//! never less than the default tree's scatter, or half of it with `hits` or `overlap`.

use std::fmt;

/// A fractal dimension, from a straight line through logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The dimension.
    pub dimension: f64,
    /// An estimate, from this tree alone, of its standard deviation over seeds.
    pub error: f64,
    /// The least and greatest count, or box size, that it was fitted to.
    pub range: [f64; 2],
}

impl Fit {
    /// With a greater error, a figure could be that of a line or of a plane.
    const MOST_ERROR: f64 = 0.5;

    pub(super) fn checked(self) -> Result<Self, NoFit> {
        match self.error <= Self::MOST_ERROR {
            true => Ok(self),
            false => Err(NoFit::NoPowerLaw),
        }
    }
}

/// Why a fit would mean nothing. As text, it is a sentence for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoFit {
    /// There are too few sizes to compare.
    TooSmall,
    /// The tree has several roots, or grows from a border.
    NoCentre,
    /// With `launch=anywhere` or `fill`, its inside goes on filling.
    FillsIn,
    /// `feed` decides its shape.
    Fed,
    /// `wind` or `flow` draws it out one way.
    Stretched,
    /// The slope is none that a figure in its space could have, or wavers too much to tell.
    NoPowerLaw,
}

impl fmt::Display for NoFit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            NoFit::TooSmall => "The tree is too small.",
            NoFit::NoCentre => "The tree does not spread from one root.",
            NoFit::FillsIn => "Walkers start inside the tree, and go on filling it in.",
            NoFit::Fed => "Feeding decides how far the tree reaches.",
            NoFit::Stretched => "The wind makes its length and width grow by different laws.",
            NoFit::NoPowerLaw => "Its size does not follow a power law.",
        })
    }
}

impl std::error::Error for NoFit {}

/// A line needs this many points for its error to be judged.
pub(super) const LEAST_POINTS: usize = 4;

/// Points on logarithmic axes.
pub(super) struct LogLog(Vec<[f64; 2]>);

impl LogLog {
    pub(super) fn new(points: &[[f64; 2]]) -> Result<Self, NoFit> {
        if points.len() < LEAST_POINTS {
            return Err(NoFit::TooSmall);
        }
        Ok(Self(
            points.iter().map(|point| point.map(libm::log)).collect(),
        ))
    }

    /// By least squares.
    pub(super) fn slope(&self) -> f64 {
        let mean =
            |axis: usize| self.0.iter().map(|point| point[axis]).sum::<f64>() / self.0.len() as f64;
        let means = [mean(0), mean(1)];
        let moment = |axis: usize| -> f64 {
            let product = |point: &[f64; 2]| (point[0] - means[0]) * (point[axis] - means[axis]);
            self.0.iter().map(product).sum()
        };
        moment(1) / moment(0)
    }

    /// How much the slope between neighbouring points wavers about `slope`: the standard error of
    /// its mean, if each step erred by itself.
    pub(super) fn roughness(&self, slope: f64) -> f64 {
        let strays = self
            .0
            .windows(2)
            .map(|pair| pair[1][1] - pair[0][1] - slope * (pair[1][0] - pair[0][0]));
        let squares: f64 = strays.map(|stray| stray * stray).sum();
        let (steps, span) = (self.0.len() - 1, self.0[self.0.len() - 1][0] - self.0[0][0]);
        (squares * steps as f64 / (steps - 1) as f64).sqrt() / span.abs()
    }
}
