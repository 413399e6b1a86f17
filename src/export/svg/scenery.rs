//! The rim of a round world, and a drawing's walls.

use super::page::{Page, units};
use crate::render::RIM_WIDTH;
use crate::settings::palettes::css_color;
use crate::settings::rules::World;
use crate::{Drawing, Settings};

/// The layer of this `number` with both, or nothing if there is neither.
pub(super) fn layer(settings: &Settings, page: &Page, number: usize) -> String {
    let color = css_color(page.still.scenery_color());
    let mut shapes = String::new();
    if settings.world == World::Disc {
        let ([x, y], radius, width) = (
            page.place([0.0; 2]),
            units(settings.radius),
            units(RIM_WIDTH.into()),
        );
        shapes += &format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{width}\"/>\n"
        );
    }
    let walls = settings
        .drawing()
        .map(|drawing| walls(drawing, settings.drawing_origin(), page));
    if let Some(walls) = walls.filter(|walls| !walls.is_empty()) {
        shapes += &format!("<path fill=\"{color}\" d=\"{walls}\"/>\n");
    }
    if shapes.is_empty() {
        shapes
    } else {
        format!(
            "<g {}>\n{shapes}</g>\n",
            super::layer("scenery", &format!("{number} Rim and walls"))
        )
    }
}

/// Path data with a rectangle for each run of wall cells in a row.
fn walls(drawing: &Drawing, [left, top]: [f64; 2], page: &Page) -> String {
    let mut data = String::new();
    for (row, cells) in drawing.cells().chunks(drawing.cols() as usize).enumerate() {
        let mut col = 0;
        for run in cells.chunk_by(|a, b| a == b) {
            if run[0] == Drawing::WALL {
                let [x, y] = page.place([left + col as f64 - 0.5, top + row as f64 - 0.5]);
                let (width, height) = (units(run.len() as f64), units(1.0));
                data += &format!("M{x} {y}h{width}v{height}h-{width}z");
            }
            col += run.len();
        }
    }
    data
}
