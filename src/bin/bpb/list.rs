//! `bpb list`

use crate::failure::Outcome;
use crate::files::{print, print_json};
use bitsperbase::{Param, ParamKind, algorithms};

fn usage(param: &Param) -> String {
    let values = match param.kind {
        ParamKind::Integer { min, max, default } => format!("{min}..{max}, default {default}"),
        ParamKind::Choice { options, default } => {
            format!("{}, default {}", options.join("|"), options[default])
        }
        _ => "BASES".into(),
    };
    format!("-p {}={values}", param.key)
}

pub fn run(json: bool) -> Outcome {
    let algorithms: Vec<_> = algorithms().collect();
    if json {
        return print_json(&algorithms);
    }
    print(|out| {
        for family in algorithms.chunk_by(|a, b| a.family == b.family) {
            writeln!(out, "{}", family[0].family)?;
            for algorithm in family {
                let params: Vec<_> = algorithm.params.iter().map(usage).collect();
                let line = format!("  {:16}{:34}{}", algorithm.id, algorithm.name, params.join("  "));
                writeln!(out, "{}", line.trim_end())?;
            }
        }
        Ok(())
    })
}
