//! Pictures that are drawn here, in a small alphabet of straight strokes and rings.

mod links;
mod pixels;
mod subjects;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::contour::{Spot, distance};
use super::foreground::Foreground;
use super::image::{Image, ImageBuilder};
use super::pixmap::Bitmap;
use super::silhouette::Silhouette;
use super::{around, inside};
use crate::Drawing;
use crate::breaks::{Breaks, finish};

type Colour = [u8; 4];

const WHITE: Colour = [255; 4];
const BLACK: Colour = [0, 0, 0, 255];
const NAVY: Colour = [0, 0, 128, 255];
const CLEAR: Colour = [0; 4];

/// Each pixel is the mean of four samples.
fn picture(size: [i32; 2], colour: impl Fn(Spot) -> Colour) -> Image {
    let pixel = |x: i32, y: i32| {
        let samples = [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]]
            .map(|[dx, dy]| colour([x as f32 + dx, y as f32 + dy]).map(u32::from));
        let alpha: u32 = samples.iter().map(|sample| sample[3]).sum();
        let mean = |channel: usize| {
            samples
                .iter()
                .map(|sample| sample[channel] * sample[3])
                .sum::<u32>()
                / alpha.max(1)
        };
        [mean(0), mean(1), mean(2), alpha / 4].map(|level| level as u8)
    };
    let mut image = ImageBuilder::new(size);
    for y in 0..size[1] {
        image.take(&Vec::from_iter((0..size[0]).map(|x| pixel(x, y))));
    }
    image.finish()
}

/// The first colour that is there.
fn layers<const N: usize>(layers: [(bool, Colour); N], ground: Colour) -> Colour {
    let top = layers.into_iter().find(|&(is_there, _)| is_there);
    top.map_or(ground, |(_, colour)| colour)
}

fn to_segment([x, y]: Spot, [from, to]: [Spot; 2]) -> f32 {
    let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    let share = (((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    distance([x, y], [from[0] + share * dx, from[1] + share * dy])
}

fn in_box([x, y]: Spot, [left, top, right, bottom]: [f32; 4], rounding: f32) -> bool {
    let nearest = [
        x.clamp(left + rounding, right - rounding),
        y.clamp(top + rounding, bottom - rounding),
    ];
    distance([x, y], nearest) <= rounding
}

/// A line of the letters O, A, K and I. Lengths are in pixels.
#[derive(Clone, Copy)]
struct Text {
    letters: &'static str,
    corner: Spot,
    height: f32,
    stroke: f32,
    gap: f32,
}

impl Text {
    const fn oak(corner: Spot, height: f32) -> Self {
        Self {
            letters: "OAK",
            corner,
            height,
            stroke: height / 7.0,
            gap: height / 10.0,
        }
    }

    fn covers(self, [x, y]: Spot) -> bool {
        let (pitch, middle) = (self.height + self.gap, self.height - self.stroke);
        let nth = ((x - self.corner[0]) / pitch).floor();
        let letter = self
            .letters
            .as_bytes()
            .get(nth as usize)
            .filter(|_| nth >= 0.0);
        let at = [x - self.corner[0] - nth * pitch, y - self.corner[1]];
        let at = at.map(|length| (length - self.stroke / 2.0) / middle);
        let nearest = |lines: &[[Spot; 2]]| {
            lines
                .iter()
                .map(|&line| to_segment(at, line))
                .fold(9.0, f32::min)
        };
        let away = match letter {
            Some(b'O') => (distance(at, [0.5, 0.5]) - 0.5).abs(),
            Some(b'A') => nearest(&[
                [[0.0, 1.0], [0.5, 0.0]],
                [[0.5, 0.0], [1.0, 1.0]],
                [[0.13, 0.75], [0.87, 0.75]],
            ]),
            Some(b'K') => nearest(&[
                [[0.0, 0.0], [0.0, 1.0]],
                [[1.0, 0.0], [0.0, 0.5]],
                [[0.0, 0.5], [1.0, 1.0]],
            ]),
            Some(b'I') => nearest(&[
                [[0.0, 0.0], [1.0, 0.0]],
                [[0.5, 0.0], [0.5, 1.0]],
                [[0.0, 1.0], [1.0, 1.0]],
            ]),
            _ => return false,
        };
        away * middle <= self.stroke / 2.0
    }
}

fn silhouette_of(image: &Image) -> Silhouette {
    let breaks = &mut Breaks::default();
    let found = finish(Foreground::of_subject(image, breaks)).unwrap();
    finish(Silhouette::of(&found, found.likely_selection(), breaks)).unwrap()
}

/// The values of `drawing` and `shape`.
fn traced(image: &Image, words: &str) -> [String; 2] {
    let (silhouette, breaks) = (silhouette_of(image), &mut Breaks::default());
    let fit = inside::Fit::in_box(&silhouette, inside::world(&silhouette, 1.0).0);
    [
        finish(around::drawing(&silhouette, 520.0, 1.0, words, breaks))
            .unwrap()
            .text,
        finish(inside::shape(&silhouette, fit, words, breaks)).unwrap(),
    ]
}

fn cells_of(text: &str) -> Bitmap {
    Bitmap::of_roots(&Drawing::decode(text).unwrap())
}

/// How many parts it has, and how many holes. Slivers do not count.
fn parts_and_holes(cells: &Bitmap) -> [usize; 2] {
    let contours = cells.contours();
    [1, -1].map(|sign| {
        contours
            .iter()
            .filter(|contour| sign * contour.area > 8)
            .count()
    })
}

#[track_caller]
fn assert_traces_to(image: &Image, expected: [usize; 2]) {
    for text in traced(image, "") {
        assert_eq!(parts_and_holes(&cells_of(&text)), expected);
        assert!(text.len() <= 1630, "{}", text.len());
    }
}
