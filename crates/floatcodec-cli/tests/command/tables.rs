//! CSV as a target and as a source.

use crate::run::{Outcome, run};

fn read(args: &str, table: impl AsRef<[u8]>) -> Outcome {
    run(&format!("convert csv f64le {args}"), table)
}

fn values(outcome: &Outcome) -> String {
    run("convert f64le text", outcome.bytes()).words()
}

#[test]
fn a_record_is_a_row() {
    for (place, table) in [
        ("", "1\n2\n3\n4\n5\n"),
        ("--per-record 2", "1,2\n3,4\n5\n"),
        ("--stride 3 --per-record 2", "1,2\n4,5\n"),
        ("--offset 1 --per-record 3 --count 3", "2,3,4\n"),
    ] {
        assert_eq!(run(&format!("convert u8 csv {place}"), [1, 2, 3, 4, 5]).text(), table);
    }
}

#[test]
fn text_keeps_its_digits_from_one_table_to_another() {
    let table = "x;y\n1,50;NA\n1.000,25;1D3\n";
    assert_eq!(run("convert csv csv", table).text(), "1.50,NaN\n1000.25,1e3\n");
    assert_eq!(run("convert csv text --column x", table).text(), "1.50\n1000.25\n");
    assert_eq!(run("convert text csv --per-record 2", "1\n2\n3\n").text(), "1,2\n3\n");
    run("convert text csv", "1\n=A1\n").fails(1, &["line 2", "not a number"]);
}

#[test]
fn a_table_however_it_was_saved() {
    for table in [
        "1.5,-2\n3000.25,4\n",
        "x,y\r\n1.5,-2\r\n3000.25,4",
        "\u{feff}\"x\",\"y\"\r\"1.5\",\"-2\"\r\"3,000.25\",\"4\"\r",
        "x;y\n1,5;-2\n3.000,25;4\n",
        "x\ty\n1,5\t\u{2212}2\n3\u{a0}000,25\t4\n",
        "x,y\n\"1,5\",-2\n\"3000,25\",4\n",
        "sep=;\n1.5;-2\n3000.25;4\n",
        "x, y\n 1.5 , -2\n\n3000.25, \"4\"\n\n",
        "x,y,\n1.5,-2,\n3000.25,4,\n",
        "1.5,-2,\n3000.25,4,\n",
        "Survey 7\n\nx,y\n1.5,-2\n3000.25,4\n",
        "Survey 7,\n,\n1.5,-2\n3000.25,4\n",
        "Rate,100\nx,y\nm,s\n1.5,-2\n3000.25,4\n",
        "\"x\nin m\",y\n1.5,-2\n3000.25,4\n",
    ] {
        assert_eq!(values(&read("", table)), "1.5 -2 3000.25 4", "{table:?}");
        assert_eq!(values(&read("--column 2", table)), "-2 4", "{table:?}");
        if table.contains('y') && !table.starts_with("Survey 7,") {
            assert_eq!(values(&read("--column Y", table)), "-2 4", "{table:?}");
        }
    }
}

#[test]
fn names_and_other_columns_may_be_any_text() {
    let table = "\u{feff}Ort\tHöhe\r\n\"Köln\t\"\"Dom\"\"\"\t157,38\r\n";
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let file: Vec<_> = table.encode_utf16().flat_map(bytes).collect();
        assert_eq!(values(&read("--column Höhe", file)), "157.38");
    }
    assert_eq!(values(&read("--column 2", b"Ort;H\xf6he\nK\xf6ln;157,38\n")), "157.38");
    assert_eq!(values(&read("--column Höhe", b"Ort;H\xf6he\nK\xf6ln;157,38\n")), "157.38");
    for table in ["id,2019,2020\nA,1.5,2.5\n", "Survey,,\nid,2019,2020\nA,1.5,2.5\n"] {
        assert_eq!(values(&read("--column 2020", table)), "2.5");
    }
}

#[test]
fn a_missing_value_keeps_its_row() {
    for (args, table, expected) in [
        ("", "1,,3\nNA,null,6\n", "1 NaN 3 NaN NaN 6"),
        ("--column y", "x,y\n1,\n2,5\n3,#N/A\n", "NaN 5 NaN"),
        ("--column y", "x;y\na;NA\nb;\n", "NaN NaN"),
        ("", "x\n\n1\n\n2\n\"\"\n\n", "NaN 1 NaN 2 NaN"),
        ("", "NA\n1\n", "NaN 1"),
        ("--column 2", "S1,NA\n2,5\n", "NaN 5"),
        ("--column 2", "A,,lost\nB,2,\n", "NaN 2"),
        ("--column y", ",y,note\nA,NA,lost\nB,2,\n", "NaN 2"),
        ("--column y", "id,y,note,by\nA,NA,lost,Jo\nB,2,,\n", "NaN 2"),
    ] {
        assert_eq!(values(&read(args, table)), expected, "{table:?}");
    }
    assert_eq!(run("convert csv sas2", "1,\n").bytes(), b"\x41\x10.\0");
    run("convert csv ibm32", "1,\n").fails(1, &["line 1, column 2", "--nan"]);
    assert_eq!(run("convert csv i8 --nan -1", "1,\n").bytes(), [1, 0xff]);
}

#[test]
fn what_is_ambiguous_or_is_no_number_is_refused() {
    for (args, table, mentions) in [
        ("", "x\n1,5\n2,25\n", &["line 2", "--decimal comma"][..]),
        ("", "x\n1,234.5\n", &["in quotes it is one number"]),
        ("", "x;y\n1.234;2\n", &["line 2, column 1", "1234"]),
        ("", "x,y\n\"1,234\",2\n", &["ambiguous"]),
        ("--decimal point", "x;y\n1,5;2\n", &["--decimal"]),
        ("", "x,y\n1,2\n3\n4,5\n", &["line 3", "2 columns"]),
        ("", "y\n1,2.5,3\n4,5\n6,7.5,8\n", &["line 3", "3 columns"]),
        ("", "x,y\n1,\"2\n3,4\n", &["line 2", "never closed"]),
        ("", "site,y\nNorth,2\n", &["line 2, column 1", "--column"]),
        ("", "y\n#DIV/0!\n2\n", &["line 2", "#DIV/0!"]),
        ("", "<0.1\n2\n", &["line 1", "not a number"]),
        ("--column 2", "site,y\nNorth,n.d.\nSouth,2\n", &["line 2", "n.d."]),
        ("--column z", "x,y\n1,2\n", &["\"x\", \"y\""]),
        ("--column 3", "1,2.5\n", &["1 to 2"]),
        ("--column x", "x,x\n1,2\n", &["columns 1 and 2"]),
        ("", "1\0,\x002\0", &["UTF-16"]),
    ] {
        read(args, table).fails(1, mentions);
    }
    assert_eq!(values(&read("--decimal comma", "x\n1,5\n2,25\n")), "1.5 2.25");
    assert_eq!(values(&read("--decimal point", "x;y\n1.234;2\n")), "1.234 2");
}

#[test]
fn what_was_assumed_is_said() {
    for (args, table, mention) in [
        ("", "1,5\n2,25\n", "--decimal comma"),
        ("", "Survey\nx\n1\n", "lines 1 to 2"),
        ("", "about 3\n1\n", "taken as a header"),
        ("", "1,\n2,\n", "end of each line"),
        ("", "x,y\n1,2\n,\n,\n", "from line 3"),
        ("", "x\n1\n\n2\n", "line 3 is empty"),
        ("--column x", "site,x\nA,1\nTotal,1\n", "line 3 starts with \"Total\""),
        ("--column 2", "id,2019\n1,5\n", "taken as data"),
        ("--column 3", "Survey,,\nid,2019,2020\nA,1.5,2.5\n", "taken as data"),
        ("--column 2", "S1,\n2,5\n", "no name for column 2"),
        ("--column y", "x,y,note\nA,7,\nB,1,500,\nC,2,\n", "line 3 has more cells"),
    ] {
        read(&format!("{args} --quiet"), table).says(&[mention]);
    }
    assert_eq!(read("", "x,CO2\n1,2\n").err, "");
}

#[test]
fn a_table_may_be_longer_than_its_sample() {
    let rows: String = (0..5000).map(|n| format!("row {n};{n},5\n")).collect();
    let expected: Vec<_> = (0..5000).flat_map(|n| (f64::from(n) + 0.5).to_le_bytes()).collect();
    assert!(read("--column 2", &rows).bytes() == expected);
    read("--column 2", rows + "last;x\n").fails(1, &["index 5000, line 5001, column 2"]);
}

/// The first 1000 lines are read row by row, and later ones in blocks where that is possible.
#[test]
fn a_row_is_read_alike_wherever_it_stands() {
    let rows = "1.5,-2|+1e3, 2.50|\"1.5\",\" 2\"|NA,|,|nan,-inf|1D3,0x1p4|1 ,2\t|\"1,234.5\",1|1,2,|\
        1,2,3|1|1,x|Total,1|\" sum:\",1|\u{feff}1,2|\"a\"\"b,c\",1|\"a\nb\",1|\"a\"b,1|a\"b,1|1,\"2|\
        Köln,\u{2212}1|1,1e400|1,0.1234567890123456789012|1,1e|1,.|1,-||1,2\r|1.234,1.234";
    let places = |text: String| text.replace(char::is_numeric, "");
    for (row, (delimiter, mark)) in
        rows.split('|').flat_map(|row| [(row, (",", ".")), (row, (";", ","))])
    {
        let saved = |text: &str| text.replace(',', delimiter).replace('.', mark);
        for (args, width) in [("csv f32le", 8), ("csv f32le --column y", 4)] {
            let [early, late] = [20, 1020].map(|before| {
                let table = format!("x,y\n{}{row}\n3,4\n", "0.25,0.25\n".repeat(before));
                let outcome = run(&format!("convert {args}"), saved(&table));
                let has_line = outcome.err.contains(&format!("line {}", before + 2));
                let out = outcome.out.get(before * width..).map(<[u8]>::to_vec);
                (outcome.status, out, has_line, places(outcome.err))
            });
            assert_eq!(early, late, "{args}: {:?}", saved(row));
        }
    }
}

#[test]
fn a_count_stops_within_a_row_and_an_error_names_its_cell() {
    let table = "1,2.5,3\r\n".repeat(30_000);
    assert_eq!(read("--count 60001", &table).bytes().len(), 60_001 * 8);
    let outcome = run("convert csv i8", table + "4,500,6\r\n");
    outcome.fails(1, &["index 90001, line 30001, column 2: \"500\""]);
    assert_eq!(outcome.out, [&[1, 2, 3].repeat(30_000)[..], &[4]].concat());
}

#[test]
fn words_in_place_of_the_first_values_are_not_skipped_as_a_heading() {
    for (args, table) in [
        ("", "w\nND\nND\nND\n4\n5\n"),
        ("", "w\nn.d.\n4\n"),
        ("", "w\nlost\nlost\n4\n"),
        ("", "a,b\nND,BDL\n1,2\n"),
        ("--column 1", "w\nND\n4\n"),
        ("--column w", "id,w,note\nA,lost,\nB,broken,\nC,4,\n"),
    ] {
        read(args, table).fails(1, &["line 2", "not a number"]);
    }
    read("", "w\nNA\nlost\n4\n").fails(1, &["line 3", "not a number"]);
    for (args, table) in [("", "ND\n4\n"), ("", "ND,ND\n4,5.5\n"), ("--column 2", "A,ND\nB,4\n")] {
        read(args, table).says(&["line 1: \"ND\" was taken as a header"]);
    }
    read("", "w\n4\n\n\n").says(&["from line 3 on the lines are blank"]);
    assert_eq!(values(&read("", "Survey\nNd\nppm\n4\n")), "4");
}

#[test]
fn every_table_that_we_write_can_be_read() {
    for list in ["1 2 3 4 5", "1 234 5 678 9", "NaN NaN NaN NaN 4", "RFU NRes inf RFU NaN", "0.001"]
    {
        let bytes = run("convert text medfloat32le", list.replace(' ', "\n"));
        for per_record in 1..=6 {
            let args = format!("convert medfloat32le csv --per-record {per_record}");
            let table = run(&args, bytes.bytes());
            let back = run("convert csv medfloat32le", table.bytes());
            assert_eq!(back.bytes(), bytes.bytes(), "{}", table.text());
        }
    }
    read("", "1,2,3\n4\n").says(&["the last row, on line 2, has only 1 of its 3 cells"]);
    assert_eq!(values(&read("--column 2", "1,2,3\n4\n")), "2");
    read("", "x,y\n1,2\n3\n").fails(1, &["line 3", "2 columns"]);
}

#[test]
fn runs_of_values_go_through_a_double_as_single_values_do() {
    let table = "0.2,80.3,.\n".repeat(1100);
    let bytes = run("convert csv sas8 --via f64", &table);
    bytes.says(&["3300 values: 2200 rounded"]);
    assert!(bytes.bytes() == bytes.bytes()[..24].repeat(1100));
    assert_eq!(run("convert sas8 csv --per-record 3 --via f64", bytes.bytes()).text(), table);
}
