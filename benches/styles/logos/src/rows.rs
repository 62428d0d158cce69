//! The rows of the table, in order.

use styles_common::{Language, Style};

pub const STYLES: &[Style] = &[
    Style {
        name: "C, plain",
        language: Language::C,
        scan: crate::c_plain::scan,
    },
    Style {
        name: "C, lossless",
        language: Language::C,
        scan: crate::c_lossless::scan,
    },
    Style {
        name: "C, fields",
        language: Language::C,
        scan: crate::c_fields::scan,
    },
    Style {
        name: "C, one skip rule",
        language: Language::C,
        scan: crate::c_one_skip_rule::scan,
    },
    Style {
        name: "C, skip by closure",
        language: Language::C,
        scan: crate::c_skip_closure::scan,
    },
    Style {
        name: "C, skip by import",
        language: Language::C,
        scan: crate::c_skip_imported::scan,
    },
    Style {
        name: "C, second lexer",
        language: Language::C,
        scan: crate::c_second_lexer::scan,
    },
    Style {
        name: "C, second lexer by char",
        language: Language::C,
        scan: crate::c_second_lexer_by_char::scan,
    },
    Style {
        name: "C, constants",
        language: Language::C,
        scan: crate::c_constants::scan,
    },
    Style {
        name: "C, bounded names",
        language: Language::C,
        scan: crate::c_bounded_names::scan,
    },
    Style {
        name: "C, URLs",
        language: Language::C,
        scan: crate::c_urls::scan,
    },
    Style {
        name: "C, word boundary",
        language: Language::C,
        scan: crate::c_word_boundary::scan,
    },
    Style {
        name: "C, preprocessor state",
        language: Language::C,
        scan: crate::c_preprocessor::scan,
    },
    Style {
        name: "C, size limit",
        language: Language::C,
        scan: crate::c_size_limit::scan,
    },
    Style {
        name: "XML, states by derive",
        language: Language::Xml,
        scan: crate::xml_states::scan,
    },
    Style {
        name: "XML, states by spec",
        language: Language::Xml,
        scan: crate::xml_spec::scan,
    },
    Style {
        name: "XML, morph",
        language: Language::Xml,
        scan: crate::xml_morph::scan,
    },
    Style {
        name: "template, whole tags",
        language: Language::Template,
        scan: crate::template_tags::scan,
    },
    Style {
        name: "template, inside tags",
        language: Language::Template,
        scan: crate::template::scan,
    },
    Style {
        name: "TOML",
        language: Language::Toml,
        scan: crate::toml::scan,
    },
    Style {
        name: "CSS",
        language: Language::Css,
        scan: crate::css::scan,
    },
    Style {
        name: "CSV",
        language: Language::Csv,
        scan: crate::csv::scan,
    },
    Style {
        name: "log",
        language: Language::Log,
        scan: crate::log::scan,
    },
    Style {
        name: "Lua, lossless",
        language: Language::Lua,
        scan: crate::lua::scan,
    },
    Style {
        name: "consumer, Peekable",
        language: Language::C,
        scan: crate::consumers::scan_peekable,
    },
    Style {
        name: "consumer, clone",
        language: Language::C,
        scan: crate::consumers::scan_cloning,
    },
    Style {
        name: "consumer, peek",
        language: Language::C,
        scan: crate::consumers::scan_peeking,
    },
    Style {
        name: "consumer, collect",
        language: Language::C,
        scan: crate::consumers::scan_collecting,
    },
    Style {
        name: "consumer, parser",
        language: Language::C,
        scan: crate::parser::scan,
    },
];
