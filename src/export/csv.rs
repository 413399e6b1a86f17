//! CSV: one row a particle, with positions that read back exactly.

use super::{Encoder, Error, Grown, PIECE_BYTES, Progress, push_integer};

#[derive(Default)]
pub(super) struct Csv {
    rows_written: usize,
}

impl Encoder for Csv {
    fn advance(
        &mut self,
        Grown { tree, .. }: &Grown,
        out: &mut Vec<u8>,
    ) -> Result<Progress, Error> {
        let is_solid = tree.dimensions() == 3;
        if self.rows_written == 0 {
            out.extend_from_slice(b"id,parent,x,y,age");
            out.extend_from_slice(if is_solid { b",z\n" } else { b"\n" });
        }
        let end = out.len() + PIECE_BYTES;
        while self.rows_written < tree.len() && out.len() < end {
            let id = self.rows_written;
            push_integer(out, id);
            out.push(b',');
            push_integer(out, tree.parent(id).map_or(-1, |parent| parent as i64));
            for coordinate in tree.position(id) {
                out.push(b',');
                push_decimal(out, coordinate);
            }
            out.push(b',');
            push_integer(out, tree.age(id));
            if is_solid {
                out.push(b',');
                push_decimal(out, tree.z(id));
            }
            out.push(b'\n');
            self.rows_written += 1;
        }
        Ok(Progress {
            done: self.rows_written,
            total: tree.len(),
        })
    }
}

/// The shortest decimal that reads back as `number`; lattice cells come out as integers.
fn push_decimal(out: &mut Vec<u8>, number: f64) {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(number);
    out.extend_from_slice(text.strip_suffix(".0").unwrap_or(text).as_bytes());
}
