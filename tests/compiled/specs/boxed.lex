// Tokens that are coerced, from a scanner that cannot be taken apart.

impl Drop for Scanner<'_> {
    fn drop(&mut self) {
        self.log.clear();
    }
}

%%
%type Box<dyn std::fmt::Display>
%field log: String
%%
a       { Box::new(1) }
b       { return Box::new("two"); }
