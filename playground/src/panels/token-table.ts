// The table of tokens. It has elements only for the rows in view.
//
// The table sticks to the top of a tall, empty box, whose scroll bar picks the first row. Browsers
// limit the height of a box, so with very many tokens each gets less than a row's height there.

import { computed, effect, signal } from "@preact/signals-core";
import type { Lexer } from "../lexer.ts";
import { chooseToken, chosen, currentToken, hovered, pointedTest } from "../pointing.ts";
import { quoted } from "../spelling.ts";
import type { Token, TokenList } from "../tokens.ts";
import { h, live, shownIf } from "../ui/dom.ts";
import { hint, refusal, withProgress } from "../ui/messages.ts";
import { ruleName, tokenText } from "../ui/naming.ts";
import type { Context } from "./tabs.ts";

/** As in `tokens.css`. */
const ROW_HEIGHT = 26;
const LONGEST_TEXT = 200;
const LONGEST_SCROLL = 4_000_000;

export function tokenTable({ lexer, source }: Context): HTMLElement[] {
  const tokens = computed(() => source.value && lexer.tokens.value.value);
  const count = computed(() => tokens.value?.length ?? 0);
  const [height, scrolled] = [signal(0), signal(0)];
  /** The rows that fit under the heading. */
  const page = computed(() => Math.max(Math.floor(height.value / ROW_HEIGHT) - 1, 1));
  const lastFirst = computed(() => Math.max(count.value - page.value, 0));
  const perRow = computed(() => Math.min(ROW_HEIGHT, LONGEST_SCROLL / lastFirst.value));
  const firstRow = computed(() =>
    Math.min(Math.round(scrolled.value / perRow.value), lastFirst.value),
  );

  const inView = computed(() => {
    const indices = Array.from({ length: page.value + 1 }, (_, row) => firstRow.value + row);
    return indices.flatMap((index) => tokens.value?.at(index) ?? []);
  });

  const body = h("tbody");
  effect(() => {
    const list = tokens.value;
    replaceRows(body, list ? inView.value.map((token) => row(lexer, list, token)) : []);
    return effect(() => {
      const isPointed = pointedTest();
      for (const [index, token] of inView.value.entries()) {
        body.rows[index]?.classList.toggle("pointed", isPointed(token));
      }
    });
  });

  const isLexer = computed(() => lexer.outline.value?.isLexer ?? true);
  const headings = live(h("tr"), () => {
    const texts = ["Place", "State", isLexer.value ? "Rule" : "Result", "Text"];
    return texts.map((text) => h("th", {}, text));
  });
  const table = h("table", {}, h("thead", {}, headings), body);
  const window = h("div", { class: "window" }, table);
  const tall = h("div", {}, window);
  const name = "Tokens. The arrow keys choose one.";
  const box = h(
    "div",
    { class: "token-table", tabindex: 0, role: "group", "aria-label": name },
    tall,
  );
  effect(() => {
    table.classList.toggle("stateless", !isLexer.value);
    table.ariaRowCount = String(count.value + 1);
    window.style.height = `${height.value}px`;
    tall.style.height = `${height.value + Math.ceil(lastFirst.value * perRow.value)}px`;
  });
  new ResizeObserver(() => (height.value = box.clientHeight)).observe(box);
  box.addEventListener("scroll", () => (scrolled.value = box.scrollTop));

  // Brings the chosen token into view.
  effect(() => {
    const target = chosen.value;
    if (!target || !("token" in target)) return;
    const [first, rows] = [firstRow.peek(), page.peek()];
    const wanted = Math.min(Math.max(first, target.token - rows + 1), target.token);
    if (wanted !== first) scrolled.value = box.scrollTop = wanted * perRow.peek();
  });

  const indexOf = ({ target }: Event): number | undefined => {
    const row = target instanceof Element ? target.closest("tr") : null;
    return row ? firstRow.value + row.sectionRowIndex : undefined;
  };
  body.addEventListener("click", (event) => chooseToken(indexOf(event) ?? 0));
  body.addEventListener("mousemove", (event) => (hovered.value = { token: indexOf(event) ?? 0 }));
  body.addEventListener("mouseleave", () => (hovered.value = undefined));
  box.addEventListener("keydown", (event) => {
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: chosen.value && "token" in chosen.value ? 1 : 0,
      PageUp: -page.value,
      PageDown: page.value,
      Home: -Infinity,
      End: Infinity,
    };
    const [move, current] = [moves[event.key], currentToken(lexer)];
    if (move === undefined || !current) return;
    event.preventDefault();
    chooseToken(Math.min(Math.max(current.index + move, 0), count.value - 1));
  });

  const isEmpty = (): boolean => count.value === 0 && !lexer.tokens.isRunning.value;
  const nothing = live(h("div", { class: "messages" }), () => {
    const error = lexer.tokens.error.value;
    if (error !== undefined) return [refusal(error)];
    return [
      hint(lexer.hasErrors.value ? "Fix the errors in the rules first." : "There are no tokens."),
    ];
  });
  return [withProgress([lexer.checked, lexer.tokens], box, shownIf(isEmpty, nothing))];
}

/** Most keystrokes change few rows. The browser need not lay out the others again. */
function replaceRows(body: HTMLTableSectionElement, rows: HTMLElement[]): void {
  while (body.rows.length > rows.length) body.deleteRow(-1);
  for (const [index, row] of rows.entries()) {
    const old = body.rows[index];
    if (!old) body.append(row);
    else if (old.textContent !== row.textContent) old.replaceWith(row);
    else old.ariaRowIndex = row.ariaRowIndex;
  }
}

function row({ outline }: Lexer, tokens: TokenList, token: Token): HTMLElement {
  const groups = tokens.groups(token.index).map(([name, text]) => {
    return h("span", { class: "group" }, ` ${name}=${quoted(new TextEncoder().encode(text))}`);
  });
  return h(
    "tr",
    { "aria-rowindex": token.index + 2 },
    h("td", {}, `${token.line}:${token.column}`),
    h("td", {}, outline.value?.isLexer && outline.value.states[token.state]),
    h("td", {}, ...ruleName(outline.value, token.rule)),
    h("td", {}, tokenText(tokens, token, LONGEST_TEXT), ...groups),
  );
}
