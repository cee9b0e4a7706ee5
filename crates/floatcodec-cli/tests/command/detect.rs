//! What `detect` reads and prints. The library's tests cover its judgement.

use crate::data::{trace, written};
use crate::run::{from_pipe_and_file, run};
use crate::segy::segy;

fn first_lines(args: &str, input: &[u8]) -> [String; 2] {
    let outcomes = from_pipe_and_file(&format!("detect {args}"), input);
    outcomes.map(|outcome| outcome.text().lines().next().unwrap().into())
}

#[test]
fn the_first_line_is_a_name_that_convert_takes() {
    for name in ["f32le", "ibm32", "vaxf", "f64be"] {
        let bytes = written(&trace(3000), name);
        assert_eq!(first_lines("", &bytes), [name; 2]);
    }
    let page = run("detect", written(&trace(3000), "vaxf"));
    assert!(
        page.text().contains("mostly 1e") && page.text().contains("factor: f32badc"),
        "{page:?}"
    );
}

#[test]
fn with_weak_evidence_it_is_unsure_and_says_why() {
    for (bytes, cause) in [
        (vec![], "too few"),
        (vec![0; 5000], "too few"),
        (written(&trace(5), "ibm32"), "too few"),
        (include_bytes!("../../../../LICENSE-APACHE").to_vec(), "text"),
    ] {
        let page = run("detect", bytes);
        assert!(
            page.text().starts_with("unsure\nbecause ") && page.text().contains(cause),
            "{page:?}"
        );
    }
}

#[test]
fn the_options_say_where_the_values_sit() {
    let values = trace(3000);
    let decoy = written(&values, "f64le");
    let records = values.chunks(50).flat_map(|run| [written(run, "vaxf"), decoy[..301].to_vec()]);
    let mut file: Vec<_> = [vec![9; 3]].into_iter().chain(records).flatten().collect();
    // The last value is cut off.
    file.truncate(file.len() - 303);
    assert_eq!(first_lines("--offset 3 --stride 501 --per-record 50", &file), ["vaxf"; 2]);

    let file = [&decoy[..], &[1], &written(&values, "ibm32"), &decoy].concat();
    let place = format!("--offset {:#x} --count 3000", decoy.len() + 1);
    assert_eq!(first_lines(&place, &file), ["ibm32"; 2]);
    run("detect --offset 9", [0; 8]).fails(1, &["past the end"]);
}

#[test]
fn a_count_past_the_end_is_an_error() {
    let bytes = written(&trace(500), "f32le");
    for place in ["--count 501", "--count 9999", "--stride 1000 --per-record 250 --count 501"] {
        for outcome in from_pipe_and_file(&format!("detect {place}"), &bytes) {
            outcome.fails(1, &["past the end", "2000 bytes"]);
        }
    }
}

#[test]
fn a_long_file_is_sampled_all_over() {
    let file = [vec![0; 8 << 20], written(&trace(1000), "vaxf").repeat(500)].concat();
    assert_eq!(first_lines("", &file)[1], "vaxf");
}

#[cfg(unix)]
#[test]
fn an_endless_input_is_only_sampled() {
    for place in ["", "--stride 6", "--count 0xffffffffffffffff"] {
        assert!(run(&format!("detect /dev/zero {place}"), "").text().starts_with("unsure\n"));
    }
}

#[test]
fn segy_is_recognised_and_its_samples_are_judged() {
    assert_eq!(first_lines("", &segy(&trace(500), "f32le", 5)[3600..]), ["su"; 2]);
    for (name, opinion) in [("ibm32", "look like it"), ("f32be", "--samples f32be")] {
        for page in from_pipe_and_file("detect", &segy(&trace(3000), name, 1)) {
            assert!(page.text().starts_with("segy\n") && page.text().contains(opinion), "{page:?}");
        }
    }
}
