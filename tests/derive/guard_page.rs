//! No load reaches outside the input: it lies against memory that faults when read.

use lexgen::Lexer;

unsafe extern "C" {
    fn mmap(
        address: *mut u8,
        length: usize,
        protection: i32,
        flags: i32,
        file: i32,
        offset: isize,
    ) -> *mut u8;
    fn mprotect(address: *mut u8, length: usize, protection: i32) -> i32;
}

/// A multiple of every page size.
const PAGE: usize = 64 << 10;

#[derive(Lexer)]
#[lexer(skip " +")]
enum WithWords {
    #[token("keyword")]
    #[token("a_longer_keyword")]
    #[regex("==|=")]
    Fixed,
    #[regex(r#"\w+|"[^"]*"|#.*"#)]
    Run,
}

#[derive(Lexer)]
#[lexer(skip " +")]
enum Without {
    #[regex(r#"[0-9]+|"[^"\\]*"|#.*|é+"#)]
    Run,
}

#[test]
fn input_may_start_or_end_at_a_guard_page() {
    const PRIVATE_AND_ANONYMOUS: i32 = 0x22;
    const READ_AND_WRITE: i32 = 3;
    // SAFETY: the slice covers just the middle part of a new mapping, which was made writable and is never unmapped.
    let page = unsafe {
        let start = mmap(
            std::ptr::null_mut(),
            3 * PAGE,
            0,
            PRIVATE_AND_ANONYMOUS,
            -1,
            0,
        );
        assert!(start as isize != -1 && mprotect(start.add(PAGE), PAGE, READ_AND_WRITE) == 0);
        std::slice::from_raw_parts_mut(start.add(PAGE), PAGE)
    };
    for (open, unit) in [
        ("", "a"),
        ("", " "),
        ("", "1"),
        ("\"", "x"),
        ("#", "é"),
        ("", "é"),
        ("", "keyword =="),
        ("", "😀"),
    ] {
        for count in [2000].into_iter().chain(0..140) {
            let text = open.to_owned() + &unit.repeat(count);
            for start in [0, PAGE - text.len()] {
                page[start..][..text.len()].copy_from_slice(text.as_bytes());
                let placed = std::str::from_utf8(&page[start..][..text.len()]).unwrap();
                assert!(
                    WithWords::lexer(placed)
                        .spanned()
                        .map(|item| item.1)
                        .eq(WithWords::lexer(&text).spanned().map(|item| item.1))
                );
                assert!(
                    Without::lexer(placed)
                        .spanned()
                        .map(|item| item.1)
                        .eq(Without::lexer(&text).spanned().map(|item| item.1))
                );
            }
        }
    }
}
