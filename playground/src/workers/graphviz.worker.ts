// Graphviz in a worker, since it can take minutes over a tangled graph.

import { instance } from "@viz-js/viz";
import { serve } from "./protocol.ts";

const viz = instance();

const graphviz = {
  async layOut(dot: string): Promise<string> {
    // Graphviz knows the widths of Courier, which other fonts of a fixed width share.
    const measurable = dot.replaceAll('fontname="monospace"', 'fontname="Courier"');
    return (await viz).renderString(measurable, {
      format: "svg",
      graphAttributes: { bgcolor: "transparent", nodesep: 0.2, ranksep: 0.35, pad: 0.2 },
      edgeAttributes: { arrowsize: 0.75 },
    });
  },
};

export type Graphviz = typeof graphviz;

serve(graphviz);
