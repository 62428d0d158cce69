//! Follows `@include "file"` with a stack of scanners, one for each file that is open.

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/includes.rs"));
}

use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fmt, fs, mem};

pub use scanner::Token;
use scanner::{Scanner, ScannerReader};

#[derive(Debug)]
pub struct Place {
    pub file: Rc<Path>,
    /// Counts from 1.
    pub line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file.display(), self.line)
    }
}

struct OpenFile {
    scanner: ScannerReader<Cursor<Vec<u8>>>,
    path: Rc<Path>,
    /// The same for `a` and `../here/a`, so it shows a cycle however the file is named.
    canonical: PathBuf,
}

impl OpenFile {
    fn new(path: &Path) -> io::Result<Self> {
        Ok(OpenFile {
            scanner: Scanner::from_reader(Cursor::new(fs::read(path)?)),
            path: path.into(),
            canonical: path.canonicalize()?,
        })
    }
}

/// Moves what all files share to the scanner that runs next.
fn hand_over(from: &mut Scanner, to: &mut Scanner) {
    to.yybegin(from.yystate());
    to.words = mem::take(&mut from.words);
}

/// The tokens of a file, with those of each included file in place of its `@include`.
pub struct Includes {
    current: OpenFile,
    /// The files that wait for an included one to end, the outermost first.
    waiting: Vec<OpenFile>,
}

impl Includes {
    pub fn open(path: &Path) -> io::Result<Self> {
        Ok(Includes {
            current: OpenFile::new(path)?,
            waiting: Vec::new(),
        })
    }

    /// Goes on in the file `name`, which is relative to the current one.
    fn enter(&mut self, name: &str) -> Result<(), String> {
        let folder = self.current.path.parent().unwrap_or(Path::new(""));
        let path = folder.join(name);
        let mut inner = OpenFile::new(&path)
            .map_err(|error| format!("cannot include {}: {error}", path.display()))?;

        let open = self.waiting.iter().chain([&self.current]);
        let cycle = open
            .skip_while(|file| file.canonical != inner.canonical)
            .map(|file| format!("{} -> ", file.path.display()))
            .collect::<String>();
        if !cycle.is_empty() {
            return Err(format!("cycle of includes: {cycle}{}", path.display()));
        }

        hand_over(&mut self.current.scanner, &mut inner.scanner);
        self.waiting.push(mem::replace(&mut self.current, inner));
        Ok(())
    }
}

impl Iterator for Includes {
    type Item = (Place, Result<Token, String>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Some(item) = self.current.scanner.next() else {
                let mut outer = self.waiting.pop()?;
                hand_over(&mut self.current.scanner, &mut outer.scanner);
                self.current = outer;
                continue;
            };
            let place = Place {
                file: Rc::clone(&self.current.path),
                line: self.current.scanner.yyline() + 1,
            };
            match item {
                Ok(Token::Include(name)) => {
                    if let Err(message) = self.enter(&name) {
                        return Some((place, Err(message)));
                    }
                }
                Ok(token) => return Some((place, Ok(token))),
                Err(error) => return Some((place, Err(error.to_string()))),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes the files to a new folder, and scans the one called `main`.
    fn scan(test: &str, files: &[(&str, &[u8])]) -> Vec<String> {
        let folder = std::env::temp_dir().join(format!("includes-{}-{test}", std::process::id()));
        fs::create_dir_all(folder.join("lib")).unwrap();
        for (name, text) in files {
            fs::write(folder.join(name), text).unwrap();
        }
        let lines = Includes::open(&folder.join("main"))
            .unwrap()
            .map(|(place, item)| match item {
                Ok(Token::Word(word, number)) => format!("{place}: {number} {word}"),
                Ok(token) => panic!("{token:?} got through"),
                Err(message) => format!("{place}: {message}"),
            })
            .map(|line| line.replace(&format!("{}/", folder.display()), ""))
            .collect();
        fs::remove_dir_all(folder).unwrap();
        lines
    }

    #[test]
    fn includes_nest_and_each_token_knows_its_place() {
        let lines = scan(
            "nest",
            &[
                ("main", b"one\n@include \"lib/a\" five\nsix"),
                ("lib/a", b"two\n\n@include \"b\"\nfour"),
                ("lib/b", b"\nthree"),
            ],
        );
        let expected = [
            "main:1: 0 one",
            "lib/a:1: 1 two",
            "lib/b:2: 2 three",
            "lib/a:4: 3 four",
            "main:2: 4 five",
            "main:3: 5 six",
        ];
        assert_eq!(lines, expected);
    }

    #[test]
    fn the_lexical_state_goes_into_a_file_and_comes_out() {
        let lines = scan(
            "state",
            &[("main", b"@loud @include \"a\" out"), ("a", b"in @quiet")],
        );
        assert_eq!(lines, ["a:1: 0 IN", "main:1: 1 out"]);
    }

    #[test]
    fn a_file_may_be_included_twice_or_be_empty() {
        let lines = scan(
            "twice",
            &[
                ("main", b"@include \"a\"@include \"empty\"@include \"a\""),
                ("a", b"word"),
                ("empty", b""),
            ],
        );
        assert_eq!(lines, ["a:1: 0 word", "a:1: 1 word"]);
    }

    #[test]
    fn a_missing_file_or_a_folder_is_an_error_at_the_include() {
        let lines = scan(
            "missing",
            &[("main", b"\n@include \"gone\"\n@include \"lib\" on")],
        );
        assert!(
            lines[0].starts_with("main:2: cannot include gone: "),
            "{lines:?}"
        );
        assert!(
            lines[1].starts_with("main:3: cannot include lib: "),
            "{lines:?}"
        );
        assert_eq!(lines[2..], ["main:3: 0 on"]);
    }

    #[test]
    fn a_cycle_is_an_error_that_names_its_files() {
        let lines = scan(
            "cycle",
            &[
                ("main", b"@include \"a\" on"),
                ("a", b"@include \"lib/b\""),
                ("lib/b", b"\n@include \"../a\""),
            ],
        );
        let error = "lib/b:2: cycle of includes: a -> lib/b -> lib/../a";
        assert_eq!(lines, [error, "main:1: 0 on"]);

        let lines = scan("itself", &[("main", b"@include \"main\"")]);
        assert_eq!(lines, ["main:1: cycle of includes: main -> main"]);
    }

    #[test]
    fn bad_text_is_an_error_in_its_own_file() {
        let lines = scan(
            "bad",
            &[("main", b"@include \"a\" on"), ("a", b"\n?\n\xFF")],
        );
        assert!(lines[0].starts_with("a:2: "), "{lines:?}");
        assert!(lines[1].starts_with("a:3: invalid UTF-8"), "{lines:?}");
        assert_eq!(lines[2..], ["main:1: 0 on"]);
    }
}
