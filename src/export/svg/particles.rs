//! The tree as a disc or a square for each particle, in its exact colour.

use super::page::{Page, Point, units};
use crate::export::{Grown, PIECE_BYTES, Progress};
use crate::render::{Mark, OUTLINE_WIDTH};
use crate::settings::looks::Draw;
use crate::settings::palettes::css_color;

pub(super) struct Particles {
    kept: Vec<bool>,
    visited: usize,
}

impl Particles {
    pub(super) fn new(kept: Vec<bool>) -> Self {
        Particles { kept, visited: 0 }
    }

    pub(super) fn write(
        &mut self,
        Grown { settings, tree, .. }: &Grown,
        page: &Page,
        out: &mut Vec<u8>,
    ) -> Progress {
        let outline = units(f64::from(OUTLINE_WIDTH) * settings.grain() * settings.thickness);
        if self.visited == 0 {
            out.extend(
                format!(
                    "<g {} stroke-width=\"{outline}\">\n",
                    super::layer("particles", "1 Particles")
                )
                .bytes(),
            );
        }
        let end = out.len() + PIECE_BYTES;
        while self.visited < tree.len() && out.len() < end {
            self.visited += 1;
            // Backwards, since earlier particles lie on top.
            let index = tree.len() - self.visited;
            if !self.kept[index] {
                continue;
            }
            let mark = page.still.mark(tree, index);
            let ([x, y], radius) = (page.place(mark.at), units(mark.width / 2.0));
            let mut draw = |[across, down]: Point| {
                let at = [x + across, y + down];
                if page.shows(at, at, radius) {
                    out.extend(shape(settings.draw, &mark, at, outline, page).bytes());
                }
            };
            draw([0; 2]);
            page.repeat([mark.at; 2], radius, draw);
        }
        let progress = Progress {
            done: self.visited,
            total: tree.len(),
        };
        if progress.is_complete() {
            out.extend_from_slice(b"</g>\n");
        }
        progress
    }
}

/// The element for a mark. `outline` is the width that its layer gives to outlines.
fn shape(draw: Draw, mark: &Mark, [x, y]: Point, outline: i64, page: &Page) -> String {
    let radius = units(mark.width / 2.0);
    let shape = match draw {
        Draw::Pixels => {
            let (x, y, side) = (x - radius, y - radius, 2 * radius);
            format!(r#"rect x="{x}" y="{y}" width="{side}" height="{side}""#)
        }
        Draw::Outlined => {
            let stroke = css_color(page.still.outline_color(mark.color));
            let (outline, own) = match page.still.is_engraving() {
                true => {
                    let outline = units(f64::from(OUTLINE_WIDTH) * mark.width);
                    (outline, format!(r#" stroke-width="{outline}""#))
                }
                false => (outline, String::new()),
            };
            let radius = radius - outline / 2;
            format!(r#"circle cx="{x}" cy="{y}" r="{radius}" stroke="{stroke}"{own}"#)
        }
        Draw::Discs | Draw::Branches | Draw::Relief => {
            format!(r#"circle cx="{x}" cy="{y}" r="{radius}""#)
        }
    };
    format!("<{shape} fill=\"{}\"/>\n", css_color(mark.color))
}
