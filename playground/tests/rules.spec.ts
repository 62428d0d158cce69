// The editor of the rules.

import { jsonLines, lexgen } from "./command.ts";
import { expect, spec, test } from "./playground.ts";

const KINDS = [
  ["Spec or JFlex file", spec('"é" a+ { Token }'), "type", "Token"],
  ["Token enum", '#[derive(Lexer)] enum T { #[regex("éa+")] A }', "string", '"éa+"'],
  ["flex file", "%%\néa+  return 1;\n", "keyword", "return"],
  ["Pattern", "é [a]+", "class", "[a]"],
  ["Automaton (.fsm)", "start p # é\naccept p\np -> p : é a+", "comment", "# é"],
  ["Grammar", 'S -> "é" A\nA -> "a" A | "a"', "state", "S"],
] as const;

for (const [kind, rules, style, piece] of KINDS) {
  test(`${kind} is highlighted and scans`, async ({ playground, page }) => {
    await playground.open({ rules: "", input: "éaa" });
    await playground.choose("Kind of rules", kind);
    await playground.write(playground.rules, rules);
    await expect(playground.rules.locator(`.syntax-${style}`).first()).toHaveText(piece);
    await expect(page.locator(".token:not(.unmatched)")).toHaveText(["éaa"]);
  });
}

test("an error is in its place after text beyond ASCII", async ({ playground, page }) => {
  const rules = spec('"😀é" {Digit} { }');
  await playground.open({ rules: spec("a { }") });
  await expect(playground.problems).toContainText("No errors or warnings");
  await playground.write(playground.rules, rules);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("{Digit}");
  await expect(playground.rules.locator(".syntax-macro")).toHaveText("{Digit}");

  const { stdout } = lexgen(["check", "a.lex", "--message-format", "json"], { "a.lex": rules });
  expect(jsonLines(stdout)).toMatchObject([{ line: 4, column: 6 }]);
  await expect(playground.problems).toContainText("error4:6undefined macro Digit");
  await playground.click("4:6");
  expect(await page.evaluate(() => getSelection()?.toString())).toBe("{Digit}");
  await page.locator(".cm-lintRange-error").hover();
  await expect(page.locator(".cm-tooltip")).toContainText("undefined macro Digit");
});

test("hover explains a macro and a rule, also beside an error", async ({ playground, page }) => {
  const rules = '%%\nBit = [01]\n%%\n"😀" 0 { }\n"😀" {Bit} { }\n[z-a] { }';
  await playground.open({ rules });
  await playground.rules.getByText("{Bit}").hover();
  await expect(page.locator(".hover-box > *")).toHaveText([
    "Bit = [01]",
    "Rule 2 wins on:",
    '"😀1"',
    "Other rules take text from it:",
    '"😀0" goes to rule 1: "😀" 0',
    "This leaves out what has errors.",
  ]);
  await playground.write(playground.rules, spec("a { }"));
  await expect(page.locator(".hover-box")).toHaveCount(0);
});

test("hover explains a rule of an enum", async ({ playground, page }) => {
  await playground.open({ rules: "" });
  await playground.choose("Kind of rules", "Token enum");
  await playground.write(playground.rules, '#[derive(Lexer)] enum T { #[regex("éa?")] A }');
  await playground.rules.getByText('"éa?"').hover();
  await expect(page.locator(".hover-box > *")).toHaveText(["Rule 1 wins on:", '"é" "éa"']);
});

test("F8 goes to the next problem", async ({ playground, page }) => {
  await playground.open({ rules: spec("{First} { }", "a { }", "{Second} { }") });
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(2);
  for (const problem of ["{First}", "{Second}"]) {
    await playground.rules.press("F8");
    await expect.poll(() => page.evaluate(() => getSelection()?.toString())).toBe(problem);
  }
});

test("places are right after a byte-order mark and CRLF", async ({ playground, page }) => {
  await playground.open({ rules: "\uFEFF%%\r\n%%\r\n{Digit} { }" });
  await expect(page.locator(".cm-lintRange-error")).toHaveText("{Digit}");
});

test("a warning has its related place, and leaves the tokens", async ({ playground, page }) => {
  await playground.open({ rules: spec("[a-z]+ { }", "if { }"), input: "if" });
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("if");
  await expect(playground.problems).toContainText("can never win");
  await expect(playground.problems).toContainText('4:1 this rule wins on "if"');
  await expect(page.locator(".token")).toHaveText("if");
  await playground.click("Options");
  await playground.write(page.getByLabel("Allow"), "never-match");
  await expect(playground.problems).toContainText("No errors or warnings");
});

test("the notation and the alphabet can be chosen", async ({ playground, page }) => {
  await playground.open({ kind: "pattern", rules: "¬(a*)", reading: "words", input: "aa\nab" });
  await playground.check("Textbook notation");
  await expect(playground.problems).toContainText("alphabet");
  await playground.write(page.getByLabel("Alphabet"), "ab");
  await expect(page.locator(".token.unmatched")).toHaveText("aa");
});

test("one of several enums can be named", async ({ playground, page }) => {
  const enums = ["A", "B"].map(
    (name) => `#[derive(Lexer)] enum ${name} { #[token("a")] In${name} }`,
  );
  await playground.open({ kind: "enum", rules: enums.join("\n"), input: "a" });
  await expect(playground.problems).toContainText("several token enums: A, B");
  await playground.write(page.getByRole("textbox", { name: "Enum" }), "B");
  expect((await playground.rows())[0]?.[2]).toBe("1 InB a");
});

test("another file cannot be read, and the page says why", async ({ playground }) => {
  await playground.open({ rules: "%%\n%include macros.lex\n%%\na { }" });
  await expect(playground.problems).toContainText("the playground has no other files");
  const rules = '#[derive(Lexer)] #[lexer(subpatterns = "x")] enum T {}';
  await playground.open({ kind: "enum", rules });
  await expect(playground.problems).toContainText("the playground has no other files");
});

test("rules under the wrong kind get an offer of the right one", async ({ playground, page }) => {
  for (const [index, [, rules]] of KINDS.entries()) {
    if (rules === "é [a]+") continue;
    await playground.open({ kind: index === 1 ? "spec" : "enum", rules, input: "éaa" });
    await playground.click("Read it as that");
    await expect(page.locator(".token:not(.unmatched)")).toHaveText(["éaa"]);
  }
});

test("options that are set and out of view are named", async ({ playground, page }) => {
  await playground.open({ rules: spec("a { }"), alphabet: "01" });
  await playground.click("Options");
  await expect(page.getByRole("button", { name: "Options" })).toHaveText("Options: alphabet");
});

test("a chosen rule or state is forgotten when an edit removes it", async ({ playground }) => {
  const choices = { startState: "IN", onlyState: "IN", onlyRule: 2 };
  await playground.open({ rules: "%%\n%xstate IN\n%%\na { }\n<IN> b { }", input: "a", ...choices });
  await playground.write(playground.rules, "%%\n(");
  expect(await playground.work()).toMatchObject(choices);
  await playground.write(playground.rules, spec("a { }"));
  expect(await playground.work()).toMatchObject({ startState: "", onlyState: "", onlyRule: 0 });
  expect((await playground.rows())[0]).toEqual(["1:1", "YYINITIAL", "1 a", '"a"']);
});
