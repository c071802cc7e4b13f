//! What the page offers for teaching: sequences made to order, and a parse to make by hand.

pub(crate) mod game;
pub(crate) mod generate;
