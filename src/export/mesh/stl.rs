//! Binary STL, in millimetres.

use super::Writer;
use super::surface::{Surface, normal_of, unit};
use crate::export::{Error, Grown, PIECE_BYTES, Progress};

const HEADER_BYTES: usize = 80;
const TRIANGLE_BYTES: usize = 50;

#[derive(Default)]
pub(in crate::export) struct Stl {
    written: usize,
}

impl Writer for Stl {
    fn has_colors(&self) -> bool {
        false
    }

    fn write(
        &mut self,
        _: &Grown,
        surface: &Surface,
        out: &mut Vec<u8>,
    ) -> Result<Progress, Error> {
        let total = surface.triangles.len();
        if self.written == 0 {
            out.extend(format!("{:HEADER_BYTES$}", "A Brownian tree, in millimetres").bytes());
            out.extend((total as u32).to_le_bytes());
        }
        let done = total.min(self.written + PIECE_BYTES / TRIANGLE_BYTES);
        for &triangle in &surface.triangles[self.written..done] {
            let corners @ [a, b, c] = surface.corners(triangle);
            for number in [unit(normal_of(corners)), a, b, c].as_flattened() {
                out.extend(number.to_le_bytes());
            }
            out.extend([0; 2]);
        }
        self.written = done;
        Ok(Progress { done, total })
    }
}
