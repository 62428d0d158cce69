// The diagrams, and stepping through them.

import { lexgen } from "./command.ts";
import { ENDS_IN_AB, expect, spec, test, type Playground } from "./playground.ts";

const NUMBERS = spec('[0-9]+ ("." [0-9]+)? { }', "[a-z.] { }");

/** The names of the current states, those of the last accepting ones, and the taken edges. */
async function lit({ panel }: Playground) {
  const texts = (selector: string) =>
    panel.locator(`${selector} > text:first-of-type`).allTextContents();
  return Promise.all(
    [".current", ".last-accepting", ".taken"].map(async (one) =>
      (await texts(one)).sort().join(" "),
    ),
  );
}

function narration({ panel }: Playground) {
  return panel.locator(".narration");
}

test("each stage has the states and the edges of lexgen graph", async ({ playground, page }) => {
  await playground.open({ kind: "pattern", rules: "(a|b)* a b?", tab: "diagram" });
  const stages = { nfa: "ε-NFA", "eps-free": "NFA without ε", dfa: "DFA", min: "Minimal DFA" };
  for (const [stage, label] of Object.entries(stages)) {
    await playground.choose("Stage", label);
    const json = lexgen(["graph", "-e", "(a|b)* a b?", "--stage", stage, "--format", "json"]);
    const { states, edges } = JSON.parse(json.stdout) as {
      states: { name: string; accepting: boolean }[];
      edges: { label: string }[];
    };
    const shown = async (selector: string) =>
      (await page.locator(selector).allTextContents()).sort();
    const names = (wanted: typeof states) => wanted.map((state) => state.name).sort();
    expect(await shown(".state text")).toEqual(names(states));
    expect(await shown(".accepting text")).toEqual(names(states.filter((one) => one.accepting)));
    expect(await shown(".edge text")).toEqual(edges.map((edge) => edge.label).sort());
  }
});

test("a step lights the state, the last accepting place and the back-up", async ({
  playground,
  page,
}) => {
  await playground.open({ rules: NUMBERS, input: "2.x", tab: "diagram" });
  // The states are numbered breadth first: 1 after a dot or a letter, 2 after a digit.
  const frames = [
    [["0", "", ""], "Start in state 0."],
    [["2", "2", "[0-9]"], /^Read "2", to state 2\. That accepts rule 1 /],
    [["3", "2", "\\."], 'Read ".", to state 3. The last accepting place is after "2".'],
    [["", "2", ""], 'No match goes on with "x". The last accepting place is after "2".'],
    [["2", "2", ""], /^Back up over "\."\. The token is "2": state YYINITIAL, rule 1 /],
  ] as const;
  for (const [index, [lights, words]] of frames.entries()) {
    if (index > 0) await playground.click("Step forward");
    await expect(narration(playground)).toHaveText(words);
    expect(await lit(playground)).toEqual(lights);
  }
  await expect(page.locator(".cell")).toHaveText(["→", "2✓", ".↩", "x✕"]);

  await playground.click("Step forward");
  await expect(page.locator(".token.pointed")).toHaveText(".");
  await playground.click("Step back");
  await expect(narration(playground)).toContainText("Back up over");
  await playground.click("Next token");
  await playground.click("Next token");
  await expect(page.locator(".token.pointed")).toHaveText("x");
  await playground.click("Previous token");
  await expect(page.locator(".token.pointed")).toHaveText(".");
});

test("an NFA is in a set of states", async ({ playground }) => {
  const automaton = { kind: "fsm", rules: ENDS_IN_AB, textbook: true } as const;
  await playground.open({
    ...automaton,
    reading: "words",
    input: "aba",
    tab: "diagram",
    stage: "nfa",
  });
  for (const states of ["p q", "p r", "p q"]) {
    await playground.click("Step forward");
    expect((await lit(playground))[0]).toBe(states);
    await expect(narration(playground)).toContainText(`states {${states.replace(" ", ", ")}}`);
  }
  await playground.click("Step forward");
  await expect(narration(playground)).toHaveText('The word is "aba": ✕ rejected.');
});

test("the outcome tells of trailing context, errors and other states", async ({
  playground,
  page,
}) => {
  const rules = "%%\n%xstate IN\n%%\né / 😀+ { self.yybegin(IN); }\n<IN> 😀 { }";
  await playground.open({ rules, input: "é😀😀?", tab: "diagram", step: 99 });
  await expect(narration(playground)).toContainText("Its trailing context goes back to the input.");
  await playground.click("Next token");
  await playground.click("Step forward");
  await expect(narration(playground)).toContainText('Read "😀"');
  await expect(page.locator(".current")).toContainText("rule 2");
  await playground.choose("Lexical state to show", "YYINITIAL");
  await expect(narration(playground)).toContainText("a lexical state that the diagram leaves out");

  await playground.open({
    rules: spec("a { }", "<<OTHER>> { }"),
    input: "??a",
    tab: "diagram",
    step: 99,
  });
  await expect(narration(playground)).toContainText('up to the next match. The token is "??"');
  await playground.open({ rules, input: "?", tab: "diagram", step: 99 });
  await expect(narration(playground)).toContainText('has accepted. The error is "?"');
  await playground.open({ rules: NUMBERS, input: "x", tab: "diagram", step: 99, onlyRule: 1 });
  await expect(narration(playground)).toContainText(
    'With all rules, the token is "x": state YYINITIAL, rule 2',
  );
});

test("a long token skips to its last step", async ({ playground }) => {
  const input = `${"1".repeat(5000)}.x`;
  await playground.open({ rules: NUMBERS, input, tab: "diagram", step: 1000 });
  // The steps before have read 999 of its 5,002 symbols.
  await expect(narration(playground)).toContainText("the last of 4,003 more symbols");
  await playground.click("Step forward");
  await expect(narration(playground)).toContainText('Back up over ".". The token is "111');
});

test("play runs to the end of the input", async ({ playground, page }) => {
  await playground.open({ rules: NUMBERS, input: "ab", tab: "diagram" });
  await playground.click("Play");
  await expect(narration(playground)).toContainText('The token is "b"');
  await expect(page.getByRole("button", { name: "Play" })).toHaveAttribute("aria-pressed", "false");
});

test("a diagram can be zoomed, moved and saved", async ({ playground, page }) => {
  await playground.open({ rules: NUMBERS, tab: "diagram" });
  const [box, svg] = [page.locator(".viewport"), page.locator(".viewport svg")];
  const width = async () => (await svg.boundingBox())?.width ?? 0;
  const fitted = await width();
  await playground.click("Zoom in");
  const larger = await width();
  expect(larger).toBeGreaterThan(fitted * 1.2);
  await box.press("+");
  expect(await width()).toBeGreaterThan(larger * 1.2);

  const scrolled = () => box.evaluate((element) => element.scrollLeft);
  const before = await scrolled();
  const { x = 0, y = 0, width: across = 0, height = 0 } = (await box.boundingBox()) ?? {};
  await page.mouse.move(x + across / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + across / 2 - 40, y + height / 2, { steps: 2 });
  await page.mouse.up();
  expect(await scrolled()).toBeGreaterThan(before + 30);

  const zoomed = await width();
  await playground.write(playground.rules, `${NUMBERS}"`);
  await expect(playground.panel).toContainText("Fix the errors in the rules first.");
  await playground.write(playground.rules, NUMBERS);
  expect(await width()).toBe(zoomed);

  await playground.click("Fit the diagram");
  expect(await width()).toBeCloseTo(fitted, 0);
  await box.press("-");
  expect(await width()).toBeLessThan(fitted * 0.9);
  await box.press("0");
  expect(await width()).toBeCloseTo(fitted, 0);
  await box.hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, 100);
  await expect.poll(width).toBeLessThan(fitted * 0.9);
  await page.keyboard.up("Control");
  expect((await playground.download("Download as SVG")).text).toMatch(/<svg[^]*rule 1/);
});

test("a diagram that is too large gets a message, and is still stepped through", async ({
  playground,
  page,
}) => {
  await playground.open({ rules: spec("a{700} { }", "b { }"), input: "aa", tab: "diagram" });
  await expect(playground.panel).toContainText("701 edges, and at most 600 can be laid out");
  await playground.click("Step forward");
  await expect(narration(playground)).toHaveText('Read "a", to state 1.');
  await playground.choose("Rule to show", "2: b");
  await expect(page.locator(".state")).toHaveCount(2);
});
