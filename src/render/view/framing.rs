//! Chooses the view that shows a tree whole.

use super::View;
use super::pose::Pose;
use crate::settings::{
    Settings, looks::Draw, looks::Field, looks::Speed, rules::Edge, rules::Root, rules::World,
};
use crate::tree::{Bounds, Extent};

/// Room around a tree or a disc, as a share of its size. A box is shown edge to edge.
const MARGIN: f64 = 0.09;

/// Trails and the field lie outside the tree, and get this much room in the open.
const WALKERS_MARGIN: f64 = 0.42;

/// So do the shores and shallows of a land.
const SHORE_MARGIN: f64 = 0.26;

/// The least that an open world shows, in diameters, so that a seedling is not a few huge discs.
const LEAST_SPAN: f64 = 24.0;
const LEAST_SOLID_SPAN: f64 = 14.0;

/// The share of the ground's radius that is framed. Beyond it the ground has all but faded.
const GROUND_SHOWN: f64 = 0.8;

/// Cells get a whole number of pixels each unless that shrinks the picture below this share.
const LEAST_SNAPPED: f64 = 0.8;

/// A young tree is framed with room to grow into: (particles to come)^this times its size.
/// Its size goes as the 0.58th power, so the camera still does most of the work.
const HEADROOM_POWER: f64 = 0.11;
const MOST_HEADROOM: f64 = 2.2;

/// Headroom that shows the launch circle, where walkers are watched.
const WALKING_HEADROOM: f64 = 1.7;

/// What a fitted picture should show, and how.
pub struct Framing {
    pub subject: Subject,
    /// Whether cells should get a whole number of pixels each.
    is_crisp: bool,
    is_box: bool,
    is_tile: bool,
    /// While the subject has yet to spread: how many times its size to leave room for.
    pub headroom: Option<f64>,
}

impl Framing {
    /// For the first `len` roots and particles, which are a `young` tree's or a finished one's.
    pub fn of(
        settings: &Settings,
        tree: &crate::Tree,
        len: usize,
        young: bool,
        pose: Pose,
    ) -> Self {
        let to_come = f64::from(settings.particles) / len.max(1) as f64;
        let headroom = match settings.speed {
            Speed::Walk => WALKING_HEADROOM,
            _ => libm::pow(to_come.max(1.0), HEADROOM_POWER).min(MOST_HEADROOM),
        };
        let subject = Subject::of(settings, &tree.extent(len), pose);
        // A wide margin is room to grow into as well.
        let headroom = (headroom * ((1.0 + MARGIN) / (1.0 + subject.margin))).max(1.0);
        Self {
            subject,
            // An engraving's squares do not keep to whole pixels.
            is_crisp: settings.draw == Draw::Pixels && settings.photo().is_none(),
            is_box: settings.world == World::Box,
            is_tile: settings.edge == Edge::Wrap,
            headroom: (young && settings.world == World::Open).then_some(headroom),
        }
    }

    /// The view in which a box fills all the `room`, unless that would crop much of it.
    pub fn cover(&self, room: [f64; 2]) -> Option<View> {
        const MOST_ENLARGED: f64 = 1.35;
        let Subject { center, span, .. } = self.subject;
        let scale = (room[0] / span[0]).max(room[1] / span[1]);
        let is_close = scale <= MOST_ENLARGED * self.subject.tightest_scale(room);
        (self.is_box && is_close).then_some(View { center, scale })
    }

    /// As [`Subject::fit`], with the headroom.
    pub fn fit(&self, room: [f64; 2], wanted: Option<f64>) -> View {
        match self.headroom {
            Some(headroom) => (self.subject).fit(room.map(|side| side / headroom), wanted, false),
            // Whole pixels for each cell would leave a margin, and the picture would not repeat.
            None if self.is_tile && wanted.is_none() && self.has_the_shape_of(room) => {
                self.subject.fit(room, None, false)
            }
            None => self.subject.fit(room, wanted, self.is_crisp),
        }
    }

    /// To within the rounding of a side to whole pixels.
    fn has_the_shape_of(&self, room: [f64; 2]) -> bool {
        let [across, down] = self.subject.span;
        (room[0] * down - room[1] * across).abs() <= across.max(down) / 2.0
    }
}

/// Without a `view`, the tree fills the picture whatever `scale` says, but for the room that
/// the screen leaves around a tree that has stopped `at` a moment.
pub fn view_of(settings: &Settings, tree: &crate::Tree, size: [u32; 2]) -> View {
    let (pose, room) = (Pose::of(settings), size.map(f64::from));
    let is_young =
        (settings.at).is_some_and(|at| at as usize == tree.count() && at < settings.particles);
    match settings.view {
        Some(close_up) => View::of(close_up, room),
        None => Framing::of(settings, tree, tree.len(), is_young, pose).fit(room, None),
    }
}

/// The rectangle of the world that a fitted picture must show.
#[derive(Clone, Copy)]
pub struct Subject {
    pub center: [f64; 2],
    pub span: [f64; 2],
    margin: f64,
}

impl Subject {
    fn of(settings: &Settings, extent: &Extent, pose: Pose) -> Self {
        match settings.world {
            _ if settings.is_solid() => Self::in_space(settings, extent, pose),
            World::Box => {
                let span = [settings.cols, settings.rows].map(f64::from);
                let center = span.map(|side| (side - 1.0) / 2.0);
                Self {
                    center,
                    span,
                    margin: 0.0,
                }
            }
            World::Disc => {
                let span = [2.0 * settings.radius + 1.0; 2];
                Self {
                    center: [0.0; 2],
                    span,
                    margin: MARGIN,
                }
            }
            World::Open => Self::in_the_open(settings, extent),
        }
    }

    fn in_the_open(settings: &Settings, extent: &Extent) -> Self {
        let (Bounds { mut min, mut max }, grain) = (extent.bounds, settings.grain());
        if let Some(drawing) = settings.drawing() {
            let origin = settings.drawing_origin();
            let size = [drawing.cols(), drawing.rows()];
            min = [0, 1].map(|axis| min[axis].min(origin[axis]));
            max = [0, 1].map(|axis| max[axis].max(origin[axis] + f64::from(size[axis]) - 1.0));
        }
        Self {
            center: [0, 1].map(|axis| (min[axis] + max[axis]) / 2.0),
            span: [0, 1].map(|axis| (LEAST_SPAN * grain).max(max[axis] - min[axis] + grain)),
            margin: margin_in_the_open(settings),
        }
    }

    /// All that the tree sweeps in a whole turn, so that the picture holds still while it turns.
    fn in_space(settings: &Settings, extent: &Extent, pose: Pose) -> Self {
        let [x, _, z] = pivot(extent);
        let (axes, (rise, level)) = (pose.axes(), libm::sincos(pose.tilt.to_radians()));
        // Each extreme sweeps a level circle, and so does the bright part of the ground.
        let circles = extent
            .extremes
            .iter()
            .copied()
            .map(|at| (at[1], off_axis(at, [x, z])));
        let ground =
            (settings.root == Root::Floor).then(|| (0.0, GROUND_SHOWN * ground_radius(extent)));
        let (mut top, mut bottom, mut widest) = (f64::MAX, f64::MIN, 0.0_f64);
        for (y, radius) in circles.chain(ground) {
            top = top.min(y * level - radius * rise.abs());
            bottom = bottom.max(y * level + radius * rise.abs());
            widest = widest.max(radius);
        }
        let [across, down] = axes.flatten([x, 0.0, z]);
        Self {
            center: [across, down + (top + bottom) / 2.0],
            span: [2.0 * widest, bottom - top].map(|side| LEAST_SOLID_SPAN.max(side + 2.0)),
            margin: margin_in_the_open(settings),
        }
    }

    /// The span with its margin.
    #[cfg(feature = "export")]
    fn padded(&self) -> [f64; 2] {
        self.span.map(|side| side * (1.0 + self.margin))
    }

    /// The largest scale at which the subject fits in `room` pixels, margin aside.
    pub fn tightest_scale(&self, room: [f64; 2]) -> f64 {
        (room[0] / self.span[0]).min(room[1] / self.span[1])
    }

    /// The view that fits `room` pixels. A `wanted` scale is used if the subject fits at it.
    fn fit(&self, room: [f64; 2], wanted: Option<f64>, is_crisp: bool) -> View {
        let tightest = self.tightest_scale(room);
        let wanted = wanted.map(|scale| {
            if is_crisp && scale > 1.0 {
                (scale + 0.5).floor()
            } else {
                scale
            }
        });
        let scale = wanted
            .filter(|&scale| scale <= tightest)
            .unwrap_or_else(|| {
                let scale = tightest / (1.0 + self.margin);
                let snap = is_crisp && scale.floor() >= scale * LEAST_SNAPPED;
                if snap { scale.floor() } else { scale }
            });
        View {
            center: self.center,
            scale,
        }
    }
}

fn margin_in_the_open(settings: &Settings) -> f64 {
    match (settings.trail, settings.field) {
        (0, Field::Off) if settings.draw == Draw::Relief => SHORE_MARGIN,
        (0, Field::Off) => MARGIN,
        _ => WALKERS_MARGIN,
    }
}

/// The point that a solid tree turns about. The ground is centred under it.
pub fn pivot(extent: &Extent) -> [f64; 3] {
    let [min, max] = extent.bounding_box();
    [0, 1, 2].map(|axis| (min[axis] + max[axis]) / 2.0)
}

/// How far the ground around a standing tree reaches: past its crown, and most of its shadow.
pub fn ground_radius(extent: &Extent) -> f64 {
    let [x, _, z] = pivot(extent);
    let reach = |at: [f64; 3]| 1.25 * off_axis(at, [x, z]).max(-0.55 * at[1]);
    extent
        .extremes
        .iter()
        .copied()
        .map(reach)
        .fold(LEAST_SOLID_SPAN / 2.0, f64::max)
}

fn off_axis([x, _, z]: [f64; 3], axis: [f64; 2]) -> f64 {
    ((x - axis[0]) * (x - axis[0]) + (z - axis[1]) * (z - axis[1])).sqrt()
}

/// The size in pixels at which a fitted picture has the `scale` that `settings` fix, if they do.
#[cfg(feature = "export")]
pub fn natural_size(settings: &Settings, tree: &crate::Tree) -> Option<[u32; 2]> {
    let scale = settings.scale.fixed()?;
    Some(
        Subject::of(settings, &tree.extent(tree.len()), Pose::of(settings))
            .padded()
            .map(|side| (side * scale).ceil() as u32),
    )
}

/// The width of what a fitted picture shows, over its height.
#[cfg(feature = "export")]
pub fn aspect(settings: &Settings, tree: &crate::Tree) -> f64 {
    let [width, height] = Subject::of(settings, &tree.extent(tree.len()), Pose::of(settings)).span;
    width / height
}
