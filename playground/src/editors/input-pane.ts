// The input, coloured by token, and a line that describes what is pointed at.

import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { effect, untracked } from "@preact/signals-core";
import type { Lexer } from "../lexer.ts";
import { chooseToken, chosen, hovered } from "../pointing.ts";
import { pointedRule, pointedTest, pointedToken } from "../pointing.ts";
import { counted } from "../spelling.ts";
import { NO_MATCH, TOO_LONG, type TokenList } from "../tokens.ts";
import { checkbox, gap, menu, select, toolbar } from "../ui/controls.ts";
import { h, live, shownIf, type Child } from "../ui/dom.ts";
import { withProgress } from "../ui/messages.ts";
import { chip, colorClass, origin, ruleName, tokenText } from "../ui/naming.ts";
import { READINGS } from "../work/schema.ts";
import { hasWords, work } from "../work/work.ts";
import { editor, placeUnder, reveal } from "./editor.ts";
import { Layer, type Painter } from "./layer.ts";

export function inputPane(lexer: Lexer): HTMLElement {
  const layer = new Layer();
  const tokenAt = (state: EditorState, place: number): number | undefined =>
    indexAt(lexer.tokens.value.peek(), state, place, layer.oldPlace(state, place));
  const followCursor = EditorView.updateListener.of((update) => {
    if (!update.view.hasFocus || !update.selectionSet) return;
    const { head, assoc } = update.state.selection.main;
    // A click on the right half of a character puts the cursor after it.
    const isAfter =
      assoc < 0 && update.transactions.some((one) => one.isUserEvent("select.pointer"));
    const token = tokenAt(update.state, isAfter ? Math.max(head - 1, 0) : head);
    if (token !== undefined) chooseToken(token);
  });
  const view = editor("Input", work.input, [
    // A CR is a character of the input like any other.
    EditorState.lineSeparator.of("\n"),
    EditorView.lineWrapping,
    lineNumbers(),
    placeholder("Type some text to scan."),
    layer.extension,
    followCursor,
  ]);
  layer.follow(view, () => lexer.tokens.value.value, tokenPainter);

  view.contentDOM.addEventListener("mousemove", (event) => {
    const isOnToken = event.target instanceof Element && event.target.closest(".token");
    const place = isOnToken ? placeUnder(view, event) : undefined;
    const token = place === undefined ? undefined : tokenAt(view.state, place);
    hovered.value = token === undefined ? undefined : { token };
  });
  view.contentDOM.addEventListener("mouseleave", () => (hovered.value = undefined));
  effect(() => {
    const tokens = lexer.tokens.value.value;
    const { head } = view.state.selection.main;
    const token = view.hasFocus ? indexAt(tokens, view.state, head, head) : undefined;
    if (token !== undefined) chooseToken(token);
  });
  // The table and the stepper choose tokens too.
  effect(() => {
    const target = chosen.value;
    const token = target && "token" in target && lexer.tokens.value.peek()?.at(target.token);
    if (token && !view.hasFocus) untracked(() => reveal(view, token.from));
  });

  const status = live(h("p", { class: "status", role: "status" }), () => describe(lexer));
  const hidden = live(h("p", { class: "caution" }), () => hiddenMoves(lexer));
  const results = withProgress([lexer.checked, lexer.tokens], view.dom, hidden, status);
  return h("section", { class: "pane input", "aria-label": "Input pane" }, title(lexer), results);
}

/** The token at `place`, which was `oldPlace` when it was scanned. At the end, that is the last. */
function indexAt(
  tokens: TokenList | undefined,
  state: EditorState,
  place: number,
  oldPlace: number,
): number | undefined {
  if (!tokens?.length) return undefined;
  // A word does not include the end of its line.
  const index = hasWords.peek() ? state.doc.lineAt(place).number - 1 : tokens.indexAfter(oldPlace);
  return Math.min(index, tokens.length - 1);
}

function title({ outline }: Lexer): HTMLElement {
  const startState = select("Start state", work.startState, () =>
    (outline.value?.states ?? ["the initial state"]).map((name, index) => [
      index === 0 ? "" : name,
      `Start in ${name}`,
    ]),
  );
  const matters = (): boolean => {
    const isSet = work.startState.value !== "" || work.stay.value;
    return !hasWords.value && (isSet || (outline.value?.states.length ?? 0) > 1);
  };
  return toolbar(
    h("h2", {}, "Input"),
    menu("How to read the input", work.reading, READINGS),
    gap(),
    shownIf(matters, startState),
    shownIf(matters, checkbox("Stay there", work.stay, "--stay")),
  );
}

function tokenPainter(tokens: TokenList): Painter {
  const isPointed = pointedTest();
  return (from, to) => {
    const ranges = [];
    let index = tokens.indexAfter(from);
    // Tokens overlap after `yymore`, and where a lexer of bytes splits a character.
    let done = tokens.at(index - 1)?.to ?? 0;
    for (let token; done < to && (token = tokens.at(index)); index++) {
      const start = Math.max(token.from, done);
      const isBlank = tokens.input.slice(start, token.to).trim() === "";
      const classes = [
        "token",
        colorClass(token.rule),
        isBlank && "blank",
        isPointed(token) && "pointed",
      ];
      // So that it goes around the sign for a control character at its edge too.
      const inclusive = true;
      const mark = Decoration.mark({ class: classes.filter(Boolean).join(" "), inclusive });
      if (start < token.to) ranges.push(mark.range(start, token.to));
      done = token.to;
    }
    return ranges;
  };
}

function describe(lexer: Lexer): Child[] {
  const [tokens, outline] = [lexer.tokens.value.value, lexer.outline.value];
  if (lexer.hasErrors.value) return ["No tokens. See the errors under the rules."];
  if (!tokens) return [lexer.tokens.error.value && "No tokens."];
  const noun = hasWords.value ? "word" : "token";
  const [token, rule] = [pointedToken(lexer), pointedRule.value];
  if (token) return [tokenText(tokens, token), ": ", ...origin(outline, token)];
  const count = (rule: number): number => tokens.counts.get(rule) ?? 0;
  if (rule !== undefined && outline?.rules[rule]) {
    return [`${counted(count(rule), noun)} of rule `, ...ruleName(outline, rule)];
  }
  const failed = count(NO_MATCH) + count(TOO_LONG);
  if (hasWords.value) return [`${counted(tokens.length, noun)}, ${failed} rejected`];
  const errors = failed > 0 ? ` and ${counted(failed, "error")}` : "";
  const advice = h("span", { class: "advice" }, " Point at one, or at a rule.");
  return [`${counted(tokens.length - failed, noun)}${errors}.`, tokens.length > 0 && advice];
}

/** Warns of the first rule after which the real scanner may be in another state. */
function hiddenMoves({ tokens, outline }: Lexer): Child[] {
  const hiding = (outline.value?.rules ?? []).map((rule) => rule.hasHiddenMoves);
  if (work.stay.value || hasWords.value || !hiding.includes(true)) return [];
  const rule = [...(tokens.value.value?.counts.keys() ?? [])].find((rule) => hiding[rule]);
  if (rule === undefined) return [];
  return [
    "The code of rule ",
    chip(rule),
    " may change the lexical state. It does not run here, so later tokens may differ.",
  ];
}
