//! The `main` of a spec with `%standalone` or `%debug`.

use super::plan::Plan;

/// The function, if the spec asks for one.
pub(super) fn main(plan: &Plan<'_>) -> String {
    if !plan.is_program() {
        return String::new();
    }
    let (class, text) = (&plan.declarations.class, plan.text());
    let defaults = ", yy::Default::default()".repeat(plan.declarations.arguments.len());
    let print = match plan.spec.options.debug {
        Some(_) => "print_item(yy_at, yy_scanner.yytext(), &yy_item)",
        None => "print_error(yy_at, &yy_item)",
    };
    format!(
        "\
/// Scans the files named on the command line, or standard input.
#[rustfmt::skip]
#[allow(dead_code, clippy::all, clippy::pedantic)]
fn main() -> yy::program::ExitCode {{
    yy::program::scan_arguments(|yy_input: &{text}| {{
        let mut yy_scanner = {class}::new(yy_input{defaults});
        let mut yy_clean = true;
        while let yy::Some(yy_item) = yy::Iterator::next(&mut yy_scanner) {{
            yy_clean &= yy_item.is_ok();
            let yy_at = yy_scanner.yy_place.position(yy_scanner.yy_input, yy::LineEnds::Unicode);
            yy::program::{print};
        }}
        yy_clean
    }})
}}"
    )
}
