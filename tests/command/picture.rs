//! Pixels as other programs read them.

use crate::support::Folder;

#[derive(PartialEq)]
pub struct Picture {
    pub size: [usize; 2],
    pub pixels: Vec<[u8; 4]>,
}

impl Picture {
    pub fn of_png(folder: &Folder, name: &str) -> Self {
        let image = image::open(folder.path(name)).unwrap().into_rgba8();
        Picture {
            size: [image.width() as usize, image.height() as usize],
            pixels: image.as_chunks().0.to_vec(),
        }
    }

    /// Draws an SVG with librsvg.
    pub fn of_svg(folder: &Folder, name: &str, [width, height]: [usize; 2]) -> Self {
        folder.exec(&format!(
            "rsvg-convert -w {width} -h {height} {name} -o rendered.png"
        ));
        Self::of_png(folder, "rendered.png")
    }

    pub fn at(&self, x: usize, y: usize) -> [u8; 4] {
        self.pixels[y * self.size[0] + x]
    }

    /// How far the pixels are from the corner's, summed.
    pub fn ink(&self) -> f64 {
        self.pixels
            .iter()
            .map(|&pixel| distance(pixel, self.pixels[0]))
            .sum()
    }

    /// How far the pictures are from each other, as a share of this one's ink: 0 if they are
    /// equal, 1 if the other is blank, about 2 if it shows another tree. Blocks of `block` pixels
    /// a side are averaged first.
    pub fn mismatch(&self, other: &Picture, block: usize) -> f64 {
        assert_eq!(self.size, other.size);
        let columns = self.size[0].div_ceil(block);
        let mut gaps = vec![[0.0_f64; 4]; columns * self.size[1].div_ceil(block)];
        for (at, (ours, theirs)) in self.pixels.iter().zip(&other.pixels).enumerate() {
            let gap = &mut gaps[at / self.size[0] / block * columns + at % self.size[0] / block];
            *gap = std::array::from_fn(|channel| {
                gap[channel] + seen(*ours)[channel] - seen(*theirs)[channel]
            });
        }
        gaps.as_flattened().iter().map(|gap| gap.abs()).sum::<f64>() / self.ink()
    }
}

/// Premultiplied, since the colour of a clear pixel means nothing.
fn seen([red, green, blue, alpha]: [u8; 4]) -> [f64; 4] {
    [red, green, blue, 255].map(|channel| f64::from(channel) * f64::from(alpha) / 255.0)
}

fn distance(a: [u8; 4], b: [u8; 4]) -> f64 {
    seen(a)
        .iter()
        .zip(seen(b))
        .map(|(a, b)| (a - b).abs())
        .sum()
}
