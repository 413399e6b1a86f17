//! What the `export` feature adds: exports, links in pictures, and drawings as text.

use serde::Serialize;
use serde_json::json;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{pairs, read_link};
use crate::export::formats::{FORMATS, VIDEO};
use crate::export::options::OptionKey;
use crate::export::values::Values;
use crate::export::{
    Encoder, Format, Grown, OPTIONS, Options, RawFrames, count_expected, count_wanted,
    embedded_link, mesh, preview,
};
use crate::settings::palettes::Background;
use crate::settings::text_file::{self, NoLink};
use crate::{Drawing, Ending, Growth, Settings};

/// What is being made.
#[derive(Clone, Copy)]
enum Product {
    File(&'static Format),
    Preview(&'static Format),
    Frames { per_second: u32 },
}

impl Product {
    fn format(self) -> &'static Format {
        match self {
            Product::File(format) | Product::Preview(format) => format,
            Product::Frames { .. } => &VIDEO,
        }
    }
}

fn format_named(name: &str) -> Result<&'static Format, JsError> {
    Format::named(name).ok_or_else(|| JsError::new("there is no such format"))
}

/// JSON: the formats, each with the options that it takes. `www/studio/export/formats.ts` has the types.
/// @internal
#[wasm_bindgen(js_name = exportFormats)]
pub fn export_formats() -> String {
    let formats = FORMATS.iter().map(|format| {
        let options = OPTIONS.iter().filter_map(|key| describe(key, format));
        json!({
            "name": format.name,
            "family": format!("{:?}", format.family).to_ascii_lowercase(),
            "type": format.mime_type,
            "isFlat": format.flat_only.is_some(),
            "hasColors": format.has_colors,
            "hasLink": format.has_link,
            "options": options.collect::<Vec<_>>(),
        })
    });
    serde_json::Value::from_iter(formats).to_string()
}

fn describe(key: &OptionKey, format: &Format) -> Option<serde_json::Value> {
    let scope = key.scope(format.family)?;
    Some(json!({
        "name": key.name,
        "label": key.label,
        "help": key.help,
        "default": scope.default.map_or(key.default.to_owned(), |own| own.to_string()),
        "when": scope.when,
        "unless": scope.unless,
        "words": if let Values::Words(words) = key.values { words } else { &[] },
        "range": key.values.range().map(|range| json!({
            "min": range.min,
            "max": scope.max.unwrap_or(range.max),
            "isWhole": range.is_whole,
            "unit": range.unit,
        })),
    }))
}

/// One export: it grows the tree again from its link, then encodes it, a little at each call.
#[wasm_bindgen]
pub struct Export {
    product: Product,
    options: Options,
    growing: Option<(Settings, Growth)>,
    encoding: Option<(Grown, Box<dyn Encoder>)>,
    /// A video frame's width in pixels, once the tree has grown.
    #[wasm_bindgen(readonly)]
    pub width: u32,
    /// Its height.
    #[wasm_bindgen(readonly)]
    pub height: u32,
    /// The share of the present stage that is done.
    #[wasm_bindgen(readonly)]
    pub share: f64,
    /// Whether the last piece has been handed over.
    #[wasm_bindgen(readonly)]
    pub done: bool,
}

#[wasm_bindgen]
impl Export {
    /// A file of the tree, as far as its `at`.
    /// `overrides` and `options` alternate names and values.
    pub fn file(
        link: &str,
        overrides: Vec<String>,
        format: &str,
        options: Vec<String>,
    ) -> Result<Export, JsError> {
        let format = format_named(format)?;
        Self::new(link, overrides, Product::File(format), &options)
    }

    /// A small picture of what `file` would give, or for the format `video`, `frames`.
    /// @internal
    pub fn preview(
        link: &str,
        overrides: Vec<String>,
        format: &str,
        options: Vec<String>,
    ) -> Result<Export, JsError> {
        let format = if format == VIDEO.name {
            &VIDEO
        } else {
            format_named(format)?
        };
        Self::new(link, overrides, Product::Preview(format), &options)
    }

    /// The frames of a video: each piece that is not empty is one frame of opaque RGBA.
    pub fn frames(
        link: &str,
        overrides: Vec<String>,
        per_second: u32,
        options: Vec<String>,
    ) -> Result<Export, JsError> {
        Self::new(link, overrides, Product::Frames { per_second }, &options)
    }

    /// Whether the tree is still being grown.
    #[wasm_bindgen(getter)]
    pub fn growing(&self) -> bool {
        self.growing.is_some()
    }

    /// JSON: the file's sides and pieces, once it is done. `www/studio/export/job.ts` has the type.
    /// @internal
    pub fn measures(&self) -> Option<String> {
        let (_, encoder) = self.encoding.as_ref().filter(|_| self.done)?;
        let measures = encoder.measures();
        Some(json!({ "sides": measures.sides, "pieces": measures.pieces }).to_string())
    }

    /// Does a little work, and gives the next piece of the result, which may be empty.
    pub fn advance(&mut self) -> Result<Vec<u8>, JsError> {
        let mut piece = Vec::new();
        if self.growing.is_some() {
            self.grow()?;
        } else if let Some((grown, encoder)) = &mut self.encoding
            && !self.done
        {
            let progress = encoder.advance(grown, &mut piece)?;
            (self.share, self.done) = (progress.share(), progress.is_complete());
        }
        Ok(piece)
    }
}

impl Export {
    fn new(
        link: &str,
        overrides: Vec<String>,
        product: Product,
        options: &[String],
    ) -> Result<Self, JsError> {
        let options = Options::read(&pairs(options)?)?;
        let mut settings = read_link(link, Some(overrides))?.settings;
        let format = product.format();
        format.check(&settings, &options)?;
        // Video has no transparency.
        if format.name == VIDEO.name && settings.background == Background::Transparent {
            settings.background = Background::Auto;
        }
        let growth = Growth::new(&settings);
        Ok(Export {
            product,
            options,
            growing: Some((settings, growth)),
            encoding: None,
            width: 0,
            height: 0,
            share: 0.0,
            done: false,
        })
    }

    fn grow(&mut self) -> Result<(), JsError> {
        let missing = |growth: &Growth| {
            count_wanted(growth.settings()).saturating_sub(growth.tree().count() as u32)
        };
        if let Some((settings, growth)) = &mut self.growing {
            growth.step(missing(growth));
            let expected = count_expected(settings);
            self.share = (growth.tree().count() as f64 / f64::from(expected.max(1))).min(1.0);
        }
        let is_grown =
            |(_, growth): &mut (Settings, Growth)| missing(growth) == 0 || growth.ended().is_some();
        if let Some((settings, growth)) = self.growing.take_if(is_grown) {
            let mut grown = Grown::new(settings, growth);
            if grown.ended == Some(Ending::Memory) {
                return Err(JsError::new(
                    "there is not enough memory to grow the tree a second time",
                ));
            }
            let shown = self.product.format().shown(&grown, &self.options);
            grown.settings = grown.settings.redacted(shown.as_ref());
            let encoder = match self.product {
                Product::File(format) => format.encoder(&grown, &self.options)?,
                Product::Preview(format) => preview::encoder(format, &grown, &self.options)?,
                Product::Frames { per_second } => {
                    let frames = RawFrames::new(&grown, &self.options, per_second)?;
                    [self.width, self.height] = frames.size();
                    Box::new(frames)
                }
            };
            (self.encoding, self.share) = (Some((grown, encoder)), 0.0);
        }
        Ok(())
    }
}

/// How many millimetres of base a mesh of `link` gets with these `options`.
/// @internal
#[wasm_bindgen(js_name = baseOf)]
pub fn base_of(link: &str, options: Vec<String>) -> Result<f64, JsError> {
    let options = Options::read(&pairs(&options)?)?;
    Ok(mesh::base(&read_link(link, None)?.settings, &options))
}

/// Throws if a file of `length` bytes is too large to be searched for a link.
#[wasm_bindgen(js_name = checkPictureLength)]
pub fn check_picture_length(length: f64) -> Result<(), JsError> {
    Ok(embedded_link::check_length(length as u64)?)
}

/// The link that a picture carries, if any. Throws if it is damaged.
#[wasm_bindgen(js_name = linkInPicture)]
pub fn link_in_picture(file: &[u8]) -> Result<Option<String>, JsError> {
    Ok(embedded_link::link_in(file)?)
}

/// The link in a text file, a shortcut or an SVG in UTF-16, if it is one. Throws if it is unclear which.
/// @internal
#[wasm_bindgen(js_name = linkInText)]
pub fn link_in_text(text: &str) -> Result<Option<String>, JsError> {
    if let Some(link) = embedded_link::in_text(text.as_bytes())? {
        return Ok(Some(link));
    }
    match text_file::link_in(text) {
        Err(NoLink::Picture | NoLink::Absent) => Ok(None),
        Err(cause) => Err(JsError::new(&format!("it {}.", cause.as_str()))),
        Ok(link) => Ok(Some(link)),
    }
}

/// The value of the `drawing` key for these cells: 0 is empty, 1 a root and 2 a wall.
#[wasm_bindgen(js_name = encodeDrawing)]
pub fn encode_drawing(cols: u32, rows: u32, cells: Vec<u8>) -> Result<String, JsError> {
    Ok(Drawing::new(cols, rows, cells)?.encode())
}

/// A drawing's cells, in reading order.
#[derive(Serialize, Tsify)]
pub struct Cells {
    cols: u32,
    rows: u32,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    cells: js_sys::Uint8Array,
}

impl Cells {
    pub(super) fn of(drawing: &Drawing) -> Self {
        Self {
            cols: drawing.cols(),
            rows: drawing.rows(),
            cells: drawing.cells().into(),
        }
    }
}

/// The cells in a value of the `drawing` key.
#[wasm_bindgen(js_name = decodeDrawing)]
pub fn decode_drawing(text: String) -> Result<Ts<Cells>, JsError> {
    let settings = read_link("", Some(vec!["drawing".to_owned(), text]))?.settings;
    let drawing = settings
        .drawing()
        .ok_or_else(|| JsError::new("there is no drawing"))?;
    Ok(Cells::of(drawing).into_ts()?)
}
