//! Field lists, and the columns of their records.

use floatcodec::layer::{
    Choices, Column, ColumnMut, Natural, Number, Records, Setting, Syntax, bytes_for, count_values,
};
use floatcodec::{FieldList, InputError, InputErrorKind};

use crate::table::{Case, hex, unhex};
use crate::{SYNTAX, codec, losses};

/// Runs a `read` row of the table.
pub fn read(case: &Case) -> Result<(String, String), InputError> {
    let records = Records::new(case.from.parse()?, &Choices::parse(case.options, SYNTAX)?)?;
    let (fields, bytes) = (records.list().fields(), unhex(case.input));
    let mut texts = vec![Vec::new(); fields.len()];
    let mut columns: Vec<_> = texts.iter_mut().map(ColumnMut::Texts).enumerate().collect();
    let report = records.read(&bytes, &mut columns)?;
    let row = |row| {
        let cells = fields
            .iter()
            .zip(&texts)
            .map(|(field, texts)| texts[row * field.count()..][..field.count()].join(","));
        cells.collect::<Vec<_>>().join(",")
    };
    let rows: Vec<_> = (0..bytes.len() / records.list().byte_len()).map(row).collect();
    Ok((rows.join(" "), losses(report)))
}

/// Runs a `write` row of the table.
pub fn write(case: &Case) -> Result<(String, String), InputError> {
    let records = Records::new(case.to.parse()?, &Choices::parse(case.options, SYNTAX)?)?;
    let (fields, mut bytes) = (records.list().fields(), Vec::new());
    let mut items = vec![Vec::new(); fields.len()];
    for row in case.input.split(' ') {
        let mut cells = row.split(',').map(text);
        for (field, items) in fields.iter().zip(&mut items) {
            items.extend(cells.by_ref().take(field.count()));
        }
        bytes.resize(bytes.len() + records.list().byte_len(), 0);
    }
    let columns: Vec<_> = items.iter().map(|items| Column::Items(items)).enumerate().collect();
    let report = records.write(&columns, &mut bytes)?;
    Ok((hex(&bytes), losses(report)))
}

fn records(list: &str, options: &str) -> Records {
    Records::new(list.parse().unwrap(), &Choices::parse(options, Syntax::Text).unwrap()).unwrap()
}

fn text(text: &str) -> Number<'_> {
    Number::Text(text.into(), Setting::Item)
}

#[test]
fn a_list_gives_names_and_places() {
    let text =
        "\u{feff}# A logger\r\n well name : text[8], :2,\r\n\nlis68 [2] # gamma, twice\nn:u8[1]";
    let list: FieldList = text.parse().unwrap();
    assert_eq!(list.column_names().collect::<Vec<_>>(), ["well name", "3[0]", "3[1]", "n[0]"]);
    let places: Vec<_> = list.fields().iter().map(|field| field.bytes()).collect();
    assert_eq!((places, list.byte_len()), (vec![0..8, 10..18, 18..19], 19));
    let frame = list.frame().unwrap();
    assert_eq!((frame.byte_len(), frame.row_len()), (19, 3));
}

#[test]
fn an_error_points_at_its_character() {
    // Each list has a bar before the character that is at fault.
    for (marked, message) in [
        ("a:u8, b:|imb32", "did you mean 'ibm32'?"),
        ("é:|f32", "both byte orders"),
        ("u8, b:i16le*0.1|x", "bad scale"),
        ("u8, pic s9|x comp-3.", "bad picture"),
        ("a:|e2m1x2[3]", "multiple of 2"),
        ("a:|compact", "vary in width"),
        ("a:u8, |a:i8", "two fields are named 'a'"),
        ("2:u8, |u8", "two fields are named '2'"),
        ("a:u8,|, b:u8", "a field is missing"),
        ("a:u8 b|:u8", "comma missing"),
        ("a:|", "needs a type"),
        ("a|[2]:u8", "a count follows the type"),
        ("a:u8[2|", "closing"),
        ("a:u8[2|x]", "whole number"),
        ("a:u8[|]", "whole number"),
        ("a:text[|0]", "cannot be 0"),
        ("a:u8[2]|*3", "must come last"),
        ("u8, :|-1", "bytes to skip"),
        ("u8[|99999999999999999999999]", "at most 16777216 bytes"),
        ("u8\n|f64be[2097152]", "at line 2, character 1"),
    ] {
        let error = marked.replace('|', "").parse::<FieldList>().unwrap_err();
        assert_eq!(error.position(), marked.find('|'), "{marked}: {error}");
        assert!(error.to_string().contains(message), "{marked}: {error}");
    }
    let error = "a:u8, b:u8[x]".parse::<FieldList>().unwrap_err().to_string();
    assert!(error.ends_with("\n  a:u8, b:u8[x]\n             ^ at character 12"), "{error}");
    for empty in ["", "# nothing", ":4"] {
        assert_eq!(empty.parse::<FieldList>().unwrap_err().kind(), InputErrorKind::Layout);
    }
}

#[test]
fn text_is_padded_trimmed_and_never_cut() {
    let list: FieldList = "a:text[4], b:ebcdic[4]".parse().unwrap();
    let ([a, b], mut record) = ([0, 1].map(|index| &list.fields()[index]), [0; 8]);
    a.write_text(" é", &mut record).unwrap();
    b.write_text("A[é", &mut record).unwrap();
    assert_eq!(&record, b" \xc3\xa9 \xc1\xba\x51\x40");
    assert_eq!([a, b].map(|field| field.read_text(&record).unwrap()), [" é", "A[é"]);
    assert_eq!(a.read_text(b"a\0 \0").unwrap(), "a");
    for (field, text) in [(a, "abcé"), (b, "abcde"), (b, "€")] {
        assert!(field.write_text(text, &mut record).is_err(), "{text}");
    }
    assert!(a.read_text(b"\xc1\xc2\xc3\xc4").unwrap_err().to_string().contains("'ebcdic'"));
}

#[test]
fn each_field_has_a_type_that_loses_nothing() {
    use Natural::*;
    let list = "i8,u8,i32be,u64le,i64be,f16le,f32be,ibm32,vaxf,lis70,f64le,ibm64,medfloat16le,text";
    let types = [I8, U8, I32, U64, I64, F32, F32, F64, F64, F64, F64, Decimal, Decimal, Text];
    let plain = records(list, "");
    assert_eq!(std::array::from_fn(|index| plain.natural(index)), types);
    let marked = records("i16be, i32be, i64be, u8", "absent=-999");
    assert_eq!(std::array::from_fn(|index| marked.natural(index)), [F32, F64, Decimal, U8]);
}

#[test]
fn shared_options_go_to_the_fields_that_they_suit() {
    let marked = |options| {
        let records = records("i16be, i32be, f32be", options);
        std::array::from_fn(|index| records.has_absent(index))
    };
    assert_eq!(marked("absent=-999.25"), [false, false, true]);
    assert_eq!(marked("absent=NaN"), [false; 3]);
    assert_eq!(marked("absent=0x8000"), [true, false, false]);

    let (mixed, mut record) = (records("u8, medfloat16be", "exponent=-1"), [0; 3]);
    let two = [text("2")];
    mixed.write(&[(0, Column::Items(&two)), (1, Column::Items(&two))], &mut record).unwrap();
    assert_eq!(record, [2, 0xf0, 0x14]);
    let choices = Choices::parse("exponent=-1", Syntax::Text).unwrap();
    assert!(Records::new("u8".parse().unwrap(), &choices).is_err());
}

#[test]
fn columns_go_in_and_out_and_a_failure_leaves_whole_records() {
    const COUNT: usize = 20_000;
    let (records, wide) = (records("a:u16be, :1, b:u8[2], c:text[3]", ""), codec("u32le").unwrap());
    let array = |values: &[u32]| values.iter().flat_map(|n| n.to_le_bytes()).collect::<Vec<_>>();
    let mut a: Vec<_> = (0..COUNT as u32).collect();
    let mut b: Vec<_> = (0..2 * COUNT as u32).map(|n| n % 251).collect();
    let write = |a: &[u32], b: &[u32], out: &mut [u8]| {
        let (a, b, c) = (array(a), array(b), vec![text("x"); COUNT]);
        let columns = [Column::Array(wide, &a), Column::Array(wide, &b), Column::Items(&c)];
        records.write(&columns.into_iter().enumerate().collect::<Vec<_>>(), out)
    };
    let mut bytes = vec![0xee; 8 * COUNT];
    assert_eq!(write(&a, &b, &mut bytes).unwrap().values(), 3 * COUNT);
    assert_eq!(bytes[8..16], *b"\0\x01\xee\x02\x03x  ");

    let (mut numbers, mut printed, mut names) = (vec![0; 8 * COUNT], vec![], vec![]);
    let mut columns = [
        (1, ColumnMut::Array(wide, &mut numbers)),
        (0, ColumnMut::Texts(&mut printed)),
        (2, ColumnMut::Texts(&mut names)),
    ];
    records.read(&bytes, &mut columns).unwrap();
    assert!(numbers == array(&b) && printed[COUNT - 1] == "19999" && names == vec!["x"; COUNT]);

    (a[9001], b[2 * 9000 + 1]) = (1 << 16, 256);
    let mut partial = vec![0xee; 8 * COUNT];
    let error = write(&a, &b, &mut partial).unwrap_err();
    assert_eq!(error.position(), Some(9000));
    assert!(error.to_string().starts_with("field 'b[1]': "), "{error}");
    let (done, untouched) = partial.split_at(8 * 9000);
    assert!(bytes.starts_with(done) && untouched.iter().all(|&byte| byte == 0xee));
}

#[test]
fn a_short_last_record_gives_its_offset() {
    let list: FieldList = "u16be, :1".parse().unwrap();
    let error = list.count_records(8, 100).unwrap_err();
    assert!(error.position() == Some(2) && error.to_string().contains("offset 106"), "{error}");
    assert!(list.clone().with_stride(2, Syntax::Text).is_err());
    let list = list.with_stride(5, Syntax::Text).unwrap();
    assert_eq!([7, 8, 10].map(|len| list.count_records(len, 0).ok()), [None, Some(2), Some(2)]);
}

#[test]
fn values_and_bytes_are_counted() {
    let (fixed, varying) = (codec("ibm32").unwrap(), codec("compact").unwrap());
    assert_eq!((bytes_for(&fixed, 3), count_values(&fixed, &[0; 12], Syntax::Text)), (12, Ok(3)));
    assert_eq!(count_values(&fixed, &[0; 11], Syntax::Text).unwrap_err().position(), Some(2));
    assert_eq!(count_values(&varying, b"\x02\x12\xa7\x5b", Syntax::Text), Ok(2));
}
