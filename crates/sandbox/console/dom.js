const drawnFrom = new WeakMap();
export function find(selector, kind, within = document) {
    const found = within.querySelector(selector);
    if (!(found instanceof kind))
        throw new Error(`The page has no ${selector}`);
    return found;
}
export function make(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), { className });
    const visible = (text) => text.replace(/[^\P{Cc}\n]|\p{Bidi_Control}|[\u200b\u2028\u2029\u2060\ufeff]/gu, (hidden) => `[U+${hidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}]`);
    element.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
    return element;
}
export function time(seconds) {
    return new Date(seconds * 1000).toLocaleTimeString([], { hour12: false });
}
export function draw(list, items, row) {
    const before = new Map([...list.children].map((child) => [drawnFrom.get(child), child]));
    const rows = items.map((item) => {
        const source = JSON.stringify(item);
        const element = before.get(source) ?? row(item);
        before.delete(source);
        drawnFrom.set(element, source);
        return element;
    });
    const staying = new Set(rows);
    for (const child of [...list.children])
        if (!staying.has(child))
            child.remove();
    let next = list.firstElementChild;
    for (const row of rows) {
        if (row === next)
            next = row.nextElementSibling;
        else
            list.insertBefore(row, next);
    }
}
