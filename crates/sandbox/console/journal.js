import { draw, find, make, time } from "./dom.js";
const list = find("#journal", HTMLElement);
const filter = find("#filter", HTMLInputElement);
let latest = [];
function describe({ method, path, status, reason }) {
    return `${status ?? "---"} ${method} ${path}${reason ? `: ${reason}` : ""}`;
}
function isPoll({ path, status, error }) {
    const isWaiting = path === "/login/push" ? status === 200 : path.endsWith("/status") && status === 204;
    return error === "authorization_pending" || (isWaiting && error === null);
}
function fold(entries) {
    const lines = [];
    const polls = new Map();
    for (const entry of entries) {
        const earlier = polls.get(describe(entry));
        if (earlier) {
            earlier.count++;
            continue;
        }
        const line = { first: entry, count: 1 };
        lines.push(line);
        if (isPoll(entry))
            polls.set(describe(entry), line);
        else
            polls.clear();
    }
    return lines;
}
function row(entry) {
    const isRefused = entry.reason !== null && !isPoll(entry);
    return make("li", isRefused ? "refused" : "", `${time(entry.time)} ${describe(entry)}`, make("b", "count"));
}
export function drawJournal(entries) {
    latest = entries;
    const words = filter.value.toLowerCase().split(/\s+/);
    const isWanted = ({ first }) => {
        const text = `${describe(first)} ${first.error ?? ""}`.toLowerCase();
        return words.every((word) => text.includes(word));
    };
    const lines = fold(entries).filter(isWanted).reverse();
    list.dataset.empty =
        entries.length > 0 ? "No line matches the filter." : "Calls from applications and devices appear here.";
    draw(list, lines.map((line) => line.first), row);
    list.querySelectorAll(".count").forEach((badge, place) => {
        const count = lines[place]?.count ?? 1;
        const text = count > 1 ? ` ×${count}` : "";
        if (badge.textContent !== text)
            badge.textContent = text;
    });
}
filter.addEventListener("input", () => drawJournal(latest));
