//! Compiled lexers read each byte a bounded number of times, through their direct code and their tables.

/// Defines `steps`, which counts what a cursor reads with an automaton, in a runtime that is at `$runtime`.
macro_rules! counter {
    ($($runtime:ident)::+) => {
        use $($runtime)::+::engine::cursor::{Cursor, Step};
        use $($runtime)::+::engine::{automaton::Automaton, scan::direct::Progress, tables::Tables};

        thread_local!(static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

        thread_local!(static IN_TABLE: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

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
            const HAS_FALLBACK: bool = A::HAS_FALLBACK;
            type FailedStates = A::FailedStates;
            type States = A::States;
            type EmptyMatches = A::EmptyMatches;
            type GroupMatch = A::GroupMatch;

            fn tables(&self) -> &Tables<'_> {
                self.0.tables()
            }

            fn no_failed_states(&self) -> A::FailedStates {
                self.0.no_failed_states()
            }

            fn head_end(&self, starts: (usize, usize), input: &[u8], span: std::ops::Range<usize>) -> usize {
                self.0.head_end(starts, input, span)
            }

            fn group_spans<const N: usize>(
                &self,
                group_set: usize,
                input: &[u8],
                span: std::ops::Range<usize>,
                indices: [usize; N],
            ) -> [Option<std::ops::Range<usize>>; N] {
                self.0.group_spans(group_set, input, span, indices)
            }

            fn direct(&self, entry: usize, input: &[u8], start: &mut usize) -> Progress {
                self.0.direct(entry, input, start)
            }

            fn fallback(&self, state: usize) -> Option<$($runtime)::+::engine::scan::run::Fallback<'_>> {
                self.0.fallback(state)
            }

            fn count(&self, bytes: usize) {
                STEPS.set(STEPS.get() + bytes);
            }

            fn count_in_table(&self, bytes: usize) {
                self.count(bytes);
                IN_TABLE.set(IN_TABLE.get() + bytes);
            }
        }

        /// The bytes that a scan of `input` reads in all, and those of them in the table.
        pub fn reads<const DEBUG: bool>(automaton: impl Automaton, input: &str) -> (usize, usize) {
            let mut cursor = Cursor::new(Counting::<_, DEBUG>(automaton));
            IN_TABLE.set(0);
            (steps(|| while cursor.advance(input.as_bytes()) != Step::End {}), IN_TABLE.get())
        }

        fn assert_linear<const DEBUG: bool>(automaton: impl Automaton) {
            let steps = |input: &str| reads::<DEBUG>(automaton.clone(), input).0;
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
    fn a_derived_lexer_is_linear() {
        assert_linear::<false>(<Token as lexgen::Lex>::__automaton());
        assert_linear::<true>(<Token as lexgen::Lex>::__automaton());
    }
}
