//! A model as one picture sees it.

use super::coat::{Coat, packed};
use super::ground::Floor;
use super::model::Model;
use super::projection::Projection;
use super::samples::Piece;
use super::shade::Shader;
use super::shapes::Shape;
use super::skeleton::{Bead, Form};
use crate::render::pass::Context;
use crate::render::style::Style;
use crate::render::view::Quality;
use crate::settings::looks::Finish;
use crate::tree::{Bounds, Tree};

/// In quads. Anything thinner could slip between the samples, and twigs would fall apart.
const LEAST_RADIUS: f32 = 0.24;

pub struct Scene<'a> {
    pub style: &'a Style,
    pub tree: &'a Tree,
    pub model: &'a Model,
    pub shader: Shader,
    pub floor: Option<Floor<'a>>,
    /// The tree's least and greatest.
    pub depths: [f32; 2],
    /// If limbs blend, the least radius in the tree.
    pub twig: Option<f32>,
    projection: Projection,
    least: Bead,
    colors: [i32; 256],
}

impl<'a> Scene<'a> {
    /// A quad is `pitch` pixels wide.
    pub fn new(context: &Context<'a>, model: &'a Model, pitch: usize) -> Self {
        let (style, tree, viewport) = (context.style, context.tree, context.viewport);
        let (axes, scale) = (viewport.pose.axes(), viewport.view.scale);
        let toward = axes.0[2];
        let depth =
            |[x, y, z]: [f64; 3]| [(toward[0] * x + toward[1] * y + toward[2] * z) * scale; 2];
        let extent = tree.extent(context.len.max(style.lineage.basis()));
        let Bounds { min, max } = Bounds::around(extent.extremes.into_iter().map(depth));
        let depths = [min[0] as f32, max[0] as f32];
        let form = Form::of(&style.settings);
        // A draft would take twice as long.
        let blends = form.has_limbs
            && style.settings.finish != Finish::Matte
            && viewport.quality == Quality::Exact;
        Self {
            twig: blends.then_some(form.least_radius * viewport.scale()),
            style,
            tree,
            model,
            shader: Shader::new(style, viewport, depths),
            floor: (model.ground.as_ref())
                .and_then(|ground| Floor::new(ground, viewport, &style.inks)),
            depths,
            projection: Projection::new(axes, scale, viewport.origin()),
            least: Bead::from([f32::MIN, f32::MIN, f32::MIN, LEAST_RADIUS * pitch as f32]),
            colors: style.inks.ramp.map(packed),
        }
    }

    /// The particle from which one's shape starts.
    #[inline(always)]
    fn start<S: Shape>(&self, index: usize) -> usize {
        if S::IS_BOND {
            self.model.parents[index] as usize
        } else {
            index
        }
    }

    /// The beads of a particle and of that start, in the picture.
    #[inline(always)]
    pub fn beads<S: Shape>(&self, index: usize) -> [Bead; 2] {
        let bead = |index: usize| {
            self.projection
                .of(self.model.beads[index])
                .fast_max(self.least)
        };
        [bead(index), bead(self.start::<S>(index))]
    }

    /// `tones` are those of the particles from `first` on. A start that is earlier, or hidden,
    /// takes the piece's own.
    #[inline(always)]
    pub fn piece<S: Shape>(&self, index: usize, tones: &[u8], first: usize) -> Piece {
        let toned = first.max(self.model.hidden);
        let coat = |end: usize| Coat {
            color: self.colors[usize::from(tones[if end < toned { index } else { end } - first])],
            light: self.model.lights[end],
        };
        let [own, parent] = self.beads::<S>(index);
        let coats = [coat(index), coat(self.start::<S>(index))];
        Piece { own, parent, coats }
    }
}
