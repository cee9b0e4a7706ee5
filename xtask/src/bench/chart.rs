//! The chart: a bar for each job's speed as a multiple of its rival's.

use std::fmt::Write;

use super::Row;

const LEFT: f64 = 310.0;
const WIDTH: f64 = 440.0;
const PITCH: f64 = 22.0;

pub fn draw(rows: &[&Row]) -> Result<String, std::fmt::Error> {
    let longest = rows.iter().map(|row| row.ratio().max(row.job.floor())).fold(1.0, f64::max);
    let x = |ratio: f64| LEFT + WIDTH * ratio / longest;
    let height = 62.0 + PITCH * rows.len() as f64;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="820" height="{height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
<text x="16" y="24" font-size="15" font-weight="bold">Speed as a multiple of the rival's</text>
<text x="16" y="42" fill="#555">65,536 realistic values. The dark tick is the project's floor.</text>
"##
    );
    for (row, y) in rows.iter().zip((0..).map(|index| 56.0 + PITCH * f64::from(index))) {
        let (label, ratio, baseline) =
            (format!("{} vs {}", row.name(), row.rival()), row.ratio(), y + 12.0);
        let (end, tick) = (x(ratio), x(row.job.floor()));
        writeln!(
            svg,
            r##"<text x="{:.0}" y="{baseline}" text-anchor="end">{label}</text>
<rect x="{LEFT}" y="{y}" width="{:.1}" height="15" fill="#6aa5dc"/>
<rect x="{tick:.1}" y="{}" width="2" height="19"/>
<text x="{:.1}" y="{baseline}">{ratio:.1}×</text>"##,
            LEFT - 8.0,
            end - LEFT,
            y - 2.0,
            end.max(tick) + 8.0,
        )?;
    }
    Ok(svg + "</svg>\n")
}
