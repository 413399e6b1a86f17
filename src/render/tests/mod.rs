//! What pictures look like, and how they get on screen.

mod colors;
mod crossfade;
mod engravings;
mod finishes;
mod frames;
mod land;
mod navigation;
mod posters;
mod scenery;
mod shapes;
mod solid;
mod tiles;
mod walkers;

use std::ops::Range;

use super::Still;
use super::geometry::Rect;
use super::live::{Director, Single};
use super::view::View;
use crate::{Growth, Settings};

type Pixel = [u8; 4];

fn settings(link: &str) -> Settings {
    Settings::from_link(&format!("seed=1&{link}")).unwrap()
}

fn solid(link: &str) -> Settings {
    settings(&format!("dimensions=3&{link}"))
}

fn grown(settings: &Settings) -> Growth {
    let mut growth = Growth::new(settings);
    growth.finish();
    growth
}

/// A finished picture.
#[derive(Clone, PartialEq)]
struct Image {
    width: usize,
    pixels: Vec<Pixel>,
    view: View,
}

impl Image {
    fn of(settings: &Settings, growth: &Growth, size: [u32; 2], view: Option<View>) -> Self {
        let mut settings = settings.clone();
        settings.view = view.map_or(settings.view, |View { center, scale }| {
            let width = f64::from(size[0]) / scale;
            Some(crate::settings::looks::CloseUp {
                center,
                width,
                height: None,
            })
        });
        let mut still = Still::new(&settings, growth.tree(), size).unwrap();
        let mut pixels = Vec::new();
        while !still.is_done() {
            let strips = still.next_strips(growth.tree(), 1, |_, rgba| rgba.as_chunks().0.to_vec());
            pixels.extend(strips.unwrap().concat());
        }
        Self {
            width: size[0] as usize,
            pixels,
            view: still.view(),
        }
    }

    fn from_link(link: &str, size: [u32; 2]) -> Self {
        let settings = settings(link);
        Self::of(&settings, &grown(&settings), size, None)
    }

    /// The pixel over a point of the world.
    fn at(&self, point: [f64; 2]) -> Pixel {
        let size = [self.width, self.pixels.len() / self.width];
        let [x, y] = [0, 1].map(|axis| {
            ((point[axis] - self.view.center[axis]) * self.view.scale + size[axis] as f64 / 2.0)
                as usize
        });
        self.pixels[y * self.width + x]
    }

    fn count(&self, test: impl Fn(Pixel) -> bool) -> usize {
        self.pixels.iter().filter(|&&pixel| test(pixel)).count()
    }

    /// The area of white ink on black, in square pixels.
    fn ink(&self) -> f64 {
        self.pixels
            .iter()
            .map(|pixel| f64::from(pixel[0]) / 255.0)
            .sum()
    }
}

/// Where each row of `rect` lies among pixels that are `width` to a row.
fn rows_of(rect: Rect, width: u32) -> impl Iterator<Item = Range<usize>> {
    let at = move |x: i32, y: i32| (y * width as i32 + x) as usize;
    (rect.min[1]..rect.max[1]).map(move |y| at(rect.min[0], y)..at(rect.max[0], y))
}

/// A picture in one buffer, and a canvas that gets only the rectangles which it reports as dirty.
struct Screen {
    director: Director,
    picture: Single,
    canvas: Vec<Pixel>,
}

impl Screen {
    fn new(settings: &Settings, size: [u32; 2], pixel_ratio: f64) -> Self {
        let (mut director, mut picture) = (Director::new(settings), Single::new(settings));
        picture.resize(&mut director, size, pixel_ratio).unwrap();
        Self {
            director,
            picture,
            canvas: vec![[1, 2, 3, 4]; (size[0] * size[1]) as usize],
        }
    }

    fn frame(&mut self, growth: &Growth, elapsed_ms: f64) -> bool {
        let more = self
            .picture
            .render(&mut self.director, growth, elapsed_ms)
            .unwrap();
        if let Some(rect) = self.picture.take_dirty() {
            for row in rows_of(rect, self.director.camera.size[0]) {
                self.canvas[row.clone()].copy_from_slice(&self.picture.pixels().as_chunks().0[row]);
            }
        }
        more
    }

    /// Draws frames until no more are needed.
    fn settle(&mut self, growth: &Growth) -> Image {
        assert!(
            (0..2000).any(|_| !self.frame(growth, 16.0)),
            "the picture never came to rest"
        );
        self.image()
    }

    fn image(&self) -> Image {
        let camera = &self.director.camera;
        Image {
            width: camera.size[0] as usize,
            pixels: self.canvas.clone(),
            view: camera.view,
        }
    }
}
