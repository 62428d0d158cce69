//! Compiled lexers read each byte a bounded number of times, through their straight code and their tables.

/// Defines `steps`, which counts what a cursor reads with an automaton, in a runtime that is at `$runtime`.
macro_rules! counter {
    ($($runtime:ident)::+) => {
        use $($runtime)::+::automaton::{Automaton, Step};
        use $($runtime)::+::{cursor::Cursor, cursor::END, plan::Plan, scan::trailing::Thread, tables::Tables};

        thread_local!(static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

        /// The bytes that the cursors of `Counting` automata read during `work`.
        pub fn steps(work: impl FnOnce()) -> usize {
            STEPS.set(0);
            work();
            STEPS.get()
        }

        /// `DEBUG` makes it scan as it would in a debug build.
        #[derive(Clone)]
        pub struct Counting<A, const DEBUG: bool>(pub A);

        impl<A: Automaton, const DEBUG: bool> Automaton for Counting<A, DEBUG> {
            const UNOPTIMIZED: bool = DEBUG;
            const CAN_FAIL_LONG: bool = A::CAN_FAIL_LONG;
            type FailedStates = A::FailedStates;
            type Window = A::Window;
            type Indentation = A::Indentation;
            type Stack = A::Stack;
            type Stall = A::Stall;
            type Grouped = A::Grouped;

            fn tables(&self) -> &Tables<'_> {
                self.0.tables()
            }

            fn plan(&self, entry: usize) -> Option<&Plan<'_>> {
                self.0.plan(entry)
            }

            fn no_failed_states(&self) -> A::FailedStates {
                self.0.no_failed_states()
            }

            fn threads(&self) -> impl AsMut<[Thread]> {
                self.0.threads()
            }

            fn dispatch(entry: usize, step: impl Step) -> usize {
                A::dispatch(entry, step)
            }

            fn count(&self, bytes: usize) {
                STEPS.set(STEPS.get() + bytes);
            }
        }

        fn assert_linear<const DEBUG: bool>(automaton: impl Automaton + Clone) {
            let steps = |input: &str| {
                let mut cursor = Cursor::new(Counting::<_, DEBUG>(automaton.clone()), input.len());
                steps(|| while cursor.advance(&input) != END {})
            };
            for unit in ["/* ", "a", "/*a?"] {
                let (short, long) = (steps(&unit.repeat(1000)), steps(&unit.repeat(10_000)));
                assert!(long >= 10_000 && long <= 11 * short, "{unit:?}: {short} steps, then {long}");
            }
        }
    };
}

mod standalone {
    include!(concat!(env!("OUT_DIR"), "/hostile.rs"));
    counter!(yy);

    #[test]
    fn a_standalone_scanner_is_linear() {
        assert_linear::<false>(yy::Dfa);
        assert_linear::<true>(yy::Dfa);
    }
}

pub mod derived {
    counter!(lexgen_runtime);

    #[derive(lexgen::Lexer)]
    enum Token {
        #[regex(r"(?s)/\*.*?\*/|(aa)+x|(aaa)+y")]
        Long,
        #[regex("[/* a]")]
        Short,
    }

    #[test]
    fn the_fast_tiers_go_on_after_an_unclosed_comment() {
        #[derive(lexgen::Lexer)]
        #[lexer(skip " ", skip r"(?s)/\*.*?\*/")]
        enum Token {
            #[regex("[a-z]+|[/*]")]
            Word,
        }
        let input = format!("/* {}", "word ".repeat(100));
        let mut cursor = Cursor::new(<Token as lexgen::Lex>::__automaton(), 0);
        (0..5).for_each(|_| _ = cursor.advance(&input));
        assert_eq!(cursor.peek(input.as_bytes()), (0, 18..22), "the window has the next word ready");
    }

    #[test]
    fn the_window_outlives_a_move_within_it() {
        #[derive(lexgen::Lexer)]
        #[lexer(skip " ")]
        enum Token {
            #[regex("[a-z]+")]
            Word,
        }
        let input = "one two three four";
        let mut cursor = Cursor::new(<Token as lexgen::Lex>::__automaton(), input.len());
        cursor.advance(&input);
        cursor.set_end(13);
        assert_eq!(cursor.peek(input.as_bytes()), (0, 14..18));
        cursor.place(0, 3);
        assert_eq!(cursor.peek(input.as_bytes()), (0, 4..7));
        cursor.set_end(5);
        assert_eq!((cursor.advance(&input), cursor.span()), (0, 5..7), "the rest of a word is cut anew");
    }

    #[test]
    fn a_derived_lexer_is_linear() {
        assert_linear::<false>(<Token as lexgen::Lex>::__automaton());
        assert_linear::<true>(<Token as lexgen::Lex>::__automaton());
    }
}
