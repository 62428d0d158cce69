//! Compiled lexers read each byte a bounded number of times, through their straight code and their tables.

/// Defines `steps`, which counts what a cursor reads with an automaton, in a runtime that is at `$runtime`.
macro_rules! counter {
    ($($runtime:ident)::+) => {
        use $($runtime)::+::{cursor::Cursor, cursor::END, sprint::Stretch, tables::Automaton, tables::Tables, trailing::Thread};

        struct Counting<A>(A, std::cell::Cell<usize>);

        impl<A: Automaton> Automaton for Counting<A> {
            type Sets = A::Sets;

            fn tables(&self) -> &Tables<'_> {
                self.0.tables()
            }

            fn sets(&self) -> A::Sets {
                self.0.sets()
            }

            fn threads(&self) -> impl AsMut<[Thread]> {
                self.0.threads()
            }

            fn straight(&self, entry: usize, input: &[u8], at: usize) -> Stretch {
                self.0.straight(entry, input, at)
            }

            fn count(&self, bytes: usize) {
                self.1.set(self.1.get() + bytes);
            }
        }

        fn assert_linear<A: Automaton + Default>() {
            let steps = |input: &str| {
                let mut cursor = Cursor::new(Counting(A::default(), Default::default()));
                while cursor.advance(&input) != END {}
                cursor.automaton().1.get()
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
        assert_linear::<yy::Dfa>();
    }
}

mod derived {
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
        assert_linear::<<Token as lexgen::Lex>::Automaton>();
    }
}
