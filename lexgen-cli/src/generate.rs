//! `lexgen SPEC`.

use std::io::{self, Write};
use std::path::Path;

use lexgen_core::Build;

use crate::arguments::Generate;
use crate::console::{Console, Failure, Outcome, STDIN, Status, is_dash};

pub fn run(arguments: &Generate, console: &Console) -> Outcome {
    let spec = arguments.spec.as_deref().filter(|spec| !is_dash(spec));
    let output = arguments.output.as_deref().filter(|output| !is_dash(output));
    if arguments.check && output.is_none() {
        return Err(Failure::Message("`--check` needs a file to compare with".to_owned()));
    }
    let build = Build::new(spec.unwrap_or(Path::new(STDIN)))
        .no_std(arguments.no_std)
        .no_unsafe(arguments.no_unsafe)
        .link_runtime(arguments.link_runtime)
        .limits(console.limits);
    let generated = if spec.is_some() { build.generate()? } else { build.generate_from(io::stdin().lock())? };
    console.report(generated.warnings());
    match output {
        None => io::stdout().write_all(generated.code().as_bytes())?,
        Some(path) if !arguments.check => generated.write(path)?,
        Some(path) if generated.is_written(path) => {}
        Some(path) => {
            console.error(&format!("`{}` is stale; run this again without `--check` to update it", path.display()));
            return Ok(Status::Finding);
        }
    }
    Ok(Status::Fine)
}
