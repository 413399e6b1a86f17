//! Cheap, repeatable summaries of many particles: logarithmic bins, hashes and even samples.

/// Sixteen times the binary logarithm of `value`, to within 1.4, straight from a float's bits.
#[inline]
pub fn level(value: u32) -> usize {
    ((value.clamp(1, i32::MAX as u32) as i32 as f32).to_bits() as usize >> 19) - (127 << 4)
}

/// A hash of an index: the same "random" number at every redraw.
#[inline]
pub fn scatter(index: usize) -> u32 {
    let mixed = (index as u32).wrapping_add(1).wrapping_mul(0x9e37_79b9);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    (mixed ^ mixed >> 13).wrapping_mul(0xc2b2_ae35)
}

/// About `most` indices below `len`, evenly spread. A larger `len` keeps most of them.
pub fn sample(len: usize, most: usize) -> impl Iterator<Item = usize> {
    // Jittered, since a fixed stride would pick only some arms of a symmetric tree.
    let stride = (len / most).next_power_of_two();
    (0..len / stride).map(move |block| block * stride + (scatter(block) >> 8) as usize % stride)
}
