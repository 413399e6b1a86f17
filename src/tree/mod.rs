//! Particles in order of arrival.

mod extent;
mod hull;

use std::collections::TryReserveError;

use crate::segmented::Segmented;
pub(crate) use extent::Extent;
use hull::Hull;

/// Positions are whole multiples of 2⁻¹² of a tree's unit. That is finer than any picture or
/// statistic needs, equally fine everywhere, and the same bits on every machine.
pub(crate) const FRACTION_BITS: u32 = 12;

/// A position in fixed point.
pub(crate) type Fixed = [i32; 2];

/// The same with z.
pub(crate) type Fixed3 = [i32; 3];

/// The parent of a particle that has none.
pub(crate) const NO_PARENT: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Particle {
    pub(crate) at: Fixed,
    pub(crate) parent: u32,
    pub(crate) age: u32,
}

/// The smallest rectangle around the particles' centres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The least x and y.
    pub min: [f64; 2],
    /// The greatest x and y.
    pub max: [f64; 2],
}

impl Bounds {
    pub(crate) fn around(points: impl Iterator<Item = [f64; 2]>) -> Self {
        let (mut min, mut max) = ([f64::MAX; 2], [f64::MIN; 2]);
        for [x, y] in points {
            (min, max) = (
                [min[0].min(x), min[1].min(y)],
                [max[0].max(x), max[1].max(y)],
            );
        }
        Self { min, max }
    }

    /// Whether `other` lies inside, clear of the edges.
    pub(crate) fn contains(&self, other: &Bounds) -> bool {
        (0..2).all(|axis| self.min[axis] < other.min[axis] && other.max[axis] < self.max[axis])
    }
}

/// What only a tree in three dimensions has.
#[derive(Clone, Debug)]
struct Solid {
    z: Segmented<i32, 16_384>,
    hull: Hull,
    /// As it was at each checkpoint.
    hulls: Segmented<Hull, 32>,
}

/// A Brownian tree: its roots, then its particles in order of arrival.
///
/// Lengths are in particle diameters, y points down, and z towards the viewer. Methods that take
/// an index panic unless it is less than [`len`](Self::len).
#[derive(Clone, Debug)]
pub struct Tree {
    particles: Segmented<Particle, 4096>,
    roots: usize,
    /// Diameters to one step of a fixed-point coordinate.
    resolution: f64,
    /// Where their zero lies.
    origin: [f64; 2],
    /// The least and the greatest x and y, now and at each checkpoint; see [`extent`].
    corners: [Fixed; 2],
    checkpoints: Segmented<[Fixed; 2], 256>,
    solid: Option<Box<Solid>>,
}

impl Tree {
    /// An empty tree whose fixed-point coordinates count in `unit` diameters from `origin`.
    pub(crate) fn new(origin: [f64; 2], unit: f64) -> Self {
        Tree {
            particles: Segmented::new(),
            roots: 0,
            origin,
            resolution: unit / f64::from(1 << FRACTION_BITS),
            corners: [[i32::MAX; 2], [i32::MIN; 2]],
            checkpoints: Segmented::new(),
            solid: None,
        }
    }

    /// An empty tree in three dimensions.
    pub(crate) fn solid() -> Self {
        let solid = Solid {
            z: Segmented::new(),
            hull: Hull::new(),
            hulls: Segmented::new(),
        };
        Tree {
            solid: Some(Box::new(solid)),
            ..Tree::new([0.0; 2], 1.0)
        }
    }

    /// Adds a particle in the plane z = 0.
    #[inline]
    pub(crate) fn push(&mut self, particle: Particle) -> Result<(), TryReserveError> {
        self.push_with_z(particle, 0)
    }

    #[inline]
    pub(crate) fn push_with_z(
        &mut self,
        particle: Particle,
        z: i32,
    ) -> Result<(), TryReserveError> {
        self.keep_checkpoint()?;
        if let Some(solid) = &mut self.solid {
            solid.z.push(z)?;
            solid.hull.add([particle.at[0], particle.at[1], z]);
        }
        self.particles.push(particle)?;
        extent::widen(&mut self.corners, particle.at);
        Ok(())
    }

    /// Declares all that it holds so far to be roots.
    pub(crate) fn end_roots(&mut self) {
        self.roots = self.particles.len();
    }

    /// How many roots and particles it has together.
    pub fn len(&self) -> usize {
        self.particles.len()
    }

    /// Whether it has neither roots nor particles.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many roots it has. They have the lowest indices.
    pub fn roots(&self) -> usize {
        self.roots
    }

    /// How many particles have frozen, roots not counted.
    pub fn count(&self) -> usize {
        self.len() - self.roots
    }

    #[inline(always)]
    fn particle(&self, index: usize) -> &Particle {
        assert!(index < self.len(), "the tree has no such particle");
        &self.particles[index]
    }

    /// 2 or 3.
    pub fn dimensions(&self) -> usize {
        2 + usize::from(self.solid.is_some())
    }

    /// The x and y of a particle's centre.
    #[inline]
    pub fn position(&self, index: usize) -> [f64; 2] {
        self.diameters(self.particle(index).at)
    }

    /// The z of a particle's centre, which is 0 in two dimensions.
    #[inline]
    pub fn z(&self, index: usize) -> f64 {
        self.point(index)[2]
    }

    /// All three coordinates.
    #[inline]
    pub(crate) fn point(&self, index: usize) -> [f64; 3] {
        self.diameters3(self.fixed3(index))
    }

    /// The earlier particle that this one froze to. Roots have none, and nor have particles that
    /// stuck to a border.
    #[inline]
    pub fn parent(&self, index: usize) -> Option<usize> {
        let parent = self.particle(index).parent;
        (parent != NO_PARENT).then_some(parent as usize)
    }

    /// The moves that its walker made since its last launch.
    #[inline]
    pub fn age(&self, index: usize) -> u32 {
        self.particle(index).age
    }

    /// The rectangle around all centres; the origin alone for an empty tree.
    pub fn bounds(&self) -> Bounds {
        self.bounds_of(self.corners)
    }

    fn bounds_of(&self, [min, max]: [Fixed; 2]) -> Bounds {
        let [min, max] = if min > max { [[0; 2]; 2] } else { [min, max] };
        Bounds {
            min: self.diameters(min),
            max: self.diameters(max),
        }
    }

    /// Sixteen hex digits that digest all positions and parents, in order.
    pub fn fingerprint(&self) -> String {
        const CHUNK: usize = 256;
        let mut digest = xxhash_rust::xxh64::Xxh64::new(0);
        for frame in [self.resolution, self.origin[0], self.origin[1]] {
            digest.update(&frame.to_le_bytes());
        }
        let mut words = [[0; 3]; CHUNK];
        for chunk in self.particles.slices().flat_map(|run| run.chunks(CHUNK)) {
            for (words, Particle { at, parent, .. }) in words.iter_mut().zip(chunk) {
                *words = [at[0] as u32, at[1] as u32, *parent].map(u32::to_le);
            }
            digest.update(bytemuck::cast_slice(&words[..chunk.len()]));
        }
        if let Some(solid) = &self.solid {
            for z in solid.z.slices().flatten().take(self.len()) {
                digest.update(&z.to_le_bytes());
            }
        }
        format!("{:016x}", digest.digest())
    }

    #[inline]
    pub(crate) fn diameters(&self, at: Fixed) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + f64::from(at[axis]) * self.resolution)
    }

    #[inline]
    pub(crate) fn diameters3(&self, [x, y, z]: Fixed3) -> [f64; 3] {
        let [x, y] = self.diameters([x, y]);
        [x, y, f64::from(z) * self.resolution]
    }

    /// Diameters to one unit of growth's own frame.
    pub(crate) fn unit(&self) -> f64 {
        self.resolution * f64::from(1 << FRACTION_BITS)
    }

    pub(crate) fn fixed(&self, index: usize) -> Fixed {
        self.particle(index).at
    }

    #[inline]
    pub(crate) fn fixed3(&self, index: usize) -> Fixed3 {
        let [x, y] = self.fixed(index);
        [x, y, self.solid.as_ref().map_or(0, |solid| solid.z[index])]
    }
}
