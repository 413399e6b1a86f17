use super::*;
use crate::trace::file::PictureFormat;

#[test]
fn shrinking_keeps_the_mean_of_any_picture() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mean = |image: &Image| {
        image
            .values
            .iter()
            .map(|pixel| f64::from(pixel[0]))
            .sum::<f64>()
            / image.values.len() as f64
    };
    for _ in 0..100 {
        let [cols, rows, side] = [0; 3].map(|_| 1 + (random.next_u32() % 50) as i32);
        let image = Image::from_fn([cols, rows], |_| [random.next_u32() as u8, 7, 0, 255]);
        let small = finish(image.shrunk(image.whole(), side, &mut Breaks::default()));
        assert_eq!(small.whole().longer_side(), side.min(cols.max(rows)));
        assert!((mean(&small) - mean(&image)).abs() <= 0.5);
        assert!(small.values.iter().all(|pixel| pixel[1..] == [7, 0, 255]));
    }
}

#[test]
fn a_mask_of_0_and_1_is_one_of_0_and_255() {
    let mask = |level: u8| {
        picture([20; 2], |[x, _]| {
            layers([(x < 7.0, [level, level, level, 255])], BLACK)
        })
    };
    assert_eq!(mask(1), mask(255));
    assert_ne!(mask(60), mask(255));
}

#[test]
fn components_and_contours_agree_on_any_bitmap() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for _ in 0..100 {
        let bitmap = Bitmap::from_fn([17, 11], |_| random.next_u32() % 5 < 2);
        let (components, contours) = (bitmap.components(true), bitmap.contours());
        assert_eq!(
            components.len(),
            contours.iter().filter(|contour| contour.area > 0).count()
        );
        assert_eq!(
            components.iter().map(|each| each.area).sum::<usize>(),
            bitmap.count()
        );
        assert_eq!(
            contours.iter().map(|each| each.area).sum::<i32>(),
            bitmap.count() as i32
        );
    }
}

#[test]
fn a_heic_or_a_tiff_is_of_no_format_that_is_read() {
    for file in [
        &b"\0\0\0\x18ftypheic"[..],
        b"II*\0\x08\0\0\0",
        b"RIFF\0\0\0\0WAVE",
        b"",
    ] {
        assert!(PictureFormat::of(file).is_none());
    }
}
