//! Why a call has no answer.

use lexgen_core::{Diagnostic, Report};
use wasm_bindgen::JsValue;

/// A message for the user. JavaScript gets it thrown as a string.
#[derive(Clone)]
pub struct Refusal(pub String);

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Refusal {
        Refusal(error.to_string())
    }
}

impl From<Report> for Refusal {
    fn from(report: Report) -> Refusal {
        Refusal(report.to_string())
    }
}

impl From<&Report> for Refusal {
    fn from(report: &Report) -> Refusal {
        Refusal(report.to_string())
    }
}

impl From<tsify::Error> for Refusal {
    fn from(error: tsify::Error) -> Refusal {
        Refusal(error.to_string())
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> JsValue {
        refusal.0.into()
    }
}
