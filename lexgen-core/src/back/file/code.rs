//! Checks all the Rust that a spec holds.

use super::declarations::Declarations;
use super::dispatch::Actions;
use super::rust::with_porting_advice;
use super::target::Target;
use crate::diagnostic::Diagnostic;
use crate::files::sources::Sources;
use crate::front::spec::Spec;

/// The user's code, checked and in the form in which it goes into the file.
pub(crate) struct Code {
    pub(super) declarations: Declarations,
    pub(super) actions: Actions,
}

impl Code {
    pub fn new(spec: &Spec, sources: &Sources, target: Target) -> Result<Code, Vec<Diagnostic>> {
        let mut errors = Vec::new();
        let declarations = Declarations::new(spec, sources, target, &mut errors);
        let actions = Actions::new(spec, sources, &declarations, &mut errors);
        if !errors.is_empty() {
            return Err(with_porting_advice(errors, spec, sources));
        }
        Ok(Code {
            declarations,
            actions,
        })
    }
}
