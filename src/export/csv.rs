//! CSV: one row a particle, with positions that read back exactly.

use super::{Encoder, Error, Grown, Options, PIECE_BYTES, Progress, push_integer};
use crate::grow::Probes;

pub(super) struct Csv {
    rows_written: usize,
    probes: Option<Probes>,
}

impl Csv {
    pub(super) fn new(Grown { settings, tree, .. }: &Grown, options: &Options) -> Self {
        let probes = (options.probes > 0).then(|| {
            let mut probes = Probes::new(settings);
            probes.aim(settings, tree.count(), options.probes);
            probes
        });
        Self {
            rows_written: 0,
            probes,
        }
    }
}

pub(super) fn check(settings: &crate::Settings, options: &Options) -> Result<(), Error> {
    match (options.probes, settings.fill.0) {
        (0, _) | (_, 0.0) => Ok(()),
        (probes, fill) => Err(Error::new(format!(
            "probes={probes} and fill={fill} do not go together: a filled tree has no walkers left to touch it"
        ))),
    }
}

/// Sends more of `probes`, and says how far they are unless all have touched the tree.
fn probe(probes: &mut Probes, tree: &crate::Tree) -> Result<Option<Progress>, Error> {
    let goes_on =
        (probes.advance(tree)).map_err(|_| Error::new("there is not enough memory for probes"))?;
    let (done, wanted) = (
        probes.tally().total as usize,
        probes.tally().wanted as usize,
    );
    if !goes_on && done < wanted {
        return Err(Error::new(format!(
            "only {done} of probes={wanted} touched the tree: walkers can no longer start, or no longer reach it"
        )));
    }
    Ok(goes_on.then_some(Progress {
        done,
        total: wanted + tree.len(),
    }))
}

impl Encoder for Csv {
    fn advance(
        &mut self,
        Grown { tree, .. }: &Grown,
        out: &mut Vec<u8>,
    ) -> Result<Progress, Error> {
        if let Some(probes) = self.probes.as_mut().filter(|_| self.rows_written == 0)
            && let Some(progress) = probe(probes, tree)?
        {
            return Ok(progress);
        }
        let (is_solid, tally) = (
            tree.dimensions() == 3,
            self.probes.as_ref().map(Probes::tally),
        );
        if self.rows_written == 0 {
            out.extend_from_slice(b"id,parent,x,y,age");
            out.extend_from_slice(if is_solid { b",z" } else { b"" });
            out.extend_from_slice(if tally.is_some() { b",chance\n" } else { b"\n" });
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
            if let Some(tally) = tally {
                out.push(b',');
                push_decimal(out, f64::from(tally.touches[id]) / f64::from(tally.total));
            }
            out.push(b'\n');
            self.rows_written += 1;
        }
        let probed = tally.map_or(0, |tally| tally.total as usize);
        Ok(Progress {
            done: probed + self.rows_written,
            total: probed + tree.len(),
        })
    }
}

/// The shortest decimal that reads back as `number`; lattice cells come out as integers.
fn push_decimal(out: &mut Vec<u8>, number: f64) {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(number);
    out.extend_from_slice(text.strip_suffix(".0").unwrap_or(text).as_bytes());
}
