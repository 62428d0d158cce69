%%
%type &'static str
%%
"#"     { if self.next().is_some() { "an item follows" } else { "nothing follows" } }
[a-z]+  { "word" }
