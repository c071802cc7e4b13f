//! `bpb`: the engine of Bits per Base on the command line.

mod analyze;
mod archive;
mod arguments;
mod compare;
mod differences;
mod failure;
mod files;
mod genes;
mod genome;
mod list;
mod matrix;
mod output;
mod profile;
mod progress;
mod records;
mod repeats;
mod tandem;
mod windows;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Compresses DNA and shows why it compresses.
///
/// FILE is FASTA, bare sequence, GenBank, EMBL, FASTQ, 2bit or a table, zipped or not, or - for standard input.
/// Exit status: 0 done, 1 bad input, 2 bad usage.
#[derive(Parser)]
#[command(name = "bpb", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the result as JSON
    #[arg(long, global = true)]
    json: bool,
    /// The most threads to use. No output depends on it [default: one for each core]
    #[arg(long, global = true, value_name = "N", default_value_t = 0, hide_default_value = true)]
    threads: usize,
}

#[derive(Subcommand)]
enum Command {
    /// List the algorithms and their parameters
    List,
    /// Show what was read from a file: records, features and warnings
    Records(records::Records),
    /// Give a sequence's size under one algorithm
    Analyze(analyze::Analyze),
    /// Give the gain curve and its best ruptures
    Curve(analyze::Curve),
    /// Run every algorithm on a sequence
    Compare(compare::Compare),
    /// Give the bits per base along a sequence, as bedGraph
    Profile(profile::Profile),
    /// Find approximate repeats on either strand, and group them into families
    Repeats(repeats::Repeats),
    /// Find protein-coding genes in a genome without introns
    Genes(genes::Genes),
    /// Find tandem repeats
    Tandem(tandem::Tandem),
    /// Find windows that compress too well for chance
    Windows(windows::Windows),
    /// List what differs between a sequence and its reference
    Differences(differences::Differences),
    /// Compress each sequence against each other, and grow a tree
    Matrix(matrix::Matrix),
    /// Write a .bpb archive
    Compress(archive::Compress),
    /// Restore the file in a .bpb archive
    Decompress(archive::Decompress),
}

fn main() -> ExitCode {
    let Cli { command, json, threads } = Cli::parse();
    bitsperbase::set_threads(threads);
    let outcome = match command {
        Command::List => list::run(json),
        Command::Records(command) => command.run(json),
        Command::Analyze(command) => command.run(json),
        Command::Curve(command) => command.run(json),
        Command::Compare(command) => command.run(json),
        Command::Profile(command) => command.run(json),
        Command::Repeats(command) => command.run(json),
        Command::Genes(command) => command.run(json),
        Command::Tandem(command) => command.run(json),
        Command::Windows(command) => command.run(json),
        Command::Differences(command) => command.run(json),
        Command::Matrix(command) => command.run(json, threads),
        Command::Compress(command) => command.run(json),
        Command::Decompress(command) => command.run(json),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
