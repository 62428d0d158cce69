%%
%include ../included/rule_forms.lex
