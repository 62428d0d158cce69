// The SVG that Graphviz has made of a diagram, in which states and edges can light up.

/** States and edges by their numbers in the diagram. */
export interface Lights {
  states: number[];
  edges: number[];
  /** The states that the walk was in at its last accepting place. */
  lastAccepting: number[];
}

export class Picture {
  readonly svg: SVGSVGElement;
  readonly width: number;
  readonly height: number;
  readonly #states = new Map<number, Element>();
  readonly #edges = new Map<number, Element>();

  /** lexgen escapes the labels of its DOT, and Graphviz those of its SVG. */
  constructor(text: string) {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml").querySelector("svg");
    this.svg = parsed ?? document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.width = this.svg.viewBox.baseVal.width;
    this.height = this.svg.viewBox.baseVal.height;
    for (const node of this.svg.querySelectorAll(".node")) {
      const number = /^s(\d+)$/.exec(node.querySelector("title")?.textContent ?? "")?.[1];
      if (number === undefined) continue;
      this.#states.set(Number(number), node);
      node.classList.add("state");
      // It has a second outline.
      node.classList.toggle("accepting", node.querySelectorAll("ellipse, path").length > 1);
    }
    for (const edge of this.svg.querySelectorAll(".edge")) {
      if (/^e\d+$/.test(edge.id)) this.#edges.set(Number(edge.id.slice(1)), edge);
    }
    // These would show Graphviz's own names as tooltips.
    for (const title of this.svg.querySelectorAll("title")) title.remove();
  }

  /** Returns one of the current states. */
  light(lights: Lights | undefined): Element | undefined {
    const mark = (parts: Map<number, Element>, name: string, numbers: number[] = []): void => {
      const wanted = new Set(numbers);
      for (const [number, part] of parts) part.classList.toggle(name, wanted.has(number));
    };
    const accepts = (state: number): boolean =>
      this.#states.get(state)?.classList.contains("accepting") ?? false;
    mark(this.#states, "current", lights?.states);
    mark(this.#states, "last-accepting", lights?.lastAccepting.filter(accepts));
    mark(this.#edges, "taken", lights?.edges);
    return this.#states.get(lights?.states.at(-1) ?? -1);
  }
}
