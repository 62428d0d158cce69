// Examples, links, and work that is kept.

import type { Work } from "../src/work/schema.ts";
import { projectFile } from "./command.ts";
import { expect, fragment, Playground, spec, test } from "./playground.ts";

const MINE = { rules: spec("é+ { }"), input: "éé\r\n😀" };

/** No field has its default. */
const EVERYTHING: Work = {
  kind: "enum",
  rules: "é",
  enumName: "A",
  textbook: true,
  alphabet: "ab",
  limits: "repeat=9",
  allow: "all",
  input: "😀\r\n",
  reading: "words",
  startState: "S",
  stay: true,
  tab: "runs",
  token: 3,
  step: 2,
  stage: "dfa",
  onlyRule: 4,
  onlyState: "T",
  complete: true,
  sets: true,
  allSubsets: true,
  format: "tikz",
  method: "arden",
  order: "q",
  patternSteps: false,
  word: "w",
  otherKind: "fsm",
  otherRules: "b",
  otherEnumName: "B",
  noStd: true,
  noUnsafe: true,
  linkRuntime: true,
  importText: true,
};

test("each example opens with tokens, and without an error", async ({ playground, page }) => {
  await playground.open();
  const menu = page.getByRole("combobox", { name: "Examples" });
  const titles = await menu.locator("optgroup option").allTextContents();
  expect(titles.length).toBeGreaterThan(10);
  for (const title of titles) {
    await playground.choose("Examples", title);
    await expect(page.locator(".token").first(), title).toBeVisible();
    await expect(page.locator("li.error, .refusal:visible"), title).toHaveCount(0);
  }
  await expect(playground.notice).toBeEmpty();
  await playground.choose("Examples", "C");
  expect(await playground.work()).toMatchObject({ rules: projectFile("examples/c/c.lex") });
});

test("a link holds the whole state", async ({ playground, browser }) => {
  await playground.open(EVERYTHING);
  const link = await playground.link();
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  const other = new Playground(await context.newPage());
  await other.page.goto(link);
  expect(await other.work()).toEqual(EVERYTHING);
  await context.close();
});

test("work survives a reload, also after a link", async ({ playground, page }) => {
  await playground.open(MINE);
  await playground.tab("Pattern");
  await playground.input.press("ControlOrMeta+End");
  await page.keyboard.type("!");
  await page.reload();
  expect(await playground.work()).toMatchObject({
    ...MINE,
    input: `${MINE.input}!`,
    tab: "pattern",
  });
});

test("each tab of the browser keeps its own work", async ({ playground, page, context }) => {
  await playground.open(MINE);
  await page.reload();
  const other = new Playground(await context.newPage());
  await other.open();
  await expect(other.rules).toContainText("é+");
  await other.write(other.input, "other");
  await other.page.reload();
  await page.reload();
  await expect(playground.input).toContainText("éé");
  await expect(other.input).toHaveText("other");
});

test("an example or a link puts the open work aside", async ({ playground, page }) => {
  await playground.open(MINE);
  await playground.choose("Examples", "JSON");
  await playground.click("Go back to it");
  await expect(page.getByRole("tab", { selected: true })).toBeFocused();
  expect(await playground.work()).toMatchObject(MINE);

  await page.goto(`./${fragment({ rules: spec("b { }") })}`);
  await expect(playground.rules).toContainText("b { }");
  // Undo must not mix the two.
  await playground.rules.press("ControlOrMeta+z");
  await expect(playground.rules).toContainText("b { }");
  await page.reload();
  const menu = page.getByRole("combobox", { name: "Examples" });
  const titles = await menu.locator("[label='Your earlier work'] option").allTextContents();
  expect(titles).toEqual([expect.stringMatching(/^Spec or JFlex file, .*\d:\d\d/)]);
  await playground.choose("Examples", titles[0] ?? "");
  expect(await playground.work()).toMatchObject(MINE);
});

const BROKEN = {
  "cut short": [fragment(EVERYTHING).slice(0, -3), "broken"],
  "of no base64": ["#1:%%%", "broken"],
  "of no version": ["#section", "broken"],
  "of other data": [fragment([1]), "broken"],
  "with a wrong field": [fragment({ rules: "a", tab: "__proto__" }), "broken"],
  "that unpacks to too much": [fragment({ rules: "a".repeat(17 << 20) }), "broken"],
  "of a later version": ["#2:abc", "another version"],
} as const;

for (const [name, [link, message]] of Object.entries(BROKEN)) {
  test(`a link ${name} gives a message and loses nothing`, async ({ playground, page }) => {
    await playground.open(MINE);
    await page.goto("about:blank");
    await page.goto(`./${link}`);
    await expect(playground.notice).toContainText(message);
    await expect(playground.notice).toContainText("Your work is unchanged.");
    expect(await playground.work()).toMatchObject(MINE);
  });
}

test("the page works without storage, and says so", async ({ playground, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.getItem = () => "{ not JSON";
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.open();
  await expect(page.locator(".token").first()).toHaveText("2.5");
  await expect(playground.notice).toContainText("a reload will lose");
});
