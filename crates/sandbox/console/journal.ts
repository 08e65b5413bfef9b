// The journal's lines, newest first, with polls folded together.
import { draw, find, make, time } from "./dom.js";

export interface JournalEntry {
  number: number;
  time: number;
  method: string;
  path: string;
  status: number | null;
  error: string | null;
  reason: string | null;
}

interface Line {
  first: JournalEntry;
  count: number;
}

const list = find("#journal", HTMLElement);
const filter = find("#filter", HTMLInputElement);
let latest: JournalEntry[] = [];

function describe({ method, path, status, reason }: JournalEntry): string {
  return `${status ?? "---"} ${method} ${path}${reason ? `: ${reason}` : ""}`;
}

function isPoll({ path, status, error }: JournalEntry): boolean {
  const isWaiting = path === "/login/push" ? status === 200 : path.endsWith("/status") && status === 204;
  return error === "authorization_pending" || (isWaiting && error === null);
}

/** Polls that are alike share the line of the first, until something else happens. */
function fold(entries: JournalEntry[]): Line[] {
  const lines: Line[] = [];
  const polls = new Map<string, Line>();
  for (const entry of entries) {
    const earlier = polls.get(describe(entry));
    if (earlier) {
      earlier.count++;
      continue;
    }
    const line = { first: entry, count: 1 };
    lines.push(line);
    if (isPoll(entry)) polls.set(describe(entry), line);
    else polls.clear();
  }
  return lines;
}

function row(entry: JournalEntry): HTMLElement {
  const isRefused = entry.reason !== null && !isPoll(entry);
  return make("li", isRefused ? "refused" : "", `${time(entry.time)} ${describe(entry)}`, make("b", "count"));
}

export function drawJournal(entries: JournalEntry[]): void {
  latest = entries;
  const words = filter.value.toLowerCase().split(/\s+/);
  const isWanted = ({ first }: Line): boolean => {
    const text = `${describe(first)} ${first.error ?? ""}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const lines = fold(entries).filter(isWanted).reverse();
  list.dataset.empty =
    entries.length > 0 ? "No line matches the filter." : "Calls from applications and devices appear here.";
  draw(
    list,
    lines.map((line) => line.first),
    row,
  );
  list.querySelectorAll(".count").forEach((badge, place) => {
    const count = lines[place]?.count ?? 1;
    const text = count > 1 ? ` ×${count}` : "";
    if (badge.textContent !== text) badge.textContent = text;
  });
}

filter.addEventListener("input", () => drawJournal(latest));
