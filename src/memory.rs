//! Allocations that may fail.
//!
//! When memory runs out, the program's allocator says so and ends the process. A few large allocations can
//! instead be refused with better advice, such as the name of the file that is too large. An allocator cannot
//! tell such an allocation from any other, so the caller marks it with `fallibly`.

use std::cell::Cell;

thread_local! {
    static MAY_FAIL: Cell<bool> = const { Cell::new(false) };
}

/// Runs `reserve`, which must make each of its large allocations with `try_reserve`, and handle a failure.
pub fn fallibly<R>(reserve: impl FnOnce() -> R) -> R {
    let earlier = MAY_FAIL.replace(true);
    let result = reserve();
    MAY_FAIL.set(earlier);
    result
}

/// Whether the allocator may hand a failed request for `bytes` back to the caller. A small request never
/// qualifies: if that fails, no memory is left to word a refusal.
pub fn may_fail(bytes: usize) -> bool {
    const LEAST_BYTES: usize = 1 << 20;
    bytes >= LEAST_BYTES && MAY_FAIL.get()
}
