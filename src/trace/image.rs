//! Decoded pixels, and the one way to shrink them. Browsers each have their own, and some skip pixels.

use super::pixmap::{Crop, Greys, Pixmap};
use crate::breaks::Breaks;

/// Red, green and blue, each multiplied by the alpha that follows them.
pub(crate) type Rgba = [u8; 4];

pub(crate) type Image = Pixmap<Rgba>;

/// A crop of a third of a large photograph still has all the pixels that are measured.
pub(super) const KEPT_SIDE: i32 = 3072;

/// Science's tools number a mask's parts from 1, which looks black. No photograph is this dark.
const MOST_LABEL: u8 = 15;

/// `size` once neither side is longer than `side`.
pub(crate) fn size_within(size: [i32; 2], side: i32) -> [i32; 2] {
    let longer = size[0].max(size[1]).max(side);
    size.map(|length| ((length * side + longer / 2) / longer).max(1))
}

/// How far apart two colours are, in the channel where that is farthest.
pub(super) fn distance(a: Rgba, b: Rgba) -> u8 {
    (0..4).fold(0, |most, channel| most.max(a[channel].abs_diff(b[channel])))
}

pub(super) fn luma([red, green, blue, _]: Rgba) -> u8 {
    ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue) + 128) >> 8) as u8
}

/// Takes a picture a row at a time, and makes each new pixel the mean of all that it covers.
struct Shrinker {
    from: [i32; 2],
    to: [i32; 2],
    rows_taken: i32,
    /// Of the row that is being made.
    sums: Vec<[u64; 4]>,
    done: Vec<Rgba>,
}

/// The new pixel in which the `nth` old one starts, and how many of its `to` parts lie there.
fn overlap(nth: i32, from: i32, to: i32) -> (usize, u32) {
    let first = nth * to / from;
    (
        first as usize,
        ((first + 1) * from - nth * to).min(to) as u32,
    )
}

impl Shrinker {
    fn new(from: [i32; 2], side: i32) -> Self {
        let to = size_within(from, side);
        Self {
            from,
            to,
            rows_taken: 0,
            sums: vec![[0; 4]; to[0] as usize],
            done: Vec::with_capacity((to[0] * to[1]) as usize),
        }
    }

    fn narrowed(&self, row: &[Rgba]) -> Vec<[u32; 4]> {
        let [from, to] = [self.from[0], self.to[0]].map(|count| count as u32);
        let mut sums = Vec::with_capacity(to as usize);
        let (mut sum, mut wanted) = ([0; 4], from);
        for pixel in row.iter().map(|pixel| pixel.map(u32::from)) {
            let parts = wanted.min(to);
            sum = std::array::from_fn(|channel| sum[channel] + parts * pixel[channel]);
            wanted -= parts;
            if wanted == 0 {
                sums.push(sum);
                sum = pixel.map(|level| (to - parts) * level);
                wanted = from - (to - parts);
            }
        }
        sums
    }

    fn take(&mut self, row: &[Rgba]) {
        if self.from == self.to {
            return self.done.extend_from_slice(row);
        }
        let narrowed = self.narrowed(row);
        let (making, parts) = overlap(self.rows_taken, self.from[1], self.to[1]);
        self.rows_taken += 1;
        self.add(&narrowed, parts);
        if overlap(self.rows_taken, self.from[1], self.to[1]).0 > making {
            let all_parts = f64::from(self.from[0]) * f64::from(self.from[1]);
            let mean = |sum: u64| (sum as f64 / all_parts + 0.5) as u8;
            self.done.extend(self.sums.iter().map(|sum| sum.map(mean)));
            self.sums.fill([0; 4]);
            self.add(&narrowed, self.to[1] as u32 - parts);
        }
    }

    fn add(&mut self, row: &[[u32; 4]], parts: u32) {
        for (sum, &level) in (self.sums.as_flattened_mut().iter_mut()).zip(row.as_flattened()) {
            *sum += u64::from(parts) * u64::from(level);
        }
    }

    fn finish(mut self) -> Image {
        self.done.resize((self.to[0] * self.to[1]) as usize, [0; 4]);
        let (size, values) = (self.to, self.done);
        Image { size, values }
    }
}

/// Makes an [`Image`] of a decoder's rows, so that a large picture need never be held twice.
pub(crate) struct ImageBuilder(Shrinker);

impl ImageBuilder {
    /// `size` must have been [checked](super::file::checked_size).
    pub(crate) fn new(size: [i32; 2]) -> Self {
        Self(Shrinker::new(size, KEPT_SIDE))
    }

    /// Takes the next whole rows, whose colours are not yet multiplied by their alpha.
    pub(crate) fn take(&mut self, rows: &[[u8; 4]]) {
        let multiplied = |&[red, green, blue, alpha]: &[u8; 4]| {
            let times_alpha = |level: u8| ((u16::from(level) * u16::from(alpha) + 127) / 255) as u8;
            [
                times_alpha(red),
                times_alpha(green),
                times_alpha(blue),
                alpha,
            ]
        };
        for row in rows.chunks_exact(self.0.from[0] as usize) {
            self.0.take(&Vec::from_iter(row.iter().map(multiplied)));
        }
    }

    pub(crate) fn finish(self) -> Image {
        let image = self.0.finish();
        let label = |&[red, green, blue, alpha]: &Rgba| {
            Some(red.max(green).max(blue)).filter(|&label| label <= MOST_LABEL && alpha == u8::MAX)
        };
        let most = (image.values.iter()).try_fold(0, |most, pixel| Some(label(pixel)?.max(most)));
        match most {
            Some(most @ 1..) => {
                image.map(|pixel| pixel.map(|level| level.saturating_mul(255 / most)))
            }
            _ => image,
        }
    }
}

impl Image {
    /// The part in `crop`, with no side longer than `side`.
    pub(crate) async fn shrunk(&self, crop: Crop, side: i32, breaks: &mut Breaks) -> Self {
        let mut shrinker = Shrinker::new(crop.size(), side);
        for y in crop.top..crop.bottom {
            shrinker.take(&self.row(y)[crop.left as usize..crop.right as usize]);
            breaks.after(crop.size()[0] as usize).await;
        }
        shrinker.finish()
    }

    /// Its brightness on white paper.
    pub(crate) fn greys(&self) -> Greys {
        self.map(|pixel| luma(pixel).saturating_add(u8::MAX - pixel[3]))
    }
}
