//! How much of the sky and of the sun each particle sees, without rays.
//!
//! For each of a few dozen directions the tree is projected into a map of the nearest depths, and a
//! particle that is at the front of its cell sees that direction. None of it depends on the camera.

use wide::{f32x4, i32x4};

use super::projection::Projection;
use super::runs;
use super::skeleton::{Bead, Form, radius};
use crate::breaks::{Breaks, finish};
use crate::cores;
use crate::render::memory::{self, OutOfMemory};
use crate::render::view::pose::Pose;

/// Where the sun stands: high, to the left and a little in front.
pub const SUN: Pose = Pose {
    turn: -46.0,
    tilt: 46.0,
};

/// Its radius in degrees, which is how soft shadows are.
const SUN_RADIUS: f64 = 7.0;

/// How many directions stand for the sky and for the sun.
const FINE: [usize; 2] = [64, 12];
const QUICK: [usize; 2] = [13, 3];

/// The sky is this much brighter overhead than at the horizon, and darker underfoot.
const ZENITH: f64 = 0.55;

/// Each thread has a map of its own, which takes about as much memory as the tree.
const MOST_MAPS: usize = 8;

const GOLDEN_DEGREES: f64 = 137.507_764;

/// Sums of the directions that a particle sees, as parts of [`WHOLE`]: the sky's mean direction,
/// which points where it is most open, then the shares of the sky and of the sun.
type Exposure = [i16; 5];
const WHOLE: f64 = 8192.0;

/// The same in one word.
#[derive(Clone, Copy)]
pub struct Light(u32);

/// Of each field, from the lowest. All have a sign, and range from −1 to 1.
const BITS: [u32; 5] = [6, 6, 6, 8, 6];

/// Each is scaled by this before it is stored.
const GAINS: [f32; 5] = [4.0, 4.0, 4.0, 1.0, 1.0];

impl Light {
    pub fn open() -> Self {
        Self::of([0, 0, 0, WHOLE as i16, WHOLE as i16])
    }

    #[inline]
    fn of(exposure: Exposure) -> Self {
        let (mut word, mut shift) = (0, 0);
        for field in 0..5 {
            let most = (1 << (BITS[field] - 1)) - 1;
            let scale = GAINS[field] * most as f32 / WHOLE as f32;
            let value = (f32::from(exposure[field]) * scale + 256.5) as i32 - 256;
            word |= (value.clamp(-most, most) as u32 & (2 * most as u32 + 1)) << shift;
            shift += BITS[field];
        }
        Self(word)
    }

    /// The fields of four words, as shares of the whole.
    #[inline(always)]
    pub fn unpack([a, b, c, d]: [Light; 4]) -> [f32x4; 5] {
        let words: i32x4 = bytemuck::cast([a.0, b.0, c.0, d.0]);
        let (mut fields, mut shift) = ([f32x4::ZERO; 5], 0);
        for (field, value) in fields.iter_mut().enumerate() {
            shift += BITS[field];
            let most = (1 << (BITS[field] - 1)) - 1;
            let whole = (words << (32 - shift)) >> (32 - BITS[field]);
            *value = whole.round_float() * (1.0 / (GAINS[field] * most as f32));
        }
        fields
    }
}

/// The `nth` of `count` directions spread evenly over the sun's disc.
pub fn sun_ray(nth: usize, count: usize) -> Pose {
    let off = SUN_RADIUS * ((nth as f64 + 0.5) / count as f64).sqrt();
    let (up, aside) = libm::sincos((nth as f64 * GOLDEN_DEGREES).to_radians());
    Pose {
        turn: SUN.turn + 1.5 * off * aside,
        tilt: SUN.tilt + off * up,
    }
}

/// The same over the whole sphere, from the top down.
pub fn sky_ray(nth: usize, count: usize) -> Pose {
    let up = 1.0 - (2 * nth + 1) as f64 / count as f64;
    Pose {
        turn: nth as f64 * GOLDEN_DEGREES,
        tilt: libm::atan2(up, (1.0 - up * up).sqrt()).to_degrees(),
    }
}

/// The light of each of the `beads`, from fewer directions unless it `is_fine`. The first few are `hidden`.
pub async fn light(
    form: &Form,
    beads: &[Bead],
    parents: &[u32],
    hidden: usize,
    is_fine: bool,
    threads: usize,
    breaks: &mut Breaks,
) -> Result<Vec<Light>, OutOfMemory> {
    let [skies, suns] = if is_fine { FINE } else { QUICK };
    let source = |nth: usize| {
        if nth < skies {
            let pose = sky_ray(nth, skies);
            let [x, y, z] = pose.axes().0[2];
            let share = (1.0 - ZENITH * y) * WHOLE / skies as f64;
            (pose, [x, y, z, 1.0, 0.0].map(|part| (part * share) as i16))
        } else {
            let share = (WHOLE / suns as f64) as i16;
            (sun_ray(nth - skies, suns), [0, 0, 0, 0, share])
        }
    };
    let mut maps = Vec::new();
    for _ in 0..threads.min(MOST_MAPS) {
        maps.push(DepthMap::around(form, beads, breaks).await?);
    }
    if let [map] = &mut maps[..] {
        for nth in 0..skies + suns {
            map.expose(source(nth), beads, hidden, breaks).await;
        }
    } else {
        cores::share(&mut maps, 0..skies + suns, |map, nth| {
            finish(map.expose(source(nth), beads, hidden, &mut Breaks::default()));
        });
    }
    let mut exposures = (maps.into_iter().map(|map| map.exposures))
        .reduce(|mut sums, more| {
            for (sum, more) in sums.as_flattened_mut().iter_mut().zip(more.as_flattened()) {
                *sum += more;
            }
            sums
        })
        .unwrap_or_default();
    let mut lights = Vec::new();
    memory::make_room(&mut lights, beads.len())?;
    for run in runs(beads.len()) {
        breaks.after(4 * run.len()).await;
        for index in run {
            // A limb must not be striped, and few directions would leave spheres speckled.
            let (own, parent) = (radius(beads[index]), parents[index] as usize);
            let kinship = match form.has_limbs {
                true => form.cohesion(own) * (own / radius(beads[parent])).min(1.0),
                false => f32::from(u8::from(!is_fine)) / 3.0,
            };
            let inherited = exposures[parent];
            for (own, inherited) in exposures[index].iter_mut().zip(inherited) {
                *own += (f32::from(inherited - *own) * kinship) as i16;
            }
            lights.push(Light::of(exposures[index]));
        }
    }
    Ok(lights)
}

/// Lengths are in cells, each about as wide as the smallest bead.
struct DepthMap {
    center: [f64; 3],
    cells_per_diameter: f64,
    side: usize,
    fronts: Vec<f32>,
    /// Each bead's cell, and the greatest depth there that does not hide it.
    places: Vec<(u32, f32)>,
    /// Each bead's, from the directions so far.
    exposures: Vec<Exposure>,
}

impl DepthMap {
    async fn around(form: &Form, beads: &[Bead], breaks: &mut Breaks) -> Result<Self, OutOfMemory> {
        let (mut min, mut max) = (Bead::ZERO, Bead::ZERO);
        for run in runs(beads.len()) {
            breaks.after(run.len() / 4).await;
            for &bead in &beads[run] {
                (min, max) = (min.fast_min(bead), max.fast_max(bead));
            }
        }
        let [x, y, z, _] = (max - min).to_array();
        let across = f64::from((x * x + y * y + z * z).sqrt() + 2.0 * radius(max));
        // A sparse tree gets wider cells, so that the work follows its count and not its size.
        let most_cells = 64.0 + (12.0 * (beads.len() as f64).sqrt()).min(3000.0);
        let cell = f64::from(2.0 * form.least_radius).max(across / most_cells);
        let side = (across / cell) as usize + 4;
        let [x, y, z, _] = ((min + max) * 0.5).to_array();
        Ok(Self {
            center: [x, y, z].map(f64::from),
            cells_per_diameter: 1.0 / cell,
            side,
            fronts: memory::filled(f32::MIN, side * side)?,
            places: memory::filled((0, 0.0), beads.len())?,
            exposures: memory::filled([0; 5], beads.len())?,
        })
    }

    /// Adds `gain` for each bead that can be seen from `pose`.
    async fn expose(
        &mut self,
        (pose, gain): (Pose, Exposure),
        beads: &[Bead],
        hidden: usize,
        breaks: &mut Breaks,
    ) {
        let (axes, scale) = (pose.axes(), self.cells_per_diameter);
        let origin = (axes.flatten(self.center)).map(|at| self.side as f64 / 2.0 - at * scale);
        let projection = Projection::new(axes, scale, origin);
        // Hidden beads need their places, but the map is wiped after them.
        for run in runs(hidden) {
            breaks.after(self.raise(&projection, beads, run)).await;
        }
        for run in runs(self.fronts.len()) {
            breaks.after(run.len() / 16).await;
            self.fronts[run].fill(f32::MIN);
        }
        for run in runs(beads.len()) {
            let shown = run.start.max(run.end.min(hidden))..run.end;
            breaks.after(self.raise(&projection, beads, shown)).await;
        }
        for run in runs(beads.len()) {
            breaks.after(run.len() / 2).await;
            for (exposure, &(cell, limit)) in self.exposures[run.clone()]
                .iter_mut()
                .zip(&self.places[run])
            {
                let sees = -i16::from(self.fronts[cell as usize] <= limit);
                for (sum, gain) in exposure.iter_mut().zip(gain) {
                    *sum += gain & sees;
                }
            }
        }
    }

    /// Puts a `run` of beads into the map, and returns how many cells that took.
    #[inline(never)]
    fn raise(
        &mut self,
        projection: &Projection,
        beads: &[Bead],
        run: std::ops::Range<usize>,
    ) -> usize {
        let mut work = run.len();
        for (&bead, place) in beads[run.clone()].iter().zip(&mut self.places[run]) {
            let projected = projection.of(bead);
            let [col, row, ..] = projected.fast_trunc_int().to_array();
            let [x, y, depth, radius] = projected.to_array();
            let cell = row as usize * self.side + col as usize;
            // Its neighbours along a limb stand a little before it, and should not shade it.
            *place = (cell as u32, depth + 1.0 + 2.0 * radius);
            let front = &mut self.fronts[cell];
            *front = if *front < depth + radius {
                depth + radius
            } else {
                *front
            };
            if radius < 0.75 {
                continue;
            }
            for row in (y - radius) as usize..=(y + radius) as usize {
                for col in (x - radius) as usize..=(x + radius) as usize {
                    let (across, down) = (col as f32 + 0.5 - x, row as f32 + 0.5 - y);
                    let top = depth + (radius * radius - across * across - down * down).sqrt();
                    let front = &mut self.fronts[row * self.side + col];
                    // Outside the bead the root is not a number, and fails this test.
                    if top > *front {
                        *front = top;
                    }
                    work += 1;
                }
            }
        }
        work
    }
}
