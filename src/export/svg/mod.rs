//! SVG for pen plotters, cutters and vector editors, sized in millimetres.

mod background;
mod outline;
mod page;
mod particles;
mod pens;
mod scenery;
mod simplify;
mod strokes;

use super::prune::unpruned;
use super::values::{Value, Values};
use super::{Encoder, Error, Grown, Measures, Options, Progress, embedded_link, push_integer};
use crate::Settings;
use crate::settings::error::Problem;
use crate::settings::looks::Draw;
use outline::Outline;
use page::{Page, Point};
pub(super) use page::{framing, paper};
use particles::Particles;
use pens::Pens;

pub(super) const USUAL_MILLIMETRES: f64 = 200.0;

#[derive(Clone, Copy, Default)]
pub(crate) enum Marks {
    #[default]
    Strokes,
    Outline,
    Particles,
}

impl Marks {
    pub(super) const WORDS: &[[&str; 2]] = &[
        ["strokes", "Strokes, to plot"],
        ["outline", "Outlines, to cut"],
        ["particles", "A shape for each particle"],
    ];
}

impl Value for Marks {
    fn parse(text: &str, _: &Values) -> Result<Self, Problem> {
        let nth = Self::WORDS.iter().position(|&[word, _]| word == text);
        Ok([Marks::Strokes, Marks::Outline, Marks::Particles][nth.ok_or(Problem::NotAllowed)?])
    }
}

pub(super) fn check(settings: &Settings, options: &Options) -> Result<(), Error> {
    match options.marks {
        _ if settings.draw == Draw::Relief => Err(Error::new(
            "svg cannot hold a land; use png for its picture, or draw=branches for its ridges",
        )),
        Marks::Outline => outline::check(settings, options, paper(options).longer_side()),
        _ => Ok(()),
    }
}

pub(super) struct Svg {
    /// What comes before the tree, until it has been written.
    head: String,
    page: Page,
    body: Body,
}

enum Body {
    Strokes(Pens),
    Particles(Particles),
    Outline(Outline),
}

impl Svg {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let mut page = Page::new(grown, options)?;
        let kept = || {
            let mut kept = unpruned(&grown.tree, options.prune)?;
            kept[..page.still.hidden(&grown.tree)].fill(false);
            Ok::<_, Error>(kept)
        };
        let (body, pens) = match options.marks {
            Marks::Strokes => {
                let pens = Pens::new(grown, &page, &kept()?, options.pens as usize)?;
                let count = pens.count();
                (Body::Strokes(pens), Some(count))
            }
            Marks::Particles => (Body::Particles(Particles::new(kept()?)), Some(1)),
            Marks::Outline => (
                Body::Outline(Outline::new(grown, &mut page, options)?),
                None,
            ),
        };
        let mut head = head(grown, &page);
        // A cutter would cut whatever else there was.
        if let Some(pens) = pens {
            head += &background::layer(&page)?;
            if grown.settings.scenery {
                head += &scenery::layer(&grown.settings, &page, pens + 1);
            }
        }
        Ok(Svg { head, page, body })
    }
}

impl Encoder for Svg {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        out.extend(std::mem::take(&mut self.head).bytes());
        let progress = match &mut self.body {
            Body::Strokes(pens) => pens.write(&grown.tree, &self.page, out),
            Body::Particles(particles) => particles.write(grown, &self.page, out),
            Body::Outline(outline) => outline.write(out)?,
        };
        if progress.is_complete() {
            out.extend_from_slice(b"</svg>\n");
        }
        Ok(progress)
    }

    fn measures(&self) -> Measures {
        Measures {
            sides: self.page.millimetres.into(),
            pieces: match &self.body {
                Body::Outline(outline) => outline.pieces(),
                _ => None,
            },
        }
    }
}

fn head(grown: &Grown, page: &Page) -> String {
    let [width_mm, height_mm] = page.millimetres;
    let [width, height] = page.units;
    // A link has no other character that XML minds.
    let comment = embedded_link::text(&grown.settings).replace('&', "&amp;");
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="{width_mm}mm" height="{height_mm}mm" viewBox="0 0 {width} {height}">
<title>A Brownian tree</title>
<desc>{comment}</desc>
"#
    )
}

/// The attributes that make a group a layer in Inkscape and in plotter software.
fn layer(id: &str, name: &str) -> String {
    format!(r#"id="{id}" inkscape:groupmode="layer" inkscape:label="{name}""#)
}

/// Appends two numbers to path data.
fn push_pair(pair: Point, data: &mut Vec<u8>) {
    for number in pair {
        if data.last().is_some_and(u8::is_ascii_digit) {
            data.push(b' ');
        }
        push_integer(data, number);
    }
}
