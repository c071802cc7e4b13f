//! `bpb compare`

use crate::arguments::{Input, Reference};
use crate::failure::{Failure, Outcome, warn};
use crate::files::{print, print_json};
use crate::progress::watched;
use bitsperbase::{Analysis, Method, Report, Sequence, algorithms};
use serde::Serialize;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Compare {
    #[command(flatten)]
    input: Input,
    /// Only these algorithms
    #[arg(short, long = "algorithm", value_name = "ID,ID", value_delimiter = ',')]
    algorithms: Vec<String>,
    /// Set a parameter, for each algorithm that has it
    #[arg(short, long = "param", value_name = "KEY=VALUE", value_parser = crate::arguments::key_and_value)]
    params: Vec<(String, String)>,
    #[command(flatten)]
    reference: Reference,
}

#[derive(Serialize)]
struct Row {
    #[serde(flatten)]
    report: Report,
    /// The time that encoding took.
    seconds: f64,
    decodes: bool,
}

impl Compare {
    fn methods(&self) -> Outcome<Vec<Method>> {
        let all: Vec<_> = algorithms().map(|algorithm| algorithm.id.to_owned()).collect();
        let mut methods = Vec::new();
        for id in if self.algorithms.is_empty() { &all } else { &self.algorithms } {
            let accepted = Method::new(id, &[])?.algorithm().params;
            let params = self.params.iter().filter(|(key, _)| accepted.iter().any(|param| param.key == key));
            let params: Vec<_> = params.map(|(key, value)| (key.as_str(), value.as_str())).collect();
            methods.push(Method::new(id, &params)?);
        }
        let is_taken = |key: &str| methods.iter().flat_map(Method::params).any(|param| param.0 == key);
        match self.params.iter().find(|(key, _)| !is_taken(key)) {
            Some((key, _)) => {
                Err(Failure::Usage(format!("None of the algorithms has a parameter \"{key}\".")))
            }
            None => Ok(methods),
        }
    }

    pub fn run(self, json: bool) -> Outcome {
        let methods = self.methods()?;
        let sequence = Arc::new(self.input.read()?);
        let reference = self.reference.read()?.map(Arc::new);
        let mut rows = Vec::new();
        let mut refusals = Vec::new();
        for method in methods {
            match row(&sequence, &method, reference.clone()) {
                Ok(row) => rows.push(row),
                Err(error) => refusals.push((method.algorithm().id, error)),
            }
        }
        if let Some((_, error)) = refusals.first().filter(|_| rows.is_empty()) {
            return Err(error.clone().into());
        }
        refusals.iter().for_each(|(id, error)| warn(&format!("left out {id}: {error}")));
        rows.sort_by(|a, b| a.report.model_bits.total_cmp(&b.report.model_bits));
        if json { print_json(&rows) } else { print(|out| write_table(&rows, out)) }
    }
}

fn row(
    sequence: &Arc<Sequence>,
    method: &Method,
    reference: Option<Arc<Sequence>>,
) -> bitsperbase::Result<Row> {
    watched(|progress| {
        let progress = &|_, fraction| progress(method.algorithm().id, fraction);
        let start = Instant::now();
        let analysis = Analysis::new(sequence.clone(), method, reference, progress)?;
        Ok(Row {
            seconds: start.elapsed().as_secs_f64(),
            decodes: analysis.verify(progress).is_ok(),
            report: analysis.report(),
        })
    })
}

fn write_table(rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{:16}{:>10}{:>12}{:>10}  decodes", "algorithm", "bits/base", "bytes", "seconds")?;
    for Row { report, seconds, decodes } in rows {
        let published = report
            .published
            .as_ref()
            .map(|figure| format!("published {:.4} ({})", figure.bits_per_base, figure.paper));
        let claim = report
            .claimed_bits
            .map(|bits| format!("claimed {:.4}, which does not decode", bits / report.bases as f64));
        let verdict = if *decodes { "yes" } else { "NO" };
        let quoted = published.or(claim).unwrap_or_default();
        let line = format!(
            "{:16}{:>10.4}{:>12}{seconds:>10.3}  {verdict:9}{quoted}",
            report.algorithm, report.bits_per_base, report.stream_bytes
        );
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
