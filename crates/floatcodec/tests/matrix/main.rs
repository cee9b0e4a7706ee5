//! Every conversion between the facade's formats, held to an independent oracle.

mod derived;
mod from_spec;
mod inputs;
mod library;
mod options;
mod oracle;
mod pair;
mod pairs;
mod rivals;
mod round_trips;
mod tally;
mod text;
mod turns;
