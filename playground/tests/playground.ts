// The page as a test uses it. Any error in its console fails the test.

import { expect, test as base, type Locator, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import type { PartOfWork, Work } from "../src/work/schema.ts";

export function fragment(data: unknown) {
  return `#1:${gzipSync(JSON.stringify(data)).toString("base64url")}`;
}

export class Playground {
  readonly page: Page;
  readonly rules: Locator;
  readonly input: Locator;
  readonly status: Locator;
  readonly problems: Locator;
  readonly notice: Locator;
  /** The open tab. */
  readonly panel: Locator;

  constructor(page: Page) {
    this.page = page;
    this.rules = page.getByRole("textbox", { name: "Rules", exact: true });
    this.input = page.getByRole("textbox", { name: "Input", exact: true });
    this.status = page.locator(".status");
    this.problems = page.getByRole("list", { name: "Problems" }).first();
    this.notice = page.getByRole("alert");
    this.panel = page.getByRole("tabpanel");
  }

  /** Opens the page, by a link to `work` if there is any. */
  async open(work?: PartOfWork) {
    await this.page.goto("about:blank");
    await this.page.goto(work ? `./${fragment(work)}` : "./");
    await this.idle();
  }

  /** Waits until nothing on the page is out of date. */
  async idle() {
    const isIdle = () => document.querySelector("main:not(:has([aria-busy=true]))") !== null;
    await this.page.waitForFunction(isIdle);
  }

  async click(name: string) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.idle();
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
    await this.idle();
  }

  async choose(menu: string, label: string) {
    await this.page.getByRole("combobox", { name: menu, exact: true }).selectOption({ label });
    await this.idle();
  }

  async check(name: string, isChecked = true) {
    await this.page.getByRole("checkbox", { name, exact: true }).setChecked(isChecked);
    await this.idle();
  }

  /** Replaces all the text of an editor or a field. */
  async write(editor: Locator, text: string) {
    await editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await this.idle();
  }

  /** The cells of the rows in view of the table of tokens. */
  rows() {
    return this.page.locator("tbody tr").evaluateAll((rows) => {
      return rows.map((row) => [...row.children].map((cell) => cell.textContent));
    });
  }

  /** The text of the open tab, as its button copies it. */
  async output() {
    await this.panel.getByRole("button", { name: /^Cop/ }).click();
    await expect(this.panel.getByRole("button", { name: "Copied" })).toBeVisible();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async download(button = "Download") {
    const started = this.page.waitForEvent("download");
    await this.click(button);
    const download = await started;
    return {
      name: download.suggestedFilename(),
      text: readFileSync(await download.path(), "utf8"),
    };
  }

  async link() {
    await this.click("Copy link");
    await expect(this.notice).toContainText("Copied");
    const link = await this.page.evaluate(() => navigator.clipboard.readText());
    await this.click("Close this message");
    return link;
  }

  /** All that is open, as its link says. */
  async work() {
    const data = new URL(await this.link()).hash.slice("#1:".length);
    return JSON.parse(gunzipSync(Buffer.from(data, "base64url")).toString()) as Work;
  }
}

export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      const isNetwork = message.text().startsWith("Failed to load resource");
      if (message.type() === "error" && !isNetwork) errors.push(message.text());
    });
    await use(new Playground(page));
    expect(errors).toEqual([]);
  },
});

export { expect };

/** A spec with these lines as its rules. */
export function spec(...rules: string[]) {
  return ["%%", "%suppress unmatched-input", "%%", ...rules].join("\n");
}

export const ENDS_IN_AB = "alphabet ab\nstart p\naccept r\np -> p : a, b\np -> q : a\nq -> r : b\n";
