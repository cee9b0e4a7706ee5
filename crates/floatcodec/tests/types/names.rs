//! Formats by name.

use std::collections::HashSet;

use floatcodec::{Endian, Format};

#[test]
fn every_name_and_alias_leads_to_its_format_in_each_order() {
    let mut seen = HashSet::new();
    for format in Format::all() {
        for name in [&[format.name()], format.aliases()].concat() {
            assert!(seen.insert(name), "{name} is taken twice");
            assert_eq!(name.to_uppercase().parse(), Ok(format));
            for (suffix, order) in [("le", Endian::Little), ("BE", Endian::Big)] {
                let ordered = format!("{name}{suffix}").parse::<Format>().ok();
                match format.codec().width() {
                    Some(1) => assert_eq!((ordered, format.order()), (Some(format), None)),
                    _ => {
                        assert_eq!(ordered.map(Format::order), format.order().map(|_| Some(order)));
                    }
                }
                assert!(ordered.is_none_or(|it| it.to_string().parse() == Ok(it) && !it.order_is_assumed()));
            }
        }
    }
}

#[test]
fn only_formats_whose_files_come_in_both_orders_leave_the_order_open() {
    let open: Vec<_> =
        Format::all().filter(|format| format.order_is_assumed()).map(Format::name).collect();
    assert_eq!(
        open.join(" "),
        "f16 bf16 f32 f64 f128 medfloat16 medfloat32 decimal32 decimal64 decimal128 \
         dpd32 dpd64 dpd128 f80 i16 u16 i32 u32 i64 u64 i24 u24 i48 u48"
    );
    assert!(!"fsingl".parse::<Format>().unwrap().order_is_assumed());
    for name in ["", "le", "f32lele", "f32cdabbe", "f3\u{e9}", " f32"] {
        assert!(name.parse::<Format>().is_err(), "{name}");
    }
}
