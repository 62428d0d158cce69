//! Why some code is not translated. The summary has one line for each cause.

pub(super) struct Gap {
    pub cause: &'static str,
    /// The name that it is about, or nothing.
    pub name: String,
}

pub(super) type Translated<T> = Result<T, Gap>;

impl Gap {
    fn new(cause: &'static str, name: &str) -> Gap {
        let name = name.to_owned();
        Gap { cause, name }
    }

    pub fn undeclared(name: &str) -> Gap {
        Gap::new("a name that the file does not declare", name)
    }

    pub fn untyped(name: &str) -> Gap {
        Gap::new("a variable that is no plain number, flag or text", name)
    }

    pub fn uncounted(name: &str) -> Gap {
        Gap::new("a position that the file has no directive to count", name)
    }

    pub fn format(function: &str) -> Gap {
        Gap::new("a format or an argument that is not plain", function)
    }

    pub fn local() -> Gap {
        Gap::new("a local variable", "")
    }

    pub fn library(name: &str) -> Gap {
        Gap::new("a call of a library, or on an object", name)
    }

    pub fn control() -> Gap {
        Gap::new("a loop, a `switch` or a jump", "")
    }

    pub fn rest() -> Gap {
        Gap::new("code with a label, or with a line of the preprocessor", "")
    }

    pub fn token_value() -> Gap {
        Gap::new("the value of a token", "")
    }

    pub fn conflict(token: &str) -> Gap {
        Gap::new("a token that has another type of value elsewhere", token)
    }

    pub fn other() -> Gap {
        Gap::new("other code with no plain counterpart", "")
    }
}
