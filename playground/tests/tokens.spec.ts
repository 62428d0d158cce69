// The input and the table of tokens.

import { jsonLines, lexgen, projectFile } from "./command.ts";
import { ENDS_IN_AB, expect, spec, test, type Playground } from "./playground.ts";

interface Match {
  rule: number | null;
  state: string;
  text: string;
}

const FILES = { spec: "a.lex", enum: "a.rs", flex: "a.l", fsm: "a.fsm", grammar: "a.grammar" };

/** The place, the state, the rule's number and the text of each row of the table. */
async function table(playground: Playground) {
  const rows = await playground.rows();
  return rows.map(([place, state, rule, text]) => [place, state, rule?.split(" ")[0], text]);
}

/** The same from `lexgen scan`, and the text of each token. */
function scan(kind: keyof typeof FILES, rules: string, input: string, options: string[] = []) {
  const run = (format: string) =>
    lexgen(["scan", FILES[kind], "input", "--format", format, ...options], {
      [FILES[kind]]: rules,
      input,
    }).stdout;
  const matches = jsonLines<Match>(run("json"));
  const lines = run("table").split("\n").slice(1);
  const [isLexer, textColumn] = [kind !== "fsm", run("table").indexOf("text")];
  const rows = matches.map(({ rule, state }, index) => {
    const line = Array.from(lines[index] ?? "");
    const number = rule === null ? "✕" : isLexer ? String(rule) : "✓";
    const place = line.join("").trim().split(" ")[0];
    return [place, isLexer ? state : "", number, line.slice(textColumn).join("")];
  });
  return { rows, texts: matches.map((match) => match.text) };
}

test.describe("the tokens are those of lexgen scan", () => {
  test.use({ viewport: { width: 1360, height: 4000 } });

  const cases = {
    C: ["spec", projectFile("examples/c/c.lex"), projectFile("examples/c/sample.c")],
    "lexical states": [
      "spec",
      projectFile("examples/interpolation/interpolation.lex"),
      projectFile("examples/interpolation/sample.txt"),
    ],
    "text beyond ASCII": ["spec", projectFile("examples/c/c.lex"), 'größe = "😀𝔸" + 𝔸1 § 2;\r\nя'],
    JSON: ["enum", projectFile("examples/json.rs"), '{"Zoë": [1.5e3, nul, "\\u00e9"]}'],
    JavaScript: ["enum", projectFile("examples/javascript.rs"), "a / b; x = /re/g; `${`${1}`}`"],
    flex: ["flex", projectFile("examples/parsers/lrpar/original/calc.l"), "abs(12)*x\n"],
    "named groups": ["spec", spec("(?<key> [a-z]+) = (?<value> \\d+)? { }"), "a=1b="],
    "a token limit": ["spec", "%%\n%token_size_limit 2\n%%\na+ { }\nb { }", "aaaab"],
    "an automaton": ["fsm", "start p\naccept q\np -> q : a+", "aaba"],
  } as const;
  for (const [name, [kind, rules, input]] of Object.entries(cases)) {
    test(name, async ({ playground, page }) => {
      await playground.open({ kind, rules, input });
      const { rows, texts } = scan(kind, rules, input);
      expect(rows.length).toBeGreaterThan(1);
      // The command puts two blanks before a group.
      const expected = rows.map((row) => row.map((cell) => cell?.replace(/" {2}(?=\w+=)/g, '" ')));
      expect(await table(playground)).toEqual(expected);
      const pieces = texts.flatMap((text) => text.replace("\r", "␍").split("\n"));
      expect(await page.locator(".token").allTextContents()).toEqual(pieces.filter(Boolean));
    });
  }

  test("from another state, and staying there", async ({ playground }) => {
    const rules = projectFile("examples/interpolation/interpolation.lex");
    const input = 'a ${b} "c';
    await playground.open({ rules, input });
    await playground.choose("Start state", "Start in STRING");
    const options = ["--state", "STRING"];
    expect(await table(playground)).toEqual(scan("spec", rules, input, options).rows);
    await playground.check("Stay there");
    expect(await table(playground)).toEqual(
      scan("spec", rules, input, [...options, "--stay"]).rows,
    );
  });
});

test("tokens follow typing in the input and in the rules", async ({ playground, page }) => {
  await playground.open({ rules: spec("a { }") });
  await expect(playground.panel).toContainText("There are no tokens.");
  await playground.input.pressSequentially("aab");
  await expect(page.locator(".token")).toHaveText(["a", "a", "b"]);
  await playground.write(playground.rules, spec("a+ { }"));
  await expect(page.locator(".token")).toHaveText(["aa", "b"]);
  await expect(page.locator(".token.unmatched")).toHaveText("b");
  await playground.write(playground.rules, spec("a+ ("));
  await expect(page.locator(".token")).toHaveCount(0);
  await expect(playground.status).toHaveText("No tokens. See the errors under the rules.");
});

test("a lexer of bytes may split a character", async ({ playground, page }) => {
  await playground.open({ kind: "flex", rules: "%%\na  return A;\n.  return B;\n", input: "éa" });
  expect((await playground.rows()).map((row) => row[3])).toEqual(['"\\xc3"', '"\\xa9"', '"a"']);
  await expect(page.locator(".token")).toHaveText(["é", "a"]);
});

test("each line can be a word, which needs no DFA", async ({ playground, page }) => {
  await playground.open({
    kind: "fsm",
    rules: ENDS_IN_AB,
    textbook: true,
    input: "aab\n\naba\nε\n",
  });
  await playground.choose("How to read the input", "One word a line");
  expect((await playground.rows()).map((row) => row.slice(2))).toEqual([
    ["✓ accepted", '"aab"'],
    ["✕ rejected", '""'],
    ["✕ rejected", '"aba"'],
    ["✕ rejected", '""'],
  ]);
  await expect(page.locator(".token.unmatched")).toHaveText(["aba", "ε"]);

  const input = `1${"0".repeat(99)}\n${"0".repeat(100)}`;
  await playground.open({ kind: "pattern", rules: "[01]* 1 [01]{99}", reading: "words", input });
  await expect(playground.status).toHaveText("2 words, 1 rejected");
});

test("pointing at a token shows its rule and its state", async ({ playground, page }) => {
  const rules = '// é😀\n%%\n%xstate IN\n%%\n"😀" { self.yybegin(IN); }\n<IN> [a-z]+ { }';
  await playground.open({ rules, input: "😀ab" });
  await page.locator(".token", { hasText: "ab" }).hover();
  await expect(playground.status).toHaveText('"ab": state IN, rule 2 [a-z]+');
  await expect(page.locator(".pointed-rule")).toHaveText("[a-z]+");
  await expect(page.locator("tr.pointed")).toContainText('"ab"');

  await page.locator("tbody tr").first().hover();
  await expect(playground.status).toHaveText('"😀": state YYINITIAL, rule 1 "😀"');
  await expect(page.locator(".token.pointed")).toHaveText("😀");
});

test("the rule of a token scrolls into view", async ({ playground, page }) => {
  await playground.open({ rules: spec("a { }", "\n".repeat(200), "b { }"), input: "ab" });
  await page.locator(".token", { hasText: "b" }).hover();
  await expect(page.locator(".pointed-rule", { hasText: "b" })).toBeInViewport();
  await page.locator("tbody tr").first().click();
  await expect(page.locator(".pointed-rule", { hasText: "a" })).toBeInViewport();
});

test("a click on either half of a token chooses it", async ({ playground, page }) => {
  await playground.open({ rules: spec("[^] { }"), input: "abc" });
  for (const x of [2, 10]) {
    await page.locator(".token", { hasText: "b" }).click({ position: { x, y: 8 } });
    expect(await playground.work()).toMatchObject({ token: 1 });
  }
});

test("pointing at a rule shows its tokens", async ({ playground, page }) => {
  await playground.open({ rules: spec("[a-z]+ { }", "[0-9]+ { }"), input: "a12bc3" });
  await playground.rules.getByText("[0-9]").hover();
  await expect(page.locator(".token.pointed")).toHaveText(["12", "3"]);
  await expect(page.locator("tr.pointed")).toHaveCount(2);
  await expect(playground.status).toHaveText("2 tokens of rule 2 [0-9]+");

  const rules = '#[derive(Lexer)] #[lexer(skip "a", skip "b")] enum T {}';
  await playground.open({ kind: "enum", rules, input: "abb" });
  await playground.rules.getByText('"b"').hover();
  await expect(page.locator(".token.pointed")).toHaveText(["b", "b"]);
});

test("the page says that code does not run, and where that matters", async ({
  playground,
  page,
}) => {
  const rules = "%%\n%xstate IN\n%%\na { }\nb { if x { self.yybegin(IN); } }\n<IN> a { }";
  await playground.open({ rules, input: "a" });
  await expect(page.getByText("Actions and callbacks do not run here.")).toBeVisible();
  await expect(page.locator(".input .caution")).toBeEmpty();
  await playground.write(playground.input, "aba");
  await expect(page.locator(".input .caution")).toContainText(
    "rule 2 may change the lexical state",
  );
});

test("a megabyte of input can be read to its end, and edited", async ({ playground, page }) => {
  await playground.open({ rules: spec("[^] { }"), input: `${"abc \n".repeat(200_000)}z` });
  await expect(playground.status).toContainText("1,000,001 tokens");
  await page.locator(".token-table").evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await expect(page.locator("tbody tr").last()).toHaveText(/^200001:1.*"z"$/);
  await expect(page.locator("tbody tr").last()).toBeInViewport({ ratio: 0.9 });

  await playground.input.press("ControlOrMeta+End");
  await page.keyboard.type("é!");
  await expect(page.locator(".token").last()).toHaveText("!");
  await expect(playground.status).toContainText('"!": state YYINITIAL, rule 1');
  expect(await page.locator("body *").count()).toBeLessThan(3000);
});
