//! Tests of `#[derive(Lexer)]`, in one binary.

mod agreement;
mod beyond_logos;
mod bump;
mod case;
mod emitted;
mod ends;
mod groups;
#[cfg(target_os = "linux")]
mod guard_page;
mod hygiene;
mod kinds;
mod patterns;
mod rule_forms;
mod sharing;
mod slices;
mod states;
mod streaming;
mod traps;
mod waiting;

/// Each item with its text, as `Word:ab ?:c`.
fn shown<'s, T: lexgen::Lex<'s, Source = str, Extras: Default> + std::fmt::Debug>(
    input: &'s str,
) -> String {
    let show = |(item, span): (Result<T, _>, _)| {
        format!(
            "{}:{}",
            item.map_or("?".to_owned(), |token| format!("{token:?}")),
            &input[span as lexgen::Span]
        )
    };
    T::lexer(input)
        .spanned()
        .map(show)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/derive/messages/*.rs");
}
