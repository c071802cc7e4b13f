//! Tests of the public library and of `bpb`, as one program so that it is linked once.

mod archives;
mod command_line;
mod inputs;
mod papers;
mod support;
