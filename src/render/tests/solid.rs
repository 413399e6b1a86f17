//! Pictures of trees in three dimensions.

use super::crossfade::{SIZE, Stage, grow};
use super::*;
use crate::render::view::pose::Pose;
use crate::settings::looks::{Color, Draw};

const WHITE_ON_BLACK: &str = "palette=ffffff&background=000000";

fn image(link: &str, size: [u32; 2]) -> Image {
    Image::from_link(&format!("dimensions=3&{link}"), size)
}

fn covered_area(image: &Image) -> f64 {
    let alphas = image.pixels.iter().map(|pixel| f64::from(pixel[3]) / 255.0);
    alphas.sum::<f64>() / image.view.scale.powi(2)
}

#[test]
fn a_sphere_is_round_smooth_and_lit_from_the_upper_left() {
    let lone = "stickiness=0&palette=c0c0c0&background=transparent";
    let sphere = image(lone, [600, 600]);
    let expected = std::f64::consts::PI * 0.54 * 0.54;
    assert!((covered_area(&sphere) / expected - 1.0).abs() < 0.01);
    assert!(sphere.count(|pixel| (1..255).contains(&pixel[3])) > 60);
    assert!(sphere.at([-0.25, -0.25])[0] > sphere.at([0.3, 0.3])[0] + 50);

    // A cube shows one face straight on, and three from a corner.
    for (pose, area, faces) in [("tilt=0", 1.0, 1), ("turn=45&tilt=35.26", 3_f64.sqrt(), 3)] {
        let cube = image(&format!("{lone}&draw=pixels&{pose}"), [600, 600]);
        assert!((covered_area(&cube) / area - 1.0).abs() < 0.02, "{pose}");
        let mut reds = [[0.0, -0.3], [-0.3, 0.2], [0.3, 0.2]].map(|at| cube.at(at)[0] / 8);
        reds.sort();
        assert_eq!(reds.chunk_by(|a, b| a == b).count(), faces, "{pose}");
    }
}

#[test]
fn the_camera_stands_where_the_keys_say_and_the_nearest_particle_shows() {
    // How each pose maps the world to right, down and near.
    type Sight = fn([f64; 3]) -> [f64; 3];
    let sights: [(&str, Sight); 4] = [
        ("tilt=0", |[x, y, z]| [x, y, z]),
        ("tilt=0&turn=90", |[x, y, z]| [-z, y, x]),
        ("tilt=0&turn=-180", |[x, y, z]| [-x, y, -z]),
        ("tilt=90", |[x, y, z]| [x, z, -y]),
    ];
    for (pose, sight) in sights {
        let settings = solid(&format!(
            "particles=400&palette=ff0000-0000ff&background=000000&{pose}"
        ));
        let growth = grown(&settings);
        let (image, tree) = (
            Image::of(&settings, &growth, [900, 900], None),
            growth.tree(),
        );
        let seen: Vec<[f64; 3]> = (0..tree.len())
            .map(|index| sight(tree.point(index)))
            .collect();
        let mut checked = 0;
        for (index, &[x, y, near]) in seen.iter().enumerate() {
            let hides =
                |other: &&[f64; 3]| other[2] > near && (other[0] - x).hypot(other[1] - y) < 0.6;
            if seen.iter().find(hides).is_none() && !(150..250).contains(&index) {
                let [red, _, blue, _] = image.at([x, y]);
                assert!(
                    red != blue && (red > blue) == (index < 200),
                    "{pose}: {index}"
                );
                checked += 1;
            }
        }
        assert!(checked > 100);
    }
}

#[test]
fn limbs_have_no_gaps_and_thicken_with_thickness() {
    let link = "particles=1500&sharpness=2&draw=branches&background=transparent&turn=20";
    let limbs = image(link, [700, 700]);
    let mut unreached: Vec<bool> = limbs.pixels.iter().map(|pixel| pixel[3] > 0).collect();
    let mut open = vec![unreached.iter().position(|&is| is).unwrap()];
    while let Some(at) = open.pop() {
        if std::mem::take(&mut unreached[at]) {
            let beside = [1, limbs.width - 1, limbs.width, limbs.width + 1];
            open.extend(beside.into_iter().flat_map(|step| [at - step, at + step]));
        }
    }
    assert!(!unreached.contains(&true));
    let stouter = image(&format!("{link}&thickness=2"), [700, 700]);
    assert!(covered_area(&stouter) > 1.25 * covered_area(&limbs));
}

#[test]
fn hollows_are_darker_than_tips_and_the_underside_than_the_top() {
    let settings = solid(&format!("particles=20000&{WHITE_ON_BLACK}"));
    let growth = grown(&settings);
    let white = Image::of(&settings, &growth, [600, 600], None);
    let ages = solid("particles=20000&palette=ff0000-0000ff&background=000000");
    let ages = Image::of(&ages, &growth, [600, 600], None);
    let brightness = |is_wanted: fn(Pixel) -> bool| {
        let wanted = (white.pixels.iter().zip(&ages.pixels)).filter(|&(_, &age)| is_wanted(age));
        wanted.map(|(pixel, _)| f64::from(pixel[1])).sum::<f64>() / ages.count(is_wanted) as f64
    };
    let old = brightness(|[red, _, blue, _]| red / 2 > blue.max(10));
    let young = brightness(|[red, _, blue, _]| blue / 2 > red.max(10));
    assert!(old < 0.85 * young, "{old} {young}");

    let from = |tilt: &str| {
        let image = Image::of(
            &settings.adjusted("tilt", tilt).unwrap(),
            &growth,
            [600, 600],
            None,
        );
        image.ink() / image.count(|pixel| pixel[0] > 0) as f64
    };
    assert!(from("-80") < from("80"));
}

#[test]
fn a_standing_tree_throws_a_shadow_away_from_the_sun_on_any_background() {
    for background in ["ffffff", "202830", "transparent"] {
        let link =
            format!("root=floor&particles=3000&tilt=90&palette=ff0000&background={background}");
        let above = image(&link, [400, 400]);
        // On a white page, and but for the red tree.
        let light = |is_right: bool| {
            let ground = (above.pixels.iter().enumerate())
                .filter(|&(at, pixel)| (at % 400 >= 200) == is_right && pixel[0] <= pixel[2]);
            let grey =
                |pixel: &Pixel| 255.0 - f64::from(255 - pixel[1]) * f64::from(pixel[3]) / 255.0;
            ground.clone().map(|(_, pixel)| grey(pixel)).sum::<f64>() / ground.count() as f64
        };
        assert!(light(true) < light(false) - 0.5, "{background}");
    }
    let below = image(
        "root=floor&particles=300&tilt=-10&palette=ff0000&background=ffffff",
        [400, 400],
    );
    assert_eq!(below.count(|[red, green, ..]| red == green && red < 255), 0);
}

#[test]
fn every_colouring_gives_another_picture() {
    let link = "particles=800&root=random&roots=3&radius=12&draw=branches";
    let images = Vec::from_iter(
        Color::WORDS
            .iter()
            .map(|color| image(&format!("{link}&color={color}"), SIZE)),
    );
    for (nth, image) in images.iter().enumerate() {
        assert!(!images[..nth].contains(image), "{}", Color::WORDS[nth]);
    }
}

#[test]
fn the_frame_holds_the_tree_from_every_side_at_one_scale() {
    let upright = solid("particles=1500&sharpness=2&background=transparent&tilt=25");
    let growth = grown(&upright);
    let first = Image::of(&upright, &growth, SIZE, None);
    for turn in (0..360).step_by(40) {
        let image = Image::of(
            &upright.adjusted("turn", &turn.to_string()).unwrap(),
            &growth,
            SIZE,
            None,
        );
        let is_at_edge = |at: usize| at < image.width || at.is_multiple_of(image.width);
        let cut = |(at, pixel): (usize, &Pixel)| is_at_edge(at) && pixel[3] > 0;
        assert!(
            !image.pixels.iter().enumerate().any(cut)
                && !image.pixels.iter().rev().enumerate().any(cut)
        );
        assert_eq!(image.view.scale, first.view.scale);
    }
}

#[test]
fn strips_give_the_pixels_of_one_buffer() {
    for draw in Draw::WORDS.iter().filter(|&&draw| draw != "relief") {
        let settings = solid(&format!(
            "particles=2000&root=floor&turn=33&glow=0.4&draw={draw}"
        ));
        let (growth, size) = (grown(&settings), [1501, 1403]);
        let live = Screen::new(&settings, size, 1.0).settle(&growth);
        assert!(live == Image::of(&settings, &growth, size, None), "{draw}");
    }
}

#[test]
fn it_ends_as_the_still_whatever_came_before() {
    for link in [
        "particles=18000&glow=0.5",
        "particles=18000&draw=branches&root=floor&color=weight",
        "particles=2000&draw=pixels&background=transparent",
    ] {
        let mut settings = solid(link);
        let (mut growth, mut stage) = (Growth::new(&settings), Stage::new(&settings, SIZE, 2));
        while growth.ended().is_none() {
            grow(&mut growth, 400);
            stage.frame(&growth);
        }
        assert!(
            stage.settle(&growth) == Image::of(&settings, &growth, SIZE, None),
            "{link}"
        );
        for (key, values) in [
            ("turn", ["10", "20", "-170"]),
            ("thickness", ["2", "3", "0.5"]),
            ("spin", ["90", "-30", "0"]),
            ("tilt", ["40", "-5", "90"]),
        ] {
            for (value, limit) in values.into_iter().zip([None, Some(900), None]) {
                settings = settings.adjusted(key, value).unwrap();
                stage.director.restyle(&settings);
                stage.director.limit = limit;
                for _ in 0..3 {
                    stage.frame(&growth);
                }
            }
            assert!(
                stage.settle(&growth) == Image::of(&settings, &growth, SIZE, None),
                "{link}: {key}"
            );
        }
    }
}

#[test]
fn new_spheres_show_in_the_frame_in_which_they_freeze() {
    let settings = solid("particles=3000&scale=4");
    let (mut growth, mut stage) = (Growth::new(&settings), Stage::new(&settings, SIZE, 50));
    grow(&mut growth, 1000);
    for _ in 0..40 {
        stage.frame(&growth);
    }
    stage.slices = 0;
    for _ in 0..20 {
        grow(&mut growth, 30);
        assert!(stage.frame(&growth));
    }
}

#[test]
fn spin_turns_it_about_its_middle_by_the_clock_until_it_is_held() {
    let settings = solid("particles=1000&spin=-50&turn=5");
    let (growth, mut stage) = (grown(&settings), Stage::new(&settings, SIZE, 50));
    let mut pictures = Vec::new();
    for _ in 0..25 {
        stage.frame(&growth);
        assert!(!stage.crossfade.is_settled() && stage.director.camera.is_at_rest());
        assert!(!pictures.contains(&stage.front()));
        pictures.push(stage.front());
    }
    let Pose { turn, .. } = stage.director.pose();
    assert!((turn - (5.0 - 50.0 * 25.0 * 0.016)).abs() < 1e-9);
    stage.director.may_spin = false;
    let held = stage.settle(&growth);
    let still = Image::of(
        &settings.adjusted("turn", "-15").unwrap(),
        &growth,
        SIZE,
        None,
    );
    assert!(
        held.pixels
            .iter()
            .zip(&still.pixels)
            .filter(|(a, b)| a != b)
            .count()
            < 20
    );
}

#[test]
fn the_drafts_of_a_spinning_tree_leave_out_little_that_shows() {
    for link in [
        "particles=8000",
        "particles=8000&draw=branches&view=12,0,30",
    ] {
        let spinning = solid(&format!("{link}&spin=60"));
        let growth = grown(&spinning);
        let after_frames = |spins: bool| {
            let mut stage = Stage::new(&spinning, SIZE, 500);
            for frame in 0..30 {
                // A tree that has just been turned a long way is drawn whole.
                stage.director.spun = if spins || frame == 29 {
                    f64::from(frame)
                } else {
                    -90.0
                };
                stage.frame(&growth);
            }
            stage.front()
        };
        let (draft, whole) = (after_frames(true), after_frames(false));
        let pairs = || draft.pixels.iter().zip(&whole.pixels);
        let wrong = pairs().filter(|(a, b)| (0..3).any(|nth| a[nth].abs_diff(b[nth]) > 24));
        let inked = whole.count(|pixel| pixel != whole.pixels[0]);
        assert!(draft != whole && wrong.count() < inked / 20, "{link}");
    }
}

#[test]
fn a_rough_draft_has_smooth_edges_and_keeps_its_area() {
    let lone = solid("stickiness=0&background=transparent&spin=30");
    let (growth, mut stage) = (grown(&lone), Stage::new(&lone, [900, 900], 500));
    for _ in 0..3 {
        stage.frame(&growth);
    }
    let draft = stage.front();
    assert_eq!(draft.width, 450);
    assert!(draft.count(|pixel| (1..255).contains(&pixel[3])) > 40);
    let expected = std::f64::consts::PI * 0.54 * 0.54 / 4.0;
    assert!((covered_area(&draft) / expected - 1.0).abs() < 0.05);
}
