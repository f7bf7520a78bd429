//! The program's allocator. It is the system's, with two additions.
//!
//! When memory runs out, it ends the program with a message instead of an abort. And on Linux, large blocks
//! ask for huge pages. Without huge pages, a third of the time on a large input goes to page faults, one for
//! each 4 KiB that is first touched.

use std::alloc::{GlobalAlloc, Layout, System};

use super::out_of_memory;
use crate::memory;

/// The program's allocator.
pub struct Allocator;

impl Allocator {
    /// Turns huge pages on. Call it first in `main`.
    pub fn prepare() {
        #[cfg(target_os = "linux")]
        huge_pages::prepare();
    }
}

/// Passes on a `block` that the system's allocator returned for a request of `size` bytes. If the request
/// failed and its caller cannot handle that, it ends the program instead.
#[inline]
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        if !memory::may_fail(size) {
            out_of_memory::exit(format_args!("a request for {size} more bytes failed"));
        }
    } else {
        #[cfg(target_os = "linux")]
        huge_pages::advise(block, size);
    }
    block
}

// SAFETY: every call goes to `System` as it is, and its result comes back as it is. Nothing here unwinds.
#[expect(clippy::undocumented_unsafe_blocks, reason = "each has the reason above")]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(target_os = "linux")]
mod huge_pages {
    use std::hint::black_box;
    use std::num::NonZero;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use rustix::mm::{Advice, madvise};

    use crate::memory::fallibly;

    const HUGE_PAGE_BYTES: usize = 2 << 20;

    /// The smallest block that asks for huge pages. A smaller block may hold no whole huge page.
    const LEAST_BYTES: usize = 2 * HUGE_PAGE_BYTES;

    /// The size of an ordinary page, or 0 until it is known. Asking the system for it may panic, and an
    /// allocator must never do that, so it is read beforehand.
    static PAGE_BYTES: AtomicUsize = AtomicUsize::new(0);

    /// Reads the page size, and arranges for the first small blocks to lie on huge pages too.
    ///
    /// Once glibc has freed one large block, it takes the next large block from its ordinary heap. So this
    /// frees one block, allocates a second, which `advise` marks for huge pages, and shrinks that second
    /// block. The part of the heap that is given back keeps the advice, and serves later small blocks. With
    /// another C library the trick has no effect, and where memory is short it is skipped.
    pub fn prepare() {
        PAGE_BYTES.store(rustix::param::page_size(), Relaxed);
        let large_block = |bytes| {
            let mut block = Vec::<u8>::new();
            fallibly(|| block.try_reserve_exact(bytes)).ok().map(|()| black_box(block))
        };
        drop(large_block(8 << 20));
        if let Some(mut block) = large_block(7 << 20) {
            // The bytes before the first huge page are leaked, so that later blocks start on a huge page.
            // They are never touched, so they take no memory.
            block.shrink_to(block.as_ptr().addr().wrapping_neg() % HUGE_PAGE_BYTES);
            std::mem::forget(black_box(block));
        }
    }

    /// Asks the kernel to back a large `block` with huge pages.
    #[inline]
    pub fn advise(block: *mut u8, size: usize) {
        if size >= LEAST_BYTES
            && let Some(page) = NonZero::new(PAGE_BYTES.load(Relaxed))
        {
            // The advice starts at the block's first page. Advice for only a part of a mapping would split
            // the mapping in two, and the block could then no longer grow in place.
            let before = block.addr() % page;
            // SAFETY: the block lies in these pages, and this advice changes no memory. It may be refused.
            let _ =
                unsafe { madvise(block.wrapping_sub(before).cast(), before + size, Advice::LinuxHugepage) };
        }
    }
}
