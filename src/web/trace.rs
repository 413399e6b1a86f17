//! The [tracer](crate::trace), for the page. Pixels stay here, and all else goes back and forth as plain data.

use std::rc::Rc;
use std::task::Poll;

use js_sys::futures::{JsFuture, future_to_promise};
use js_sys::{Function, Promise, Uint8Array};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::tools::Cells;
use crate::breaks::{Breaks, stint};
use crate::settings::photo::Photo;
use crate::trace::file::{PictureFormat, checked_size};
use crate::trace::foreground::{Foreground, Hints, Polarity};
use crate::trace::image::{Image, ImageBuilder};
use crate::trace::inside::{self, Fit};
use crate::trace::pixmap::{Crop, Greys};
use crate::trace::silhouette::{Selection, Silhouette};
use crate::trace::{around, portrait};

#[wasm_bindgen]
extern "C" {
    /// Is called at each break in long work. That waits for what it returns, and ends if it throws.
    #[wasm_bindgen(extends = Function, typescript_type = "() => Promise<unknown> | undefined")]
    pub type Pause;
}

/// A promise of what `work` gives.
fn paced<T: Serialize>(
    pause: Pause,
    work: impl AsyncFnOnce(&mut Breaks) -> T + 'static,
) -> Promise {
    future_to_promise(async move {
        let mut breaks = Breaks::default();
        let mut work = std::pin::pin!(work(&mut breaks));
        loop {
            if let Poll::Ready(result) = stint(work.as_mut()) {
                return Ok(serde_wasm_bindgen::to_value(&result)?);
            }
            if let Ok(wait) = pause.call0(&JsValue::UNDEFINED)?.dyn_into::<Promise>() {
                JsFuture::from(wait).await?;
            }
        }
    })
}

/// Whether a file is a PNG, a JPEG or a WebP. Throws if it is one that was cut short.
/// @internal
#[wasm_bindgen(js_name = checkPictureFile)]
pub fn check_picture_file(file: &[u8]) -> Result<bool, JsError> {
    let checked = PictureFormat::of(file).map(|format| format.check_end(file));
    Ok(checked.transpose().map_err(refusal)?.is_some())
}

/// Throws if a picture of this size is too large to be decoded.
/// @internal
#[wasm_bindgen(js_name = checkPictureSize)]
pub fn check_picture_size(width: u32, height: u32) -> Result<(), JsError> {
    checked_size([width, height]).map(drop).map_err(refusal)
}

fn refusal(cause: impl AsRef<str>) -> JsError {
    JsError::new(&format!("it {}.", cause.as_ref()))
}

/// Takes a decoded picture, from the top down.
/// @internal
#[wasm_bindgen]
pub struct PixelsBuilder(ImageBuilder);

#[wasm_bindgen]
impl PixelsBuilder {
    /// Throws if that is too large.
    #[wasm_bindgen(constructor)]
    pub fn new(width: u32, height: u32) -> Result<Self, JsError> {
        let size = checked_size([width, height]).map_err(refusal)?;
        Ok(Self(ImageBuilder::new(size)))
    }

    /// Whole rows, as `getImageData` gives them.
    pub fn take(&mut self, rows: wasm_bindgen::Clamped<Vec<u8>>) {
        self.0.take(rows.0.as_chunks().0);
    }

    pub fn finish(self) -> Pixels {
        Pixels(Rc::new(self.0.finish()))
    }
}

/// A part of a picture, in its pixels.
/// @internal
#[derive(Deserialize, Tsify)]
pub struct PixelBox {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

/// Levels in reading order: one byte to a sample, or four for red, green, blue and alpha.
/// @internal
#[derive(Serialize, Deserialize, Tsify)]
pub struct Levels {
    cols: i32,
    rows: i32,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array<ArrayBuffer>")]
    levels: Uint8Array,
}

impl Levels {
    fn new([cols, rows]: [i32; 2], levels: &[u8]) -> Self {
        let levels = levels.into();
        Self { cols, rows, levels }
    }

    fn greys(&self) -> Greys {
        let (size, values) = ([self.cols, self.rows], self.levels.to_vec());
        Greys { size, values }
    }
}

/// How far each pixel stands out as the picture's subject, from 0 to 255.
/// @internal
#[derive(Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Contrast {
    strengths: Levels,
    likely_threshold: u8,
    /// A threshold under this takes in the background's grain.
    grain: u8,
    is_light: bool,
    has_plate: bool,
}

impl From<Foreground> for Contrast {
    fn from(found: Foreground) -> Self {
        Self {
            strengths: Levels::new(found.strengths.size, &found.strengths.values),
            likely_threshold: found.threshold,
            grain: found.grain,
            is_light: found.polarity == Polarity::Light,
            has_plate: found.has_plate,
        }
    }
}

fn polarity(is_light: bool) -> Polarity {
    if is_light {
        Polarity::Light
    } else {
        Polarity::Dark
    }
}

/// A picture in memory. Work that has begun on it goes on after `free`.
/// @internal
#[wasm_bindgen]
pub struct Pixels(Rc<Image>);

impl Pixels {
    /// The nearest whole pixels, of which there is at least one.
    fn crop(&self, part: Ts<PixelBox>) -> Result<Crop, JsError> {
        let PixelBox {
            x,
            y,
            width,
            height,
        } = part.to_rust()?;
        let between = |from: f64, length: f64, count: i32| {
            let first = (from.round() as i32).clamp(0, count - 1);
            (
                first,
                ((from + length).round() as i32).clamp(first + 1, count),
            )
        };
        let (left, right) = between(x, width, self.width());
        let (top, bottom) = between(y, height, self.height());
        Ok(Crop {
            left,
            top,
            right,
            bottom,
        })
    }
}

#[wasm_bindgen]
impl Pixels {
    #[wasm_bindgen(getter)]
    pub fn width(&self) -> i32 {
        self.0.size[0]
    }

    #[wasm_bindgen(getter)]
    pub fn height(&self) -> i32 {
        self.0.size[1]
    }

    /// Its colours, with no side longer than `side`.
    #[wasm_bindgen(unchecked_return_type = "Promise<Levels>")]
    pub fn shrunk(&self, side: i32, pause: Pause) -> Promise {
        let image = self.0.clone();
        paced(pause, async move |breaks| {
            let small = image.shrunk(image.whole(), side, breaks).await;
            Levels::new(small.size, small.values.as_flattened())
        })
    }

    /// That of all of a `part`, or of the ellipse in it, with no side longer than `side`.
    #[wasm_bindgen(unchecked_return_type = "Promise<Contrast>")]
    pub fn contrast(
        &self,
        part: Ts<PixelBox>,
        side: i32,
        is_round: bool,
        #[wasm_bindgen(unchecked_param_type = "boolean | undefined")] is_light: JsValue,
        pause: Pause,
    ) -> Result<Promise, JsError> {
        let (image, crop) = (self.0.clone(), self.crop(part)?);
        let polarity = is_light.as_bool().map(polarity);
        Ok(paced(pause, async move |breaks| {
            let part = image.shrunk(crop, side, breaks).await;
            Contrast::from(Foreground::of(&part, Hints { is_round, polarity }, breaks).await)
        }))
    }

    /// That of its subject, if it has one.
    #[wasm_bindgen(unchecked_return_type = "Promise<Contrast | undefined>")]
    pub fn subject(&self, pause: Pause) -> Promise {
        let image = self.0.clone();
        paced(pause, async move |breaks| {
            Foreground::of_subject(&image, breaks)
                .await
                .map(Contrast::from)
        })
    }

    /// That of text on a clear ground.
    #[wasm_bindgen(unchecked_return_type = "Promise<Contrast>")]
    pub fn lettering(&self, pause: Pause) -> Promise {
        let image = self.0.clone();
        paced(pause, async move |breaks| {
            Contrast::from(Foreground::of_lettering(&image, breaks).await)
        })
    }

    /// The grey samples of a `part`.
    #[wasm_bindgen(unchecked_return_type = "Promise<Levels>")]
    pub fn samples(&self, part: Ts<PixelBox>, pause: Pause) -> Result<Promise, JsError> {
        let (image, crop) = (self.0.clone(), self.crop(part)?);
        Ok(paced(pause, async move |breaks| {
            let greys = portrait::samples(&image, crop, breaks).await;
            Levels::new(greys.size, &greys.values)
        }))
    }
}

/// What is to be traced.
/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Source {
    contrast: Contrast,
    threshold: u8,
    is_inverted: bool,
    is_outline: bool,
    /// Empty for a picture.
    words: String,
}

impl Source {
    async fn silhouette(&self, breaks: &mut Breaks) -> Option<Silhouette> {
        let foreground = Foreground {
            strengths: self.contrast.strengths.greys(),
            threshold: self.contrast.likely_threshold,
            grain: self.contrast.grain,
            polarity: polarity(self.contrast.is_light),
            has_plate: self.contrast.has_plate,
        };
        let selection = Selection {
            threshold: self.threshold,
            is_inverted: self.is_inverted,
            is_outline: self.is_outline,
        };
        Silhouette::of(&foreground, selection, breaks).await
    }
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct TracedRoots {
    /// The value of `drawing`.
    text: String,
    grid: Cells,
    /// In cells.
    perimeter: f32,
}

/// Roots of at least `side` cells across, and then this `share` of that. Nothing if nothing is selected.
/// @internal
#[wasm_bindgen(js_name = traceAround, unchecked_return_type = "Promise<TracedRoots | undefined>")]
pub fn trace_around(
    source: Ts<Source>,
    side: f32,
    share: f32,
    pause: Pause,
) -> Result<Promise, JsError> {
    let source = source.to_rust()?;
    Ok(paced(pause, async move |breaks| {
        let silhouette = source.silhouette(breaks).await?;
        let traced = around::drawing(&silhouette, side, share, &source.words, breaks).await?;
        Some(TracedRoots {
            grid: Cells::of(&traced.drawing),
            text: traced.text,
            perimeter: traced.perimeter,
        })
    }))
}

/// The query that fills it, with this `share` of the largest area.
/// @internal
#[wasm_bindgen(js_name = traceInside, unchecked_return_type = "Promise<string | undefined>")]
pub fn trace_inside(source: Ts<Source>, share: f32, pause: Pause) -> Result<Promise, JsError> {
    let source = source.to_rust()?;
    Ok(paced(pause, async move |breaks| {
        let silhouette = source.silhouette(breaks).await?;
        let (size @ [cols, rows], keys) = inside::world(&silhouette, share);
        let fit = Fit::in_box(&silhouette, size);
        let shape = inside::shape(&silhouette, fit, &source.words, breaks).await?;
        Some(format!("cols={cols}&rows={rows}&{keys}&shape={shape}"))
    }))
}

fn engraving(photo: &str, size: [i32; 2], area: f32) -> String {
    let [cols, rows] = portrait::box_for(size, area);
    format!("cols={cols}&rows={rows}&{}&photo={photo}", portrait::KEYS)
}

/// The query that engraves words, with this `share` of the usual area.
/// @internal
#[wasm_bindgen(js_name = engraveWords, unchecked_return_type = "Promise<string | undefined>")]
pub fn engrave_words(source: Ts<Source>, share: f32, pause: Pause) -> Result<Promise, JsError> {
    let source = source.to_rust()?;
    Ok(paced(pause, async move |breaks| {
        let silhouette = source.silhouette(breaks).await?;
        let (photo, size) = portrait::of_words(&silhouette, &source.words, breaks).await;
        Some(engraving(&photo, size, share * portrait::AREA))
    }))
}

/// The query that engraves grey samples, with this `share` of the usual area or a poster's.
/// @internal
#[wasm_bindgen(js_name = engravePhoto)]
pub fn engrave_photo(samples: Ts<Levels>, share: f32, is_poster: bool) -> Result<String, JsError> {
    let greys = samples.to_rust()?.greys();
    let area = if is_poster {
        portrait::POSTER_AREA
    } else {
        portrait::AREA
    };
    let size = greys.size;
    let photo = Photo::from(greys).encode(portrait::length_for(area));
    Ok(engraving(&photo, size, share * area))
}

/// These grey samples with the levels and the local contrast that suit an engraving.
/// @internal
#[wasm_bindgen(js_name = enhancePhoto)]
pub fn enhance_photo(samples: Ts<Levels>) -> Result<Vec<u8>, JsError> {
    Ok(Photo::from(samples.to_rust()?.greys())
        .enhanced(|_| true)
        .greys)
}

/// @internal
#[wasm_bindgen(js_name = isPhotograph)]
pub fn is_photograph(samples: Ts<Levels>) -> Result<bool, JsError> {
    Ok(portrait::is_photograph(&samples.to_rust()?.greys()))
}
