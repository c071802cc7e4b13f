//! Chains anchors by dynamic programming, to find the cheapest description of a query.
//!
//! A path gains one point for each base that it covers, and pays for each step from one anchor to the next. A
//! step over a substitution is cheap, and a jump costs more the further it goes. So among the copies of a
//! repeat, the path takes the one with the fewest edits, and then the one that continues its neighbour.

use super::LONG;
use super::anchors::Anchor;
use super::strands::Strands;

use crate::coding::width_for;
use std::collections::HashMap;

const SUBSTITUTION_COST: i64 = 3;
/// An indel and a jump cost this much, plus the bits of the distance.
const INDEL_COST: i64 = 4;
const JUMP_COST: i64 = 8;
/// The candidates for the previous anchor are the best ones so far, the `LATEST_TRIED` latest ones, and the
/// `NEAR_TRIED` latest ones in each nearby band of diagonals.
const LATEST_TRIED: usize = 8;
const NEAR_TRIED: usize = 3;
const BAND_WIDTH: i64 = 64;

/// Returns the part of `anchor` from the query's position `start` on.
fn cut_at(anchor: Anchor, start: usize) -> Anchor {
    let cut = start.saturating_sub(anchor.query);
    Anchor { query: anchor.query + cut, source: anchor.source + cut, length: anchor.length - cut }
}

/// Returns what a path gains by going on from `before` to `next`, which ends later.
fn gain(before: Anchor, next: Anchor, strands: &Strands) -> i64 {
    let next = cut_at(next, before.query_end());
    let shift = next.diagonal().abs_diff(before.diagonal()) as usize;
    let turned = (strands.both.len() - next.source).abs_diff(before.source_end());
    let cost = match shift {
        0 => SUBSTITUTION_COST,
        1..LONG => INDEL_COST + i64::from(width_for(shift)),
        _ => JUMP_COST + i64::from(width_for(shift.min(turned) + 1)),
    };
    next.length as i64 - cost
}

/// Returns the anchors of the best path, in order, cut so that they do not overlap in the query.
pub fn best_path(mut anchors: Vec<Anchor>, strands: &Strands) -> Vec<Anchor> {
    anchors.sort_unstable_by_key(|anchor| (anchor.query_end(), anchor.source));
    // For each anchor: the score of the best path that ends with it, and the anchor before it there.
    let mut scores = Vec::<i64>::new();
    let mut befores = Vec::<Option<usize>>::new();
    // `leaders[n]` is the best anchor among the first n.
    let mut leaders = vec![None::<usize>];
    // The best candidates for an overlapping previous anchor, in order. An anchor is dropped when a later one
    // is at least as good.
    let mut overlapping = Vec::<usize>::new();
    let mut ended = 0;
    // The latest anchor in each band of diagonals, and for each anchor the one before it in its band.
    let mut latest_in_band = HashMap::new();
    let mut earlier_in_band = Vec::<Option<usize>>::new();
    for (index, &anchor) in anchors.iter().enumerate() {
        while anchors[ended].query_end() < anchor.query_end() {
            let lead = |index: usize| scores[index] - anchors[index].query_end() as i64;
            while overlapping.last().is_some_and(|&last| lead(last) <= lead(ended)) {
                overlapping.pop();
            }
            overlapping.push(ended);
            ended += 1;
        }
        let apart = anchors[..ended].partition_point(|other| other.query_end() <= anchor.query);
        let best_overlapping = overlapping.get(overlapping.partition_point(|&other| other < apart)).copied();
        let band = anchor.diagonal().div_euclid(BAND_WIDTH);
        let in_band = |band: i64| {
            std::iter::successors(latest_in_band.get(&band).copied(), |&other: &usize| earlier_in_band[other])
                .take(NEAR_TRIED)
        };
        let candidates =
            (band - 1..=band + 1).flat_map(in_band).chain(ended.saturating_sub(LATEST_TRIED)..ended);
        let mut best = (anchor.length as i64, None);
        for before in
            candidates.chain(leaders[apart]).chain(best_overlapping).filter(|&before| before < ended)
        {
            let score = scores[before] + gain(anchors[before], anchor, strands);
            if score > best.0 {
                best = (score, Some(before));
            }
        }
        scores.push(best.0);
        befores.push(best.1);
        leaders.push(leaders[index].filter(|&leader| scores[leader] >= best.0).or(Some(index)));
        earlier_in_band.push(latest_in_band.insert(band, index));
    }
    let backwards = std::iter::successors(leaders[anchors.len()], |&index| befores[index]);
    let cut =
        |index: usize| cut_at(anchors[index], befores[index].map_or(0, |before| anchors[before].query_end()));
    let mut path: Vec<_> = backwards.map(cut).collect();
    path.reverse();
    path
}
