//! The CDF 9/7 wavelet transform, by lifting, in place.
//!
//! The level with stride `s` works on the samples at multiples of `s`: first along rows, then along
//! columns, mirrored at the ends. It leaves detail at the odd multiples, and a picture half as large
//! at the even ones. It is nearly orthonormal, so one quantiser suits all levels.

/// What each sample gains of its two neighbours, for odd and even samples in turn.
const LIFTS: [f32; 4] = [-1.586_134_3, -0.052_980_118, 0.882_911_1, 0.443_506_87];

/// Even samples are then multiplied by this, and odd ones divided.
const GAIN: f32 = 1.149_604_4;

/// The strides of a picture's levels, the finest first.
pub(super) fn strides([cols, rows]: [usize; 2]) -> impl DoubleEndedIterator<Item = usize> {
    (0..cols.max(rows).next_power_of_two().ilog2()).map(|level| 1 << level)
}

/// From samples to coefficients.
pub(super) fn analyse(values: &mut [f32], size: [usize; 2]) {
    for stride in strides(size) {
        for axis in [0, 1] {
            each_line(values, size, stride, axis, |line| {
                for (nth, share) in LIFTS.into_iter().enumerate() {
                    lift(line, nth, share);
                }
                scale(line, [GAIN, 1.0 / GAIN]);
            });
        }
    }
}

/// From coefficients to samples.
pub(super) fn synthesise(values: &mut [f32], size: [usize; 2]) {
    for stride in strides(size).rev() {
        for axis in [1, 0] {
            each_line(values, size, stride, axis, |line| {
                scale(line, [1.0 / GAIN, GAIN]);
                for nth in (0..LIFTS.len()).rev() {
                    lift(line, nth, -LIFTS[nth]);
                }
            });
        }
    }
}

/// Changes each of a level's lines along `axis`, unless they have only one sample.
fn each_line(
    values: &mut [f32],
    size: [usize; 2],
    stride: usize,
    axis: usize,
    change: fn(&mut [f32]),
) {
    let pitch = [stride, stride * size[0]];
    let mut line = vec![0.0; size[axis].div_ceil(stride)];
    if line.len() < 2 {
        return;
    }
    for nth in 0..size[1 - axis].div_ceil(stride) {
        let place = |at: usize| nth * pitch[1 - axis] + at * pitch[axis];
        for (at, value) in line.iter_mut().enumerate() {
            *value = values[place(at)];
        }
        change(&mut line);
        for (at, &value) in line.iter().enumerate() {
            values[place(at)] = value;
        }
    }
}

#[inline(never)]
fn lift(line: &mut [f32], nth: usize, share: f32) {
    let last = line.len() - 1;
    for at in (1 - nth % 2..=last).step_by(2) {
        line[at] += share * (line[at.abs_diff(1)] + line[last - last.abs_diff(at + 1)]);
    }
}

fn scale(line: &mut [f32], factors: [f32; 2]) {
    for (at, value) in line.iter_mut().enumerate() {
        *value *= factors[at % 2];
    }
}
