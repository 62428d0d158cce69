//! How long the release command and JFlex take to get from the same spec file to a written scanner.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Fallible;
use crate::process::{PATIENCE, release_command, repository, scratch, seconds};
use crate::seeded::Seeded;
use crate::table::{print_header, print_row};

/// Where Debian's `jflex` package has JFlex, and its Java lexer.
pub const JFLEX: &str = "/usr/share/java/jflex.jar";
const JAVA_FLEX: &str = "/usr/share/doc/jflex/examples/java/java.flex";

const ROUNDS: usize = 5;
/// No further round starts after this many seconds.
const TIME: f64 = 5.0;

pub fn run() -> Fallible<()> {
    let bench = Bench {
        lexgen: release_command()?,
        folder: scratch("generation")?,
        has_jflex: Path::new(JFLEX).exists(),
    };
    let mut specs = vec![("one rule".to_owned(), spec("a { return 1; }\n"))];
    for count in [250, 2_500, 5_000, 10_000] {
        specs.push((format!("{count} keywords"), keywords(count)));
    }
    for n in [13, 14, 15] {
        // The DFA has to remember the last n + 1 symbols.
        let rule = format!("[01]* 1 [01]{{{n}}} {{ return 1; }}\n");
        specs.push((format!("{} DFA states", 2 << n), spec(&rule)));
    }

    print_header("Seconds to generate", &["lexgen", "JFlex", "JFlex, warm"]);
    for (name, text) in specs {
        std::fs::write(bench.folder.join("spec.lex"), text)?;
        let ours = bench.lexgen(&["spec.lex", "-o", "out/scanner.rs"])?;
        bench.compare(&name, ours, "spec.lex")?;
    }
    if bench.has_jflex {
        // Its actions are Java, so lexgen has to translate it first. That counts too.
        let import = bench.lexgen(&["import", JAVA_FLEX, "-o", "java.lex", "--force"])?;
        let generation = bench.lexgen(&["java.lex", "-o", "out/scanner.rs"])?;
        bench.compare("`java.flex`", import + generation, JAVA_FLEX)?;
    } else {
        println!("\nSkipped JFlex: Debian's package is not installed.");
    }

    print_header("Seconds to draw", &["lexgen"]);
    for count in [1_000, 10_000] {
        std::fs::write(bench.folder.join("spec.lex"), keywords(count))?;
        let time = bench.lexgen(&["graph", "spec.lex"])?;
        print_row(&format!("{count} keywords"), [shown(time)]);
    }
    Ok(())
}

/// A spec for both tools. That needs actions which are Java as well as Rust.
fn spec(rules: &str) -> String {
    format!("%%\n%int\n%%\n{rules}")
}

fn keywords(count: usize) -> String {
    let mut random = Seeded::new(1);
    let mut rules = String::new();
    for index in 0..count {
        let word: String = (0..5 + random.below(8))
            .map(|_| char::from(b'a' + random.below(26) as u8))
            .collect();
        rules += &format!("{word} {{ return {index}; }}\n");
    }
    spec(&(rules + "[a-z_][a-z0-9_]* { return -1; }\n\\s+ { }\n"))
}

fn shown(seconds: f64) -> String {
    if seconds < PATIENCE {
        format!("{seconds:.3}")
    } else {
        format!("> {PATIENCE}")
    }
}

struct Bench {
    lexgen: PathBuf,
    /// Where the commands run. They write their scanners to its folder `out`.
    folder: PathBuf,
    has_jflex: bool,
}

impl Bench {
    fn lexgen(&self, arguments: &[&str]) -> Fallible<f64> {
        // `import` would print its report in each round.
        self.best(
            Command::new(&self.lexgen)
                .args(arguments)
                .stderr(Stdio::null()),
        )
    }

    /// Prints a row with lexgen's time, and with those of JFlex on `spec`.
    fn compare(&self, name: &str, ours: f64, spec: &str) -> Fallible<()> {
        let mut cells = [shown(ours), "-".to_owned(), "-".to_owned()];
        if self.has_jflex {
            let arguments = ["-q", "--nobak", "-d", "out", spec];
            // Debian's script `jflex` would limit the heap to 128 MB.
            let cold = self.best(Command::new("java").args(["-jar", JFLEX]).args(arguments));
            // The largest specs are too much for it.
            cells[1] = cold
                .as_ref()
                .map_or("fails".to_owned(), |&time| shown(time));
            // Beside a longer time, the start of the JVM does not matter.
            if cold.is_ok_and(|time| time < TIME) {
                cells[2] = shown(self.warm_jflex(&arguments)?);
            }
        }
        print_row(name, cells);
        Ok(())
    }

    /// JFlex's time without the start of the JVM, and after the JIT has done its work.
    fn warm_jflex(&self, arguments: &[&str]) -> Fallible<f64> {
        let output = Command::new("java")
            .args(["-cp", JFLEX])
            .arg(repository().join("benches/src/WarmJflex.java"))
            .args(arguments)
            .current_dir(&self.folder)
            .output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(String::from_utf8(output.stdout)?.trim().parse()?)
    }

    fn best(&self, command: &mut Command) -> Fallible<f64> {
        let mut times = Vec::new();
        while times.len() < ROUNDS && times.iter().sum::<f64>() < TIME {
            // lexgen would not write a file that is up to date.
            scratch("generation/out")?;
            times.push(seconds(command.current_dir(&self.folder))?);
        }
        Ok(times.into_iter().fold(f64::INFINITY, f64::min))
    }
}
