//! Writing replies. `serde_json` would do, but every user would have to download it.

use std::fmt::Write;

/// The text of a JSON value. It is empty if a call has no reply.
#[derive(Clone, Default)]
pub struct Json(String);

impl Json {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

pub trait ToJson {
    fn to_json(&self) -> Json;
}

pub fn object(members: &[(&str, &dyn ToJson)]) -> Json {
    let member = |(name, value): &(&str, &dyn ToJson)| format!("\"{name}\":{}", value.to_json().0);
    joined('{', &mut members.iter().map(member), '}')
}

pub fn array(items: impl IntoIterator<Item: ToJson>) -> Json {
    joined('[', &mut items.into_iter().map(|item| item.to_json().0), ']')
}

fn joined(open: char, items: &mut dyn Iterator<Item = String>, close: char) -> Json {
    let mut text = String::from(open);
    for item in items {
        text.extend((text.len() > 1).then_some(','));
        text += &item;
    }
    text.push(close);
    Json(text)
}

impl ToJson for str {
    fn to_json(&self) -> Json {
        let mut text = String::with_capacity(self.len() + 2);
        text.push('"');
        for c in self.chars() {
            match c {
                '"' | '\\' | ..' ' => _ = write!(text, "\\u{:04x}", u32::from(c)),
                _ => text.push(c),
            }
        }
        text.push('"');
        Json(text)
    }
}

impl ToJson for String {
    fn to_json(&self) -> Json {
        self.as_str().to_json()
    }
}

impl ToJson for Json {
    fn to_json(&self) -> Json {
        self.clone()
    }
}

impl<T: ToJson + ?Sized> ToJson for &T {
    fn to_json(&self) -> Json {
        T::to_json(self)
    }
}

impl<T: ToJson> ToJson for Option<T> {
    fn to_json(&self) -> Json {
        self.as_ref().map_or_else(|| Json("null".into()), T::to_json)
    }
}

macro_rules! as_displayed {
    ($($type:ty),*) => {$(
        impl ToJson for $type {
            fn to_json(&self) -> Json {
                Json(self.to_string())
            }
        }
    )*};
}

as_displayed!(bool, u8, u32, u64, usize);
