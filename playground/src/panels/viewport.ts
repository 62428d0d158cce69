// A box in which a picture is zoomed and moved. It scrolls as any box does, so keys and touch work.

import { button } from "../ui/controls.ts";
import { fill, h } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import type { Picture } from "./picture.ts";

const STEP = 1.3;
const [SMALLEST, LARGEST] = [0.02, 6];
/** A new picture is fitted, but stays large enough to read, and does not grow huge. */
const [SMALLEST_AT_FIRST, LARGEST_FIT] = [0.5, 1.5];

export class Viewport {
  readonly element = h("div", {
    class: "viewport",
    tabindex: 0,
    role: "group",
    "aria-label": "Diagram. The keys + and - zoom, and 0 fits it.",
  });
  /** The last picture that was shown. */
  #picture: Picture | undefined;
  #scale = 1;
  #scrolled: [left: number, top: number] = [0, 0];
  /** How small the picture may get to fit the box. Absent once the user has zoomed. */
  #smallestFit: number | undefined;

  constructor() {
    const box = this.element;
    new ResizeObserver(() => this.#fit(this.#smallestFit)).observe(box, { box: "border-box" });
    // A pinch on a touchpad comes as the wheel with Control.
    const zoomByWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.#zoom(Math.exp(-Math.max(Math.min(event.deltaY, 30), -30) / 120), event);
    };
    box.addEventListener("wheel", zoomByWheel, { passive: false });
    box.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (ctrlKey || metaKey) return;
      if (key === "+" || key === "=") this.#zoom(STEP);
      if (key === "-") this.#zoom(1 / STEP);
      if (key === "0") this.#fit(SMALLEST);
    });
    box.addEventListener("pointerdown", ({ pointerId, pointerType, target }) => {
      // On the box itself, it may be on a scroll bar.
      if (pointerType === "mouse" && target !== box) box.setPointerCapture(pointerId);
    });
    box.addEventListener("pointermove", ({ pointerId, movementX, movementY }) => {
      if (box.hasPointerCapture(pointerId)) box.scrollBy(-movementX, -movementY);
    });
  }

  buttons(): HTMLButtonElement[] {
    return [
      button(icon("minus"), () => this.#zoom(1 / STEP), "Zoom out"),
      button(icon("plus"), () => this.#zoom(STEP), "Zoom in"),
      button(icon("fit"), () => this.#fit(SMALLEST), "Fit the diagram"),
    ];
  }

  /** The zoom stays if the picture comes back with the same size, as after a slip in the rules. */
  show(picture: Picture | undefined): void {
    const box = this.element;
    if (box.hasChildNodes()) this.#scrolled = [box.scrollLeft, box.scrollTop];
    fill(box, [picture?.svg]);
    if (!picture) return;
    const isAlike =
      picture.width === this.#picture?.width && picture.height === this.#picture.height;
    this.#picture = picture;
    if (isAlike && this.#smallestFit === undefined) {
      this.#resize(this.#scale);
      box.scrollTo(...this.#scrolled);
    } else {
      this.#fit(SMALLEST_AT_FIRST);
    }
  }

  /** Scrolls a part of the picture to the middle, unless it is in view. */
  reveal(part: Element): void {
    const [inner, outer] = [part.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const isInRow = inner.left >= outer.left && inner.right <= outer.right;
    const isInColumn = inner.top >= outer.top && inner.bottom <= outer.bottom;
    const [from, to] = [middle(outer), middle(inner)];
    this.element.scrollBy(
      isInRow ? 0 : to.clientX - from.clientX,
      isInColumn ? 0 : to.clientY - from.clientY,
    );
  }

  #fit(smallest: number | undefined): void {
    this.#smallestFit = smallest;
    if (!this.#picture || smallest === undefined) return;
    const { offsetWidth, offsetHeight } = this.element;
    const { width, height } = this.#picture;
    const fitting = Math.min((offsetWidth - 2) / width, (offsetHeight - 2) / height, LARGEST_FIT);
    this.#resize(Math.max(fitting, smallest));
  }

  /** The point of the picture that is at `center` stays there. */
  #zoom(factor: number, center: Point = middle(this.element.getBoundingClientRect())): void {
    const svg = this.#picture?.svg;
    if (!svg) return;
    this.#smallestFit = undefined;
    const before = svg.getBoundingClientRect();
    this.#resize(Math.min(Math.max(this.#scale * factor, SMALLEST), LARGEST));
    const after = svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.element.scrollBy(
      after.left + (center.clientX - before.left) * growth - center.clientX,
      after.top + (center.clientY - before.top) * growth - center.clientY,
    );
  }

  #resize(scale: number): void {
    if (!this.#picture) return;
    const { svg, width, height } = this.#picture;
    this.#scale = scale;
    svg.style.width = `${width * scale}px`;
    svg.style.height = `${height * scale}px`;
  }
}

type Point = Pick<MouseEvent, "clientX" | "clientY">;

function middle({ left, top, width, height }: DOMRect): Point {
  return { clientX: left + width / 2, clientY: top + height / 2 };
}
