//! Björn Ottosson's Oklab colour space, in which equal steps look equally large.

/// Lightness from 0 to 1, then the green-red and blue-yellow axes.
pub type Oklab = [f64; 3];

type Matrix = [[f64; 3]; 3];

const LINEAR_TO_CONES: Matrix = [
    [0.412_221_470_8, 0.536_332_536_3, 0.051_445_992_9],
    [0.211_903_498_2, 0.680_699_545_1, 0.107_396_956_6],
    [0.088_302_461_9, 0.281_718_837_6, 0.629_978_700_5],
];
const CONES_TO_OKLAB: Matrix = [
    [0.210_454_255_3, 0.793_617_785_0, -0.004_072_046_8],
    [1.977_998_495_1, -2.428_592_205_0, 0.450_593_709_9],
    [0.025_904_037_1, 0.782_771_766_2, -0.808_675_766_0],
];
const OKLAB_TO_CONES: Matrix = [
    [1.0, 0.396_337_777_4, 0.215_803_757_3],
    [1.0, -0.105_561_345_8, -0.063_854_172_8],
    [1.0, -0.089_484_177_5, -1.291_485_548_0],
];
const CONES_TO_LINEAR: Matrix = [
    [4.076_741_662_1, -3.307_711_591_3, 0.230_969_929_2],
    [-1.268_438_004_6, 2.609_757_401_1, -0.341_319_396_5],
    [-0.004_196_086_3, -0.703_418_614_7, 1.707_614_701_0],
];

fn apply(matrix: &Matrix, [a, b, c]: [f64; 3]) -> [f64; 3] {
    matrix.map(|row| row[0] * a + row[1] * b + row[2] * c)
}

/// A channel of sRGB as an amount of light, from 0 to 1.
pub fn to_linear(byte: u8) -> f64 {
    match f64::from(byte) / 255.0 {
        dark if dark <= 0.04045 => dark / 12.92,
        value => libm::pow((value + 0.055) / 1.055, 2.4),
    }
}

pub fn from_srgb(color: [u8; 3]) -> Oklab {
    let linear = color.map(to_linear);
    let cones = apply(&LINEAR_TO_CONES, linear).map(|cone| libm::pow(cone, 1.0 / 3.0));
    apply(&CONES_TO_OKLAB, cones)
}

/// Clips each channel of a colour that sRGB cannot show.
pub fn to_srgb(color: Oklab) -> [u8; 3] {
    let cones = apply(&OKLAB_TO_CONES, color).map(|root| root * root * root);
    apply(&CONES_TO_LINEAR, cones).map(|linear| {
        let value = if linear <= 0.003_130_8 {
            linear * 12.92
        } else {
            1.055 * libm::pow(linear, 1.0 / 2.4) - 0.055
        };
        (value * 255.0 + 0.5) as u8
    })
}

pub fn mix(from: Oklab, to: Oklab, share: f64) -> Oklab {
    [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_colour_survives_the_round_trip() {
        for code in (0..1u32 << 24).step_by(4099) {
            let [_, red, green, blue] = code.to_be_bytes();
            assert_eq!(to_srgb(from_srgb([red, green, blue])), [red, green, blue]);
        }
    }

    #[test]
    fn white_has_full_lightness_and_no_hue() {
        let [lightness, a, b] = from_srgb([255; 3]);
        assert!((lightness - 1.0).abs() < 1e-6 && a.abs() < 1e-6 && b.abs() < 1e-6);
    }
}
