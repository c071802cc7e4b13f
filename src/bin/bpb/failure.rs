//! Why a command stopped, and the exit status that says so.

use crate::files::is_standard_stream;
use bitsperbase::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

const BAD_INPUT: u8 = 1;
const BAD_USAGE: u8 = 2;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    Input(String),
    /// Bad input, with a message that already names the file.
    OfFile(String),
    Usage(String),
    /// The program that reads our output has stopped reading, as `head` does.
    ClosedPipe,
}

impl Failure {
    /// Adds the name of the file to the message.
    pub fn of(self, path: &Path) -> Self {
        match self {
            Self::Input(message) if !is_standard_stream(path) => {
                Self::OfFile(format!("{}: {message}", path.display()))
            }
            other => other,
        }
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) | Self::OfFile(message) => (message, BAD_INPUT),
            Self::Usage(message) => (message, BAD_USAGE),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        warn(&message);
        ExitCode::from(status)
    }
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
pub fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "bpb: {message}");
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Usage(message) => Self::Usage(message),
            other => Self::Input(other.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Input(error.to_string()),
        }
    }
}
