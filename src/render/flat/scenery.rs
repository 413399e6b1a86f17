//! What a picture shows beside the tree: the rim of a round world, and a drawing's walls.

use super::weight::SOFT_EDGE_PX;
use crate::render::pass::Context;
use crate::render::raster::shapes;
use crate::render::raster::speck::Speck;
use crate::settings::Drawing;
use crate::settings::rules::World;

/// The width of a disc's rim, in diameters. It is never drawn thinner than a pixel.
pub const RIM_WIDTH: f32 = 0.12;

pub fn rim(context: Context) {
    let (style, viewport) = (context.style, context.viewport);
    if style.settings.world == World::Disc {
        let radius = style.settings.radius as f32 * viewport.scale();
        let width = (RIM_WIDTH * viewport.scale()).max(1.0);
        let (center, paint) = (viewport.project([0.0; 2]), style.inks.scenery.into());
        shapes::ring(context.layer, center, radius, width, paint);
    }
}

/// Draws the walls from `row` on while the budget lasts. Returns whether all are drawn.
pub fn walls(context: Context, row: &mut usize) -> bool {
    let (style, viewport) = (context.style, context.viewport);
    let Context { layer, budget, .. } = context;
    let Some(drawing) = style.settings.walled_drawing() else {
        return true;
    };
    let (origin, scale) = (style.settings.drawing_origin(), viewport.scale());
    let paint = style.inks.scenery.into();
    for cells in drawing.cells().chunks(drawing.cols() as usize).skip(*row) {
        if budget.is_spent() {
            return false;
        }
        for (col, _) in cells
            .iter()
            .enumerate()
            .filter(|&(_, &cell)| cell == Drawing::WALL)
        {
            let point = [origin[0] + col as f64, origin[1] + *row as f64];
            if scale >= 1.0 {
                shapes::rectangle(layer, viewport.cell(point, 1.0), paint);
            } else {
                let mut draw = |[across, down]: [f64; 2]| {
                    let at = viewport.project([point[0] + across, point[1] + down]);
                    layer.speck(&Speck::new(at, scale * scale), paint);
                };
                draw([0.0; 2]);
                if let Some(wrapping) = &style.lineage.wrapping {
                    wrapping.repeat([point; 2], f64::from(SOFT_EDGE_PX / scale), &mut draw);
                }
            }
        }
        budget.spend(cells.len() + std::mem::take(&mut layer.owed));
        *row += 1;
    }
    true
}
