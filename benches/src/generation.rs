//! How long the release CLI takes to write large scanners, and to check a real JFlex file beside `jflex` itself.

use std::path::Path;
use std::process::Command;

use crate::Fallible;
use crate::process::{release_command, scratch, seconds};
use crate::seeded::Seeded;
use crate::table::{print_header, print_row};

/// Where Debian's `jflex` package has its Java lexer.
const JAVA_FLEX: &str = "/usr/share/doc/jflex/examples/java/java.flex";

fn keywords(count: usize) -> String {
    let mut random = Seeded::new(1);
    let mut rule = |index: usize| {
        let word: String = (0..5 + random.below(8))
            .map(|_| char::from(b'a' + random.below(26) as u8))
            .collect();
        format!("{word} {{ return {index}; }}\n")
    };
    (0..count).map(&mut rule).collect::<String>() + "[a-z_][a-z0-9_]* { return -1; }\n\\s+ { }\n"
}

pub fn run() -> Fallible<()> {
    let (lexgen, folder) = (release_command()?, scratch("generation")?);
    let best = |program: &Path, arguments: &[&str]| -> Fallible<f64> {
        let times =
            (0..5).map(|_| seconds(Command::new(program).args(arguments).current_dir(&folder)));
        Ok(times
            .collect::<Fallible<Vec<f64>>>()?
            .into_iter()
            .fold(f64::INFINITY, f64::min))
    };
    print_header("Generating", &["seconds"]);
    let by_keywords =
        [2_500, 5_000, 10_000].map(|count| (format!("{count} keywords"), keywords(count)));
    let by_states = [13, 14, 15].map(|n| {
        (
            format!("{} DFA states", 2 << n),
            format!("[01]* 1 [01]{{{n}}} {{ return 1; }}\n"),
        )
    });
    for (name, rules) in by_keywords.into_iter().chain(by_states) {
        std::fs::write(folder.join("large.lex"), format!("%%\n%int\n%%\n{rules}"))?;
        print_row(&name, [format!("{:.2}", best(&lexgen, &["large.lex"])?)]);
    }
    for count in [1_000, 10_000] {
        std::fs::write(
            folder.join("large.lex"),
            format!("%%\n%%\n{}", keywords(count)),
        )?;
        print_row(
            &format!("`graph` of {count} keywords"),
            [format!("{:.2}", best(&lexgen, &["graph", "large.lex"])?)],
        );
    }
    match best(Path::new("jflex"), &["-q", "-d", ".", JAVA_FLEX]) {
        Ok(theirs) => {
            print_row("`jflex java.flex`", [format!("{theirs:.3}")]);
            print_row(
                "`lexgen check java.flex`",
                [format!("{:.3}", best(&lexgen, &["check", JAVA_FLEX])?)],
            );
        }
        Err(_) => println!("\nSkipped JFlex: Debian's package is not installed."),
    }
    Ok(())
}
