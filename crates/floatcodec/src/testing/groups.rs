//! Packed groups, in which several values share their bytes. The rest of the kit works on the same
//! values unpacked, one after another. For any other format, these functions change nothing.

use crate::Codec;

/// The codec of the unpacked values.
pub(super) fn unpacked_codec(codec: Codec) -> Codec {
    codec.ungrouped().map_or(codec, |(unpacked, _)| unpacked)
}

/// How many values a group has.
pub(super) fn size(codec: &Codec) -> usize {
    codec.group().map_or(1, |group| group.values)
}

/// Gives `None` unless `bytes` are whole groups.
pub(super) fn unpack(codec: &Codec, bytes: &[u8]) -> Option<Vec<u8>> {
    let Some(((unpacked, shuffle), group)) = codec.ungrouped().zip(codec.group()) else {
        return Some(bytes.to_vec());
    };
    let mut values = vec![0; group.values_in(bytes.len()) * unpacked.max_len()];
    (shuffle.unpack)(bytes, &mut values);
    bytes.len().is_multiple_of(group.bytes).then_some(values)
}

/// The `values` must fill whole groups.
pub(super) fn pack(codec: &Codec, values: Vec<u8>) -> Vec<u8> {
    let Some(((unpacked, shuffle), group)) = codec.ungrouped().zip(codec.group()) else {
        return values;
    };
    let mut bytes = vec![0; group.bytes_for(values.len() / unpacked.max_len())];
    (shuffle.pack)(&values, &mut bytes);
    bytes
}

/// The unpacked bytes of each value. If some cannot be read, they are the last item.
pub(super) fn split(codec: &Codec, bytes: &[u8]) -> Vec<Vec<u8>> {
    let Some(values) = unpack(codec, bytes) else { return vec![Vec::new()] };
    let (codec, mut rest, mut items) = (unpacked_codec(*codec), &values[..], Vec::new());
    loop {
        let len = match codec.width() {
            Some(width) => width.min(rest.len()),
            None => rest.len() - codec.decode(rest).map_or(0, |(_, after)| after.len()),
        };
        let (item, after) = rest.split_at(len);
        items.push(item.to_vec());
        if after.is_empty() {
            return items;
        }
        rest = after;
    }
}
