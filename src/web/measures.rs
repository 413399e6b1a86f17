//! A tree's measures.

use serde::{Serialize, Serializer};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::editor::Editor;
use super::simulation::Simulation;
use crate::analysis::summary::summary;
use crate::analysis::{self, NoFit};
use crate::{Settings, Tree};

/// A dimension, its standard deviation over seeds and the range fitted; or why there is none.
#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Fit {
    Found {
        dimension: f64,
        error: f64,
        from: f64,
        to: f64,
    },
    Missing {
        reason: String,
    },
}

impl From<Result<analysis::Fit, NoFit>> for Fit {
    fn from(fit: Result<analysis::Fit, NoFit>) -> Self {
        match fit {
            Ok(fit) => Fit::Found {
                dimension: fit.dimension,
                error: fit.error,
                from: fit.range[0],
                to: fit.range[1],
            },
            Err(reason) => Fit::Missing {
                reason: reason.to_string(),
            },
        }
    }
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Method {
    fit: Fit,
    /// Counts and radii of gyration, or sizes and counts of boxes.
    curve: Vec<[f64; 2]>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Measures {
    gyration: Method,
    boxes: Method,
}

impl Measures {
    fn of(settings: &Settings, tree: &Tree) -> Self {
        let radii = analysis::gyration_curve(tree).into_iter();
        let boxes = analysis::box_counts(settings, tree).into_iter();
        Self {
            gyration: Method {
                fit: analysis::gyration_fit(settings, tree).into(),
                curve: radii
                    .map(|(count, radius)| [count as f64, radius])
                    .collect(),
            },
            boxes: Method {
                fit: analysis::box_fit(settings, tree).into(),
                curve: boxes.map(|(size, count)| [size, count as f64]).collect(),
            },
        }
    }
}

#[wasm_bindgen]
impl Simulation {
    /// The dimension by the radius of gyration, over a range of counts.
    #[wasm_bindgen(js_name = gyrationFit)]
    pub fn gyration_fit(&self) -> Result<Ts<Fit>, JsError> {
        let fit = analysis::gyration_fit(self.growth.settings(), self.growth.tree());
        Ok(Fit::from(fit).into_ts()?)
    }

    /// The dimension by counting boxes, over a range of sizes.
    #[wasm_bindgen(js_name = boxFit)]
    pub fn box_fit(&self) -> Result<Ts<Fit>, JsError> {
        let fit = analysis::box_fit(self.growth.settings(), self.growth.tree());
        Ok(Fit::from(fit).into_ts()?)
    }

    /// Both fits, with their curves.
    /// @internal
    pub fn fits(&self) -> Result<Ts<Measures>, JsError> {
        Ok(Measures::of(self.growth.settings(), self.growth.tree()).into_ts()?)
    }
}

#[wasm_bindgen]
impl Editor {
    /// The fields of the command's JSON summary, for the first `count` particles.
    #[wasm_bindgen(unchecked_return_type = "object")]
    pub fn summary(&mut self, count: usize) -> Result<JsValue, JsError> {
        let shown = self.0.settings();
        let growth = self.growth();
        growth.finish_planting();
        let ended = growth.ended().filter(|_| count >= growth.tree().count());
        let fields = growth.as_it_was(count, |_, tree| summary(&shown, tree, ended));
        Ok(serde_wasm_bindgen::Serializer::json_compatible().collect_map(fields)?)
    }

    /// Both fits with their curves, for the first `count` particles.
    pub fn fits(&mut self, count: usize) -> Result<Ts<Measures>, JsError> {
        Ok(self.growth().as_it_was(count, Measures::of).into_ts()?)
    }
}
