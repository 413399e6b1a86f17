//! The closed surface of a field, by surface nets.

use std::collections::HashMap;

use fast_surface_nets::ndshape::ConstShape3u32;
use fast_surface_nets::{SurfaceNetsBuffer, surface_nets};

use super::cells::Cell;
use super::field::{BLOCK, Field, SIDE, Sample, corner, in_block, waves};
use super::groups::Groups;
use crate::cores;
use crate::export::Error;
use crate::export::job::Tracker;
use crate::export::rods::dot;
use crate::render::memory::{filled, make_room};
use crate::settings::palettes::Rgb;

type Block = ConstShape3u32<{ BLOCK as u32 }, { BLOCK as u32 }, { BLOCK as u32 }>;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(in crate::export) struct Vertex {
    /// In millimetres.
    pub(super) at: [f32; 3],
    pub(super) normal: [f32; 3],
    pub(super) color: Rgb,
}

#[derive(Default)]
pub(in crate::export) struct Surface {
    pub(super) vertices: Vec<Vertex>,
    /// Anticlockwise from outside.
    pub(super) triangles: Vec<[u32; 3]>,
    /// About how far apart vertices are, in millimetres.
    pub(super) cell: f32,
    pub(super) pieces: usize,
}

pub(super) fn unit(vector: [f32; 3]) -> [f32; 3] {
    let length = dot(vector, vector).sqrt();
    if length > 0.0 {
        vector.map(|part| part / length)
    } else {
        [0.0, 0.0, 1.0]
    }
}

/// Outwards, and as long as twice the triangle's area.
pub(super) fn normal_of([a, b, c]: [[f32; 3]; 3]) -> [f32; 3] {
    let [u, v] = [b, c].map(|to| [0, 1, 2].map(|axis| to[axis] - a[axis]));
    [
        u[1] * v[2] - u[2] * v[1],
        u[2] * v[0] - u[0] * v[2],
        u[0] * v[1] - u[1] * v[0],
    ]
}

/// The surface within one block.
struct Patch {
    /// Each with its cube if that is on the block's border, where a neighbour makes it too.
    vertices: Vec<(Vertex, Option<Cell>)>,
    corners: Vec<u32>,
}

/// Room for the making of patches.
#[derive(Default)]
struct PatchMaker {
    block: Vec<Sample>,
    buffer: SurfaceNetsBuffer,
}

impl PatchMaker {
    fn patch(&mut self, field: &Field, nth: usize, cell: f32) -> Patch {
        let PatchMaker { block, buffer } = self;
        let origin = field.block(nth, block);
        surface_nets(block, &Block {}, [0; 3], [BLOCK as u32 - 1; 3], buffer);
        let vertex = |own: usize| {
            let cube = buffer.surface_points[own].map(|at| at as i32);
            let corners = (0..8).map(|nth| block[in_block(corner(cube, nth))]);
            let vertex = Vertex {
                at: [0, 1, 2]
                    .map(|axis| (origin[axis] as f32 + 0.5 + buffer.positions[own][axis]) * cell),
                normal: unit(buffer.normals[own]),
                color: (corners.min_by_key(|sample| sample.distance))
                    .map_or([0; 3], |sample| sample.color),
            };
            let is_shared = cube.iter().any(|at| at % SIDE == 0);
            (
                vertex,
                is_shared.then(|| [0, 1, 2].map(|axis| origin[axis] + cube[axis])),
            )
        };
        Patch {
            vertices: (0..buffer.positions.len()).map(vertex).collect(),
            corners: buffer.indices.clone(),
        }
    }
}

impl Surface {
    /// A cell is `cell` millimetres wide.
    pub(super) async fn around(
        field: &Field,
        cell: f32,
        threads: usize,
        tracker: &mut Tracker,
    ) -> Result<Self, Error> {
        let (mut surface, mut shared) = (Self::default(), HashMap::new());
        surface.cell = cell;
        let mut makers: Vec<PatchMaker> = (0..threads).map(|_| PatchMaker::default()).collect();
        for wave in waves(field.len(), threads) {
            for patch in cores::share(&mut makers, wave.clone(), |maker, nth| {
                maker.patch(field, nth, surface.cell)
            }) {
                surface.stitch(patch, &mut shared)?;
            }
            let work = 2 * wave.len() * BLOCK.pow(3);
            tracker
                .after(work, [wave.end, field.len()], [0.65, 1.0])
                .await;
        }
        surface.fill_cavities()?;
        Ok(surface)
    }

    /// `shared` has the vertex of each cube on a border so far.
    fn stitch(&mut self, patch: Patch, shared: &mut HashMap<Cell, u32>) -> Result<(), Error> {
        let Self {
            vertices,
            triangles,
            ..
        } = self;
        make_room(vertices, vertices.len() + patch.vertices.len())?;
        make_room(triangles, triangles.len() + patch.corners.len() / 3)?;
        let add = |(vertex, cube): (Vertex, Option<Cell>)| {
            let next = vertices.len() as u32;
            let index = cube.map_or(next, |cube| *shared.entry(cube).or_insert(next));
            if index == next {
                vertices.push(vertex);
            }
            index
        };
        let indices: Vec<u32> = patch.vertices.into_iter().map(add).collect();
        let own_triangles = patch.corners.as_chunks::<3>().0.iter();
        triangles.extend(own_triangles.map(|corners| corners.map(|own| indices[own as usize])));
        Ok(())
    }

    pub(super) fn corners(&self, triangle: [u32; 3]) -> [[f32; 3]; 3] {
        triangle.map(|vertex| self.vertices[vertex as usize].at)
    }

    /// The least and the greatest x, y and z.
    pub(super) fn bounds(&self) -> [[f32; 3]; 2] {
        let extreme = |pick: fn(f32, f32) -> f32| {
            [0, 1, 2].map(|axis| {
                self.vertices
                    .iter()
                    .map(|vertex| vertex.at[axis])
                    .reduce(pick)
                    .unwrap_or(0.0)
            })
        };
        [extreme(f32::min), extreme(f32::max)]
    }

    /// Drops the shells that face inwards. Twigs close around such bubbles, which would count as
    /// bodies of their own, and trap resin.
    fn fill_cavities(&mut self) -> Result<(), Error> {
        let mut shells = Groups::new(self.vertices.len())?;
        for triangle in &self.triangles {
            let [a, b, c] = triangle.map(|vertex| vertex as usize);
            shells.join(a, b);
            shells.join(a, c);
        }
        let mut volumes = filled(0.0, self.vertices.len())?;
        for &triangle in &self.triangles {
            let (shell, corners) = (shells.first(triangle[0] as usize), self.corners(triangle));
            let off = [0, 1, 2].map(|axis| corners[0][axis] - self.vertices[shell].at[axis]);
            volumes[shell] += f64::from(dot(off, normal_of(corners)));
        }
        self.pieces = volumes.iter().filter(|&&volume| volume > 0.0).count();
        let (mut renumbered, mut kept) = (filled(NONE, self.vertices.len())?, 0);
        for (vertex, number) in renumbered.iter_mut().enumerate() {
            if volumes[shells.first(vertex)] > 0.0 {
                (*number, self.vertices[kept]) = (kept as u32, self.vertices[vertex]);
                kept += 1;
            }
        }
        self.vertices.truncate(kept);
        self.triangles.retain_mut(|triangle| {
            *triangle = triangle.map(|vertex| renumbered[vertex as usize]);
            triangle[0] != NONE
        });
        Ok(())
    }
}
