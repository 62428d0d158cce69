// A CodeMirror editor whose text is a signal.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { effect, type ReadonlySignal, type Signal } from "@preact/signals-core";

function newView(name: string, extensions: Extension): EditorView {
  return new EditorView({
    extensions: [
      highlightSpecialChars(),
      // Tab is left alone, so that it always leads out of the editor.
      keymap.of(defaultKeymap),
      EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
      extensions,
    ],
  });
}

function replaceText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

export function editor(name: string, text: Signal<string>, extensions: Extension): EditorView {
  let shown: string | undefined;
  const undoing = new Compartment();
  const tracking = [
    history(),
    keymap.of(historyKeymap),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) text.value = shown = state.doc.toString();
    }),
  ];
  const view = newView(name, [extensions, undoing.of(tracking)]);
  effect(() => {
    if (text.value === shown) return;
    shown = text.value;
    // Other work has been opened. Undo must not lead back into the old, one editor at a time.
    view.dispatch({ effects: undoing.reconfigure([]) });
    replaceText(view, shown);
    view.dispatch({ effects: undoing.reconfigure(tracking), selection: { anchor: 0 } });
    view.scrollDOM.scrollTo(0, 0);
  });
  return view;
}

/** An editor for reading only. */
export function viewer(
  name: string,
  text: ReadonlySignal<string>,
  extensions: Extension,
): EditorView {
  const view = newView(name, [EditorState.readOnly.of(true), extensions]);
  effect(() => replaceText(view, text.value));
  return view;
}

/** The place of the character under the mouse, if it is over one. */
export function placeUnder(
  view: EditorView,
  { clientX: x, clientY: y }: MouseEvent,
): number | undefined {
  const nearest = view.posAndSideAtCoords({ x, y });
  if (!nearest) return undefined;
  const place = nearest.assoc < 0 ? nearest.pos - 1 : nearest.pos;
  const block = view.lineBlockAt(nearest.pos);
  const isBelowText = y > view.documentTop + block.bottom;
  return isBelowText ? undefined : Math.max(place, block.from);
}

/** Scrolls a place into view if it is not. The page around the editor stays where it is. */
export function reveal(view: EditorView, place: number): void {
  const line = view.lineBlockAt(Math.min(place, view.state.doc.length));
  // A long line is wrapped, and the place is about this far down in it.
  const row = view.defaultLineHeight;
  const top = line.top + ((line.height - row) * (place - line.from)) / Math.max(line.length, 1);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop - row / 2 || top + row > scrollTop + clientHeight) {
    view.scrollDOM.scrollTop = top - clientHeight / 2;
  }
}
