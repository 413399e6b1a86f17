//! What each step of drawing costs a [`Budget`](super::budget::Budget).
//!
//! The unit is roughly a nanosecond on a laptop. Prices decide where a slice of work ends, and how
//! often a growing picture in one buffer is redrawn; never the pixels of a still. They are round
//! estimates, and no script derives them. For a new one, time many of the step in a release build and
//! divide. One that is too low makes frames long, which the motion benchmark would show.

// Style, for each particle.
pub const RESET_WEIGHT: usize = 2;
pub const WEIGH: usize = 5;
pub const LABEL: usize = 4;
pub const SMOOTH: usize = 10;

// The glow: for each particle that is sampled, and twice for each cell.
pub const GLOW_SAMPLE: usize = 20;
pub const GLOW_BLUR: usize = 30;
pub const GLOW_STRENGTH: usize = 4;

// The layer: a tile that is new or used again, setting out to draw a shape, and four of its pixels.
pub const NEW_TILE: usize = 2500;
pub const WIPE_TILE: usize = 300;
pub const SHAPE: usize = 50;
pub const SHAPE_QUAD: usize = 8;

// The output: a pixel's first use, writing a tile, and on top of that its glow, tint and ink.
pub const NEW_PIXEL: usize = 3;
pub const WRITE_TILE: usize = 150;
pub const TILE_GLOW: usize = 450;
pub const TILE_TINT: usize = 1300;
pub const TILE_INK: usize = 400;

// Trails and walkers: looking at a stretch of a path, and a pixel of the mask and of the overlay.
pub const STRETCH: usize = 20;
pub const MASK_PIXEL: usize = 1;
pub const OVERLAY_PIXEL: usize = 6;

// The flat pass, for each particle: culling it, drawing it as a speck, and placing its bond.
pub const CULL: usize = 4;
pub const SPECK: usize = 18;
pub const BOND: usize = 20;

// The solid pass, for each particle: copying it to the model, projecting it, and each bin it meets.
pub const BEAD: usize = 10;
pub const PROJECT: usize = 10;
pub const BIN_ENTRY: usize = 8;

// Then a bin, each shape in it, a shape's four samples, shading four of a sphere, and a tile of ground.
pub const BIN: usize = 400;
pub const SOLID: usize = 20;
pub const SOLID_QUAD: usize = 2;
pub const SHADE_QUAD: usize = 30;
pub const GROUND_TILE: usize = 2000;

// The relief: filing a peak and raising it, a cell with weather, with none and of the shadows, and
// lighting a pixel.
pub const FILE_PEAK: usize = 20;
pub const RAISE_PEAK: usize = 50;
pub const LAND_CELL: usize = 16;
pub const PLAIN_CELL: usize = 2;
pub const SHADOW_CELL: usize = 6;
pub const LAND_PIXEL: usize = 16;
