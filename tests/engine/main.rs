//! Tests of the public library and of `bpb`, as one program so that it is linked once.

mod approximate;
mod archives;
mod command_line;
mod inputs;
mod mix;
mod papers;
mod support;
mod tandem;
