// The generated Rust, and the result of an import.

import { lexgen, projectFile } from "./command.ts";
import { expect, test } from "./playground.ts";

const FLEX = projectFile("examples/parsers/lrpar/original/calc.l");

test("the scanner is the file that the command writes", async ({ playground }) => {
  const rules = projectFile("examples/c/c.lex").replace("%debug\n", "\n");
  const written = (...options: string[]) =>
    lexgen(["lexer.lex", ...options], { "lexer.lex": rules }).stdout;
  await playground.open({ rules, tab: "rust" });
  await expect(playground.panel.locator(".syntax-keyword").first()).toBeVisible();
  expect(await playground.download()).toEqual({ name: "scanner.rs", text: written() });
  const options = {
    "No std": "--no-std",
    "No unsafe": "--no-unsafe",
    "Link the runtime": "--link-runtime",
  };
  for (const [label, option] of Object.entries(options)) {
    await playground.check(label);
    expect(await playground.output()).toBe(written(option));
    await playground.check(label, false);
  }
});

test("an action that is no Rust is reported with its place", async ({ playground }) => {
  await playground.open({ rules: "%%\n%int\n%%\na { new Token(); }", tab: "rust" });
  await expect(playground.panel.locator(".refusal")).toContainText("lexer.lex:4:");
});

test("for an enum, it is what the derive adds", async ({ playground }) => {
  await playground.open({ kind: "enum", rules: projectFile("examples/json.rs"), tab: "rust" });
  const code = await playground.output();
  expect(code).toMatch(/^ *impl<.*> .*Lex<.*> for Token<'s>/m);
  expect(code).not.toContain("compile_error");
});

test("a flex file is imported as by the command", async ({ playground, page }) => {
  await playground.open({ kind: "flex", rules: FLEX, input: "1+2", tab: "rust" });
  await expect(playground.panel).toContainText("The tab Import makes a spec of a flex file.");
  await playground.tab("Import");
  const imported = (...options: string[]) =>
    lexgen(["import", "lexer.l", ...options], { "lexer.l": FLEX });
  expect(await playground.download()).toEqual({ name: "scanner.lex", text: imported().stdout });
  expect(await page.locator(".summary").textContent()).toBe(imported().stderr);
  await playground.check("Always scan text");
  expect(await playground.output()).toBe(imported("--text").stdout);

  await playground.click("Open as the rules");
  expect(await playground.work()).toMatchObject({ kind: "spec", rules: imported("--text").stdout });
  await expect(page.locator(".token")).toHaveText(["1", "+", "2"]);
});

test("so is a JFlex file", async ({ playground }) => {
  const rules = '%%\n%cup\n%%\n"+" { return symbol(sym.PLUS); }\n';
  await playground.open({ rules, tab: "import" });
  const { stdout } = lexgen(["import", "lexer.lex"], { "lexer.lex": rules });
  expect(stdout).toContain("Token::PLUS");
  expect(await playground.output()).toBe(stdout);
});
