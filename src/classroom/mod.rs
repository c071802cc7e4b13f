//! The teaching tools: generated sequences, the guessing game, and the game in which the player makes a
//! parse.

pub(crate) mod bets;
pub(crate) mod board;
pub(crate) mod game;
pub(crate) mod generate;
pub(crate) mod plant;
