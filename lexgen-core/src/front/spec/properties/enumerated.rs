//! The enumerated properties that `regex-syntax` lacks. Their data is large, so it comes with the
//! feature `unicode`.

use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;

/// Defines `value_of` for these properties, each with its short and its long name.
macro_rules! properties {
    ($($short:literal | $long:literal => $property:ident,)*) => {
        /// The characters whose property `key` has `value`, unless there is no such property here.
        /// `key` is `loose`.
        #[cfg_attr(not(feature = "unicode"), allow(unused_variables))]
        pub(super) fn value_of(key: &str, value: &str) -> Option<Result<CharSet, Diagnostic>> {
            match key {
                $(#[cfg(feature = "unicode")]
                $short | $long => Some(look_up::<icu_properties::props::$property>(value)),)*
                _ if [$($short, $long),*].contains(&key) => Some(Err(
                    Diagnostic::error("this property needs more Unicode data than this build has")
                        .help("turn on the feature `unicode` of `lexgen-core`"),
                )),
                _ => None,
            }
        }
    };
}

properties! {
    "lb" | "linebreak" => LineBreak,
    "bc" | "bidiclass" => BidiClass,
    "ccc" | "canonicalcombiningclass" => CanonicalCombiningClass,
    "ea" | "eastasianwidth" => EastAsianWidth,
    "hst" | "hangulsyllabletype" => HangulSyllableType,
    "insc" | "indicsyllabiccategory" => IndicSyllabicCategory,
    "jt" | "joiningtype" => JoiningType,
    "vo" | "verticalorientation" => VerticalOrientation,
}

#[cfg(feature = "unicode")]
fn look_up<T>(value: &str) -> Result<CharSet, Diagnostic>
where
    T: icu_properties::props::EnumeratedProperty
        + icu_properties::props::ParseableEnumeratedProperty
        + icu_properties::props::NamedEnumeratedProperty,
{
    let data = icu_properties::CodePointMapData::<T>::new();
    let Some(known) = icu_properties::PropertyParser::<T>::new().get_loose(value) else {
        let mut names: Vec<&str> = data
            .iter_ranges()
            .map(|range| range.value.long_name())
            .collect();
        names.sort_unstable();
        names.dedup();
        return Err(Diagnostic::unknown("value of this property", value, names));
    };
    Ok(CharSet::new(
        data.iter_ranges_for_value(known)
            .map(|range| (*range.start(), *range.end())),
    ))
}
