//! Rows of text in aligned columns.

use anstyle::Style;

/// Lays out the rows, with each column in its style if `styles` has one.
pub fn table(rows: &[impl AsRef<[String]>], styles: &[Style]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.as_ref().get(column)).map(String::len).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let mut page = String::new();
    for row in rows {
        let mut padding = 0;
        for (column, cell) in row.as_ref().iter().enumerate() {
            if !cell.is_empty() {
                let style = styles.get(column).copied().unwrap_or_default();
                page +=
                    &format!("{}{style}{cell}{style:#}", " ".repeat(std::mem::take(&mut padding)));
            }
            padding += widths[column] - cell.len() + 2;
        }
        page.push('\n');
    }
    page
}
