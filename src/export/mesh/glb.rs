//! Binary glTF: one mesh with a colour at each vertex, in metres, standing on y = 0.

use serde_json::json;

use super::Writer;
use super::surface::Surface;
use crate::export::{Error, Grown, PIECE_BYTES, Progress, embedded_link};
use crate::render::to_linear;
use crate::settings::looks::Finish;

/// Position, normal, and colour in four words.
const VERTEX_BYTES: usize = 12 + 12 + 8;
const TRIANGLE_BYTES: usize = 12;

/// glTF's numbers for types and for uses of a buffer.
const FLOAT: u32 = 5126;
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const VERTICES: u32 = 34962;
const INDICES: u32 = 34963;

#[derive(Default)]
pub(in crate::export) struct Glb {
    /// Vertices, and then triangles.
    written: usize,
    /// How far a flat tree is raised when it is stood up, in millimetres.
    lift: f32,
    /// Each sRGB value as the linear one that glTF wants.
    linear: Vec<u16>,
}

/// From the printer's axes to glTF's, where y is up and a model faces +z.
fn upright([x, y, z]: [f32; 3], stands: bool) -> [f32; 3] {
    if stands { [x, z, -y] } else { [x, y, z] }
}

impl Glb {
    fn position(&self, at: [f32; 3], stands: bool) -> [f32; 3] {
        let [x, y, z] = upright(at, stands);
        [x, y + self.lift, z].map(|millimetres| millimetres / 1000.0)
    }

    fn head(&mut self, grown: &Grown, surface: &Surface, out: &mut Vec<u8>) {
        let (stands, bounds) = (super::stands(&grown.settings), surface.bounds());
        self.lift = if stands { 0.0 } else { -bounds[0][1] };
        self.linear = (0..=255).map(linear).collect();
        let [a, b] = bounds.map(|corner| self.position(corner, stands));
        let [min, max] =
            [f32::min, f32::max].map(|pick| [0, 1, 2].map(|axis| pick(a[axis], b[axis])));
        let (count, triangles) = (surface.vertices.len(), surface.triangles.len());
        let lengths = [count * VERTEX_BYTES, triangles * TRIANGLE_BYTES];
        let (metallic, roughness) = match grown.settings.finish {
            Finish::Gloss if grown.settings.is_solid() => (0, 0.15),
            Finish::Metal if grown.settings.is_solid() => (1, 0.25),
            _ => (0, 0.6),
        };
        let mut text = json!({
            "asset": { "version": "2.0", "extras": { "link": embedded_link::text(&grown.settings) } },
            "scene": 0,
            "scenes": [{ "nodes": [0] }],
            // An editor that drops the asset's extras may keep the node's, as custom properties.
            "nodes": [{ "name": "Brownian tree", "mesh": 0, "extras": { "link": embedded_link::text(&grown.settings) } }],
            "meshes": [{ "primitives": [{
                "attributes": { "POSITION": 0, "NORMAL": 1, "COLOR_0": 2 },
                "indices": 3,
                "material": 0,
            }] }],
            "materials": [{ "pbrMetallicRoughness": { "metallicFactor": metallic, "roughnessFactor": roughness } }],
            "accessors": [
                { "bufferView": 0, "componentType": FLOAT, "count": count, "type": "VEC3", "min": min, "max": max },
                { "bufferView": 0, "byteOffset": 12, "componentType": FLOAT, "count": count, "type": "VEC3" },
                { "bufferView": 0, "byteOffset": 24, "componentType": UNSIGNED_SHORT, "normalized": true, "count": count, "type": "VEC4" },
                { "bufferView": 1, "componentType": UNSIGNED_INT, "count": 3 * triangles, "type": "SCALAR" },
            ],
            "bufferViews": [
                { "buffer": 0, "byteLength": lengths[0], "byteStride": VERTEX_BYTES, "target": VERTICES },
                { "buffer": 0, "byteOffset": lengths[0], "byteLength": lengths[1], "target": INDICES },
            ],
            "buffers": [{ "byteLength": lengths[0] + lengths[1] }],
        })
        .to_string()
        .into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let binary = lengths[0] + lengths[1];
        out.extend(
            [
                *b"glTF",
                word(2),
                word(28 + text.len() + binary),
                word(text.len()),
                *b"JSON",
            ]
            .as_flattened(),
        );
        out.extend(text);
        out.extend([word(binary), *b"BIN\0"].as_flattened());
    }
}

fn linear(srgb: u8) -> u16 {
    (to_linear(srgb) * f64::from(u16::MAX)).round() as u16
}

impl Writer for Glb {
    fn has_colors(&self) -> bool {
        true
    }

    fn write(
        &mut self,
        grown: &Grown,
        surface: &Surface,
        out: &mut Vec<u8>,
    ) -> Result<Progress, Error> {
        if self.written == 0 {
            self.head(grown, surface, out);
        }
        let (stands, count) = (super::stands(&grown.settings), surface.vertices.len());
        let total = count + surface.triangles.len();
        let done = total.min(self.written + PIECE_BYTES / TRIANGLE_BYTES);
        for nth in self.written..done {
            let Some(vertex) = surface.vertices.get(nth) else {
                out.extend(
                    surface.triangles[nth - count]
                        .map(u32::to_le_bytes)
                        .as_flattened(),
                );
                continue;
            };
            for vector in [
                self.position(vertex.at, stands),
                upright(vertex.normal, stands),
            ] {
                out.extend(vector.map(f32::to_le_bytes).as_flattened());
            }
            let [red, green, blue] = vertex
                .color
                .map(|channel| self.linear[usize::from(channel)]);
            out.extend(
                [red, green, blue, u16::MAX]
                    .map(u16::to_le_bytes)
                    .as_flattened(),
            );
        }
        self.written = done;
        Ok(Progress { done, total })
    }
}
