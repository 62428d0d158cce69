%%
%type Rc<u8>
%ctorarg first: Noisy
%ctorarg second: Noisy
%%
[a-z]  { Rc::new(1) }
