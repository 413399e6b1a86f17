//! A simulation's measures.

use js_sys::{Array, Float64Array};
use wasm_bindgen::prelude::*;

use super::object;
use super::simulation::Simulation;
use crate::analysis::summary::{Field, summary};
use crate::analysis::{self, Fit, NoFit};
use crate::{Settings, Tree};

#[wasm_bindgen(typescript_custom_section)]
const FIT: &str = "
/** A dimension, its standard deviation over seeds and the range fitted; or why there is none. */
export type Fit = { dimension: number; error: number; from: number; to: number } | { reason: string };
";

fn describe(fit: Result<Fit, NoFit>) -> JsValue {
    match fit {
        Ok(fit) => object(&[
            ("dimension", fit.dimension.into()),
            ("error", fit.error.into()),
            ("from", fit.range[0].into()),
            ("to", fit.range[1].into()),
        ]),
        Err(reason) => object(&[("reason", reason.to_string().into())]),
    }
}

fn gyration_curve(tree: &Tree) -> Vec<f64> {
    let curve = analysis::gyration_curve(tree).into_iter();
    curve
        .flat_map(|(count, radius)| [count as f64, radius])
        .collect()
}

fn box_counts(settings: &Settings, tree: &Tree) -> Vec<f64> {
    let counts = analysis::box_counts(settings, tree).into_iter();
    counts
        .flat_map(|(size, count)| [size, count as f64])
        .collect()
}

#[wasm_bindgen]
impl Simulation {
    /// The fields of the command's JSON summary, for the first `count` particles.
    /// @internal
    #[wasm_bindgen(unchecked_return_type = "object")]
    pub fn summary(&mut self, count: usize) -> JsValue {
        let growth = &mut self.live.growth;
        growth.finish_planting();
        let ended = growth.ended().filter(|_| count >= growth.tree().count());
        let fields = growth.as_it_was(count, |settings, tree| summary(settings, tree, ended));
        let fields = fields.iter().map(|(name, field)| {
            let value = match field {
                None => JsValue::NULL,
                Some(Field::Text(text)) => text.into(),
                Some(Field::Count(count)) => (*count).into(),
                Some(Field::Number(number)) => (*number).into(),
                Some(Field::Range([from, to])) => Array::of2(&(*from).into(), &(*to).into()).into(),
            };
            (name.as_str(), value)
        });
        object(&fields.collect::<Vec<_>>())
    }

    /// Both fits with their curves, for the first `count` particles.
    /// @internal
    #[wasm_bindgen(
        unchecked_return_type = "Record<'gyration' | 'boxes', { fit: Fit; curve: Float64Array }>"
    )]
    pub fn fits(&mut self, count: usize) -> JsValue {
        let method = |fit, curve: Vec<f64>| {
            object(&[
                ("fit", describe(fit)),
                ("curve", Float64Array::from(&curve[..]).into()),
            ])
        };
        self.live.growth.as_it_was(count, |settings, tree| {
            object(&[
                (
                    "gyration",
                    method(analysis::gyration_fit(settings, tree), gyration_curve(tree)),
                ),
                (
                    "boxes",
                    method(
                        analysis::box_fit(settings, tree),
                        box_counts(settings, tree),
                    ),
                ),
            ])
        })
    }

    /// Counts and gyrations in turn, about ten pairs to each factor of ten.
    #[wasm_bindgen(js_name = gyrationCurve)]
    pub fn gyration_curve(&self) -> Vec<f64> {
        gyration_curve(self.live.growth.tree())
    }

    /// The dimension fitted to that curve, over a range of counts.
    #[wasm_bindgen(js_name = gyrationFit, unchecked_return_type = "Fit")]
    pub fn gyration_fit(&self) -> JsValue {
        describe(analysis::gyration_fit(
            self.live.director.settings(),
            self.live.growth.tree(),
        ))
    }

    /// That dimension alone, where it means something.
    #[wasm_bindgen(getter)]
    pub fn dimension(&self) -> Option<f64> {
        let fit = analysis::gyration_fit(self.live.director.settings(), self.live.growth.tree());
        fit.ok().map(|fit| fit.dimension)
    }

    /// Box sizes, and how many such boxes cover the tree, in turn.
    #[wasm_bindgen(js_name = boxCounts)]
    pub fn box_counts(&self) -> Vec<f64> {
        box_counts(self.live.growth.settings(), self.live.growth.tree())
    }

    /// The dimension fitted to those counts, over a range of sizes.
    #[wasm_bindgen(js_name = boxFit, unchecked_return_type = "Fit")]
    pub fn box_fit(&self) -> JsValue {
        describe(analysis::box_fit(
            self.live.director.settings(),
            self.live.growth.tree(),
        ))
    }
}
