//! The catalog's rows for the Milosavljevic-Jurka family.

use super::adaptive::StatedProbabilities;
use super::equal::{EqualCodewords, GREEDY};
use super::pointers::Pointers::Fixed;
use super::powell::{FirstMethod, LearningMethod};
use super::window::Choices;
use super::{WindowCode, Windowed};
use crate::codec::{Algorithm, Codec, Method, Param, ParamKind};

/// The family whose codecs code every window by itself, and so can score a single window.
pub(crate) const WINDOWED_FAMILY: &str = "Milosavljevic-Jurka";

const WINDOW: Param = Param {
    key: "window",
    label: "Window",
    help: "The number of bases in a window. A pointer cannot leave its window.",
    kind: ParamKind::Integer { min: 2, max: 16_000, default: 128 },
};

fn windowed(method: &Method, code: impl WindowCode + 'static) -> Box<dyn Codec> {
    Box::new(Windowed { width: method.number("window"), code, learned: None })
}

const MJ: Algorithm = Algorithm {
    id: "mj",
    name: "Milosavljevic-Jurka",
    one_line: "Copies within a window, at one price for every pointer.",
    paper: "Milosavljevic and Jurka, 1993",
    family: WINDOWED_FAMILY,
    summary: "Codes each window with five equally likely codewords: the four bases, and a pointer \
              to an earlier run. A base costs log2 5 bits, so only a repetitive window comes out \
              below 2 bits per base, and such a window is called simple.",
    citation: "Powell, Dowe, Allison and Dix, Discovering simple DNA sequences by compression, \
               1998, sections 2 and 3; after Milosavljevic and Jurka, CABIOS 9, 1993.",
    departures: "The paper scores overlapping windows. To make a stream that decodes, these do not \
                 overlap, and a short last window uses its own length as n.",
    params: &[WINDOW],
    takes_protein: false,
    takes_reference: true,
    max_bases: 300_000_000,
    code: 10,
    cost_per_base: |method| (100.0 + 0.4 * method.number("window") as f64, 12.0),
    build: |method| windowed(method, EqualCodewords { parsed_with: Fixed, written_with: Fixed, ..GREEDY }),
};

const POWELL_1: Algorithm = Algorithm {
    id: "powell1",
    name: "Powell 1: pointer windows",
    one_line: "Uses pointers only in the windows where they pay.",
    paper: "Powell et al., 1998",
    family: "Powell et al., whole sequence",
    summary: "Most windows hold no repeat, and lose by keeping a codeword for pointers. So each window \
              first says whether it uses pointers, and if not it takes 2 bits per base.",
    citation: "Powell, Dowe, Allison and Dix, Discovering simple DNA sequences by compression, 1998, section 5.",
    departures: "The paper's gene is not among our data, so its tables 3 to 5 are checked on one window only.",
    takes_reference: false,
    code: 15,
    build: |method| windowed(method, FirstMethod::new()),
    ..MJ
};

pub(in crate::codec) const ALGORITHMS: &[Algorithm] = &[
    MJ,
    Algorithm {
        id: "mj-recosted",
        name: "MJ, pointers re-costed",
        one_line: "The same copies, with cheaper pointers.",
        paper: "Powell et al., 1998",
        summary: "Keeps Milosavljevic and Jurka's parse and prices its pointers better. At position \
                  k of n a run has only k - 1 places to start and n - k + 1 lengths, so a pointer \
                  needs log2((k - 1)(n - k + 1)) bits, not 2 log2 n.",
        code: 11,
        build: |method| windowed(method, EqualCodewords { parsed_with: Fixed, ..GREEDY }),
        ..MJ
    },
    Algorithm {
        id: "mj-greedy",
        name: "MJ, efficient pointers, greedy",
        one_line: "Chooses its copies with the cheaper pointers in mind.",
        paper: "Powell et al., 1998",
        summary: "Parses with the cheaper pointers in mind. Working back from the end of the window, \
                  each position takes its literal or its longest match, whichever leaves the \
                  shorter code.",
        code: 12,
        build: |method| windowed(method, GREEDY),
        ..MJ
    },
    Algorithm {
        id: "mj-optimal",
        name: "MJ, efficient pointers, optimal",
        one_line: "Finds the shortest code that those pointers allow.",
        paper: "Powell et al., 1998",
        summary: "Tries every length of match at every position, not only the longest, and so finds \
                  the shortest code that these pointers allow. It seldom beats the greedy parse by \
                  more than a tenth of a bit.",
        code: 13,
        build: |method| windowed(method, EqualCodewords { choices: Choices::Every, ..GREEDY }),
        ..MJ
    },
    Algorithm {
        id: "mj-adaptive",
        name: "MJ, adaptive probabilities",
        one_line: "Lets each window set the prices of its codewords.",
        paper: "Powell et al., 1998",
        summary: "Lets each window choose the probabilities of its five codewords and the mean length of \
                  its runs. Parse and parameters are estimated in turn until they settle, and stating \
                  the parameters is paid for.",
        citation: "Powell, Dowe, Allison and Dix, Discovering simple DNA sequences by compression, 1998, \
            section 4.",
        departures: "The paper proposes this and gives no code or figure. We state the probabilities on grids \
                     of about √n steps, and round the MML estimate of the mean run length to a power of two.",
        code: 14,
        cost_per_base: |method| (200.0 + 0.6 * method.number("window") as f64, 12.0),
        build: |method| windowed(method, StatedProbabilities),
        ..MJ
    },
    POWELL_1,
    Algorithm {
        id: "powell2",
        name: "Powell 2: adaptive counts",
        one_line: "Also learns how common each base and a pointer are.",
        paper: "Powell et al., 1998",
        summary: "This is like the first method, but the probability of each base and of a pointer is \
            counted from the windows before. Pointers turn out far rarer than 1 in 5, which makes bases \
            cheaper.",
        code: 16,
        build: |method| windowed(method, LearningMethod::new(0)),
        ..POWELL_1
    },
    Algorithm {
        id: "powell3",
        name: "Powell 3: Markov orders",
        one_line: "Also predicts bases in the windows without pointers.",
        paper: "Powell et al., 1998",
        summary: "This is like the second method, but a window without pointers is coded by the Markov model that \
                  suits it best, and says which order that is.",
        departures: "The paper first gives the choice of order to pointer windows, then reports results with \
                     those fixed at order 0 and the others choosing. We follow its results. Its gene is not \
                     among our data, so its table 5 is not checked.",
        params: &[
            WINDOW,
            Param {
                key: "max-order",
                label: "Highest order",
                help: "The longest context that a window may choose.",
                kind: ParamKind::Integer { min: 0, max: 8, default: 5 },
            },
        ],
        code: 17,
        build: |method| windowed(method, LearningMethod::new(method.number("max-order"))),
        ..POWELL_1
    },
];
