//! Tests of approximate.
