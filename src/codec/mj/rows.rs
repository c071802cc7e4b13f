//! The catalog's rows for the Milosavljevic-Jurka family.

use super::Mj;
use super::pointers::Pointers::{self, Efficient, Fixed};
use super::window::Choices::{self, Every, Longest};
use crate::codec::{Algorithm, Codec, Method, Param, ParamKind};

const WINDOW: Param = Param {
    key: "window",
    label: "Window",
    help: "Bases in a window. A pointer cannot leave its window.",
    kind: ParamKind::Integer { min: 2, max: 16_000, default: 128 },
};

fn mj(method: &Method, parsed_with: Pointers, written_with: Pointers, choices: Choices) -> Box<dyn Codec> {
    Box::new(Mj { window: method.number("window"), parsed_with, written_with, choices, learned: None })
}

const MJ: Algorithm = Algorithm {
    id: "mj",
    name: "Milosavljevic-Jurka",
    family: "Milosavljevic-Jurka",
    summary: "Codes each window with five equally likely codewords: the four bases, and a pointer \
              to an earlier run. A base costs log2 5 bits, so only a repetitive window comes out \
              below 2 bits per base, and that is what marks it as simple.",
    citation: "Powell, Dowe, Allison and Dix, Discovering simple DNA sequences by compression, \
               1998, sections 2 and 3; after Milosavljevic and Jurka, CABIOS 9, 1993.",
    departures: "The paper scores overlapping windows. To make a stream that decodes, these do not \
                 overlap, and a short last window uses its own length as n.",
    params: &[WINDOW],
    takes_protein: false,
    takes_reference: true,
    max_bases: 300_000_000,
    code: 10,
    cost_per_base: |method| (50.0 + 0.15 * method.number("window") as f64, 2.0),
    build: |method| mj(method, Fixed, Fixed, Longest),
};

pub(in crate::codec) const ALGORITHMS: &[Algorithm] = &[
    MJ,
    Algorithm {
        id: "mj-recosted",
        name: "MJ, pointers re-costed",
        summary: "Keeps Milosavljevic and Jurka's parse and prices its pointers better. At position \
                  k of n a run has only k - 1 places to start and n - k + 1 lengths, so a pointer \
                  needs log2((k - 1)(n - k + 1)) bits, not 2 log2 n.",
        code: 11,
        build: |method| mj(method, Fixed, Efficient, Longest),
        ..MJ
    },
    Algorithm {
        id: "mj-greedy",
        name: "MJ, efficient pointers, greedy",
        summary: "Parses with the cheaper pointers in mind. Working back from the end of the window, \
                  each position takes its literal or its longest match, whichever leaves the \
                  shorter code.",
        code: 12,
        build: |method| mj(method, Efficient, Efficient, Longest),
        ..MJ
    },
    Algorithm {
        id: "mj-optimal",
        name: "MJ, efficient pointers, optimal",
        summary: "Tries every length of match at every position, not only the longest, and so finds \
                  the shortest code that these pointers allow. It seldom beats the greedy parse by \
                  more than a tenth of a bit.",
        code: 13,
        build: |method| mj(method, Efficient, Efficient, Every),
        ..MJ
    },
];
