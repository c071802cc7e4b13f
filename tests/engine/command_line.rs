//! `bpb`, as a script sees it.

use crate::support::*;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Output, Stdio};

fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bpb"));
    command.args(line.split_whitespace()).current_dir(example_path("alu").parent().unwrap());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs `bpb` in the examples' folder, with `input` on standard input.
pub fn bpb(line: &str, input: &[u8]) -> Output {
    let mut child = command(line).spawn().unwrap();
    // It may rightly exit before it reads.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

pub fn bpb_json(line: &str) -> Value {
    let output = bpb(&format!("{line} --json"), b"");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn list_gives_ids_names_and_params() {
    let list = bpb_json("list");
    let arith = list.as_array().unwrap().iter().find(|row| row["id"] == "arith").unwrap();
    assert_eq!((&arith["name"], &arith["params"][0]["key"]), (&json!("Arithmetic coding"), &json!("order")));
}

#[test]
fn analyze_gives_the_figures_of_a_region() {
    let result = bpb_json("analyze 16s.fa -a twobit --record Mycoplasma_mycoides --region 1-6 --dash");
    for (key, value) in [
        ("algorithm", json!("twobit")),
        ("bases", json!(6)),
        ("model_bits", json!(12.0)),
        ("stream_bytes", json!(2)),
        ("bits_per_base", json!(2.0)),
        ("rate", json!(0.0)),
    ] {
        assert_eq!(result[key], value, "{key}");
    }
    assert_eq!(result["dash"].as_str().unwrap().len(), 11);
}

#[test]
fn curve_ends_at_the_gain_of_the_whole() {
    let curve = bpb_json("curve tpa-window.fa -a mj");
    let positions = curve["positions"].as_array().unwrap();
    let gain = curve["gain"].as_array().unwrap();
    assert_eq!(
        (&positions[0], &positions[positions.len() - 1], positions.len()),
        (&json!(0), &json!(128), gain.len())
    );
    assert!((gain[gain.len() - 1].as_f64().unwrap() - (256.0 - 237.25)).abs() < 0.005);
    assert_eq!(curve["ruptures_written"], false);
}

#[test]
fn exit_status_tells_bad_input_from_bad_usage() {
    for (line, input, status, cause) in [
        ("analyze -", "", 1, "empty"),
        ("analyze missing.fa", "", 1, "missing.fa"),
        ("decompress - -o -", "ACGT", 1, "not a .bpb archive"),
        ("analyze - -a zip", "ACGT", 2, "No algorithm is called \"zip\""),
        ("analyze - -a arith -p order=99", "ACGT", 2, "from 0 to 11"),
        ("analyze - -a arith -p depth=2", "ACGT", 2, "no parameter \"depth\""),
        ("analyze", "", 2, "FILE"),
    ] {
        let output = bpb(line, input.as_bytes());
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{line}");
    }
}

#[test]
fn output_is_never_overwritten_without_force_nor_left_half_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    let run = |line: &str, input: &[u8]| {
        command(line)
            .arg("-o")
            .arg(&out)
            .spawn()
            .and_then(|mut child| {
                let _ = child.stdin.take().unwrap().write_all(input);
                child.wait()
            })
            .unwrap()
            .code()
    };
    std::fs::write(&out, "precious").unwrap();
    assert_eq!(run("compress alu.fa", b""), Some(1));
    assert_eq!(run("compress - -f", b"%PDF-"), Some(1));
    assert_eq!(std::fs::read(&out).unwrap(), b"precious");
    assert_eq!(run("compress alu.fa -f --verify", b""), Some(0));
    assert_eq!(bpb("decompress - -o -", &std::fs::read(&out).unwrap()).stdout, example_file("alu"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_is_taken_quietly() {
    for line in ["curve lambda.fa -a arith", "curve lambda.fa -a arith --json"] {
        let mut child = command(line).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn compare_ranks_by_real_size_and_quotes_the_papers() {
    let rows = bpb_json("compare beta-globin.fa -a genomecompress,twobit,arith");
    let ids: Vec<_> = rows.as_array().unwrap().iter().map(|row| row["algorithm"].as_str().unwrap()).collect();
    assert_eq!(ids, ["arith", "twobit", "genomecompress"]);
    assert_eq!((&rows[0]["published"]["bits_per_base"], &rows[2]["decodes"]), (&json!(1.9184), &json!(true)));
}

#[test]
fn compress_uses_mix_unless_told() {
    assert_eq!(
        bpb("compress alu.fa -o -", b"").stdout,
        bpb("compress alu.fa -a mix -p level=default -o -", b"").stdout
    );
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    // A terabyte of holes: reading it would exhaust the memory.
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 40).unwrap();
    let output = command("analyze").arg(file.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("over 1024 MiB"));
}

#[test]
fn one_byte_is_singular() {
    assert!(String::from_utf8_lossy(&bpb("analyze - -a twobit", b"ACGT").stdout).contains(" 1 byte,"));
}

#[test]
fn without_a_name_the_output_lies_beside_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let status = |line: &str| command(line).current_dir(folder.path()).output().unwrap().status.code();
    let path = |name: &str| folder.path().join(name);
    std::fs::write(path("a.fa"), example_file("alu")).unwrap();
    std::fs::write(path("b.fa.gz"), gzip(&example_file("alu"))).unwrap();
    let lines =
        ["compress a.fa", "compress a.fa", "decompress a.fa.bpb", "decompress a.fa", "compress b.fa.gz"];
    assert_eq!(lines.map(status), [0, 1, 1, 2, 0].map(Some));
    std::fs::remove_file(path("a.fa")).unwrap();
    for (archive, restored) in [("a.fa.bpb", "a.fa"), ("b.fa.gz.bpb", "b.fa")] {
        assert_eq!(status(&format!("decompress {archive}")), Some(0));
        assert_eq!(std::fs::read(path(restored)).unwrap(), example_file("alu"));
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 5);
    assert_eq!(bpb("decompress -", &bpb("compress -", b"GATTACA").stdout).stdout, b"GATTACA");
}
