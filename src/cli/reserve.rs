//! Memory kept back from growth, so that a tree that takes all the rest can still be written.

/// Counting boxes takes 2.5 MiB at the most, and the text formats far less. Freeing the index is no
/// substitute: it leaves only small holes between the tree's segments.
const RESERVE_BYTES: usize = 4 << 20;

/// Its pages are never touched, so it costs only address space.
pub(super) fn while_held<T>(grow: impl FnOnce() -> T) -> T {
    let mut reserve = Vec::<u8>::new();
    let _ = reserve.try_reserve_exact(RESERVE_BYTES);
    // Otherwise the compiler would leave out an allocation that nothing uses.
    let _reserve = std::hint::black_box(reserve);
    grow()
}
