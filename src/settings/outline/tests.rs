use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::Settings;

fn rings(step: u32, rings: &[&[Corner]]) -> Rings {
    let rings = rings.iter().map(|ring| ring.to_vec()).collect();
    Rings { step, rings }
}

fn random_rings(random: &mut Xoshiro256PlusPlus) -> Rings {
    let mut below = |bound: u32| random.next_u32() % bound;
    let (step, side) = (1 + below(3), 2 + below(30));
    let rings = (0..=below(4)).map(|_| {
        (0..3 + below(9))
            .map(|_| [0; 2].map(|_| below(side) as i32))
            .collect()
    });
    let rings = rings.collect();
    Rings { step, rings }
}

fn refusal(key: &str, text: &str) -> String {
    let overrides = [("world", "box"), ("fill", "0.3"), (key, text)];
    Settings::read("", &overrides).err().unwrap().to_string()
}

#[test]
fn a_ring_within_a_ring_is_a_hole_and_a_middle_on_an_edge_lies_past_it() {
    let triangle = [[0, 0], [6, 6], [0, 6]];
    let hole = [[1, 3], [1, 5], [2, 5], [2, 3]];
    let drawing = Drawing::decode(&rings(1, &[&triangle, &hole]).encode()).unwrap();
    let picture = ["......", "#.....", "##....", "#.#...", "#.##..", "#####."];
    let cells = Vec::from_iter(picture.concat().bytes().map(|cell| u8::from(cell == b'#')));
    assert_eq!(drawing, Drawing::new(6, 6, cells).unwrap());
}

#[test]
fn any_rings_come_back_and_hold_the_cells_whose_middles_they_wind_around() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..300 {
        let given = random_rings(&mut random);
        assert_eq!(Rings::decode(&given.encode()[1..]).unwrap(), given);
        let Ok(drawing) = given.filled() else {
            continue;
        };
        for (at, &cell) in (0..).zip(drawing.cells()) {
            let [x, y] = [at % drawing.cols(), at / drawing.cols()].map(|at| f64::from(at) + 0.5);
            let crosses = |edge: &[Corner; 2]| {
                let [[x0, y0], [x1, y1]] = edge.map(|corner| corner.map(f64::from));
                (y0 < y) != (y1 < y) && x0 + (y - y0) * (x1 - x0) / (y1 - y0) <= x
            };
            assert_eq!(given.edges().filter(crosses).count() % 2, usize::from(cell));
        }
    }
}

#[test]
fn a_text_that_is_cut_short_or_mistyped_is_refused_by_name() {
    let text = random_rings(&mut Xoshiro256PlusPlus::seed_from_u64(2)).encode();
    // The last character has bits to spare.
    for at in 1..text.len() - 1 {
        let other = if &text[at..=at] == "a" { "b" } else { "a" };
        for damaged in [&text[..at], &[&text[..at], other, &text[at + 1..]].concat()] {
            for key in ["drawing", "shape"] {
                let message = refusal(key, damaged);
                assert!(message.starts_with(key) && message.contains("is damaged"));
            }
        }
    }
}

#[test]
fn one_that_is_too_large_is_refused_by_name() {
    let zigzag = |count: i32, height: i32| {
        Vec::from_iter((0..count).map(|nth| [nth % 2000, nth % 2 * height]))
    };
    for (outline, cause) in [
        (rings(1, &[&[[0, 0], [2049, 0], [0, 9]]]), "2048 cells"),
        (rings(8, &[&[[0, 0], [9, 0], [0, 257]]]), "2048 cells"),
        (rings(1 << 19, &[&[[0, 0], [1, 0], [0, 1]]]), "2048 cells"),
        (rings(1, &[&zigzag(16_385, 1)]), "16384 corners"),
        (rings(1, &[&zigzag(600, 2000)]), "1048576 crossings"),
        (rings(1, &[&[[0, 0], [5, -1], [0, 9]]]), "is damaged"),
        (rings(1, &[]), "is damaged"),
    ] {
        let message = refusal("shape", &outline.encode());
        assert!(
            message.starts_with("shape=") && message.contains(cause),
            "{message}"
        );
    }
    let largest = rings(8, &[&[[0, 0], [256, 0], [0, 256]]]).encode();
    assert_eq!(Drawing::decode(&largest).unwrap().rows(), 2048);
}

/// The checksum is made good, or hardly any would get past it. `OUTLINE_MUTANTS` sets how many are tried.
#[test]
fn mutated_bytes_give_a_drawing_or_a_refusal() {
    let count = std::env::var("OUTLINE_MUTANTS").map_or(3000, |count| count.parse().unwrap());
    let mut random = Xoshiro256PlusPlus::seed_from_u64(count);
    let mut drawings = 0;
    for _ in 0..count {
        let mut bytes = packed::from_text(&random_rings(&mut random).encode()[1..]).unwrap();
        let at = random.next_u32() as usize % bytes.len();
        match random.next_u32() % 4 {
            0 => bytes[at] ^= 1 << (random.next_u32() % 8),
            1 => bytes.truncate(at),
            2 => bytes.splice(at.., vec![u8::MAX; 4 * at]).for_each(drop),
            _ => random.fill_bytes(&mut bytes[at..]),
        }
        if let Ok(drawing) = Drawing::decode(&format!("o{}", packed::to_text(&bytes))) {
            let cells = drawing.cells().to_vec();
            assert_eq!(
                Drawing::new(drawing.cols(), drawing.rows(), cells),
                Ok(drawing)
            );
            drawings += 1;
        }
    }
    assert!(drawings > count / 20, "{drawings}");
}
