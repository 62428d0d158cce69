// Paints the styles that lexgen has found in a text.

import { Decoration } from "@codemirror/view";
import type { Highlights } from "../../generated/engine.js";
import type { Painter } from "./layer.ts";

export function syntaxPainter(highlights: Highlights): Painter {
  return (from, to) =>
    highlights
      .filter(([start, end]) => end > from && start < to)
      .map(([start, end, style]) =>
        Decoration.mark({ class: `syntax-${style}` }).range(start, end),
      );
}
