//! Telling a COBOL picture, even a faulty one, from a name that is simply unknown.

use super::squeezed;

/// Whether `name`, which is no listed format's, should get the errors of a picture.
pub fn is_meant(name: &str) -> bool {
    let mut words = name.split_whitespace().map(squeezed);
    let first = words.next().unwrap_or_default();
    let is_symbols = first.contains('9') && first.chars().all(|c| "svp()0123456789".contains(c));
    let is_usage = |word: String| {
        ["comp", "display", "packed", "binary", "usage"].iter().any(|it| word.starts_with(it))
    };
    is_symbols || ["pic", "picture"].contains(&&*first) || words.any(is_usage)
}
