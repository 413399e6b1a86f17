//! A land's heights at rows and columns of points, for files.

use std::ops::Range;
use std::sync::Arc;

use wide::f32x4;

use super::branches::drawn_roots;
use super::grid::Samples;
use super::land::{Builder, Land, Wanted};
use super::levels::wraps;
use super::shade::{Ground, Shader};
use crate::render::budget::Budget;
use crate::render::memory::OutOfMemory;
use crate::render::style::inks::{self, Inks};
use crate::render::view::framing::view_of;
use crate::settings::Settings;
use crate::settings::looks::Draw;
use crate::settings::palettes::{Background, Rgb};
use crate::settings::rules::World;
use crate::tree::Tree;

/// Rows are worked out this many points at a time, which fit in a core's cache.
const BLOCK_COLS: usize = 256;

pub struct HeightMap {
    land: Arc<Land>,
    shader: Shader,
    sea_color: inks::Ink,
    samples: Samples,
    /// Whether the last column is the first again, and the last row.
    repeats: [bool; 2],
}

impl HeightMap {
    /// At the centres of the pixels of a picture of this `size`, whatever the settings' `draw`.
    ///
    /// A whole box that wraps is stretched to the size instead. An odd side then ends as it starts,
    /// since terrains that stand side by side share their edges.
    pub fn new(settings: &Settings, tree: &Tree, size: [u32; 2]) -> Result<Self, OutOfMemory> {
        let mut settings = settings.clone();
        settings.draw = Draw::Relief;
        let view = view_of(&settings, tree, size);
        let mut samples = Samples {
            origin: [0, 1]
                .map(|axis| view.center[axis] - f64::from(size[axis] - 1) / 2.0 / view.scale),
            step: [1.0 / view.scale; 2],
            first: [-1; 2],
            count: size.map(|side| side as usize + 2),
        };
        let (wraps, mut repeats) = (wraps(&settings), [false; 2]);
        if settings.world == World::Box && settings.view.is_none() && wraps[0] {
            for (axis, cells) in [settings.cols, settings.rows].into_iter().enumerate() {
                repeats[axis] = wraps[axis] && size[axis] % 2 == 1 && size[axis] > 1;
                let step = f64::from(cells) / f64::from(size[axis] - u32::from(repeats[axis]));
                samples.origin[axis] = if repeats[axis] {
                    -0.5
                } else {
                    step / 2.0 - 0.5
                };
                samples.step[axis] = step;
            }
        }
        let mut builder = Builder::new(Wanted {
            len: tree.len(),
            drawn: drawn_roots(&settings, tree),
            samples,
            is_draft: false,
            needs_relief: true,
        });
        let land = loop {
            if let Some(land) = builder.advance(&settings, tree, &mut Budget::unlimited())? {
                break land;
            }
        };
        let sea = match settings.background {
            Background::Transparent => Background::Auto,
            background => background,
        };
        Ok(Self {
            shader: Shader::new(&settings, &land),
            sea_color: Inks::new(&settings.palette, sea).background,
            land,
            samples,
            repeats,
        })
    }

    pub fn size(&self) -> [usize; 2] {
        self.samples.count.map(|count| count - 2)
    }

    /// How far apart its points are, across and down, in diameters as heights are.
    pub fn step(&self) -> [f64; 2] {
        self.samples.step
    }

    /// The height of the water.
    pub fn shore(&self) -> f32 {
        self.shader.shore()
    }

    /// The heights of some `rows`.
    pub fn heights(&self, rows: Range<usize>) -> Vec<f32> {
        let [cols, all_rows] = self.size();
        let mut heights = vec![0.0; cols * rows.len()];
        for left in (0..cols).step_by(BLOCK_COLS) {
            let count = [BLOCK_COLS.min(cols - left), rows.len()];
            let first = [left as i32, rows.start as i32];
            let (block, _) = self.land.heights(&Samples {
                first,
                count,
                ..self.samples
            });
            for (row, part) in heights.chunks_mut(cols).zip(block.chunks(count[0])) {
                row[left..][..count[0]].copy_from_slice(part);
            }
        }
        // They would differ in their last bits.
        if self.repeats[0] {
            heights
                .chunks_mut(cols)
                .for_each(|row| row[cols - 1] = row[0]);
        }
        if self.repeats[1] && rows.end == all_rows {
            heights[cols * (rows.len() - 1)..].copy_from_slice(&self.heights(0..1));
        }
        heights
    }

    /// The colours of some `rows`, with no light or shade.
    pub fn colors(&self, rows: Range<usize>) -> Vec<Rgb> {
        let ([cols, _], step) = (self.size(), self.step()[0] as f32);
        let (first, count) = ([-1, rows.start as i32 - 1], [cols + 2, rows.len() + 2]);
        let (heights, _) = self.land.heights(&Samples {
            first,
            count,
            ..self.samples
        });
        let mut colors = Vec::new();
        for row in 1..=rows.len() {
            let quads = (1..=cols).step_by(4).map(|col| {
                let ground = Ground::at(&heights, row * count[0] + col, count[0], step);
                self.shader.inks(&ground, [f32x4::ONE; 4])
            });
            let over_sea = |ink| inks::rgb(inks::over(ink, self.sea_color));
            colors.extend(quads.flatten().take(cols).map(over_sea));
        }
        colors
    }
}
