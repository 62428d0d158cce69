//! Lexers with other libraries, and with included files. Each module stands alone, with its own
//! lexer and tests. They share a package only so that their tests are linked once.

pub mod includes;
pub mod with_ariadne;
pub mod with_line_index;
pub mod with_miette;
pub mod with_rowan;
pub mod with_tokio;
pub mod with_winnow;
