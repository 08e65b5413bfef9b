// Dragging a row of a list with a mouse. It is not HTML's drag and drop, which the window takes for files.
import type { Attachment } from "svelte/attachments";
import { on } from "svelte/events";

/** A pointer that has moved less than this is clicking. */
const SLACK = 6;
/** Within this distance of an edge, the list scrolls. */
const EDGE = 40;

/** For a list. `drop` gets the place of the row that was dragged, and of the one that it was left on. */
export function dragsRows(drop: (from: number, to: number) => void): Attachment<HTMLElement> {
  return (list) =>
    on(list, "pointerdown", (start) => {
      const row = (start.target as Element).closest("li");
      if (row && start.button === 0 && start.pointerType !== "touch") follow(list, row, start, drop);
    });
}

function follow(
  list: HTMLElement,
  row: HTMLElement,
  start: PointerEvent,
  drop: (from: number, to: number) => void,
): void {
  const from = [...list.children].indexOf(row);
  let to: number | undefined;
  const mark = (place?: number): void => {
    for (const [at, other] of [...list.children].entries()) {
      other.classList.toggle("drop-before", at === place && at < from);
      other.classList.toggle("drop-after", at === place && at > from);
    }
    row.classList.toggle("dragged", place !== undefined);
  };
  const move = ({ clientY }: PointerEvent): void => {
    if (to === undefined && Math.abs(clientY - start.clientY) < SLACK) return;
    const main = list.closest("main");
    const { top, bottom } = (main ?? list).getBoundingClientRect();
    main?.scrollBy(0, Math.min(0, clientY - top - EDGE) + Math.max(0, clientY - bottom + EDGE));
    const above = [...list.children].filter((it) => it.getBoundingClientRect().bottom < clientY);
    to = Math.min(above.length, list.children.length - 1);
    mark(to);
  };
  const end = ({ type }: PointerEvent): void => {
    for (const stop of listeners) stop();
    mark();
    if (to === undefined || type === "pointercancel") return;
    // The click that follows would open the row.
    setTimeout(on(window, "click", (click) => click.stopPropagation(), { capture: true }));
    if (to !== from) drop(from, to);
  };
  const listeners = [
    on(window, "pointermove", move),
    on(window, "pointerup", end),
    on(window, "pointercancel", end),
  ];
}
