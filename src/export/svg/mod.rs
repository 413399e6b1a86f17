//! SVG for pen plotters and vector editors, sized in millimetres.

mod page;
mod particles;
mod pens;
mod scenery;
mod strokes;

use super::options::Marks;
use super::{Encoder, Error, Grown, Options, Progress, stamp};
use page::Page;
use particles::Particles;
use pens::Pens;

/// Plotter software skips a layer whose name starts with this.
const NOT_PLOTTED: char = '%';

pub(super) struct Svg {
    /// What comes before the tree, until it has been written.
    head: String,
    page: Page,
    body: Body,
}

enum Body {
    Strokes(Pens),
    Particles(Particles),
}

impl Svg {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let page = Page::new(grown, options)?;
        let kept = strokes::unpruned(&grown.tree, options.prune)?;
        let body = match options.marks {
            Marks::Strokes => Body::Strokes(Pens::new(grown, &page, &kept, options.pens)?),
            Marks::Particles => Body::Particles(Particles::new(kept)),
        };
        Ok(Svg {
            head: head(grown, &page),
            page,
            body,
        })
    }
}

impl Encoder for Svg {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        out.extend(std::mem::take(&mut self.head).bytes());
        let progress = match &mut self.body {
            Body::Strokes(pens) => pens.write(&grown.tree, &self.page, out),
            Body::Particles(particles) => particles.write(grown, &self.page, out),
        };
        if progress.is_complete() {
            out.extend_from_slice(b"</svg>\n");
        }
        Ok(progress)
    }
}

fn head(grown: &Grown, page: &Page) -> String {
    let [width_mm, height_mm] = page.millimetres;
    let [width, height] = page.units;
    // A link has no other character that XML minds.
    let stamp = stamp::text(&grown.settings).replace('&', "&amp;");
    let mut head = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="{width_mm}mm" height="{height_mm}mm" viewBox="0 0 {width} {height}">
<title>A Brownian tree</title>
<desc>{stamp}</desc>
"#
    );
    if let Some(color) = page.still.background() {
        let layer = layer("background", &format!("{NOT_PLOTTED} Background"));
        let fill = page::hex(color);
        head += &format!(
            "<g {layer}><rect width=\"{width}\" height=\"{height}\" fill=\"{fill}\"/></g>\n"
        );
    }
    head + &scenery::layer(&grown.settings, page)
}

/// The attributes that make a group a layer in Inkscape and in plotter software.
fn layer(id: &str, name: &str) -> String {
    format!(r#"id="{id}" inkscape:groupmode="layer" inkscape:label="{name}""#)
}
