// Splits text into words, much as Unicode's annex 29 does. Both lexgen and JFlex read this file, so
// its actions are Rust as well as Java.
%%
%class Words
%int
%unicode

// Accents and the like belong to the character before them.
Mark = [\p{WB:Extend}\p{WB:Format}\p{WB:ZWJ}]

Letter = [\p{WB:ALetter}\p{WB:Hebrew_Letter}] {Mark}*
Hebrew = \p{WB:Hebrew_Letter} {Mark}*
Kana = \p{WB:Katakana} {Mark}*
Hangul = [\p{Script:Hangul}&&\p{WB:ALetter}] {Mark}*
Joiner = \p{WB:ExtendNumLet} {Mark}*
Flag = \p{WB:Regional_Indicator} {Mark}*

// JFlex 1.7 has Unicode 9, where the digits of full width are not yet among these.
Digit = [\p{WB:Numeric}\uFF10-\uFF19] {Mark}*

// As in `can't` and in `1,000.5`.
BetweenLetters = [\p{WB:MidLetter}\p{WB:MidNumLet}\p{WB:Single_Quote}] {Mark}*
BetweenDigits = [\p{WB:MidNum}\p{WB:MidNumLet}\p{WB:Single_Quote}] {Mark}*

Letters = ({Letter} {BetweenLetters}? | {Hebrew} \p{WB:Double_Quote} {Mark}* {Hebrew})* {Letter}
Digits = {Digit} ({BetweenDigits}? {Digit})*
Part = ({Letters} | {Digits})+ | {Kana}+
%%
{Joiner}* {Digits} ({Joiner}+ {Digits})* {Joiner}*  { return 1; }
{Hangul}+                                           { return 2; }
{Kana}+                                             { return 3; }
{Joiner}* {Part} ({Joiner}+ {Part})* {Joiner}*      { return 4; }

// Thai, Lao, Khmer and Burmese have no spaces, and only a dictionary could split a run of them.
(\p{LB:Complex_Context} {Mark}*)+                   { return 5; }
\p{Script:Han} {Mark}*                              { return 6; }
\p{Script:Hiragana} {Mark}*                         { return 7; }
{Flag} {Flag}                                       { return 8; }
[^]                                                 { }
