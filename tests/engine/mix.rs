//! Tests of mix.
