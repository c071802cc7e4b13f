//! A progress bar on standard error, if that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};

const STEPS: f64 = 1000.0;

pub fn watched<T>(work: impl FnOnce(&(dyn Fn(&'static str, f64) + Sync)) -> T) -> T {
    let style = ProgressStyle::with_template("{msg:12} {bar:40} {percent:>3}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS as u64).with_style(style);
    let result = work(&|stage, fraction| {
        bar.set_message(stage);
        bar.set_position((fraction * STEPS) as u64);
    });
    bar.finish_and_clear();
    result
}
