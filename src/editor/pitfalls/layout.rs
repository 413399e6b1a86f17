//! Where roots, walls and walkers lie, as far as the settings tell without growing anything.

use crate::settings::rules::{Edge, Launch, Root, World};
use crate::settings::{Drawing, Settings};

/// The places of a drawing's roots among its cells.
fn drawn_roots(drawing: &Drawing) -> impl Iterator<Item = usize> {
    let cells = drawing.cells();
    (0..cells.len()).filter(|&at| cells[at] == Drawing::ROOT)
}

/// How many cells are shut in with the roots, if walls close around all of them.
pub(super) fn walled_area(s: &Settings) -> Option<f64> {
    let drawing = s.walled_drawing()?;
    let (cols, rows) = (drawing.cols() as usize, drawing.rows() as usize);
    let mut pending: Vec<usize> = match s.root {
        _ if s.edge == Edge::Stick => return None,
        Root::Center => vec![rows / 2 * cols + cols / 2],
        Root::Drawing if s.copies() == 1 => drawn_roots(drawing).collect(),
        _ => return None,
    };
    let (mut cells, mut area) = (drawing.cells().to_vec(), 0_u32);
    while let Some(at) = pending.pop() {
        if !(1..cols - 1).contains(&(at % cols)) || !(1..rows - 1).contains(&(at / cols)) {
            return None;
        }
        for next in [at - 1, at + 1, at - cols, at + cols] {
            if std::mem::replace(&mut cells[next], Drawing::WALL) != Drawing::WALL {
                area += 1;
                pending.push(next);
            }
        }
    }
    (area > 0).then_some(area.into())
}

/// Whether there is a shape, and no root in it.
pub(super) fn misses_the_shape(s: &Settings) -> bool {
    s.shape().is_some() && crate::grow::has_no_roots(s)
}

/// From where the first walkers start to the nearest root, if they start on one side of the roots.
pub(super) fn way_to_roots(s: &Settings) -> Option<[f64; 2]> {
    let [right, bottom] = [s.cols, s.rows].map(|side| f64::from(side - 1));
    let [x, y] = match s.feed.split_at(0).0.last() {
        Some(entry) if entry.radius > 0.0 => match (s.world, entry.at) {
            (World::Box, [x, y]) => [x.clamp(0.0, right), y.clamp(0.0, bottom)],
            (_, at) => at,
        },
        _ if s.launch() == Launch::Top => [s.center()[0], 0.0],
        _ => return None,
    };
    let way_to = |[to_x, to_y]: [f64; 2]| [to_x - x, to_y - y];
    match (s.root, s.drawing()) {
        (Root::Center, _) => Some(way_to(s.center())),
        (Root::Floor, _) => Some(way_to([x, bottom])),
        (Root::Base, _) => Some(way_to([s.center()[0], bottom])),
        (Root::Drawing, Some(drawing)) => {
            let ([left, top], cols) = (s.drawing_origin(), drawing.cols() as usize);
            let squared = |[x, y]: &[f64; 2]| x * x + y * y;
            drawn_roots(drawing)
                .map(|at| way_to([left + (at % cols) as f64, top + (at / cols) as f64]))
                .min_by(|a, b| squared(a).total_cmp(&squared(b)))
        }
        _ => None,
    }
}
