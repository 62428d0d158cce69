// Decorations that a worker has worked out for the text as it was a moment ago.
//
// Only the visible ones are made, so a million tokens cost nothing. Until new data comes, they move
// with the edits that were made since.

import { ChangeSet, StateEffect, StateField } from "@codemirror/state";
import type { ChangeDesc, EditorState, Extension, Range, Text } from "@codemirror/state";
import { Decoration, ViewPlugin } from "@codemirror/view";
import type { DecorationSet, EditorView, ViewUpdate } from "@codemirror/view";
import { effect, untracked } from "@preact/signals-core";

/** Gives the decorations that touch a range. */
export type Painter = (from: number, to: number) => Range<Decoration>[];

interface Paint {
  /** What the worker gave. New data is about the text as it is when the data comes. */
  data: unknown;
  painter: Painter;
}

const BLANK: Paint = { data: undefined, painter: () => [] };

/** The most characters that an edit may replace, for the old decorations to stay. */
const LARGEST_EDIT = 5000;

function noEdits(doc: Text): ChangeDesc {
  return ChangeSet.empty(doc.length).desc;
}

export class Layer {
  readonly #setPaint = StateEffect.define<Paint>();

  /** The paint, and the edits since the text that its data is about. */
  readonly #field = StateField.define<Paint & { edits: ChangeDesc }>({
    create: (state) => ({ ...BLANK, edits: noEdits(state.doc) }),
    update: (old, { effects, changes, docChanged, newDoc }) => {
      const edits = docChanged ? old.edits.composeDesc(changes.desc) : old.edits;
      const paint = effects.find((one) => one.is(this.#setPaint))?.value;
      if (!paint) return docChanged ? { ...old, edits } : old;
      const isNew = paint.data !== old.data;
      return { ...paint, edits: isNew ? noEdits(newDoc) : edits };
    },
  });

  readonly extension: Extension = [
    this.#field,
    ViewPlugin.define(
      (view) => {
        const plugin = {
          decorations: this.#decorations(view),
          update: (update: ViewUpdate): void => {
            if (update.viewportChanged || this.hasChanged(update)) {
              plugin.decorations = this.#decorations(update.view);
            }
          },
        };
        return plugin;
      },
      { decorations: (plugin) => plugin.decorations },
    ),
  ];

  /** Keeps the layer of `view` up to date with the signals that the two functions read. */
  follow<Data>(
    view: EditorView,
    data: () => Data | undefined,
    paint: (data: Data) => Painter,
  ): void {
    effect(() => {
      const now = data();
      const effects = this.#setPaint.of(now ? { data: now, painter: paint(now) } : BLANK);
      untracked(() => view.dispatch({ effects }));
    });
  }

  hasChanged({ state, startState }: ViewUpdate): boolean {
    return state.field(this.#field) !== startState.field(this.#field);
  }

  /** Where a place of today's text was in the text that the data is about. */
  oldPlace(state: EditorState, place: number, side: -1 | 1 = 1): number {
    return state.field(this.#field).edits.invertedDesc.mapPos(place, side);
  }

  #decorations({ state, visibleRanges }: EditorView): DecorationSet {
    const { painter, edits } = state.field(this.#field);
    // After a large edit, what is visible may stand for all of the old text.
    let replaced = 0;
    edits.iterChangedRanges((from, to) => (replaced += to - from));
    if (replaced > LARGEST_EDIT) return Decoration.none;
    const ranges = visibleRanges.flatMap(({ from, to }) =>
      painter(this.oldPlace(state, from, -1), this.oldPlace(state, to)),
    );
    // What is typed at the end of a piece joins it.
    const moved = ranges.flatMap(({ from, to, value }) => {
      const [start, end] = [edits.mapPos(from, 1), edits.mapPos(to, 1)];
      return start < end ? [value.range(start, end)] : [];
    });
    return Decoration.set(moved, true);
  }
}
