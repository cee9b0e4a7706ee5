//! How each front end spells an option, so that a message can say exactly what to type.

use std::fmt::Display;

/// The way that the user writes options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// `--saturate --exponent -1`
    Command,
    /// `saturate=True, exponent=-1`
    Python,
    /// `{ saturate: true, exponent: -1 }`
    JavaScript,
    /// `saturate=true,exponent=-1`
    #[default]
    Text,
}

impl Syntax {
    /// The name of an option.
    pub(crate) fn name(self, option: &str) -> String {
        match self {
            Self::Command if option == "rounding" => "--round".into(),
            Self::Command => format!("--{}", option.replace('_', "-")),
            Self::Python | Self::JavaScript | Self::Text => option.into(),
        }
    }

    /// An option that is turned on.
    pub(crate) fn flag(self, option: &str) -> String {
        match self {
            Self::Command => self.name(option),
            Self::Python => self.with(option, "True"),
            Self::JavaScript | Self::Text => self.with(option, "true"),
        }
    }

    /// An option with its value.
    pub(crate) fn with(self, option: &str, value: impl Display) -> String {
        let (name, value) = (self.name(option), value.to_string());
        let is_word =
            value != "true" && value.starts_with(char::is_lowercase) || value.starts_with("0x");
        match self {
            Self::Command => format!("{name} {value}"),
            Self::Python if is_word => format!("{name}='{value}'"),
            Self::JavaScript if is_word => format!("{name}: \"{value}\""),
            Self::JavaScript => format!("{name}: {value}"),
            Self::Python | Self::Text => format!("{name}={value}"),
        }
    }

    /// An option whose value the user has to choose.
    pub(crate) fn wanting(self, option: &str, placeholder: &str) -> String {
        self.with(
            option,
            if matches!(self, Self::Command | Self::JavaScript) { placeholder } else { "" },
        )
    }

    /// Where the user finds every format.
    pub(crate) fn list_of_formats(self) -> &'static str {
        match self {
            Self::Command => "`floatcodec formats`",
            Self::Python => "floatcodec.formats()",
            Self::JavaScript => "formats()",
            Self::Text => "the manual",
        }
    }
}
