//! `lexgen completions` and `lexgen man`, both made from the definition of the command line.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use crate::arguments::Arguments;
use crate::console::{Outcome, Status};

pub fn completions(shell: clap_complete::Shell) -> Outcome {
    // The generator panics if it cannot write.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Fine)
}

/// One page, with a section for each command.
pub fn man_page() -> Outcome {
    let command = Arguments::command();
    let mut out = io::stdout().lock();
    let main = Man::new(command.clone());
    for render in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        render(&main, &mut out)?;
    }
    let section = |title: &str, text: String| {
        format!(
            ".SH \"{title}\"\n.nf\n{}\n.fi\n",
            text.trim_end().replace('\\', r"\e").replace('-', r"\-")
        )
    };
    for subcommand in command.get_subcommands() {
        let name = format!("lexgen {}", subcommand.get_name());
        out.write_all(
            section(
                &name.to_uppercase(),
                subcommand.clone().bin_name(&name).render_help().to_string(),
            )
            .as_bytes(),
        )?;
    }
    out.write_all(
        section(
            "NOTES",
            command
                .get_after_help()
                .map(ToString::to_string)
                .unwrap_or_default(),
        )
        .as_bytes(),
    )?;
    Ok(Status::Fine)
}
