//! The tree as a disc or a square for each particle, in its exact colour.

use super::page::{Page, units};
use crate::export::{Grown, PIECE_BYTES, Progress};
use crate::render::OUTLINE_WIDTH;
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
            let mark = page.still.mark(tree, index);
            let (at @ [x, y], radius, fill) = (
                page.place(mark.at),
                units(mark.width / 2.0),
                css_color(mark.color),
            );
            if !self.kept[index] || !page.shows(at, at, radius) {
                continue;
            }
            let shape = match settings.draw {
                Draw::Pixels => {
                    format!(
                        r#"rect x="{}" y="{}" width="{side}" height="{side}""#,
                        x - radius,
                        y - radius,
                        side = 2 * radius
                    )
                }
                Draw::Outlined => {
                    let (radius, stroke) = (
                        radius - outline / 2,
                        css_color(page.still.outline_color(mark.color)),
                    );
                    format!(r#"circle cx="{x}" cy="{y}" r="{radius}" stroke="{stroke}""#)
                }
                Draw::Discs | Draw::Branches | Draw::Relief => {
                    format!(r#"circle cx="{x}" cy="{y}" r="{radius}""#)
                }
            };
            out.extend(format!("<{shape} fill=\"{fill}\"/>\n").bytes());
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
