//! Tests of tandem.
