//! Shared work gives the same results, and other threads really do some of it, on any number of cores.

use std::cell::RefCell;
use std::collections::HashSet;
use std::panic::Location;

use super::*;

thread_local! {
    /// The files in which this thread has called `share`, and another thread has done a task.
    static HELPED: RefCell<HashSet<&'static str>> = RefCell::default();
}

pub fn note_help(caller: &'static Location, tasks: usize) {
    if tasks > 0 {
        HELPED.with_borrow_mut(|files| files.insert(caller.file()));
    }
}

#[test]
fn each_task_is_done_once_and_comes_back_in_order() {
    for (threads, tasks) in [(1, 3..40), (5, 3..400), (5, 7..9), (3, 2..2)] {
        let mut counts = vec![0; threads];
        let done = share(&mut counts, tasks.clone(), |count, task| {
            *count += 1;
            thread::yield_now();
            task
        });
        assert_eq!(counts.iter().sum::<usize>(), tasks.len());
        assert!(done.into_iter().eq(tasks));
    }
}

#[test]
fn every_other_thread_does_a_task() {
    let ids = share(&mut [(); 5], 0..40, |(), _| thread::current().id());
    let mut others: HashSet<_> = ids.into_iter().collect();
    others.remove(&thread::current().id());
    assert_eq!(others.len(), 4);
}

#[cfg(feature = "export")]
#[test]
fn other_threads_take_part_in_strips_light_and_meshes_and_change_no_byte() {
    use std::path::Path;

    use crate::export::{Format, Grown, Options};
    use crate::{Growth, Settings};

    let (strips, light) = ("render/still.rs", "solid/light.rs");
    let mesh = ["mesh/field.rs", "mesh/surface.rs"];
    for (link, format, shared) in [
        ("particles=3k&glow=1", "png", &[strips][..]),
        ("preset=reef&particles=500", "png", &[strips, light]),
        ("particles=300&draw=branches", "stl", &mesh),
        ("preset=reef&particles=300", "glb", &mesh),
    ] {
        let settings = Settings::from_link(&format!("seed=1&{link}")).unwrap();
        let mut growth = Growth::new(&settings);
        growth.finish();
        let (grown, format) = (Grown::new(settings, growth), Format::named(format).unwrap());
        let file_on = |threads: usize| {
            let (mut options, mut file) =
                (Options::read(&[("size", "1500x1500")]).unwrap(), Vec::new());
            options.threads = threads;
            let mut encoder = format.encoder(&grown, &options).unwrap();
            while !encoder.advance(&grown, &mut file).unwrap().is_complete() {}
            (file, HELPED.take())
        };
        let ((alone, unhelped), (together, helped)) = (file_on(1), file_on(3));
        assert!(alone == together && unhelped.is_empty(), "{link}");
        for file in shared {
            let is_helped = helped.iter().any(|path| Path::new(path).ends_with(file));
            assert!(is_helped, "{link}: no second thread in {file}");
        }
    }
}
