//! Tandem repeats, as they are reported.
