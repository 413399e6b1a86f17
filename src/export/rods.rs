//! A tree as round rods, which is what outlines and meshes are made from.

use super::prune::unpruned;
use super::{Error, Grown, Options, count_expected, count_wanted, neighbouring_roots};
use crate::render::memory::make_room;
use crate::render::{Still, skeleton};
use crate::settings::looks::Draw;
use crate::settings::palettes::Rgb;
use crate::settings::rules::Root;
use crate::{Drawing, Settings};

/// Every rod is held in memory, and visits hundreds of cells.
const MAX_PARTICLES: u32 = 2_000_000;

/// Spheres touch at a point, so a neck of this share of their radius joins them.
const NECK: f32 = 0.6;

/// A cone with round ends.
#[derive(Clone, Copy)]
pub(super) struct Rod {
    pub(super) ends: [[f32; 3]; 2],
    pub(super) radii: [f32; 2],
    pub(super) color: Rgb,
    /// Whether its second end is at one of the tree's roots.
    pub(super) is_root: bool,
}

impl Rod {
    /// One that is only measured from.
    pub(super) fn bare(ends: [[f32; 3]; 2], radius: f32) -> Self {
        Self {
            ends,
            radii: [radius; 2],
            color: [0; 3],
            is_root: false,
        }
    }

    fn along(&self) -> [f32; 3] {
        [0, 1, 2].map(|axis| self.ends[1][axis] - self.ends[0][axis])
    }

    pub(super) fn length(&self) -> f32 {
        dot(self.along(), self.along()).sqrt()
    }

    /// Gives about how far a point is outside it, and within it a negative number.
    pub(super) fn distance(&self) -> impl Fn([f32; 3]) -> f32 + use<> {
        let (Rod { ends, radii, .. }, along) = (*self, self.along());
        let per_squared = 1.0 / (dot(along, along) + f32::MIN_POSITIVE);
        move |[x, y, z]| {
            let off = [x - ends[0][0], y - ends[0][1], z - ends[0][2]];
            let share = (dot(off, along) * per_squared).clamp(0.0, 1.0);
            let off = [
                off[0] - along[0] * share,
                off[1] - along[1] * share,
                off[2] - along[2] * share,
            ];
            dot(off, off).sqrt() - (radii[0] + (radii[1] - radii[0]) * share)
        }
    }

    /// The least and the greatest corner of the box around it.
    pub(super) fn bounds(&self) -> [[f32; 3]; 2] {
        let edges = |axis: usize, side: f32| {
            [0, 1].map(|end| self.ends[end][axis] + side * self.radii[end])
        };
        [
            [0, 1, 2]
                .map(|axis| edges(axis, -1.0))
                .map(|[a, b]| a.min(b)),
            [0, 1, 2]
                .map(|axis| edges(axis, 1.0))
                .map(|[a, b]| a.max(b)),
        ]
    }

    /// The same with its ends at `place`, `scale` times as thick, and no radius under `least`.
    pub(super) fn placed(
        self,
        place: impl Fn([f32; 3]) -> [f32; 3],
        scale: f32,
        least: f32,
    ) -> Self {
        Self {
            ends: self.ends.map(place),
            radii: self.radii.map(|radius| least.max(radius * scale)),
            ..self
        }
    }
}

pub(super) fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The least radius.
pub(super) fn thinnest(rods: &[Rod]) -> f32 {
    (rods.iter()).fold(f32::MAX, |least, rod| least.min(rod.radii[1]))
}

/// The most roots that the drawing can plant.
fn drawn_roots(settings: &Settings) -> usize {
    let drawing = settings
        .drawing()
        .filter(|_| settings.root == Root::Drawing);
    let cells = drawing.map_or(&[][..], Drawing::cells);
    settings.copies() * cells.iter().filter(|&&cell| cell == Drawing::ROOT).count()
}

/// Refuses what cannot be made into `product`, whose longest side is `millimetres`.
pub(super) fn check(
    settings: &Settings,
    options: &Options,
    product: &str,
    millimetres: f64,
) -> Result<(), Error> {
    let count = count_expected(settings);
    let refusal = if count > MAX_PARTICLES && count < count_wanted(settings) {
        let fill = settings.fill.0;
        format!(
            "fill={fill} gives about {count} particles here, past the limit of {MAX_PARTICLES} for {product}"
        )
    } else if count > MAX_PARTICLES {
        let key = if count < settings.particles {
            "at"
        } else {
            "particles"
        };
        format!("{key}={count} is past the limit of {MAX_PARTICLES} for {product}")
    } else if drawn_roots(settings) > MAX_PARTICLES as usize {
        format!(
            "drawing has more roots, symmetric copies included, than the limit of {MAX_PARTICLES} for {product}"
        )
    } else {
        return check_least_width(options, millimetres);
    };
    Err(Error::new(refusal))
}

pub(super) fn check_least_width(options: &Options, millimetres: f64) -> Result<(), Error> {
    let least = options.least_width;
    if least > millimetres / 10.0 {
        return Err(Error::new(format!(
            "least-width={least} is more than a tenth of mm={millimetres}; lower it, or raise mm"
        )));
    }
    Ok(())
}

/// The rods of all that `--prune` leaves, in diameters, with the colours and widths of `still`.
pub(super) fn rods(
    Grown { settings, tree, .. }: &Grown,
    still: &Still,
    options: &Options,
) -> Result<Vec<Rod>, Error> {
    let kept = unpruned(tree, options.prune)?;
    let joints = settings
        .is_solid()
        .then(|| skeleton(settings, tree))
        .transpose()?;
    let rod = |index: usize| match &joints {
        Some(joints) => joints.limb(index).map(|ends| Rod {
            ends: ends.map(|[x, y, z, _]| [x, y, z]),
            radii: ends.map(|[.., radius]| radius),
            color: still.color(tree, index),
            is_root: index < tree.roots(),
        }),
        None => {
            let mark = still.mark(tree, index);
            Some(Rod {
                ends: [mark.from.unwrap_or(mark.at), mark.at]
                    .map(|[x, y]| [x as f32, y as f32, 0.0]),
                radii: [mark.width as f32 / 2.0; 2],
                color: mark.color,
                is_root: index < tree.roots(),
            })
        }
    };
    let has_necks = settings.is_solid() && settings.draw != Draw::Branches;
    let mut rods = Vec::new();
    make_room(
        &mut rods,
        (tree.len() + tree.roots()) * (1 + usize::from(has_necks)),
    )?;
    for index in (0..tree.len()).filter(|&index| kept[index]) {
        let Some(own) = rod(index) else { continue };
        let mut add = |from: [f32; 3]| {
            let (ends, radii) = ([from, own.ends[1]], own.radii);
            let radii = if has_necks {
                [NECK * radii[1]; 2]
            } else {
                radii
            };
            rods.push(Rod { ends, radii, ..own });
        };
        add(own.ends[0]);
        if own.is_root
            && let Some(next) = rod((index + 1) % tree.roots())
            && (Rod {
                ends: [own.ends[1], next.ends[1]],
                ..own
            })
            .length()
                <= neighbouring_roots(tree) as f32
        {
            add(next.ends[1]);
        }
        if has_necks {
            let (ends, radii) = ([own.ends[1]; 2], [own.radii[1]; 2]);
            rods.push(Rod { ends, radii, ..own });
        }
    }
    if rods.is_empty() {
        return Err(Error::new(
            "the tree has no roots and no particles, so there is nothing to make",
        ));
    }
    Ok(rods)
}
