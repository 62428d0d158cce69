// The tabs that do what docs/automata.md does. Each has to show what the command prints.

import type { PartOfWork } from "../src/work/schema.ts";
import { lexgen } from "./command.ts";
import { ENDS_IN_AB, expect, spec, test } from "./playground.ts";

const AUTOMATON = { kind: "fsm", rules: ENDS_IN_AB, textbook: true } satisfies PartOfWork;

function printed(command: string, ...options: string[]) {
  const { stdout } = lexgen([command, "a.fsm", "--textbook", ...options], { "a.fsm": ENDS_IN_AB });
  expect(stdout).not.toBe("");
  return stdout;
}

test("the working of each conversion", async ({ playground }) => {
  await playground.open({ ...AUTOMATON, tab: "working" });
  const stages = { nfa: "ε-NFA", "eps-free": "NFA without ε", dfa: "DFA", min: "Minimal DFA" };
  for (const [stage, label] of Object.entries(stages)) {
    await playground.choose("Stage", label);
    expect(await playground.output()).toBe(printed("graph", "--steps", "--stage", stage));
  }
  await expect(playground.panel).toContainText("The NFA");
});

test("Thompson's construction and the product automaton", async ({ playground }) => {
  const rules = "(aa)* ∩ aa*";
  await playground.open({ kind: "pattern", rules, textbook: true, tab: "working", stage: "nfa" });
  const { stdout } = lexgen(["graph", "--textbook", "-e", rules, "--stage", "nfa", "--steps"]);
  expect(stdout).toContain("product automaton");
  expect(await playground.output()).toBe(stdout);
});

test("the table with its options, and each format", async ({ playground }) => {
  await playground.open({ ...AUTOMATON, tab: "working", stage: "nfa", format: "table" });
  const table = ["--format", "table", "--stage"];
  await playground.check("Dead state");
  expect(await playground.output()).toBe(printed("graph", ...table, "nfa", "--complete"));
  await playground.check("Dead state", false);
  await playground.choose("Stage", "DFA");
  await playground.check("Sets");
  expect(await playground.output()).toBe(printed("graph", ...table, "dfa", "--sets"));
  await playground.check("Sets", false);
  await playground.check("All subsets");
  expect(await playground.output()).toBe(printed("graph", ...table, "dfa", "--all-subsets"));

  await playground.choose("Stage", "Minimal DFA");
  const formats = {
    fsm: "Automaton (.fsm)",
    grammar: "Grammar",
    tikz: "TikZ, for LaTeX",
    dot: "DOT, for Graphviz",
    mermaid: "Mermaid",
    json: "JSON",
  };
  for (const [format, label] of Object.entries(formats)) {
    await playground.choose("Format", label);
    expect((await playground.download()).text).toBe(printed("graph", "--format", format));
  }
});

test("working that cannot be shown gets its message", async ({ playground }) => {
  await playground.open({ kind: "pattern", rules: "a{400}", tab: "working" });
  await expect(playground.panel.locator(".refusal")).toContainText("300");
  await expect(playground.panel.getByRole("button", { name: "Download" })).toBeDisabled();
});

test("the pattern for an automaton, by each method", async ({ playground, page }) => {
  await playground.open({ ...AUTOMATON, tab: "pattern" });
  await playground.write(page.getByLabel("Order"), "r, q");
  const methods = {
    elimination: "State elimination",
    kleene: "Kleene's R(i,j,k)",
    arden: "Arden's rule",
    brzozowski: "Brzozowski's equations",
  };
  for (const [method, label] of Object.entries(methods)) {
    await playground.choose("Method", label);
    const options = ["--steps", "--method", method, "--order", "r,q"];
    expect(await playground.output()).toBe(printed("regex", ...options));
  }
  await playground.write(page.getByLabel("Order"), "s");
  await expect(playground.panel.locator(".refusal")).toContainText("Unknown state s");

  const rules = spec("a { }", "[ab] { }");
  await playground.open({ rules, tab: "pattern", patternSteps: false, onlyRule: 2 });
  expect(await playground.output()).toBe("b\n");
});

test("the trace and the runs of a word", async ({ playground, page }) => {
  await playground.open({ ...AUTOMATON, tab: "runs", reading: "words", input: "ab\nba" });
  await page.locator(".token", { hasText: "ba" }).click();
  await playground.idle();
  expect(await playground.output()).toBe(printed("match", "ba", "--trace", "--runs"));
  await playground.write(page.getByLabel("Each run"), "aab");
  expect(await playground.output()).toBe(printed("match", "aab", "--trace", "--runs"));
});

test("a comparison gives its counterexample, or a proof", async ({ playground, page }) => {
  await playground.open({ ...AUTOMATON, tab: "compare" });
  const second = page.getByRole("textbox", { name: "Second rules" });
  const verdict = page.locator(".verdict");
  await playground.write(second, "(a+b)*ab");
  await expect(verdict).toHaveText("✓equivalent: both have the same language");
  await playground.write(second, "(a+b");
  await expect(verdict).toHaveText("The second rules have errors.");
  await expect(playground.panel.locator(".cm-lintRange-error")).toBeVisible();
  await playground.write(second, "(a*b)*ab");
  expect(await verdict.locator("pre").textContent()).toBe(
    printed("equiv", "-e", "(a*b)*ab").trim(),
  );

  await playground.click("Step through it");
  await expect(playground.status).toHaveText('"aab": ✓ accepted');
  await expect(page.locator(".narration")).toContainText("Start in");
});

test("two lexers are compared by their tokens", async ({ playground, page }) => {
  const [name, keyword] = ["[a-z]+ { Name }", "if { If }"];
  const [rules, otherRules] = [spec(keyword, name), spec(name, keyword)];
  await playground.open({ rules, otherRules, otherKind: "spec", tab: "compare" });
  const { stdout } = lexgen(["equiv", "a.lex", "b.lex"], { "a.lex": rules, "b.lex": otherRules });
  expect(stdout).toContain('on "if"');
  expect(await page.locator(".verdict pre").textContent()).toBe(stdout.trim());
});
