//! Tests of the public library and of `bpb`, as one program so that it is linked once.

mod account;
mod annotations;
mod approximate;
mod archives;
mod command_line;
mod differences;
mod files;
mod fuzzing;
mod genes;
mod golden;
mod inputs;
mod mix;
mod own_model;
mod papers;
mod planted;
mod proteins;
mod recognition;
mod relate;
mod related;
mod release_1;
mod release_2;
mod repeats;
mod support;
mod tandem;
mod tandem_cases;
mod windows;
