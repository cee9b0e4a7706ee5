//! The matrix as SVG. Each loss has its own corner of a cell, so that colour is not needed to read it.

use std::collections::BTreeSet;

use super::Matrix;

/// Lengths, in pixels.
const CELL: usize = 14;
const GUTTER: usize = 2;
const MARK: usize = (CELL - GUTTER) / 2;
const LEFT: usize = 7 * CELL;
const TOP: usize = 10 * CELL;

const EXACT: &str = "#14532d";

struct Loss {
    letter: char,
    meaning: &'static str,
    colour: &'static str,
    /// Where its mark is in a cell.
    corner: (usize, usize),
}

const LOSSES: [Loss; 4] = [
    Loss { letter: 'R', meaning: "may round", colour: "#e9b44c", corner: (0, 0) },
    Loss { letter: 'O', meaning: "may overflow", colour: "#d9614c", corner: (MARK, 0) },
    Loss { letter: 'U', meaning: "may underflow", colour: "#5b9bd5", corner: (MARK, MARK) },
    Loss { letter: 'S', meaning: "loses specials", colour: "#a3a3b3", corner: (0, MARK) },
];

pub fn draw(matrix: &Matrix) -> String {
    let side = CELL * matrix.names.len();
    let (width, height) = (LEFT + side + CELL, TOP + side + CELL);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="11">"#
        ),
        "<title>What each conversion may lose</title>".into(),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
    ];
    let letters = LOSSES.map(|loss| loss.letter.to_string());
    let kinds = BTreeSet::from_iter(matrix.rows.iter().flatten().chain(&letters));
    lines.extend(kinds.into_iter().map(|kind| pattern(kind)));
    lines.extend(legend());
    for (index, (name, row)) in matrix.names.iter().zip(&matrix.rows).enumerate() {
        lines.push(labels(name, index));
        let (mut x, y) = (LEFT, TOP + CELL * index);
        let runs = row.chunk_by(|a, b| a == b).map(|run| {
            x += CELL * run.len();
            cells(&run[0], x - CELL * run.len(), y, run.len())
        });
        lines.push(runs.collect());
    }
    lines.join("\n") + "\n</svg>\n"
}

fn id(kind: &str) -> &str {
    if kind == "=" { "exact" } else { kind }
}

/// The tile for cells of one kind.
fn pattern(kind: &str) -> String {
    let ground = if kind == "=" { EXACT } else { "#f0f0f0" };
    let marks = LOSSES.iter().filter(|loss| kind.contains(loss.letter));
    let marks = String::from_iter(marks.map(|Loss { colour, corner: (x, y), .. }| {
        format!(r#"<rect x="{x}" y="{y}" width="{MARK}" height="{MARK}" fill="{colour}"/>"#)
    }));
    let (id, inner) = (id(kind), CELL - GUTTER);
    format!(
        r#"<pattern id="{id}" width="{CELL}" height="{CELL}" patternUnits="userSpaceOnUse"><rect width="{inner}" height="{inner}" fill="{ground}"/>{marks}</pattern>"#
    )
}

fn cells(kind: &str, x: usize, y: usize, count: usize) -> String {
    let (id, width) = (id(kind), CELL * count);
    format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{CELL}" fill="url(#{id})"/>"#)
}

/// A format's name, before its row and above its column.
fn labels(name: &str, index: usize) -> String {
    let (baseline, gap) = (CELL * index + CELL * 3 / 4, CELL / 3);
    let row = format!(
        r#"<text x="{}" y="{}" text-anchor="end">{name}</text>"#,
        LEFT - gap,
        TOP + baseline
    );
    let (x, y) = (LEFT + baseline, TOP - gap);
    format!(r#"{row}<text transform="translate({x} {y}) rotate(-90)">{name}</text>"#)
}

fn legend() -> impl Iterator<Item = String> {
    let losses = LOSSES.map(|loss| (loss.letter.to_string(), loss.meaning));
    let entries = [("=".to_owned(), "exact for every value")].into_iter().chain(losses);
    let entries = entries.enumerate().map(|(index, (kind, meaning))| {
        let x = LEFT + 11 * CELL * index;
        let text =
            format!(r#"<text x="{}" y="{}">{meaning}</text>"#, x + CELL * 3 / 2, CELL * 7 / 4);
        cells(&kind, x, CELL, 1) + &text
    });
    let corner =
        format!(r#"<text x="{CELL}" y="{}" font-weight="bold">from ↓ to →</text>"#, TOP - CELL);
    entries.chain([corner])
}
