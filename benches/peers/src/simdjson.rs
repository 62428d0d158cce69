//! simdjson, as the limit of what hand-written code does with JSON. It builds a DOM, so it has no checksum of tokens.

use grammars::consume::Input;

pub const INSTALLED: bool = cfg!(simdjson);

/// The function that parses `input`, if simdjson is installed and takes it as one document or as several.
pub fn parser_for(input: &mut Input) -> Option<fn(&mut Input) -> u64> {
    PARSERS.iter().copied().find(|parse| parse(input) > 0)
}

#[cfg(not(simdjson))]
const PARSERS: &[fn(&mut Input) -> u64] = &[];
#[cfg(simdjson)]
const PARSERS: &[fn(&mut Input) -> u64] = &[
    |input| parse(simdjson_one, input),
    |input| parse(simdjson_many, input),
];

#[cfg(simdjson)]
unsafe extern "C" {
    fn simdjson_one(text: *const u8, length: usize) -> u64;
    fn simdjson_many(text: *const u8, length: usize) -> u64;
}

#[cfg(simdjson)]
fn parse(function: unsafe extern "C" fn(*const u8, usize) -> u64, input: &Input) -> u64 {
    let length = input.texts[0].len();
    assert!(input.terminated.len() >= length + Input::PADDING);
    // SAFETY: the text is followed by the padding that simdjson may read.
    unsafe { function(input.terminated.as_ptr(), length) }
}
