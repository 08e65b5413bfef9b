// Builds the console's elements. Outside text goes only into text nodes.

/** What each row was drawn from, so that an unchanged one keeps its selection and open parts. */
const drawnFrom = new WeakMap<Element, string>();

export function find<T extends Element>(
  selector: string,
  kind: new () => T,
  within: ParentNode = document,
): T {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

export function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  const visible = (text: string): string =>
    text.replace(
      /[^\P{Cc}\n]|\p{Bidi_Control}|[\u200b\u2028\u2029\u2060\ufeff]/gu,
      (hidden) => `[U+${hidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}]`,
    );
  element.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
  return element;
}

export function time(seconds: number): string {
  return new Date(seconds * 1000).toLocaleTimeString([], { hour12: false });
}

/** A row that stays is never moved, since that too would clear its selection. */
export function draw<T>(list: HTMLElement, items: T[], row: (item: T) => HTMLElement): void {
  const before = new Map([...list.children].map((child) => [drawnFrom.get(child), child]));
  const rows = items.map((item) => {
    const source = JSON.stringify(item);
    const element = before.get(source) ?? row(item);
    before.delete(source);
    drawnFrom.set(element, source);
    return element;
  });
  const staying = new Set(rows);
  for (const child of [...list.children]) if (!staying.has(child)) child.remove();
  let next = list.firstElementChild;
  for (const row of rows) {
    if (row === next) next = row.nextElementSibling;
    else list.insertBefore(row, next);
  }
}
