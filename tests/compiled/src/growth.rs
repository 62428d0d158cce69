//! Work and memory that must not grow faster than the input. They are counted, not timed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::Range;

use lexgen::{Lex, Lexer, Storable, Tokens};
use lexgen_runtime::engine::platform::stack::Stack;

use crate::linear_time::derived::{Counting, steps};

thread_local! {
    /// The bytes that this thread has ever allocated, and those that it has freed.
    static BYTES: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

struct CountingAllocator;

// SAFETY: All work is left to the system's allocator.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.set((BYTES.get().0 + layout.size(), BYTES.get().1));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set((BYTES.get().0, BYTES.get().1 + layout.size()));
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

/// The bytes that `work` allocates, and how many more are live after it.
fn memory(work: impl FnOnce()) -> (usize, usize) {
    let before = BYTES.get();
    work();
    let (allocated, freed) = (BYTES.get().0 - before.0, BYTES.get().1 - before.1);
    (allocated, allocated.saturating_sub(freed))
}

#[derive(Lexer, PartialEq)]
#[lexer(skip r"[ \n]")]
enum Code {
    #[regex(r"(?s)/\*.*?\*/|[a-z]+|[/*]")]
    Any,
}

/// `Code` with an automaton that counts what is read.
#[derive(PartialEq)]
struct Counted(Code);

impl<'s> Lex<'s> for Counted {
    type Extras = ();
    type Source = str;
    type Error = ();
    type __Automaton = Counting<<Code as Lex<'s>>::__Automaton, true>;
    type __Emitted = ();

    fn __automaton() -> Self::__Automaton {
        Counting(Code::__automaton())
    }

    fn __plain(action: usize, text: impl FnOnce() -> &'s str) -> Option<Self> {
        Code::__plain(action, text).map(Counted)
    }

    /// The only other action is the skip.
    fn __act(_: &mut Lexer<'s, Self>, _: usize) -> Option<Result<Self, ()>> {
        None
    }
}

impl Storable for Counted {
    type Item = Result<Self, ()>;
    type Saved = ();

    fn __is_error(item: &Self::Item) -> bool {
        item.is_err()
    }

    fn __copy_saved(_: &()) -> Option<()> {
        Some(())
    }

    fn __compare_saved(_: &(), _: &()) -> Option<bool> {
        Some(true)
    }
}

fn edited(text: &str, range: Range<usize>, new: &str) -> String {
    [&text[..range.start], new, &text[range.end..]].concat()
}

#[test]
fn an_edit_after_many_unclosed_comments_reads_at_most_twice_what_a_fresh_scan_reads() {
    let sparse = format!("dir/* a\n{}", "some more words in a line\n".repeat(59));
    for text in ["/* a ".repeat(10_000), sparse.repeat(100)] {
        for at in [0, text.len() / 2, text.len()] {
            let (mut tokens, new) = (Tokens::<Counted>::new(&text), edited(&text, at..at, "x"));
            let edit = steps(|| _ = tokens.edit(&new, at..at, 1));
            let fresh = steps(|| assert!(tokens == Tokens::new(new.as_str())));
            assert!(
                fresh >= new.len() && edit <= 2 * fresh,
                "at {at}: {edit} bytes, and {fresh} afresh"
            );
        }
    }
}

#[test]
fn an_edit_copies_the_extras_at_most_twice_as_often_as_a_fresh_scan() {
    #[derive(Lexer, PartialEq)]
    #[lexer(extras = Vec<u8>)]
    enum Token {
        #[token("[", |lex| lex.extras = vec![0; 10_000])]
        #[token("#", |lex| lex.span().start > 0)]
        #[token("a")]
        Any,
    }
    for unit in ["#".to_owned(), "#".to_owned() + &"a".repeat(255)] {
        let text = format!("a[{}", unit.repeat(20_000 / unit.len()));
        let mut tokens = Tokens::<Token>::new(&text);
        let (edit, _) = memory(|| _ = tokens.edit(&text[1..], 0..1, 0));
        let (fresh, _) = memory(|| assert!(tokens == Tokens::new(&text[1..])));
        assert!(edit <= 2 * fresh, "{edit} bytes, and {fresh} afresh");
    }
}

#[test]
fn clones_count_each_line_about_once() {
    let long = format!("{}\n", "a".repeat(8000));
    for (text, stride, lines) in [
        ("a\n".repeat(200_000), 2000, 2000),
        (long.repeat(100), 1, 1),
    ] {
        let mut lex = Counted::lexer(&text);
        let scan = steps(|| _ = lex.clone().count());
        let all = steps(|| {
            for round in 1..=100 {
                lex.nth(stride - 1);
                assert_eq!(lex.clone().line_col(), (round * lines, 1));
            }
        });
        assert!(
            all <= scan + 2 * text.len(),
            "{all} bytes, of which the scan takes {scan}"
        );
    }
}

#[test]
fn a_jump_to_a_checkpoint_counts_no_lines_on_the_way() {
    let text = "a\n".repeat(100_000);
    let mut lex = Counted::lexer(&text);
    let places: Vec<_> = std::iter::from_fn(|| lex.next().map(|_| lex.checkpoint())).collect();
    for line in [1, 100_000, 50_001, 1] {
        let counted = steps(|| {
            lex.restore(&places[line - 1]);
            assert_eq!(lex.clone().line_col(), (line, 1));
        });
        assert!(counted < 2000, "{counted} bytes");
    }
}

/// Users of logos, which has no checkpoints, go back this way.
#[test]
fn a_new_lexer_that_is_bumped_far_and_cloned_counts_few_lines() {
    let text = "a\n".repeat(100_000);
    let mut lex = Counted::lexer(&text);
    lex.bump(150_000);
    lex.next();
    assert!(steps(|| _ = lex.clone()) < 2000);
    assert_eq!(lex.line_col(), (75_001, 1));
}

/// A match emits as many tokens as it has letters. A word borrows from the input, and a name from elsewhere.
#[derive(Lexer, Debug, PartialEq)]
enum List<'s> {
    #[regex("w+;", |lex| lex.slice().matches('w').for_each(|word| lex.emit(List::Word(word))))]
    #[regex("n+;", |lex| lex.slice().matches('n').for_each(|_| lex.emit(List::Word("name"))))]
    #[regex("o+;", |lex| lex.slice().matches('o').for_each(|word| lex.emit(List::Owned(word.into()))))]
    Start,
    Word(&'s str),
    Owned(String),
}

#[test]
fn peek_clone_and_checkpoint_take_the_same_however_many_tokens_wait() {
    for letter in ["w", "n", "o"] {
        let most = |count: usize| {
            let text = letter.repeat(count) + ";";
            let mut lex = List::lexer(&text);
            let each =
                |_| memory(|| drop((lex.next(), lex.checkpoint(), lex.clone(), lex.peek()))).0;
            (0..count).map(each).skip(1).max().unwrap()
        };
        assert_eq!(most(2000), most(20), "{letter}");
    }
}

#[test]
fn a_dropped_checkpoint_leaves_nothing_behind() {
    for unit in ["w;", "n;", "o;"] {
        let text = unit.repeat(50_000);
        let mut lex = List::lexer(&text);
        let (_, live) = memory(|| while (lex.checkpoint(), lex.next()).1.is_some() {});
        assert!(live < 4000, "{unit}: {live} bytes");
    }
}

#[test]
fn checkpoints_that_are_kept_do_not_slow_a_peek_that_emits() {
    let allocated = |count: usize| {
        let text = "n;".repeat(count);
        let mut lex = List::lexer(&text);
        memory(|| {
            drop(
                (0..2 * count)
                    .map(|_| (lex.next(), lex.peek(), lex.checkpoint()))
                    .collect::<Vec<_>>(),
            )
        })
        .0
    };
    assert!(allocated(10_000) <= 15 * allocated(1000));
}

#[test]
fn a_lexer_that_could_emit_and_does_not_allocates_nothing() {
    let mut lex = List::lexer("???");
    let (allocated, _) = memory(|| {
        drop((
            lex.next(),
            lex.peek(),
            lex.clone(),
            lex.restore(lex.checkpoint()),
        ))
    });
    assert_eq!(allocated, 0);
}

/// After the first `(` of many has become `[`, an edit compares such stacks at each block.
#[test]
fn deep_stacks_that_differ_at_the_bottom_are_told_apart_at_the_top() {
    let [mut old, mut new] = [Stack::default(), Stack::default()];
    old.push(1);
    new.push(2);
    let mut entries = 0;
    for _ in 0..30_000 {
        [&mut old, &mut new]
            .into_iter()
            .for_each(|stack| stack.push(1));
        assert!(!old.compare(&new, || entries += 1));
    }
    assert_eq!(entries, 30_000);
}
