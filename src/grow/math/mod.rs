//! Arithmetic that gives the same bits on every machine.
//!
//! All growth draws from named generators (xoshiro256++, SplitMix64) through [`random`], and takes transcendental
//! functions from `libm`. It uses no `usize` in a draw, no fused multiply-add or relaxed SIMD, and no hash-map order.

pub mod ball;
pub mod point;
pub mod random;
pub mod sphere;
pub mod vector;
pub mod von_mises;
