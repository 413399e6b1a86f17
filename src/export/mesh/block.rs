//! A land as a closed block: its surface with the sea level, four walls, and a flat underside.

use super::surface::{Surface, Vertex, unit};
use crate::export::job::Tracker;
use crate::export::{Error, Grown, Options};
use crate::render::HeightMap;
use crate::render::memory::make_room;
use crate::render::view::framing::aspect;
use crate::settings::palettes::Rgb;

/// Squares along the longer side: a fifth of a millimetre each at the usual size.
const SQUARES: f64 = 512.0;

/// Heights are raised by this much, as on any relief map.
const EXAGGERATION: f32 = 1.5;

const BAND_ROWS: usize = 32;
const WALL_COLOR: Rgb = [74, 62, 54];

pub(super) struct Block {
    map: HeightMap,
    /// Millimetres to a diameter, and under the lowest place.
    scale: f32,
    base: f32,
}

impl Block {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        // A mesh is of the whole land.
        let mut settings = grown.settings.clone();
        settings.view = None;
        let aspect = aspect(&settings, &grown.tree);
        // With an odd number of points each way, blocks of a land that wraps fit side by side.
        let squares = [aspect.min(1.0), 1.0 / aspect.max(1.0)]
            .map(|share| 2 * (share * SQUARES / 2.0).round().max(1.0) as u32);
        let map = HeightMap::new(&settings, &grown.tree, squares.map(|side| side + 1))?;
        let [width, depth] = [0, 1].map(|axis| f64::from(squares[axis]) * map.step()[axis]);
        Ok(Self {
            map,
            scale: (super::millimetres(options) / width.max(depth)) as f32,
            base: super::base(&settings, options) as f32,
        })
    }

    pub(super) async fn surface(self, mut tracker: Tracker) -> Result<Surface, Error> {
        let [cols, rows] = self.map.size();
        let (mut heights, mut colors) = (Vec::new(), Vec::new());
        for top in (0..rows).step_by(BAND_ROWS) {
            let band = top..rows.min(top + BAND_ROWS);
            heights.extend(
                self.map
                    .heights(band.clone())
                    .iter()
                    .map(|height| height.max(self.map.shore())),
            );
            colors.extend(self.map.colors(band.clone()));
            tracker
                .after(16 * cols * band.len(), [band.end, rows], [0.0, 1.0])
                .await;
        }
        let step = self.map.step().map(|step| step as f32 * self.scale);
        let mut surface = Surface {
            cell: 2.0 * step[0],
            pieces: 1,
            ..Surface::default()
        };
        let rim = 2 * (cols + rows);
        make_room(&mut surface.vertices, cols * rows + 3 * rim)?;
        make_room(&mut surface.triangles, 2 * cols * rows + 7 * rim)?;
        self.add_top(&heights, &colors, step, &mut surface);
        self.add_sides(&mut surface);
        Ok(surface)
    }

    fn add_top(&self, heights: &[f32], colors: &[Rgb], step: [f32; 2], surface: &mut Surface) {
        let [cols, rows] = self.map.size();
        let lowest = heights.iter().copied().fold(f32::MAX, f32::min);
        let z = |col: usize, row: usize| {
            let height = heights[row.min(rows - 1) * cols + col.min(cols - 1)];
            self.base + (height - lowest) * self.scale * EXAGGERATION
        };
        for (nth, &color) in colors.iter().enumerate() {
            let (col, row) = (nth % cols, nth / cols);
            let east = (z(col + 1, row) - z(col.saturating_sub(1), row)) / step[0];
            let south = (z(col, row + 1) - z(col, row.saturating_sub(1))) / step[1];
            let [x, y] = [
                col as f32 - (cols / 2) as f32,
                (rows / 2) as f32 - row as f32,
            ];
            surface.vertices.push(Vertex {
                at: [x * step[0], y * step[1], z(col, row)],
                normal: unit([-east, south, 2.0]),
                color,
            });
            if col + 1 < cols && row + 1 < rows {
                let [a, b, c, d] = [nth, nth + cols, nth + cols + 1, nth + 1].map(|at| at as u32);
                // The more level diagonal runs along a crest, and the other would notch it.
                let falling = (z(col, row) - z(col + 1, row + 1)).abs();
                let rising = (z(col + 1, row) - z(col, row + 1)).abs();
                surface.triangles.extend(match falling <= rising {
                    true => [[a, b, c], [a, c, d]],
                    false => [[a, b, d], [b, c, d]],
                });
            }
        }
    }

    /// Vertices are shared, or the block would not be closed. So that its edges still look sharp,
    /// each has a second ring close by, with the normal and colour of the next face.
    fn add_sides(&self, surface: &mut Surface) {
        let [cols, rows] = self.map.size();
        // Anticlockwise from the north-west corner, each with the way out.
        let west = (0..rows - 1).map(|row| (row * cols, [-1.0, 0.0, 0.0]));
        let south = (0..cols - 1).map(|col| ((rows - 1) * cols + col, [0.0, -1.0, 0.0]));
        let east = (1..rows)
            .rev()
            .map(|row| (row * cols + cols - 1, [1.0, 0.0, 0.0]));
        let north = (1..cols).rev().map(|col| (col, [0.0, 1.0, 0.0]));
        let rim: Vec<_> = west.chain(south).chain(east).chain(north).collect();
        let mut above: Vec<u32> = rim.iter().map(|&(top, _)| top as u32).collect();
        let down = [0.0, 0.0, -1.0];
        for ring in 0..3 {
            let first = surface.vertices.len() as u32;
            for (nth, &(top, out)) in rim.iter().enumerate() {
                let [x, y, z] = surface.vertices[top].at;
                let (at, normal) = match ring {
                    0 => ([x, y, z - self.base / 20.0], out),
                    1 => ([x, y, 0.0], out),
                    _ => ([0.99 * x, 0.99 * y, 0.0], down),
                };
                surface.vertices.push(Vertex {
                    at,
                    normal,
                    color: WALL_COLOR,
                });
                let next = (nth + 1) % rim.len();
                let [a, b, c, d] = [
                    above[nth],
                    first + nth as u32,
                    first + next as u32,
                    above[next],
                ];
                surface.triangles.extend([[a, b, c], [a, c, d]]);
            }
            above = (first..).take(rim.len()).collect();
        }
        let middle = surface.vertices.len() as u32;
        surface.vertices.push(Vertex {
            at: [0.0; 3],
            normal: down,
            color: WALL_COLOR,
        });
        let fan = (0..rim.len()).map(|nth| [above[nth], middle, above[(nth + 1) % rim.len()]]);
        surface.triangles.extend(fan);
    }
}
