// A handle between two panes, which the pointer or the arrow keys move.

import { h } from "./dom.ts";

const [LEAST, MOST] = [10, 85];

/** `first` and `second`, side by side or one above the other. `percent` is the share of `first`. */
export function split(
  direction: "columns" | "rows",
  name: string,
  percent: number,
  [first, second]: [HTMLElement, HTMLElement],
): HTMLElement {
  const isColumns = direction === "columns";
  const handle = h("div", {
    class: "splitter",
    role: "separator",
    tabindex: 0,
    "aria-label": name,
    "aria-orientation": isColumns ? "vertical" : "horizontal",
    "aria-valuemin": LEAST,
    "aria-valuemax": MOST,
  });
  const both = h("div", { class: `split ${direction}` }, first, handle, second);
  const move = (wanted: number): void => {
    percent = Math.min(Math.max(wanted, LEAST), MOST);
    both.style.setProperty("--share", `${percent}%`);
    handle.ariaValueNow = String(Math.round(percent));
  };
  move(percent);

  handle.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!handle.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = both.getBoundingClientRect();
    move(100 * (isColumns ? (clientX - left) / width : (clientY - top) / height));
  });
  handle.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowUp") move(percent - 5);
    if (key === "ArrowRight" || key === "ArrowDown") move(percent + 5);
  });
  return both;
}
