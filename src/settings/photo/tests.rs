use super::*;
use crate::settings::packed::{checksum, to_text};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn picture(cols: u32, rows: u32, mut grey: impl FnMut(f32, f32) -> f32) -> Photo {
    let greys = (0..cols * rows).map(|at| grey((at % cols) as f32, (at / cols) as f32) as u8);
    Photo {
        size: [cols as usize, rows as usize],
        greys: greys.collect(),
    }
}

/// Rings that get ever finer, and a hard edge across them.
fn rings(cols: u32, rows: u32) -> Photo {
    picture(cols, rows, |x, y| {
        let wave = 70.0 * libm::sinf((x * x + y * y) / 900.0);
        wave + if x > 0.7 * y + 3.0 { 170.0 } else { 80.0 }
    })
}

/// The root mean square, in grey levels.
fn error(a: &Photo, b: &Photo) -> f64 {
    assert_eq!(a.size, b.size);
    let squares = (a.greys.iter().zip(&b.greys)).map(|(&a, &b)| f64::from(a.abs_diff(b)).powi(2));
    (squares.sum::<f64>() / a.greys.len() as f64).sqrt()
}

fn refusal(text: &str) -> String {
    let overrides = [("world", "box"), ("photo", text)];
    Settings::read("", &overrides).err().unwrap().to_string()
}

#[test]
fn a_picture_of_any_shape_comes_back_closely() {
    for (cols, rows) in [
        (1, 1),
        (2, 1),
        (1, 9),
        (3, 5),
        (512, 2),
        (64, 64),
        (97, 131),
    ] {
        let photo = rings(cols, rows);
        let error = error(
            &photo,
            &Photo::decode(&photo.encode(MAX_CHARACTERS)).unwrap(),
        );
        // Rounding to the finest step, of 5 levels, moves a lone sample by up to 3.
        assert!(error <= 3.0, "{cols} × {rows}: {error}");
    }
}

#[test]
fn a_detailed_picture_takes_the_room_that_there_is_and_a_plain_one_little() {
    let photo = rings(320, 320);
    let text = photo.encode(MAX_CHARACTERS);
    assert!((6700..=7000).contains(&text.len()), "{}", text.len());
    let error = error(&photo, &Photo::decode(&text).unwrap());
    assert!(error < 8.0, "{error}");
    assert!(
        picture(320, 320, |x, _| x * 0.7)
            .encode(MAX_CHARACTERS)
            .len()
            < 400
    );
}

#[test]
fn a_released_text_keeps_its_picture() {
    let photo = Photo::decode(include_str!("../drawings/ammonite.txt")).unwrap();
    assert_eq!(
        (photo.size, checksum(&photo.greys)),
        ([200, 200], [110, 220, 166, 90])
    );
}

#[test]
fn even_the_largest_noise_fits() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let text =
        picture(512, 512, |_, _| (random.next_u32() % 2 * 255) as f32).encode(MAX_CHARACTERS);
    assert!(text.len() <= 7000);
    assert_eq!(Photo::decode(&text).unwrap().size, [512, 512]);
}

#[test]
fn coefficients_come_back_exactly() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for _ in 0..200 {
        let size = [0; 2].map(|_| 1 + random.next_u32() as usize % 40);
        let rarity = 1 + random.next_u32() % 50;
        let mut draw = |_| match random.next_u32() % rarity {
            0 => random.next_u32() as i32 >> (12 + random.next_u32() % 20),
            _ => 0,
        };
        let given: Vec<i32> = (0..size[0] * size[1]).map(&mut draw).collect();
        assert_eq!(coder::unpack(&coder::pack(&given, size), size), given);
    }
}

#[test]
fn a_text_that_is_cut_short_or_mistyped_is_refused_by_name() {
    let text = rings(24, 24).encode(MAX_CHARACTERS);
    // The last character has bits to spare.
    for at in 1..text.len() - 1 {
        let other = if &text[at..=at] == "a" { "b" } else { "a" };
        for damaged in [&text[..at], &[&text[..at], other, &text[at + 1..]].concat()] {
            let message = refusal(damaged);
            assert!(
                message.starts_with("photo=") && message.contains("is damaged"),
                "{message}"
            );
        }
    }
}

#[test]
fn what_is_too_large_or_too_new_is_refused_by_name() {
    for (text, cause) in [
        (to_text(&[1, 1, 2, 1, 0, 80, 0]), "512 samples a side"),
        (
            to_text(&[1, 255, 255, 255, 255, 80, 0]),
            "512 samples a side",
        ),
        (to_text(&[1, 0, 0, 9, 0, 80, 0]), "is damaged"),
        (to_text(&[1, 9, 0]), "is damaged"),
        (to_text(&[2, 9, 0, 9, 0, 80, 0]), "a later version"),
        ("a".repeat(7001), "7000 characters"),
    ] {
        let message = refusal(&text);
        assert!(
            message.starts_with("photo=") && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn any_bytes_with_a_good_checksum_give_a_picture() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for filler in [None, None, Some(0), Some(255)] {
        let mut body = vec![1, 50, 0, 41, 0, 255, 255];
        body.extend((0..4000).map(|_| filler.unwrap_or(random.next_u32() as u8)));
        assert_eq!(Photo::decode(&to_text(&body)).unwrap().greys.len(), 50 * 41);
    }
}

#[test]
fn a_dull_picture_is_stretched_and_an_even_one_is_left() {
    let dull = picture(100, 60, |x, _| 40.0 + 0.5 * x).enhanced(|_| true);
    let row = &dull.greys[..100];
    assert!(row[0] < 5 && row[99] > 250 && row[25] < row[50] && row[50] < row[75]);
    assert_eq!(
        picture(9, 9, |_, _| 77.0).enhanced(|_| true).greys,
        [77; 81]
    );
}

fn engraving(photo: &Photo, more: &str) -> Settings {
    Settings::from_link(&format!(
        "seed=1&world=box&{more}&photo={}",
        photo.encode(MAX_CHARACTERS)
    ))
    .unwrap()
}

fn shared(settings: &Settings) -> Settings {
    settings.redacted(Shown::by_fit(settings).as_ref())
}

#[test]
fn a_photo_that_shows_whole_and_a_preset_s_are_shared_as_they_are() {
    let whole = engraving(&rings(90, 60), "cols=300&rows=200");
    let preset = Settings::from_link("preset=engraving&rows=100").unwrap();
    for settings in [whole, preset] {
        assert_eq!(shared(&settings).link(), settings.link());
    }
}

#[test]
fn redaction_keeps_what_shows_and_is_done_once() {
    let settings = engraving(&rings(200, 200), "cols=400&rows=100");
    let once = Settings::from_link(&shared(&settings).link()).unwrap();
    let band = |settings: &Settings, rows: std::ops::Range<usize>| Photo {
        size: [200, rows.len()],
        greys: settings.photo().unwrap().greys[200 * rows.start..200 * rows.end].to_vec(),
    };
    let change =
        |rows: std::ops::Range<usize>| error(&band(&settings, rows.clone()), &band(&once, rows));
    assert!(change(75..125) < 2.0 && change(0..70) > 30.0 && change(130..200) > 30.0);
    assert_eq!(shared(&once).link(), once.link());
}

#[test]
fn inpainting_reads_nothing_of_a_hole() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for size @ [cols, rows] in [[1, 1], [7, 1], [2, 9], [33, 20]] {
        let is_known = Vec::from_iter((0..cols * rows).map(|_| random.next_u32() % 4 == 0));
        let [one, other] = [0, 255].map(|hole| {
            let grey = |place: usize| if is_known[place] { place as u8 } else { hole };
            let mut greys = Vec::from_iter((0..cols * rows).map(grey));
            inpaint(&mut greys, &is_known, size);
            greys
        });
        assert_eq!(one, other);
        assert!((0..cols * rows).all(|place| !is_known[place] || one[place] == place as u8));
    }
}
