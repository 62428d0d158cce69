// Rules that make plain back-up quadratic.
%%
%public
%int
%%
"/*" ~"*/"  { 0 }
(aa)+ x     { 1 }
(aaa)+ y    { 2 }
[/* a]      { 3 }
