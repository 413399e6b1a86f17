//! What is taken for a picture's subject.

use super::*;
use crate::trace::foreground::Hints;
use crate::trace::portrait;
use crate::trace::silhouette::Selection;

const OAK: Text = Text::oak([70.0, 80.0], 90.0);
const SIZE: [i32; 2] = [430, 250];
/// The parts and the holes of those letters.
const LETTERS: [usize; 2] = [3, 2];

/// The share of pixels in which what is found differs from the letters, of those that they cover.
fn error_of(image: &Image) -> f32 {
    let found = finish(Foreground::of(
        image,
        Hints::default(),
        &mut Breaks::default(),
    ));
    let letters = Bitmap::from_fn(image.size, |pixel| {
        OAK.covers(pixel.map(|at| at as f32 + 0.5))
    });
    let wrong = letters.zip(&found.strengths, |is_letter, strength| {
        is_letter != (strength > found.threshold)
    });
    wrong.count() as f32 / letters.count() as f32
}

#[track_caller]
fn assert_finds_the_letters(colour: impl Fn(Spot) -> Colour) {
    let image = picture(SIZE, colour);
    assert!(error_of(&image) < 0.08, "{}", error_of(&image));
    assert_traces_to(&image, LETTERS);
}

#[test]
fn letters_are_found_on_any_ground() {
    let yellow = [250, 220, 0, 255];
    for (ink, ground) in [
        (NAVY, WHITE),
        (yellow, WHITE),
        (WHITE, NAVY),
        (WHITE, CLEAR),
        (BLACK, CLEAR),
    ] {
        assert_finds_the_letters(|at| layers([(OAK.covers(at), ink)], ground));
    }
}

#[test]
fn a_pale_letter_counts_beside_dark_ones() {
    let ink = |[x, _]: Spot| {
        if x < 165.0 {
            [190, 190, 190, 255]
        } else {
            BLACK
        }
    };
    assert_finds_the_letters(|at| layers([(OAK.covers(at), ink(at))], WHITE));
}

#[test]
fn a_frame_is_left_out_on_the_border_or_within_a_margin() {
    for (margin, width, rounding) in [
        (0.0, 1.0, 0.0),
        (0.0, 3.0, 0.0),
        (0.0, 20.0, 0.0),
        (12.0, 2.0, 10.0),
    ] {
        let inset = |by: f32| [by, by, 430.0 - by, 250.0 - by];
        let is_frame = |at| {
            in_box(at, inset(margin), rounding) && !in_box(at, inset(margin + width), rounding)
        };
        assert_finds_the_letters(|at| {
            layers([(OAK.covers(at), NAVY), (is_frame(at), BLACK)], WHITE)
        });
    }
    assert_finds_the_letters(|at| layers([(OAK.covers(at), NAVY), (at[0] > 429.0, BLACK)], WHITE));
}

#[test]
fn a_plate_is_left_out_with_its_shadow() {
    let window = [30.0, 20.0, 400.0, 220.0];
    let shadow = |[x, y]: Spot| {
        let away = distance([x, y], [x.clamp(30.0, 400.0), y.clamp(30.0, 228.0)]);
        [0, 0, 0, (150.0 - 7.0 * away) as u8]
    };
    assert_finds_the_letters(|at| {
        layers(
            [(OAK.covers(at), NAVY), (in_box(at, window, 8.0), WHITE)],
            shadow(at),
        )
    });
    for ground in [CLEAR, WHITE] {
        let shaded = |[x, _]: Spot| [(x / 2.0) as u8, 40, 160, 255];
        assert_finds_the_letters(|at| {
            layers(
                [
                    (OAK.covers(at), WHITE),
                    (in_box(at, window, 30.0), shaded(at)),
                ],
                ground,
            )
        });
    }
}

#[test]
fn a_pool_of_light_is_no_subject() {
    for reach in [260.0, 170.0] {
        assert_finds_the_letters(|at| {
            let light = 1.0 - 0.45 * (distance(at, [215.0, 125.0]) / reach).min(1.0);
            let level = (light * if OAK.covers(at) { 55.0 } else { 245.0 }) as u8;
            [level, level, level, 255]
        });
    }
}

#[test]
fn an_emblem_is_cut_out_of_a_mark_that_has_a_name() {
    let name = Text::oak([60.0, 330.0], 60.0);
    let is_triangle = |[x, y]: Spot| y < 220.0 && (x - 160.0).abs() < (y - 60.0) / 2.0;
    for (emblem, ground) in [(WHITE, CLEAR), ([255, 220, 0, 255], WHITE)] {
        let image = picture([320, 420], |at| {
            let is_disc = distance(at, [160.0, 160.0]) < 150.0;
            layers(
                [
                    (is_triangle(at), emblem),
                    (is_disc, [0, 170, 102, 255]),
                    (name.covers(at), BLACK),
                ],
                ground,
            )
        });
        assert_traces_to(&image, [4, 3]);
    }
}

#[test]
fn a_closer_look_does_not_cut_the_corners_off_a_plate() {
    let is_plate = |[x, y]: Spot| (x - 750.0).abs() + (y - 750.0).abs() < 700.0;
    let is_emblem = |at| in_box(at, [420.0, 420.0, 1080.0, 1080.0], 0.0);
    let image = picture([1500; 2], |at| {
        layers(
            [(is_emblem(at), BLACK), (is_plate(at), [170, 170, 170, 255])],
            WHITE,
        )
    });
    assert_traces_to(&image, [1, 0]);
}

#[test]
fn a_lone_ring_or_box_is_neither_a_frame_nor_a_plate() {
    for (width, rounding) in [(2.0, 0.0), (30.0, 0.0), (60.0, 140.0)] {
        let is_line = |at| {
            let inset = |by: f32| {
                in_box(
                    at,
                    [by, by, 300.0 - by, 300.0 - by],
                    (rounding + 10.0 - by).max(0.0),
                )
            };
            inset(10.0) && !inset(10.0 + width)
        };
        assert_traces_to(
            &picture([300; 2], |at| layers([(is_line(at), BLACK)], WHITE)),
            [1, 1],
        );
    }
}

#[test]
fn a_line_finer_than_a_pixel_is_traced_whole_alone_or_beside_a_solid() {
    for (ground, has_square) in [(WHITE, false), (WHITE, true), (CLEAR, false), (CLEAR, true)] {
        let faint = if ground == WHITE {
            [255, 225, 225, 255]
        } else {
            [255, 0, 0, 30]
        };
        let image = picture([700; 2], |at| {
            let is_ring = (distance(at, [350.0; 2]) - 300.0).abs() < 0.5;
            layers(
                [
                    (is_ring, faint),
                    (
                        has_square && in_box(at, [300.0, 300.0, 400.0, 400.0], 0.0),
                        BLACK,
                    ),
                ],
                ground,
            )
        });
        assert_traces_to(&image, [1 + usize::from(has_square), 1]);
    }
}

#[test]
fn a_small_logo_on_a_large_page_keeps_its_detail() {
    let small = Text::oak([2000.0, 300.0], 24.0);
    assert_traces_to(
        &picture([2800, 500], |at| layers([(small.covers(at), BLACK)], WHITE)),
        LETTERS,
    );
}

#[test]
fn threshold_and_invert_give_each_part_of_an_icon() {
    let is_plate = |at| in_box(at, [20.0, 20.0, 410.0, 230.0], 20.0);
    let image = picture(SIZE, |at| {
        layers([(OAK.covers(at), WHITE), (is_plate(at), NAVY)], CLEAR)
    });
    let breaks = &mut Breaks::default();
    let found = finish(Foreground::of_subject(&image, breaks)).unwrap();
    let likely = found.likely_selection();
    for (selection, expected) in [
        (likely, LETTERS),
        (
            Selection {
                threshold: 40,
                ..likely
            },
            [1, 0],
        ),
        (
            Selection {
                is_inverted: true,
                ..likely
            },
            [3, 3],
        ),
        (
            Selection {
                is_outline: true,
                ..likely
            },
            [5, 5],
        ),
    ] {
        let silhouette = finish(Silhouette::of(&found, selection, breaks)).unwrap();
        let roots = finish(around::drawing(&silhouette, 520.0, 1.0, "", breaks)).unwrap();
        assert_eq!(parts_and_holes(&cells_of(&roots.text)), expected);
    }
}

#[test]
fn a_face_on_plain_white_is_a_photograph_and_a_shaded_logo_is_not() {
    let is_photograph = |texture: f32| {
        let image = picture([320, 240], |at @ [x, y]| {
            let grain = texture * libm::sinf(1.3 * x + libm::sinf(0.9 * y) * 4.0);
            let level = (40.0 + 0.9 * (y - 40.0) + grain) as u8;
            layers(
                [(
                    distance(at, [160.0, 130.0]) < 75.0,
                    [level, level, level, 255],
                )],
                WHITE,
            )
        });
        portrait::is_photograph(&image.greys())
    };
    assert!(is_photograph(6.0) && !is_photograph(0.0));
    let letters = picture(SIZE, |at| layers([(OAK.covers(at), NAVY)], WHITE));
    assert!(!portrait::is_photograph(&letters.greys()));
}
