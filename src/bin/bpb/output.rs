//! Writing a file so that it appears whole or not at all.

use crate::failure::{Failure, Outcome};
use crate::files::is_standard_stream;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Output {
    /// The file to write, or - for standard output [default: the input's name, with or without .bpb]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Overwrite OUT if it exists
    #[arg(short, long)]
    force: bool,
}

impl Output {
    /// Returns where to write. Without `-o`, that is the file that `beside` names, or standard output if the
    /// input is standard input.
    pub fn destination(&self, input: &Path, beside: fn(&Path) -> Outcome<PathBuf>) -> Outcome<Destination> {
        let output = match &self.output {
            Some(output) => output.clone(),
            None if is_standard_stream(input) => input.to_owned(),
            None => beside(input)?,
        };
        let destination = Destination { output, force: self.force };
        destination.check()?;
        Ok(destination)
    }

    /// Returns whether the output would go to a terminal although the user did not ask for that.
    pub fn falls_to_terminal(&self, input: &Path) -> bool {
        self.output.is_none() && is_standard_stream(input) && io::stdout().is_terminal()
    }
}

pub struct Destination {
    output: PathBuf,
    force: bool,
}

impl Destination {
    pub fn is_standard_output(&self) -> bool {
        is_standard_stream(&self.output)
    }

    /// Returns whether the output is a pipe or a device such as /dev/null. Those are written to, and never
    /// replaced.
    fn is_device(&self) -> bool {
        fs::metadata(&self.output).is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    /// Fails early if the output file exists, so that no work is wasted.
    fn check(&self) -> Outcome {
        if !self.force
            && !self.is_standard_output()
            && !self.is_device()
            && self.output.symlink_metadata().is_ok()
        {
            return Err(Failure::Input("the file exists. Use -f to overwrite it.".into()).of(&self.output));
        }
        Ok(())
    }

    /// Calls `fill` with a function that writes bytes, and returns how many bytes were written.
    pub fn write(&self, fill: impl FnOnce(&mut dyn FnMut(&[u8]) -> Outcome) -> Outcome) -> Outcome<u64> {
        let of_output = |error: io::Error| Failure::from(error).of(&self.output);
        let fill = |file: &mut dyn Write| {
            let mut written = 0;
            fill(&mut |bytes| {
                written += bytes.len() as u64;
                file.write_all(bytes).map_err(of_output)
            })?;
            file.flush().map_err(of_output).map(|()| written)
        };
        if self.is_standard_output() {
            return fill(&mut io::stdout().lock());
        }
        if self.is_device() {
            return fill(&mut fs::File::create(&self.output).map_err(of_output)?);
        }
        let path = fs::canonicalize(&self.output)
            .or_else(|_| std::path::absolute(&self.output))
            .map_err(of_output)?;
        let mut temporary = temporary_file_beside(&path).map_err(of_output)?;
        let written = fill(&mut temporary)?;
        temporary.as_file().sync_all().map_err(of_output)?;
        let kept = if self.force { temporary.persist(&path) } else { temporary.persist_noclobber(&path) };
        kept.map(|_| written).map_err(|error| of_output(error.error))
    }
}

/// Creates a temporary file in the folder of `path`. It gets the permissions of the file that it will
/// replace.
fn temporary_file_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let temporary = tempfile::Builder::new()
        .prefix(".bpb-")
        .make_in(folder, |temporary| fs::File::create_new(temporary))?;
    if let Ok(old) = fs::metadata(path) {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    Ok(temporary)
}
