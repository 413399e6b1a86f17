//! What is left of a subject in its link.

use super::*;
use crate::trace::portrait;

fn black_on_white(size: [i32; 2], is_ink: impl Fn(Spot) -> bool) -> Image {
    picture(size, |at| layers([(is_ink(at), BLACK)], WHITE))
}

/// The width of the widest disc in the narrowest part.
fn thinnest_part(cells: &Bitmap) -> i32 {
    let parts = cells.components(true).len();
    let mut eroded = cells.clone();
    let survives = |_: &i32| {
        eroded = eroded.eroded(1);
        eroded.components(true).len() >= parts
    };
    2 * (0..).take_while(survives).count() as i32 + 1
}

#[test]
fn a_thin_wordmark_keeps_every_letter_with_room_to_grow() {
    let text = Text {
        letters: "OAKIOAKIOAK",
        stroke: 3.0,
        ..Text::oak([20.0, 20.0], 60.0)
    };
    let image = black_on_white([770, 100], |at| text.covers(at));
    assert_traces_to(&image, [11, 6]);
    assert!(thinnest_part(&cells_of(&traced(&image, "")[1])) >= 10);
}

#[test]
fn a_thin_outline_is_whole() {
    let corner = |nth: i32| libm::sincosf(nth as f32 * std::f32::consts::FRAC_PI_3);
    let corners = Vec::from_iter(
        (0..7)
            .map(corner)
            .map(|(y, x)| [500.0 + 450.0 * x, 500.0 + 450.0 * y]),
    );
    let is_line = |at| {
        corners
            .windows(2)
            .any(|ends| to_segment(at, [ends[0], ends[1]]) < 2.0)
    };
    let image = black_on_white([1000; 2], is_line);
    assert_traces_to(&image, [1, 1]);
    assert!(thinnest_part(&cells_of(&traced(&image, "")[1])) >= 9);
}

#[test]
fn a_name_sets_the_scale_and_not_the_solid_mark_beside_it() {
    let name = Text {
        letters: "OAKIOAK",
        gap: 4.0,
        ..Text::oak([270.0, 90.0], 60.0)
    };
    let is_mark = |at| in_box(at, [10.0, 10.0, 230.0, 230.0], 44.0);
    let image = black_on_white([740, 240], |at| is_mark(at) || name.covers(at));
    assert_traces_to(&image, [8, 4]);
    assert!(thinnest_part(&cells_of(&traced(&image, "")[1])) >= 18);
}

#[test]
fn no_text_loses_a_hole_or_joins_its_letters() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..12 {
        let mut between = |least: f32, most: f32| {
            least + (most - least) * (random.next_u32() % 100) as f32 / 100.0
        };
        let height = between(30.0, 70.0);
        let text = Text {
            letters: "IOAKIAOK",
            stroke: between(2.0, height / 5.0),
            gap: between(2.0, 6.0),
            ..Text::oak([10.0; 2], height)
        };
        assert_traces_to(&black_on_white([640, 90], |at| text.covers(at)), [8, 4]);
    }
}

#[test]
fn shapes_that_barely_touch_are_filled_apart() {
    let is_diamond = |[x, y]: Spot| {
        [110.0, 307.0]
            .iter()
            .any(|middle| (x - middle).abs() + (y - 110.0).abs() < 100.0)
    };
    let is_bridge = |at| in_box(at, [200.0, 108.0, 220.0, 112.0], 0.0);
    let is_disc = |at| {
        [109.0, 311.0]
            .iter()
            .any(|&x| distance(at, [x, 110.0]) < 99.0)
    };
    for image in [
        black_on_white([420, 220], is_diamond),
        black_on_white([420, 220], |at| is_disc(at) || is_bridge(at)),
    ] {
        assert_eq!(parts_and_holes(&cells_of(&traced(&image, "")[1])), [2, 0]);
    }
}

#[test]
fn a_sharp_point_stays_sharp() {
    let image = black_on_white([200, 500], |[x, y]| {
        y > 10.0 && (x - 100.0).abs() < (490.0 - y) / 6.0
    });
    let cells = cells_of(&traced(&image, "")[1]);
    let near_the_tip = cells
        .row(cells.size[1] - 15)
        .iter()
        .filter(|&&is_set| is_set);
    assert!(near_the_tip.count() < 9);
}

#[test]
fn a_short_name_and_a_greeting_keep_to_their_shares_of_a_link() {
    let line = |letters, top| Text {
        letters,
        ..Text::oak([10.0, top], 100.0)
    };
    let name = black_on_white([580, 120], |at| line("OAKOA", 10.0).covers(at));
    let greeting = black_on_white([1130, 380], |at| {
        [10.0, 140.0, 270.0]
            .iter()
            .any(|&top| line("OAKOAOKAOO", top).covers(at))
    });
    for (image, words, length, parts) in [(name, 5, 700, [5, 4]), (greeting, 30, 1900, [30, 24])] {
        let words = "a".repeat(words);
        let breaks = &mut Breaks::default();
        let (photo, _) = finish(portrait::of_words(&silhouette_of(&image), &words, breaks));
        let [drawing, shape] = traced(&image, &words);
        for (text, other_keys) in [(&drawing, 165), (&shape, 210), (&photo, 170)] {
            assert!(60 + other_keys + words.len() + text.len() <= length);
        }
        for text in [drawing, shape] {
            assert_eq!(parts_and_holes(&cells_of(&text)), parts);
        }
    }
}

#[test]
fn what_cannot_fit_a_chat_keeps_its_detail() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let radii = Vec::from_iter((0..18 * 18).map(|_| 8.0 + (random.next_u32() % 90) as f32 / 10.0));
    let image = black_on_white([760; 2], |at| {
        let [col, row] = at.map(|at| ((at - 20.0) / 40.0).clamp(0.0, 17.0).floor());
        let away = distance(at, [col, row].map(|nth| 40.0 * nth + 40.0))
            / radii[(18.0 * row + col) as usize];
        (0.5..1.0).contains(&away)
    });
    for text in traced(&image, "") {
        assert!((1900..=20_000).contains(&text.len()), "{}", text.len());
        assert_eq!(parts_and_holes(&cells_of(&text)), [324; 2]);
    }
}

#[test]
fn any_small_picture_is_traced_or_has_no_subject() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let mut shapes = 0;
    for round in 0..60 {
        let size = [0; 2].map(|_| 1 + (random.next_u32() % [3, 12, 40][round % 3]) as i32);
        let colours = [WHITE, BLACK, CLEAR, random.next_u32().to_le_bytes()];
        let count = 2 + round as u32 / 3 % 3;
        let mut image = ImageBuilder::new(size);
        image.take(&Vec::from_iter(
            (0..size[0] * size[1]).map(|_| colours[(random.next_u32() % count) as usize]),
        ));
        let (image, breaks) = (image.finish(), &mut Breaks::default());
        let shape = finish(async {
            Foreground::of(
                &image,
                crate::trace::foreground::Hints {
                    is_round: true,
                    polarity: None,
                },
                breaks,
            )
            .await;
            let found = Foreground::of_subject(&image, breaks).await?;
            let silhouette = Silhouette::of(&found, found.likely_selection(), breaks).await?;
            portrait::of_words(&silhouette, "a", breaks).await;
            around::drawing(&silhouette, 100.0, 0.3, "", breaks).await;
            let world = [0; 2].map(|_| 1 + random.next_u32() % 120);
            let shape = inside::shape(
                &silhouette,
                inside::Fit::in_box(&silhouette, world),
                "",
                breaks,
            )
            .await?;
            Some((cells_of(&shape).size, world))
        });
        if let Some((size, world)) = shape {
            assert!(
                (0..2).all(|axis| size[axis] as u32 <= world[axis]),
                "{size:?} {world:?}"
            );
            shapes += 1;
        }
    }
    assert!(shapes > 30, "{shapes}");
}
