// The page never hangs or lies.

import type { Page } from "@playwright/test";
import { gzipSync } from "node:zlib";
import { expect, fragment, spec, test } from "./playground.ts";

/** Its DFA would have 2^41 states, and the limit allows minutes of work on that. */
const ENDLESS = "%%\n%limit dfa_states 16000000\n%%\n[01]* 1 [01]{40} { }";

function worker(page: Page, name: string) {
  const found = page.workers().find((one) => one.url().includes(`${name}.worker`));
  if (!found) throw new Error(`the worker ${name} is not running`);
  return found;
}

test("long work shows progress, and the next keystroke cancels it", async ({
  playground,
  page,
}) => {
  await playground.open({ rules: spec("[01]+ { }"), input: "01" });
  const busy = worker(page, "lexer");
  await playground.rules.press("ControlOrMeta+a");
  await page.keyboard.insertText(ENDLESS);
  await expect(page.locator(".input .progress")).toContainText(/Building the automaton…\d+ s/);
  await expect(page.locator(".input .faded")).toBeVisible();
  // A keystroke in the input is no reason to start the automaton again.
  await playground.input.press("0");
  await expect(page.locator(".input .progress")).toContainText(/([2-9]|\d\d) s/);
  expect(page.workers()).toContain(busy);

  await playground.write(playground.rules, spec("[01] { }"));
  await expect(page.locator(".token")).toHaveText(["0", "0", "1"]);
  await expect.poll(() => page.workers()).not.toContain(busy);
  await expect(page.locator(".progress:not(:empty), .faded")).toHaveCount(0);
});

test("long work in a tab does not hold up the tokens", async ({ playground, page }) => {
  const work = { rules: spec("a { }"), otherKind: "spec", otherRules: ENDLESS, tab: "compare" };
  await page.goto(`./${fragment(work)}`);
  await expect(playground.panel.locator(".progress").last()).toContainText("Comparing…");
  await playground.input.pressSequentially("aa");
  await expect(page.locator(".token")).toHaveText(["a", "a"]);
  await playground.tab("Pattern");
  expect(await playground.output()).toMatch(/\na\n$/);
});

test("a lexer past a limit gets the message of the command", async ({ playground, page }) => {
  await playground.open({ rules: spec("[01]* 1 [01]{40} { }"), input: "1" });
  await expect(playground.problems).toContainText("DFA too large: the limit dfa_states is 250000");
  await expect(page.locator(".cm-lintRange-error")).toContainText(["[01]"]);
  await playground.click("Options");
  await playground.write(page.getByLabel("Limits"), "dfa_states=50");
  await expect(playground.problems).toContainText("the limit dfa_states is 50");
  await playground.write(page.getByLabel("Limits"), "dfa_states");
  await expect(playground.problems).toContainText("sets no limit");
});

test("a pattern that is nested as deeply as allowed fits the stack", async ({
  playground,
  page,
}) => {
  const pattern = `${"(a".repeat(248)}${")?".repeat(248)}`;
  await playground.open({ rules: `%%\n%limit nesting 250\n%%\nb ${pattern} { }`, input: "baa" });
  await expect(page.locator(".token")).toHaveText("baa");
});

test("a trapped worker is replaced", async ({ playground, page }) => {
  await playground.open({ rules: spec("a { }"), input: "a" });
  const trapped = worker(page, "lexer");
  // The engine needs this to hand over tokens, so its next scan breaks off in the middle.
  await trapped.evaluate(() => {
    function trap() {
      throw new WebAssembly.RuntimeError("unreachable");
    }
    Object.assign(self, { Int32Array: trap });
  });
  await playground.write(playground.input, "aa");
  await expect(playground.panel).toContainText("crashed: RuntimeError: unreachable");
  await expect(page.locator(".token")).toHaveCount(0);
  await playground.write(playground.input, "aaa");
  await expect(page.locator(".token")).toHaveCount(3);
  await expect.poll(() => page.workers()).not.toContain(trapped);
});

test("a layout that does not end is given up", async ({ playground, page }) => {
  await playground.open({ rules: spec("a { }"), tab: "diagram" });
  await worker(page, "graphviz").evaluate(() => {
    String.prototype.replaceAll = () => {
      for (;;);
    };
  });
  await playground.write(playground.rules, spec("b { }"));
  await expect(playground.panel).toContainText("too tangled to lay out in ten seconds");
  await playground.write(playground.rules, spec("cd { }"));
  await expect(page.locator(".state")).toHaveCount(3);
});

test("a download that fails is reported, and tried again", async ({ playground, page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await playground.open({ rules: spec("a { }"), input: "a" });
  await expect(playground.problems).toContainText("did not load");
  await page.unrouteAll();
  await playground.write(playground.rules, spec("a+ { }"));
  await expect(page.locator(".token")).toHaveText("a");
});

test("the user's text stays text, in the page and in the SVG", async ({ playground, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const rules = spec(
    `"${markup}" { }`,
    `"</text><a>&lt;" { }`,
    '"\\"]; x [URL=\\"y" { }',
    `"${markup}" { }`,
  );
  const fields = { order: markup, word: markup, otherRules: markup };
  await playground.open({ rules, input: markup, ...fields });
  await expect(playground.problems).toContainText(markup);
  for (const tab of await page.getByRole("tab").allTextContents()) {
    await playground.tab(tab);
    await expect(page.locator("main :is(img[src=x], a, script), [onerror]"), tab).toHaveCount(0);
  }
  await playground.tab("Diagram");
  await expect(page.locator(".accepting text:last-child")).toContainText([
    'rule 3: "\\"]; x [URL=\\"y"',
    'rule 2: "</text><a>&lt;"',
  ]);

  await playground.open({ rules: spec("a { }"), order: "<b>x", tab: "pattern" });
  await expect(playground.panel.locator(".refusal")).toContainText("<b>x");
});

test("under 1.5 MB come before the first tokens, and Graphviz on demand", async ({
  playground,
  page,
  context,
}) => {
  const sizes = new Map<string, Promise<number>>();
  context.on("request", (request) => {
    const size = async () =>
      gzipSync(await (await context.request.get(request.url())).body()).length;
    sizes.set(request.url(), size());
  });
  await playground.open();
  await expect(page.locator(".token").first()).toBeVisible();
  const bytes = (await Promise.all(sizes.values())).reduce((sum, size) => sum + size);
  console.log(`${bytes} bytes with gzip`);
  expect(bytes).toBeLessThan(1_500_000);
  const loaded = () => [...sizes.keys()].join(" ");
  expect(loaded()).toMatch(/lexer_bg.*wasm/);
  expect(loaded()).not.toContain("graphviz");
  await playground.tab("Diagram");
  expect(loaded()).toContain("graphviz");
  expect([...sizes.keys()].filter((url) => !url.includes("/in/a/folder/"))).toEqual([]);
  await Promise.all(sizes.values());
});
