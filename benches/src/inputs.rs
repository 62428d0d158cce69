//! Real text, from the packages that `Cargo.toml` names and from the command line.

use std::path::{Path, PathBuf};
use std::process::Command;

use styles_common::Language;

use crate::Fallible;

pub const MEGABYTE: usize = 1_000_000;
/// No workload is longer than about this.
const SIZE: usize = 3_000_000;
/// Less text than this means that a package has moved its files.
const LEAST_SIZE: usize = 250_000;
/// Folders of generated tables and of malformed files, which are left out.
const UNTYPICAL: [&str; 2] = ["unicode_tables", "parse-fail"];

pub struct Workload {
    pub name: String,
    pub grammar: &'static str,
    pub texts: Vec<String>,
    /// False for a file from the command line, which would give its language more weight in a mean.
    pub counted: bool,
}

#[derive(Clone)]
struct Package {
    name: String,
    folder: PathBuf,
}

/// All that the benchmark depends on.
pub struct Packages(Vec<Package>);

impl Packages {
    pub fn find() -> Fallible<Packages> {
        let output = Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()?;
        let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)
            .map_err(|_| String::from_utf8_lossy(&output.stderr).into_owned())?;
        let entry = |package: &serde_json::Value| {
            let name = package["name"].as_str()?.to_owned();
            let manifest = Path::new(package["manifest_path"].as_str()?);
            let folder = manifest.parent()?.to_owned();
            Some(Package { name, folder })
        };
        Ok(Packages(
            metadata["packages"]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(entry)
                .collect(),
        ))
    }

    /// The files whose names end in `ending`, in `folder` of the packages whose names start with one of `names`.
    fn text(&self, names: &[&str], folder: &str, ending: &str) -> Fallible<String> {
        self.files(names, folder, |path| {
            path.to_string_lossy().ends_with(ending)
        })
    }

    /// Like `text`, for the files that `is_wanted` chooses.
    fn files(
        &self,
        names: &[&str],
        folder: &str,
        is_wanted: impl Fn(&Path) -> bool,
    ) -> Fallible<String> {
        let packages = names.iter().flat_map(|name| {
            self.0
                .iter()
                .filter(move |package| package.name.starts_with(name))
        });
        let mut pending: Vec<PathBuf> = packages
            .map(|package| package.folder.join(folder))
            .rev()
            .collect();
        let mut text = String::new();
        while let Some(path) = pending.pop().filter(|_| text.len() < SIZE) {
            if path.is_dir() && !UNTYPICAL.iter().any(|name| path.ends_with(name)) {
                let mut entries = path
                    .read_dir()?
                    .map(|entry| Ok(entry?.path()))
                    .collect::<Fallible<Vec<_>>>()?;
                // Files first, in order, and then folders.
                entries.sort_by_key(|entry| std::cmp::Reverse((entry.is_dir(), entry.clone())));
                pending.extend(entries);
            } else if is_wanted(&path) {
                // re2c takes a NUL for the end of input. A file that is not UTF-8 is left out.
                text += &std::fs::read_to_string(&path)
                    .unwrap_or_default()
                    .replace('\0', "");
            }
        }
        if text.len() < LEAST_SIZE {
            return Err(format!("found only {} bytes of input in {names:?}", text.len()).into());
        }
        cut_at_line_end(&mut text, SIZE);
        Ok(text)
    }

    pub fn rust(&self) -> Fallible<String> {
        self.text(&["regex-syntax", "syn"], "src", ".rs")
    }

    pub fn json(&self) -> Fallible<String> {
        self.text(&["license"], "license-list-data/json", ".json")
    }

    /// Sentences in one of the languages of `lingua`, one to a line.
    pub fn sentences(&self, language: &str) -> Fallible<String> {
        let name = format!("lingua-{language}-language-model");
        let package = self.0.iter().find(|package| package.name == name);
        let folder = &package.ok_or(format!("{name} is missing"))?.folder;
        Ok(std::fs::read_to_string(
            folder.join("testdata/sentences.txt"),
        )?)
    }

    fn non_ascii_text(&self) -> Fallible<String> {
        let languages = [
            "chinese", "greek", "hindi", "japanese", "korean", "russian", "thai",
        ];
        languages
            .iter()
            .map(|language| self.sentences(language))
            .collect()
    }

    /// The input of the styles for `language`.
    pub fn sample(&self, language: Language) -> Fallible<String> {
        match language {
            Language::C => self.sqlite_code(),
            Language::Css => self.text(&["yew-bootstrap"], "", ".css"),
            Language::Csv => self.csv_tables(),
            Language::Log => Ok(crate::server_log::text()),
            Language::Lua => self.text(&["luajit-src"], "", ".lua"),
            Language::Template => self.templates(),
            Language::Toml => self.toml_files(),
            Language::Xml => self.text(&["khronos_api"], "api/xml", "gl.xml"),
        }
    }

    /// Jinja templates for code in four languages.
    fn templates(&self) -> Fallible<String> {
        self.files(&["uniffi_bindgen"], "src/bindings", |path| {
            path.parent()
                .is_some_and(|folder| folder.ends_with("templates"))
        })
    }

    /// One table with long text fields, and one with short ones.
    fn csv_tables(&self) -> Fallible<String> {
        let table = |name: &str| self.text(&["csv"], "examples/data/bench", name);
        Ok(table("nfl.csv")? + &table("gtfs-mbta-stop-times.csv")?)
    }

    /// The manifests and test data of the packages in `Cargo.lock`, apart from this repository's own.
    fn toml_files(&self) -> Fallible<String> {
        let published = self
            .0
            .iter()
            .filter(|package| !package.folder.starts_with(crate::process::repository()));
        Packages(published.cloned().collect()).text(&[""], "", ".toml")
    }

    pub fn workloads(&self, files: &[PathBuf]) -> Fallible<Vec<Workload>> {
        let workload = |name: &str, grammar: &'static str, text: String| Workload {
            name: name.to_owned(),
            grammar,
            texts: vec![text],
            counted: true,
        };
        let mut workloads = vec![
            workload("Rust", "rust", self.rust()?),
            workload("C", "c", self.sqlite_code()?),
            workload(
                "Python",
                "python",
                with_unicode_names(&self.text(&["rustpython-pylib"], "Lib", ".py")?),
            ),
            workload(
                "SQL",
                "sql",
                self.text(&["squawk-parser"], "tests/data/regression_suite", ".sql")?,
            ),
            workload("non-ASCII text", "text", self.non_ascii_text()?),
            workload("JSON strings", "json", self.json()?),
            workload("Lua", "lua", self.sample(Language::Lua)?),
            workload("TOML", "toml", self.sample(Language::Toml)?),
            workload(
                "protobuf",
                "protobuf",
                self.text(&["protobuf-src"], "", ".proto")?,
            ),
            workload(
                "WIT",
                "wit",
                self.text(&["wasip2", "wasip3", "wit-parser"], "", ".wit")?,
            ),
            workload(
                "beancount",
                "beancount",
                self.text(&["beancount-parser"], "", ".beancount")?,
            ),
            workload(
                "Markdown",
                "markdown",
                self.text(&["protobuf-src"], "", ".md")?,
            ),
            workload("CSS", "css", self.sample(Language::Css)?),
            workload("CSV", "csv", self.sample(Language::Csv)?),
        ];
        for file in files {
            let grammar = match file.extension().and_then(|ending| ending.to_str()) {
                Some("rs") => "rust",
                Some("c" | "h" | "java") => "c",
                Some("py") => "python",
                Some("sql") => "sql",
                Some("json") => "json",
                Some("lua") => "lua",
                Some("toml") => "toml",
                Some("proto") => "protobuf",
                Some("wit") => "wit",
                Some("beancount") => "beancount",
                Some("md") => "markdown",
                Some("css") => "css",
                Some("csv") => "csv",
                _ => "text",
            };
            let text = std::fs::read_to_string(file)
                .map_err(|error| format!("cannot read {}: {error}", file.display()))?;
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            workloads.push(Workload {
                counted: false,
                ..workload(&name, grammar, text.replace('\0', ""))
            });
        }
        Ok(workloads)
    }

    /// The end of SQLite's one source file. Its start is headers, which are nearly all comments.
    fn sqlite_code(&self) -> Fallible<String> {
        let folder = &self
            .0
            .iter()
            .find(|package| package.name == "libsqlite3-sys")
            .ok_or("libsqlite3-sys is missing")?
            .folder;
        let text = std::fs::read_to_string(folder.join("sqlite3/sqlite3.c"))?;
        // Begin after a function, and so outside any comment or string.
        let start = text
            .match_indices("\n}\n")
            .map(|(at, _)| at + 3)
            .find(|&at| at + SIZE >= text.len());
        Ok(text[start.unwrap_or(0)..].to_owned())
    }
}

/// Ends `text` at the first line end after `size` bytes, if there is one.
pub fn cut_at_line_end(text: &mut String, size: usize) {
    let end = text
        .match_indices('\n')
        .map(|(at, _)| at)
        .find(|&at| at >= size);
    text.truncate(end.unwrap_or(text.len()));
}

/// Copies of `text`, cut to about `size` bytes.
pub fn repeated(text: &str, size: usize) -> String {
    let mut long = text.repeat(size / text.len() + 1);
    cut_at_line_end(&mut long, size);
    long
}

/// Spells a quarter of the longer names in Cyrillic, since real Python with such names is scarce.
fn with_unicode_names(text: &str) -> String {
    const KEYWORDS: &str = grammars::GRAMMARS[2].keywords;
    let respell = |piece: &str| -> String {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
        // The choice goes by the spelling, so that a name is respelled in all places or in none.
        let chosen = word.len() > 2
            && word.bytes().map(usize::from).sum::<usize>() % 4 == 0
            && !KEYWORDS.split_whitespace().any(|keyword| keyword == word);
        let cyrillic = |c: char| {
            if chosen && c.is_ascii_lowercase() {
                char::from_u32(c as u32 - 'a' as u32 + 'а' as u32).unwrap_or(c)
            } else {
                c
            }
        };
        piece.chars().map(cyrillic).collect()
    };
    text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_')
        .map(respell)
        .collect()
}

/// Each line of under 100 bytes as an input of its own.
pub fn short_inputs(workload: &Workload) -> Workload {
    let lines = workload.texts[0]
        .lines()
        .map(str::trim)
        .filter(|line| (1..100).contains(&line.len()));
    Workload {
        name: format!("{}, by line", workload.name),
        grammar: workload.grammar,
        texts: lines.take(40_000).map(str::to_owned).collect(),
        counted: workload.counted,
    }
}
