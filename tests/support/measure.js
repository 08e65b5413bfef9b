// What Linux says of a running process and all that it started.
import fs from "node:fs";

const read = (path) => {
  try {
    return fs.readFileSync(path, "utf8");
  } catch {
    // It has just ended.
    return "";
  }
};
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const threads = (pid) => fs.readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}`);
export const children = (pid) =>
  threads(pid).flatMap((thread) => read(`${thread}/children`).split(" ").filter(Boolean));
const family = (pid) => [pid, ...children(pid).flatMap(family)];

/** Proportional set size, so that a shared page counts once. */
export const megabytes = (pid) =>
  sum(family(pid).map((it) => Number(read(`/proc/${it}/smaps_rollup`).match(/Pss: +(\d+)/)?.[1] ?? 0))) /
  1024;
export const peakMegabytes = (pid) =>
  Number(read(`/proc/${pid}/status`).match(/VmHWM:\s+(\d+)/)?.[1] ?? 0) / 1024;
export const residentMegabytes = (pid) =>
  Number(read(`/proc/${pid}/status`).match(/VmRSS:\s+(\d+)/)[1]) / 1024;
/** User and system time of the threads that are alive. */
export const cpuMs = (pid) =>
  sum(
    family(pid)
      .flatMap(threads)
      .map((thread) => Number(read(`${thread}/schedstat`).split(" ")[0])),
  ) / 1e6;
export const percentile = (numbers, percent) =>
  numbers.toSorted((a, b) => a - b)[Math.ceil((numbers.length * percent) / 100) - 1];

export function figure(what, value, unit, { baseline, target, least }) {
  const measure = baseline ? value / baseline : value;
  const against = baseline ? ` against ${baseline.toFixed(2)} ${unit}: ${measure.toFixed(2)}×` : "";
  const isMet = least ? measure >= least : measure <= target;
  const goal = `${least ? `at least ${least}` : target}${baseline ? "×" : ` ${unit}`}`;
  const verdict = (target ?? least) ? ` (target ${goal}: ${isMet ? "met" : "MISSED"})` : "";
  console.info(`> ${what}: ${value.toFixed(2)} ${unit}${against}${verdict}`);
}

/** Runs in a page: `window.painted` gives the time of the first frame that has this element. */
export function awaitPaint(selector) {
  window.painted = new Promise((resolve) => {
    // A timer that is set in an animation frame runs once that frame is painted.
    const look = () =>
      document.querySelector(selector) && requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
  });
}
