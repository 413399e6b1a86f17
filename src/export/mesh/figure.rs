//! The tree as it lies on a printer's bed: z points up, and all below 0 is cut off.
//!
//! A flat tree lies on its back. A solid one stands, and faces −y.

use std::f32::consts::TAU;

use super::plate::Plate;
use super::struts::struts;
use crate::Settings;
use crate::export::rods::{Rod, rods, thinnest};
use crate::export::{Error, Grown, Options, neighbouring_roots};
use crate::render::Still;
use crate::render::memory::make_room;
use crate::settings::palettes::Rgb;
use crate::settings::rules::{Root, World};

/// A surface has about this many triangles for each square cell of its area.
const TRIANGLES_PER_CELL: f32 = 3.0;

/// Cells are chosen for about the first number of triangles. Twigs are thickened before there
/// would be more than so many for each particle, or the last number in all.
const USUAL_TRIANGLES: f32 = 1.4e6;
const MOST_PER_PARTICLE: f32 = 70.0;
const MOST_TRIANGLES: f32 = 4e6;

/// The thinnest rod's radius is between these numbers of cells. Under √3/2 it could fall apart.
const CELLS_PER_RADIUS: [f32; 2] = [1.0, 4.0];

/// A surface cuts the corners of a rod, by about this over its radius, in cells.
const SHRINKAGE: f32 = 0.24;

/// A flat tree's axis lies this share of the least radius above its flat back.
const LIFT: f32 = 0.5;

/// A round base is this share of the tree's larger measure wide, and its stem this share of that.
const BASE_SHARE: f32 = 0.5;
const STEM_SHARE: f32 = 0.07;

/// A strut's radius, as a share of the longest side.
const STRUT_SHARE: f32 = 0.01;

/// A base's margin does not scale with the tree, so the scale is found in rounds, to within this share.
const FIT: f32 = 2e-4;
const MOST_ROUNDS: usize = 24;

/// Lengths are in cells.
pub(super) struct Figure {
    pub(super) rods: Vec<Rod>,
    pub(super) base: Option<Plate>,
    /// In millimetres.
    pub(super) cell: f32,
}

/// What stays the same at any scale, in millimetres.
struct Plan<'a> {
    settings: &'a Settings,
    /// The least radius.
    least: f32,
    /// The base's, if there is one.
    height: Option<f32>,
    color: Rgb,
}

/// The box around `boxes`.
fn bounds(boxes: impl Iterator<Item = [[f32; 3]; 2]>) -> [[f32; 3]; 2] {
    boxes.fold([[f32::MAX; 3], [f32::MIN; 3]], |[min, max], [low, high]| {
        [
            [0, 1, 2].map(|axis| min[axis].min(low[axis])),
            [0, 1, 2].map(|axis| max[axis].max(high[axis])),
        ]
    })
}

impl Figure {
    /// Its longest side, with the base, is that of `mm`.
    pub(super) fn new(grown: &Grown, options: &Options, has_colors: bool) -> Result<Self, Error> {
        let (settings, wanted) = (&grown.settings, super::millimetres(options) as f32);
        let still = Still::of_marks(settings, &grown.tree, [1, 1], has_colors)?;
        let rods = rods(grown, &still, options)?;
        let is_flat = !settings.is_solid();
        let least = options.least_width as f32 / if is_flat { 1.0 + LIFT } else { 2.0 };
        let mut scale = scale_for(&rods, least, wanted);
        let height = Some(super::base(settings, options) as f32).filter(|&height| height > 0.0);
        let plan = Plan {
            settings,
            least,
            height,
            color: still.scenery_color(),
        };
        let mut figure = Self {
            rods: Vec::new(),
            base: None,
            cell: 1.0,
        };
        make_room(&mut figure.rods, rods.len() + 1)?;
        for round in 1.. {
            figure.lay_out(&rods, scale, &plan);
            let longest = figure.longest_side();
            if height.is_none() || round == MOST_ROUNDS || (longest / wanted - 1.0).abs() < FIT {
                break;
            }
            scale *= wanted / longest;
        }
        let thinnest = thinnest(&figure.rods);
        if let Some(plate) = figure.base.as_ref().filter(|_| !is_flat) {
            let reach = neighbouring_roots(&grown.tree) as f32 * scale;
            let radius = thinnest.max(STRUT_SHARE * wanted);
            let struts = struts(&figure.rods[..rods.len()], reach, plate, radius)?;
            make_room(&mut figure.rods, rods.len() + 1 + struts.len())?;
            figure.rods.extend(struts);
        }
        figure.choose_cell(thinnest, grown.tree.len());
        Ok(figure)
    }

    /// Puts `rods` on the bed or on their base, at `scale` millimetres to a diameter.
    fn lay_out(&mut self, rods: &[Rod], scale: f32, plan: &Plan) {
        let Plan {
            settings,
            least,
            height,
            color,
        } = *plan;
        let is_flat = !settings.is_solid();
        let place = |[x, y, z]: [f32; 3]| if is_flat { [x, -y, 0.0] } else { [x, -z, -y] };
        let scaled =
            |rod: &Rod| rod.placed(|at| place(at).map(|length| length * scale), scale, least);
        self.rods.clear();
        self.rods.extend(rods.iter().map(scaled));

        let [min, max] = bounds(self.rods.iter().map(Rod::bounds));
        let thinnest = thinnest(&self.rods);
        let bed = if is_flat {
            -LIFT * thinnest
        } else if settings.root == Root::Floor {
            -0.5 * scale
        } else {
            min[2] + LIFT * thinnest
        };
        let middle = [0, 1].map(|axis| (min[axis] + max[axis]) / 2.0);
        let origin = [middle[0], middle[1], bed - height.unwrap_or(0.0)];
        for rod in &mut self.rods {
            *rod = rod.placed(|at| [0, 1, 2].map(|axis| at[axis] - origin[axis]), 1.0, 0.0);
        }
        let half = [0, 1, 2].map(|axis| (max[axis] - min[axis]) / 2.0);
        self.base = height.map(|height| match is_flat {
            true => self.backing(settings.world, half, height, color),
            false => self.pedestal(half, height, color),
        });
    }

    /// Of all that lies above the bed.
    fn longest_side(&self) -> f32 {
        let rods = self.rods.iter().map(Rod::bounds);
        let [min, max] = bounds(rods.chain(self.base.iter().map(Plate::bounds)));
        (max[0] - min[0]).max(max[1] - min[1]).max(max[2])
    }

    /// A plate behind all of a flat tree.
    fn backing(&self, world: World, [across, down, _]: [f32; 3], height: f32, color: Rgb) -> Plate {
        let reach = |rod: &Rod| {
            let [x, y, _] = rod.ends[1];
            (x * x + y * y).sqrt() + rod.radii[1]
        };
        let radius = self.rods.iter().map(reach).fold(0.0, f32::max);
        let (half, corner) = match world != World::Box && radius < 1.5 * across.min(down) {
            true => ([radius + height; 2], radius + height),
            false => ([across + height, down + height], 2.0 * height),
        };
        Plate {
            center: [0.0; 2],
            half,
            corner,
            height,
            color,
        }
    }

    /// A disc under a solid tree, and a stem from that to its lowest root.
    fn pedestal(&mut self, half: [f32; 3], height: f32, color: Rgb) -> Plate {
        let root = *(self.rods.iter().take_while(|rod| rod.is_root))
            .min_by(|a, b| a.ends[1][2].total_cmp(&b.ends[1][2]))
            .unwrap_or(&self.rods[0]);
        let ([x, y, _], radius) = (
            root.ends[1],
            BASE_SHARE * half.into_iter().fold(0.0, f32::max),
        );
        self.rods.push(Rod {
            ends: [[x, y, height / 2.0], root.ends[1]],
            radii: [
                root.radii[1].max(2.0 * STEM_SHARE * radius),
                root.radii[1].max(STEM_SHARE * radius),
            ],
            ..root
        });
        // Halfway to the tree's middle, so that one that leans does not topple.
        let radius = radius.max((x * x + y * y).sqrt());
        Plate {
            center: [x / 2.0, y / 2.0],
            half: [radius; 2],
            corner: radius,
            height,
            color,
        }
    }

    /// Chooses the cell, and counts in those from now on.
    fn choose_cell(&mut self, thinnest: f32, particles: usize) {
        let cell_for = |triangles: f32, least: f32| {
            let side = |rod: &Rod| {
                let radius = least.max((rod.radii[0] + rod.radii[1]) / 2.0);
                // A sphere's neck has counted most of it.
                TAU * radius
                    * if rod.ends[0] == rod.ends[1] {
                        radius / 2.0
                    } else {
                        rod.length()
                    }
            };
            let area: f64 = self.rods.iter().map(side).map(f64::from).sum();
            let area = area as f32 + self.base.as_ref().map_or(0.0, Plate::area);
            (TRIANGLES_PER_CELL * area / triangles).sqrt()
        };
        let [coarsest, finest] = CELLS_PER_RADIUS.map(|cells| thinnest / cells);
        let most = (MOST_PER_PARTICLE * particles as f32).clamp(USUAL_TRIANGLES, MOST_TRIANGLES);
        let mut cell = cell_for(USUAL_TRIANGLES, thinnest).clamp(finest, coarsest);
        for _ in 0..6 {
            cell = cell.max(cell_for(most, cell * (CELLS_PER_RADIUS[0] + SHRINKAGE)));
        }
        for rod in &mut self.rods {
            *rod = rod.placed(
                |at| at.map(|length| length / cell),
                1.0 / cell,
                CELLS_PER_RADIUS[0],
            );
            rod.radii = rod.radii.map(|radius| radius + SHRINKAGE / radius);
        }
        if let Some(base) = &mut self.base {
            (base.center, base.half) = (
                base.center.map(|at| at / cell),
                base.half.map(|half| half / cell),
            );
            (base.corner, base.height) = (base.corner / cell, (base.height / cell).max(1.5));
        }
        self.cell = cell;
    }
}

/// Millimetres to a diameter, so that the longest side is `wanted` with no radius under `least`.
fn scale_for(rods: &[Rod], least: f32, wanted: f32) -> f32 {
    let longest = |scale: f32, least: f32| {
        let [min, max] = bounds(rods.iter().map(|rod| {
            rod.placed(|at| at.map(|length| length * scale), scale, least)
                .bounds()
        }));
        (0..3).map(|axis| max[axis] - min[axis]).fold(0.0, f32::max)
    };
    (0..3).fold(wanted / longest(1.0, 0.0), |scale, _| {
        scale * wanted / longest(scale, least)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Growth;

    #[test]
    fn the_stem_goes_to_the_lowest_of_roots_that_touch() {
        let link = "seed=1&dimensions=3&root=ring&radius=30&stickiness=0";
        let settings = Settings::from_link(link).unwrap();
        let grown = Grown::new(settings.clone(), Growth::new(&settings));
        let options = Options::read(&[("base", "2")]).unwrap();
        let figure = Figure::new(&grown, &options, false).unwrap();
        let is_stem = |rod: &&Rod| rod.radii[0] > 1.5 * rod.radii[1];
        let (ring, stem) = (&figure.rods, figure.rods.iter().find(is_stem).unwrap());
        assert!(ring.iter().all(|rod| rod.ends[1][2] >= stem.ends[1][2]));
    }
}
