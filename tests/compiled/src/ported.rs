//! One source, compiled under logos and under lexgen with only the four renames. The same assertions hold for both.

macro_rules! suite {
    ($library:ident, $derive:ident, $attribute:ident, $lex_trait:ident) => {
        use std::borrow::Cow;

        use $library::{Filter, FilterResult, Lexer, Skip, Source, Span, SpannedIter};

        #[derive(Clone, Debug, Default, PartialEq)]
        enum Fault {
            #[default]
            Default,
            At(Span),
            Code(u8),
        }

        impl From<u8> for Fault {
            fn from(code: u8) -> Fault {
                Fault::Code(code)
            }
        }

        fn long<'s, T: $library::$lex_trait<'s>>(lex: &Lexer<'s, T>) -> bool {
            lex.span().len() > 1
        }

        fn checked<'s, T: $library::$lex_trait<'s>, V>(lex: &Lexer<'s, T>, value: V) -> Result<V, u8> {
            if long(lex) { Ok(value) } else { Err(7) }
        }

        fn filtered<'s, T: $library::$lex_trait<'s>, V>(lex: &Lexer<'s, T>, value: V) -> FilterResult<V, u8> {
            match lex.span().len() {
                1 => FilterResult::Error(7),
                2 => FilterResult::Emit(value),
                _ => FilterResult::Skip,
            }
        }

        fn items<'s, T: $library::$lex_trait<'s, Extras: Default> + std::fmt::Debug>(input: &'s T::Source) -> String {
            let shown = T::lexer(input)
                .map(|item| item.map_or_else(|error| format!("{error:?}"), |token| format!("{token:?}")));
            shown.collect::<Vec<_>>().join(" ")
        }

        #[test]
        fn every_type_of_result() {
            #[derive($library::$derive, Debug)]
            #[$attribute(error(Fault, |lex| Fault::At(lex.span())))]
            #[$attribute(skip " ")]
            #[$attribute(skip("s+", |lex| checked(lex, ())))]
            #[$attribute(skip("t+", callback = |lex| checked(lex, Skip), priority = 9))]
            enum T {
                #[regex("a+", |_| ())]
                #[regex("b+", long)]
                #[regex("c+", |lex| long(lex).then_some(()))]
                #[regex("d+", |lex| checked(lex, ()))]
                #[regex("e+", |_| Skip)]
                #[regex("f+", |lex| checked(lex, Skip))]
                #[regex("g+", |lex| if long(lex) { Filter::Emit(()) } else { Filter::Skip })]
                #[regex("h+", |lex| filtered(lex, ()))]
                #[regex("i+", |_| T::V(0))]
                #[regex("j+", |lex| checked(lex, T::V(1)))]
                #[regex("k+", |_| Filter::Emit(T::V(2)))]
                #[regex("l+", |lex| filtered(lex, T::V(3)))]
                #[token("_", $library::skip)]
                U,
                #[regex("m+", |_| 4)]
                #[regex("n+", callback = |lex| long(lex).then_some(5))]
                #[regex("o+", |lex| checked(lex, 6))]
                #[regex("p+", |lex| if long(lex) { Filter::Emit(7) } else { Filter::Skip })]
                #[regex("q+", |lex| filtered(lex, 8))]
                V(#[allow(dead_code)] u8),
            }
            assert_eq!(items::<T>("b bb c cc n ? a"), "At(0..1) U At(5..6) U At(10..11) At(12..13) U");
            assert_eq!(items::<T>("d dd e f ff g gg h hh hhh _"), "Code(7) U Code(7) U Code(7) U");
            assert_eq!(items::<T>("i j jj k l ll lll"), "V(0) Code(7) V(1) V(2) Code(7) V(3)");
            assert_eq!(items::<T>("m nn o oo p pp q qq qqq"), "V(4) V(5) Code(7) V(6) V(7) Code(7) V(8)");
            assert_eq!(items::<T>("s ss t tt"), "Code(7) Code(7)");
        }

        #[test]
        fn subpatterns_case_and_default_priorities() {
            #[derive($library::$derive, Debug)]
            #[$attribute(error = Fault, skip " ", subpattern digit = "0|1", subpattern pair = "(?&digit)(?&digit)")]
            enum T {
                #[regex("(?&pair)+")]
                Pairs,
                #[token("é.k", ignore(case))]
                Caseless,
                #[token("€")]
                ThreeBytes,
                #[regex("[€$]", priority = 5)]
                Five,
                #[regex("[a-c]{2,}")]
                Four,
                #[regex("a[a-c]*|xyz")]
                Two,
                #[regex("#.*", allow_greedy = true)]
                Comment,
            }
            assert_eq!(
                items::<T>("0110 0 É.\u{212A} € $ ab a #x"),
                "Pairs Default Caseless ThreeBytes Five Four Two Comment"
            );
        }

        #[test]
        fn bytes() {
            #[derive($library::$derive, Debug, PartialEq)]
            #[$attribute(utf8 = false, subpattern high = b"[\x80-\xFF]")]
            enum T<'s> {
                #[regex(b"\xFF(?&high)")]
                Pair(&'s [u8]),
                #[regex("é+|x.")]
                Text,
                #[token(b"\0a", ignore(case))]
                Nul,
            }
            let found: Vec<_> = Lexer::<T>::new(b"\xFF\xFE\xC3\xA9x\xE2\x82\xAC\0A\xC3\xA8").spanned().collect();
            let expected =
                [(Ok(T::Pair(b"\xFF\xFE")), 0..2), (Ok(T::Text), 2..4), (Ok(T::Text), 4..8), (Ok(T::Nul), 8..10)];
            assert_eq!((&found[..4], &found[4..]), (&expected[..], &[(Err(()), 10..11), (Err(()), 11..12)][..]));
        }

        #[test]
        fn lifetimes_and_type_parameters() {
            #[derive($library::$derive, Debug, PartialEq)]
            #[$attribute(type S = &str, type N = u8, extras = Option<&'s str>)]
            enum Implicit<'a, S, N> {
                #[regex("[a-z]+")]
                Name(S),
                #[regex("[0-9]", |lex| lex.slice().parse().ok())]
                Number(N),
                #[regex("'.", |lex| Cow::from(*lex.extras.insert(lex.slice())))]
                Quoted(Cow<'a, str>),
            }
            assert_eq!(items::<Implicit<_, _>>("ab1'x"), r#"Name("ab") Number(1) Quoted("'x")"#);

            #[derive($library::$derive, Debug, PartialEq)]
            #[$attribute(lifetime = 'i, extras = &'x str)]
            enum Two<'x, 'i> {
                #[token("x", |lex| lex.extras)]
                Extra(&'x str),
                #[token("i")]
                Input(&'i str),
            }
            assert!(Lexer::with_extras("xi", "e").eq([Ok(Two::Extra("e")), Ok(Two::Input("i"))]));

            #[derive($library::$derive, Debug, PartialEq)]
            #[$attribute(lifetime = none)]
            enum Unrelated<'s> {
                #[token("a", |_| "static")]
                A(&'s str),
            }
            let token: Unrelated<'static> = Lexer::new(&String::from("a")[..]).next().unwrap().unwrap();
            assert_eq!(token, Unrelated::A("static"));
        }

        #[derive($library::$derive, Clone, Debug, PartialEq)]
        #[$attribute(extras = u8, skip " +")]
        enum Outer {
            #[regex("[a-z]+")]
            Word,
            #[token("<", |lex| lex.bump(lex.remainder().find('>').map_or(0, |at| at + 1)))]
            Tag,
            #[token("...")]
            Dots,
        }

        #[derive($library::$derive, Debug, PartialEq)]
        #[$attribute(extras = u32)]
        enum Inner {
            #[regex(".")]
            Any,
        }

        #[test]
        fn the_lexers_methods() {
            let mut lex = Lexer::<Outer>::with_extras("ab <é x> c", 3);
            assert_eq!(
                (lex.nth(1), lex.slice(), lex.remainder(), lex.source()),
                (Some(Ok(Outer::Tag)), "<é x>", " c", "ab <é x> c")
            );
            assert_eq!(format!("{lex:?}"), r#"Lexer { source: "ab <é x> c", extras: 3, .. }"#);

            let mut inner = lex.clone().morph::<Inner>();
            assert_eq!((inner.span(), inner.extras, inner.next(), inner.slice()), (3..9, 3, Some(Ok(Inner::Any)), " "));
            assert_eq!(
                lex.clone().morph_with_extras::<Inner>(9).extras
                    + lex.clone().morph_map_extras::<Inner, _>(|x| x as u32 * 2).extras,
                15
            );
            assert_eq!(lex.clone().morph_default_extras::<Inner>().extras, 0);

            let mut spanned: SpannedIter<Outer> = lex.spanned();
            spanned.extras += 1;
            assert_eq!(
                (spanned.clone().next(), spanned.span(), spanned.extras),
                (Some((Ok(Outer::Word), 10..11)), 3..9, 4)
            );
            assert_eq!((spanned.nth(1), spanned.span()), (None, 11..11));
        }

        #[test]
        fn partial_input_stops_where_more_could_change_a_token() {
            for (input, count, rest) in [
                ("ab cd", 1, 3),
                ("ab  ", 1, 2),
                ("ab         ", 1, 2),
                ("ab...", 2, 5),
                ("ab..", 1, 2),
                ("?", 1, 1),
                ("", 0, 0),
            ] {
                let mut lex = Lexer::<Outer>::partial_with_extras(input, 0);
                assert_eq!((lex.by_ref().count(), lex.span()), (count, rest..rest), "{input:?}");
                assert_eq!(Lexer::<Outer>::new_partial(input).count(), count);
            }
        }

        #[test]
        fn the_source_trait() {
            let text = String::from("aé");
            assert_eq!((Source::len(&text), text.read::<u8>(0), text.read::<&[u8; 3]>(1)), (3, Some(b'a'), None));
            assert_eq!(
                (text.slice(1..3), text.slice(1..2), text.is_boundary(2), "aé".find_boundary(2)),
                (Some("é"), None, false, 3)
            );
        }
    };
}

mod under_logos {
    suite!(logos, Logos, logos, Logos);
}

mod under_lexgen {
    suite!(lexgen, Lexer, lexer, Lex);
}
