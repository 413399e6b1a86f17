//! A rectangle of pixels of any type.

use std::ops::{Index, IndexMut};

/// Across and down, from the top left pixel.
pub(crate) type Pixel = [i32; 2];

pub(super) const SIDES: [Pixel; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// The pixels from `left` and `top` up to, but without, `right` and `bottom`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crop {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl Crop {
    pub(crate) fn size(self) -> [i32; 2] {
        [self.right - self.left, self.bottom - self.top]
    }

    pub(super) fn area(self) -> usize {
        self.size().iter().product::<i32>() as usize
    }

    pub(super) fn longer_side(self) -> i32 {
        self.size()[0].max(self.size()[1])
    }

    pub(super) fn shorter_side(self) -> i32 {
        self.size()[0].min(self.size()[1])
    }

    pub(super) fn contains(self, [x, y]: Pixel) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    pub(super) fn widened(self, by: i32) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub(crate) fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// In reading order.
    pub(super) fn pixels(self) -> impl Iterator<Item = Pixel> {
        (self.top..self.bottom).flat_map(move |y| (self.left..self.right).map(move |x| [x, y]))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pixmap<T> {
    /// Columns and rows.
    pub(crate) size: [i32; 2],
    /// In reading order.
    pub(crate) values: Vec<T>,
}

pub(crate) type Greys = Pixmap<u8>;
pub(super) type Bitmap = Pixmap<bool>;

impl<T: Copy + Default> Pixmap<T> {
    pub(super) fn blank(size: [i32; 2]) -> Self {
        let values = vec![T::default(); (size[0] * size[1]) as usize];
        Self { size, values }
    }

    pub(crate) fn from_fn(size: [i32; 2], mut value: impl FnMut(Pixel) -> T) -> Self {
        let mut values = Vec::with_capacity((size[0] * size[1]) as usize);
        for y in 0..size[1] {
            values.extend((0..size[0]).map(|x| value([x, y])));
        }
        Self { size, values }
    }

    pub(crate) fn whole(&self) -> Crop {
        let [right, bottom] = self.size;
        Crop {
            left: 0,
            top: 0,
            right,
            bottom,
        }
    }

    /// Zero or false past the border.
    pub(super) fn get(&self, pixel: Pixel) -> T {
        match self.whole().contains(pixel) {
            true => self[pixel],
            false => T::default(),
        }
    }

    /// The border's own value past it.
    pub(super) fn nearest(&self, [x, y]: Pixel) -> T {
        self[[x.clamp(0, self.size[0] - 1), y.clamp(0, self.size[1] - 1)]]
    }

    pub(super) fn row(&self, y: i32) -> &[T] {
        &self.values[(y * self.size[0]) as usize..][..self.size[0] as usize]
    }

    pub(crate) fn map<U>(&self, change: impl Fn(T) -> U) -> Pixmap<U> {
        let values = self.values.iter().map(|&value| change(value)).collect();
        let size = self.size;
        Pixmap { size, values }
    }

    /// Combines the values of two pixmaps of one size.
    pub(super) fn zip<U: Copy, V>(&self, other: &Pixmap<U>, join: impl Fn(T, U) -> V) -> Pixmap<V> {
        let pairs = self.values.iter().zip(&other.values);
        let values = pairs.map(|(&own, &other)| join(own, other)).collect();
        let size = self.size;
        Pixmap { size, values }
    }

    /// The `crop` may reach past the border.
    pub(super) fn part(&self, crop: Crop) -> Self {
        let mut part = Self::blank(crop.size());
        let both = crop.within(self.whole());
        for y in (both.top..both.bottom).filter(|_| both.left < both.right) {
            let row = &self.row(y)[both.left as usize..both.right as usize];
            let start = (y - crop.top) * part.size[0] + both.left - crop.left;
            part.values[start as usize..][..row.len()].copy_from_slice(row);
        }
        part
    }

    /// Joins each value with the one that lies `[dx, dy]` from it. This is far faster than `get`.
    pub(super) fn zip_shifted<V>(&self, [dx, dy]: Pixel, join: impl Fn(T, T) -> V) -> Pixmap<V> {
        let shifted = Crop {
            left: dx,
            top: dy,
            right: dx + self.size[0],
            bottom: dy + self.size[1],
        };
        self.zip(&self.part(shifted), join)
    }
}

impl<T> Index<Pixel> for Pixmap<T> {
    type Output = T;

    fn index(&self, [x, y]: Pixel) -> &T {
        &self.values[(y * self.size[0] + x) as usize]
    }
}

impl<T> IndexMut<Pixel> for Pixmap<T> {
    fn index_mut(&mut self, [x, y]: Pixel) -> &mut T {
        &mut self.values[(y * self.size[0] + x) as usize]
    }
}

impl Bitmap {
    /// The pixels of `pixmap` that are alike with all four of their neighbours.
    pub(super) fn of_calm<T: Copy + Default>(
        pixmap: &Pixmap<T>,
        are_alike: impl Fn(T, T) -> bool,
    ) -> Self {
        let along = |[dx, dy]: Pixel| {
            let like_next = pixmap.zip_shifted([dx, dy], &are_alike);
            like_next.zip_shifted([-dx, -dy], |a, b| a & b)
        };
        along([1, 0]).zip(&along([0, 1]), |a, b| a & b)
    }

    /// In reading order.
    pub(super) fn set_pixels(&self) -> impl Iterator<Item = Pixel> {
        let set = (0..).zip(&self.values).filter(|&(_, &is_set)| is_set);
        set.map(|(at, _)| [at % self.size[0], at / self.size[0]])
    }

    pub(super) fn count(&self) -> usize {
        self.values.iter().filter(|&&is_set| is_set).count()
    }

    /// The least crop with all that is set, if anything is.
    pub(super) fn bounds(&self) -> Option<Crop> {
        let of_row = |y: i32| {
            let left = self.row(y).iter().position(|&is_set| is_set)? as i32;
            let right = self.row(y).iter().rposition(|&is_set| is_set)? as i32 + 1;
            let (top, bottom) = (y, y + 1);
            Some(Crop {
                left,
                top,
                right,
                bottom,
            })
        };
        (0..self.size[1]).filter_map(of_row).reduce(Crop::union)
    }

    /// The pixels with nothing unset within `depth` of them, across and down.
    pub(super) fn eroded(&self, depth: i32) -> Self {
        let shifts = (0..depth).flat_map(|_| SIDES);
        shifts.fold(self.clone(), |bitmap, shift| {
            bitmap.zip_shifted(shift, |a, b| a & b)
        })
    }

    /// Gives `value` to the pixels whose middles are within `radius` of a point.
    pub(super) fn paint_disc(&mut self, [x, y]: [f32; 2], radius: f32, value: bool) {
        let between = |middle: f32, half: f32, count: i32| {
            ((middle - half + 0.5) as i32).max(0)..((middle + half + 0.5) as i32).min(count)
        };
        for row in between(y, radius, self.size[1]) {
            let down = row as f32 + 0.5 - y;
            let half = (radius * radius - down * down).max(0.0).sqrt();
            for col in between(x, half, self.size[0]) {
                self[[col, row]] = value;
            }
        }
    }
}

/// The value that this `share` of `values` lie under, or the default if there are none.
pub(super) fn quantile<T: Copy + Default + PartialOrd>(
    values: impl IntoIterator<Item = T>,
    share: f32,
) -> T {
    let mut values = Vec::from_iter(values);
    if values.is_empty() {
        return T::default();
    }
    let nth = (share * (values.len() - 1) as f32) as usize;
    let order = |a: &T, b: &T| a.partial_cmp(b).expect("there is no NaN");
    *values.select_nth_unstable_by(nth, order).1
}

pub(super) fn neighbours([x, y]: Pixel) -> [Pixel; 4] {
    SIDES.map(|[dx, dy]| [x + dx, y + dy])
}
