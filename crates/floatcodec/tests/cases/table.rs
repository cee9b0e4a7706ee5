//! Reading the table of cases, and judging what a front end makes of each row.

/// What a row asks for.
#[derive(Clone, Copy)]
pub struct Case {
    pub operation: &'static str,
    pub from: &'static str,
    pub to: &'static str,
    pub options: &'static str,
    pub input: &'static str,
}

/// The output and the remarks, or the message of an error.
pub type Outcome = Result<(String, String), String>;

pub fn check_all(run: impl Fn(&Case) -> Outcome) {
    let rows = include_str!("cases.tsv").lines().filter(|line| !line.starts_with('#')).skip(1);
    let mut failures = String::new();
    for row in rows {
        let cells: Vec<_> = row.split('\t').chain([""]).collect();
        let [operation, from, to, options, input, output, remark, ..] = cells[..] else {
            panic!("a row is too short: {row}")
        };
        let outcome = run(&Case { operation, from, to, options, input });
        let holds = match (&outcome, output.strip_prefix("error: ")) {
            (Err(message), Some(part)) => message.contains(part),
            (Ok((got, remarks)), None) => {
                (got == output || *got == output.replace(' ', ""))
                    && if remark == "none" { remarks.is_empty() } else { remarks.contains(remark) }
            }
            _ => false,
        };
        if !holds {
            failures += &format!("{row}\n    gave {outcome:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn unhex(text: &str) -> Vec<u8> {
    let digits = text.replace(' ', "");
    let byte = |at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
    (0..digits.len()).step_by(2).map(byte).collect()
}
