//! The editor's commands, for our own element and page. `crate::editor` says what each does.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{compose, pairs};
use crate::editor::{self, KnockOn, Request, Snapshot};
use crate::playback::Obstacle;
use crate::{Growth, Key};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// Settings as they were taken.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Accepted {
    pub(super) link: String,
    pub(super) warnings: Vec<String>,
}

/// A live tree and its link. Lengths are in CSS pixels, and a list of settings holds a key, its value,
/// the next key, and so on. A command that throws has changed nothing.
/// @internal
#[wasm_bindgen]
pub struct Editor(pub(super) editor::Editor);

impl Editor {
    pub(super) fn growth(&mut self) -> &mut Growth {
        &mut self.0.playback.growth
    }
}

fn request(link: String, overrides: &[String], aspect: Option<f64>) -> Result<Request, JsError> {
    let owned = |(key, value): (&str, &str)| (key.to_owned(), value.to_owned());
    let overrides = pairs(overrides)?.into_iter().map(owned).collect();
    Ok(Request {
        link,
        overrides,
        aspect,
    })
}

fn key_named(name: &str) -> Result<&'static Key, JsError> {
    Key::named(name).ok_or_else(|| JsError::new("there is no such key"))
}

/// The link.
#[wasm_bindgen]
impl Editor {
    pub fn snapshot(&self) -> Result<Ts<Snapshot>, JsError> {
        Ok(self.0.snapshot().into_ts()?)
    }

    pub fn link(&self) -> String {
        self.0.settings().link()
    }

    pub fn accepted(&self) -> Result<Ts<Accepted>, JsError> {
        let link = self.0.playback.growth.settings().link();
        let warnings = self.0.warnings().to_vec();
        Ok(Accepted { link, warnings }.into_ts()?)
    }

    #[wasm_bindgen(js_name = keyValue)]
    pub fn key_value(&self, key: &str) -> Result<String, JsError> {
        Ok(key_named(key)?.value(&self.0.settings()))
    }

    #[wasm_bindgen(js_name = keyApplies)]
    pub fn key_applies(&self, key: &str) -> Result<bool, JsError> {
        Ok(key_named(key)?.applies(&self.0.settings()))
    }

    /// The least and the most that a slider should offer, where the rest would take too long.
    #[wasm_bindgen(js_name = sliderRange)]
    pub fn slider_range(&self, key: &str) -> Result<Option<Vec<f64>>, JsError> {
        Ok((self.0.settings().slider_range(key_named(key)?)).map(Vec::from))
    }
}

/// The author's commands.
#[wasm_bindgen]
impl Editor {
    #[wasm_bindgen(constructor)]
    pub fn new(
        link: String,
        overrides: Vec<String>,
        aspect: Option<f64>,
    ) -> Result<Editor, JsError> {
        let request = request(link, &overrides, aspect)?;
        Ok(Self(editor::Editor::new(request, now, compose)?))
    }

    pub fn request(
        &mut self,
        link: String,
        overrides: Vec<String>,
        aspect: Option<f64>,
        touched: Vec<String>,
    ) -> Result<bool, JsError> {
        let touched = Vec::from_iter(touched.iter().map(String::as_str));
        Ok(self
            .0
            .request(request(link, &overrides, aspect)?, &touched)?)
    }

    pub fn resume(&mut self, link: &str) -> Result<(), JsError> {
        Ok(self.0.resume(link)?)
    }

    pub fn restart(&mut self) {
        self.0.restart();
    }

    #[wasm_bindgen(js_name = nextRound)]
    pub fn next_round(&mut self) {
        self.0.next_round();
    }

    pub fn reset(&mut self) {
        self.0.reset();
    }
}

/// Moving about.
#[wasm_bindgen]
impl Editor {
    pub fn zoom(&mut self, factor: f64, x: f64, y: f64) {
        self.0.zoom(factor, [x, y]);
    }

    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.0.pan([dx, dy]);
    }

    pub fn fit(&mut self) {
        self.0.fit();
    }

    #[wasm_bindgen(js_name = holdCamera)]
    pub fn hold_camera(&mut self) {
        self.0.hold_camera();
    }

    pub fn seek(&mut self, place: f64) {
        self.0.seek(place as usize);
    }

    pub fn step(&mut self, particles: f64) -> usize {
        self.0.step(particles as usize)
    }

    pub fn pause(&mut self) {
        self.0.pause();
    }

    pub fn play(&mut self) {
        self.0.play();
    }

    #[wasm_bindgen(js_name = openSlowly)]
    pub fn open_slowly(&mut self) {
        self.0.open_slowly();
    }
}

/// Steps to undo.
#[wasm_bindgen]
impl Editor {
    #[wasm_bindgen(js_name = openLink)]
    pub fn open(&mut self, link: &str) -> Result<Vec<String>, JsError> {
        Ok(self.0.open(link)?)
    }

    #[wasm_bindgen(js_name = setKey)]
    pub fn set(
        &mut self,
        key: &str,
        value: &str,
        along: Vec<String>,
        is_stroke: bool,
    ) -> Result<Ts<KnockOn>, JsError> {
        Ok((self.0.set((key, value), &pairs(&along)?, is_stroke)?).into_ts()?)
    }

    pub fn restyle(&mut self, changes: Vec<String>, gesture: Option<u32>) -> Result<(), JsError> {
        Ok(self.0.restyle(&pairs(&changes)?, gesture)?)
    }

    pub fn turn(&mut self, dx: f64, dy: f64, gesture: Option<u32>) -> bool {
        self.0.turn([dx, dy], gesture)
    }

    #[wasm_bindgen(js_name = keepGrowing)]
    pub fn keep_growing(&mut self) {
        self.0.keep_growing();
    }

    #[wasm_bindgen(js_name = paintFromRoot)]
    pub fn paint_from_root(
        &mut self,
        width: f64,
        height: f64,
        changes: Vec<String>,
    ) -> Result<(), JsError> {
        Ok(self.0.paint_from_root([width, height], &pairs(&changes)?)?)
    }

    pub fn feed(&mut self, x: f64, y: f64, radius: f64) -> Result<Option<Ts<Obstacle>>, JsError> {
        let obstacle = self.0.feed([x, y], radius).err();
        Ok(obstacle.map(|obstacle| obstacle.into_ts()).transpose()?)
    }

    #[wasm_bindgen(js_name = endStroke)]
    pub fn end_stroke(&mut self, is_kept: bool) {
        self.0.end_stroke(is_kept);
    }

    pub fn undo(&mut self) {
        self.0.undo();
    }

    pub fn redo(&mut self) {
        self.0.redo();
    }
}
