//! The colour of the sheet.
//!
//! It is a picture of one pixel, since plotter software traces the edge of any shape, and only some
//! skips a layer whose name starts with `%`.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::page::Page;
use crate::export::Error;
use crate::export::png::write_small;

/// Nothing if it is transparent.
pub(super) fn layer(page: &Page) -> Result<String, Error> {
    let Some(color) = page.still.background() else {
        return Ok(String::new());
    };
    let mut file = Vec::new();
    write_small([1, 1], png::ColorType::Rgb, &color, &mut file)?;
    let (layer, [width, height]) = (super::layer("background", "% Background"), page.units);
    let data = BASE64_STANDARD.encode(file);
    Ok(format!(
        r#"<g {layer}><image xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" preserveAspectRatio="none" image-rendering="optimizeSpeed" xlink:href="data:image/png;base64,{data}"/></g>
"#
    ))
}
