//! A picture is as bold at any size, count and spacing.

use super::*;

/// How far the pixels are from the background, for each square spacing that they show.
fn ink(settings: &Settings, growth: &Growth, side: u32) -> f64 {
    let image = Image::of(settings, growth, [side; 2], None);
    let off = |pixel: &Pixel| f64::from(pixel[1].abs_diff(image.pixels[0][1]));
    image.pixels.iter().map(off).sum::<f64>() / (image.view.scale * settings.grain()).powi(2)
}

#[test]
#[ignore = "deep"]
fn seen_whole_a_picture_has_the_ink_of_the_screens() {
    for link in [
        "particles=2000",
        "particles=60000",
        "particles=500000",
        "walk=grid4&particles=100000",
    ] {
        let growth = grown(&settings(link));
        for look in [
            "draw=discs",
            "draw=branches",
            "draw=pixels&background=white",
        ] {
            let settings = settings(&format!("{link}&{look}"));
            let screen = ink(&settings, &growth, 700);
            for side in [350, 1400, 2200, 5000] {
                let ratio = ink(&settings, &growth, side) / screen;
                assert!(
                    (ratio - 1.0).abs() < 0.2,
                    "{link}&{look} at {side}: {ratio}"
                );
            }
        }
    }
}

#[test]
fn any_spacing_is_as_visible_as_1() {
    for draw in ["discs", "outlined", "branches", "pixels"] {
        let ink_at = |spacing: f64| {
            let settings = settings(&format!("particles=20000&draw={draw}&spacing={spacing}"));
            ink(&settings, &grown(&settings), 700)
        };
        let usual = ink_at(1.0);
        for spacing in [0.25, 4.0, 16.0] {
            assert!(
                (ink_at(spacing) / usual - 1.0).abs() < 0.2,
                "{draw} {spacing}"
            );
        }
    }
}

#[test]
fn thickness_scales_discs() {
    let area = |thickness: f64| {
        let link = format!("particles=1&color=mono&palette=silver&thickness={thickness}");
        let image = Image::from_link(&link, [1000, 1000]);
        image.ink() / image.view.scale.powi(2) / (2.0 * std::f64::consts::FRAC_PI_4)
    };
    assert!((area(0.5) / 0.25 - 1.0).abs() < 0.06);
    assert!(area(2.0) > 3.0);
}
