//! A small PNG of a mesh, for the Export panel. Its vertices are so close that each can be a dot.

use super::surface::{Surface, Vertex};
use super::{Mesh, Writer};
use crate::export::png::write_small;
use crate::export::rods::dot;
use crate::export::{Encoder, Error, Grown, Options, Progress};
use crate::render::view::pose::Pose;
use crate::settings::looks::Draw;
use crate::tree::Bounds;

const SIDE: usize = crate::export::preview::SIDE as usize;
const MARGIN: f64 = 0.04;

/// Towards the light, in the picture.
const LIGHT: [f32; 3] = [-0.45, -0.6, 0.66];
const PLASTIC: [u8; 3] = [214, 206, 192];

struct Preview {
    has_colors: bool,
}

pub(in crate::export) fn encoder(
    grown: &Grown,
    options: &Options,
    has_colors: bool,
) -> Result<Box<dyn Encoder>, Error> {
    Ok(Box::new(Mesh::new(grown, options, Preview { has_colors })?))
}

impl Writer for Preview {
    fn has_colors(&self) -> bool {
        self.has_colors
    }

    fn write(
        &mut self,
        grown: &Grown,
        surface: &Surface,
        out: &mut Vec<u8>,
    ) -> Result<Progress, Error> {
        let tilt = if grown.settings.is_solid() {
            18.0
        } else {
            52.0
        };
        let axes = Pose {
            turn: Pose::of(&grown.settings).turn,
            tilt,
        }
        .axes();
        let axes = axes.0.map(|axis| axis.map(|part| part as f32));
        let seen = |[x, y, z]: [f32; 3]| axes.map(|axis| dot(axis, [x, -z, -y]));
        let places = surface.vertices.iter().map(|vertex| seen(vertex.at));
        let Bounds { min, max } = Bounds::around(places.map(|[x, y, _]| [x.into(), y.into()]));
        let scale = (1.0 - 2.0 * MARGIN) * SIDE as f64 / (max[0] - min[0]).max(max[1] - min[1]);
        let half = (f64::from(surface.cell) * scale * 0.55).max(0.5);

        let (mut depths, mut pixels) = (vec![f32::MIN; SIDE * SIDE], vec![[0; 4]; SIDE * SIDE]);
        // A block's walls have vertices only at the top and the bottom, so dots are added between.
        let is_block = grown.settings.draw == Draw::Relief;
        let down_the_wall = |&vertex: &Vertex| {
            let ([x, y, z], gap) = (vertex.at, surface.cell / 2.0);
            let is_wall = is_block && vertex.normal[2] == 0.0;
            (0..=if is_wall { (z / gap) as u32 } else { 0 }).map(move |nth| Vertex {
                at: [x, y, z - nth as f32 * gap],
                ..vertex
            })
        };
        for vertex in surface.vertices.iter().flat_map(down_the_wall) {
            let at = seen(vertex.at);
            let [cols, rows] = [0, 1].map(|axis| {
                let middle = (f64::from(at[axis]) - (min[axis] + max[axis]) / 2.0) * scale
                    + SIDE as f64 / 2.0;
                (middle - half) as usize..((middle + half) as usize + 1).min(SIDE)
            });
            let light = (0.25 + 0.75 * dot(seen(vertex.normal), LIGHT).max(0.0)).sqrt();
            let color = if self.has_colors {
                vertex.color
            } else {
                PLASTIC
            };
            let [red, green, blue] = color.map(|channel| (f32::from(channel) * light) as u8);
            for place in rows.flat_map(|row| cols.clone().map(move |col| row * SIDE + col)) {
                if at[2] > depths[place] {
                    (depths[place], pixels[place]) = (at[2], [red, green, blue, 255]);
                }
            }
        }
        write_small(
            [SIDE as u32; 2],
            png::ColorType::Rgba,
            pixels.as_flattened(),
            out,
        )?;
        Ok(Progress { done: 1, total: 1 })
    }
}
