// The grammar, run by VS Code's own tokenizer together with its grammar of Rust.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

const FILES: Record<string, string> = {
  "source.lexgen": "syntaxes/lexgen.tmLanguage.json",
  "source.rust": "node_modules/tm-grammars/grammars/rust.json",
};

const registry = new Registry({
  onigLib: loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm")).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar(scope) {
    const file = FILES[scope];
    return Promise.resolve(file ? parseRawGrammar(readFileSync(file, "utf8"), file) : null);
  },
});

async function tokens(text: string) {
  const grammar = await registry.loadGrammar("source.lexgen");
  assert(grammar);
  let stack = INITIAL;
  return text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scopes,
    }));
  });
}

/** Each piece has to be a later token than the one before, with a last scope that starts so. */
async function check(text: string, expected: [piece: string, scope: string][]) {
  let rest = await tokens(text);
  for (const [piece, scope] of expected) {
    const index = rest.findIndex((token) => token.text === piece);
    const found = rest[index]?.scopes.at(-1);
    assert(found?.startsWith(scope), `${piece} is ${String(found)}, and not ${scope}`);
    rest = rest.slice(index + 1);
  }
}

/** All that is embedded Rust, without blanks. */
async function rust(text: string) {
  const all = await tokens(text);
  const embedded = all.filter(({ scopes }) => scopes.includes("meta.embedded.block.rust"));
  return embedded.map((token) => token.text.replaceAll(" ", "")).join("");
}

void test("the three sections have code, declarations and rules", async () => {
  const spec = String.raw`enum Token {}
%%
%type Token %public
%xstate A, B // states
%include a//b.lex
Digit = [0-9\]] /* a /* b */ c */
%%
<A, B> {Digit}{2,3} "{\"" (?<name> \p{Greek})+ { return 1; }
%beats_longer <<EOF>> { }`;
  await check(spec, [
    ["Token", "entity.name.type.enum.rust"],
    ["%%", "keyword.control.section"],
    ["%type", "keyword.control.directive"],
    ["Token", "entity.name.type.rust"],
    ["%public", "keyword.control.directive"],
    ["B", "variable.other.enummember"],
    ["// states", "comment.line"],
    ["a//b.lex", "string.unquoted.path"],
    ["Digit", "entity.name.function.macro"],
    ["0-9", "string.regexp"],
    ["\\]", "constant.character.escape"],
    ["c", "comment.block"],
    ["%%", "keyword.control.section"],
    ["A", "variable.other.enummember"],
    ["{Digit}", "entity.name.function.macro"],
    ["{2,3}", "constant.numeric"],
    ["{", "string.quoted"],
    ["name", "variable.parameter"],
    ["\\p{Greek}", "constant.character.escape"],
    ["+", "keyword.operator"],
    ["return", "keyword.control.rust"],
    ["%beats_longer", "keyword.control.directive"],
    ["<<EOF>>", "constant.language"],
  ]);
});

void test("an action ends at its own brace", async () => {
  for (const action of [
    `if a { "}" } else { '}' }`,
    "f(|| { 1 }) // }\n",
    "fn f<'a>(a: &'a u8) { } /* } */",
  ]) {
    const found = await rust(`%%\n%%\n[{] \\{ { ${action} }\nx { y }`);
    assert.equal(found, `${action.replace(/\s/g, "")}y`);
  }
});

void test("a group of rules is no action", async () => {
  for (const opening of ["<A> {", "<A>{ // rules", "<A>\n{"]) {
    assert.equal(await rust(`%%\n%%\n${opening}\n  a { b }\n}\n<A> {C} { d }`), "bd");
  }
});

void test("a block of code ends with its own name", async () => {
  assert.equal(await rust("%%\n%{\nfn f() { a % b }\n%}\n%init{ c %init}\nD = e"), "fnf(){a%b}c");
});

void test("what is not closed spoils no more than its line or its section", async () => {
  await check('let a = "\n%%\n%int\n%%\n"a { }\n[a { }\nb { self }', [
    ["%int", "keyword.control.directive"],
    ["self", "variable.language.self.rust"],
  ]);
});

void test("the project's own spec ends outside any action", async () => {
  const spec = readFileSync("../../examples/calculator/src/calc.lex", "utf8");
  assert.deepEqual((await tokens(`${spec}\nend`)).at(-1)?.scopes, ["source.lexgen"]);
});
