// Drives the real app's window through WebKitWebDriver.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import axe from "axe-core";
import { expect } from "vitest";
import { afterwards } from "./cleanup.js";
import { startDesktop } from "./desktop.js";
import { BUILT, start } from "./programs.js";
import { freePort } from "./server.js";

export const APP = path.join(BUILT, "assent-app");
export const KEY = {
  backspace: "\uE003",
  tab: "\uE004",
  enter: "\uE007",
  escape: "\uE00C",
  space: "\uE00D",
  end: "\uE010",
  alt: "\uE00A",
  down: "\uE015",
};
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

/** Opens the app on a device's home. */
export async function openApp(device, { desktop, env, args = [], binary = APP } = {}) {
  desktop ??= await startDesktop();
  const port = await freePort();
  const appEnv = {
    ...desktop.env,
    ...device.env,
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    LANG: "en_US.UTF-8",
    ...env,
  };
  const driver = start("WebKitWebDriver", [`--port=${port}`], {
    env: { ...appEnv, TAURI_WEBVIEW_AUTOMATION: "true" },
  });
  const window = new Window(`http://127.0.0.1:${port}`, desktop, driver, appEnv);
  await expect.poll(() => window.call("GET", "/status").then(Boolean, () => false)).toBe(true);
  const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": { binary, args } } };
  window.startedAt = performance.now();
  window.url += `/session/${(await window.call("POST", "/session", { capabilities })).sessionId}`;
  afterwards(() => window.quit());
  await expect
    .poll(() => window.run(() => document.querySelector("h1") !== null), { interval: 5 })
    .toBe(true);
  return window;
}

export const WITH_AXE = `() => { if (!window.axe) { ${axe.source} } }`;

/** Runs in a page: what axe-core finds, and anything that sticks out sideways or is too small to tap. */
export async function findFaults() {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const { violations } = await window.axe.run({ runOnly: tags, preload: false });
  const all = (selector) => [...document.querySelectorAll(selector)];
  const wide = all("main, header, footer, dialog").filter((it) => it.scrollWidth > it.clientWidth + 1);
  const small = all("button, summary, select, input:not([type=checkbox])").filter(
    (it) => it.offsetHeight > 0 && Math.min(it.offsetHeight, it.offsetWidth) < 44,
  );
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    ...wide.map((it) => `too wide: ${it.localName}`),
    ...small.map((it) => `too small: ${it.outerHTML}`),
  ];
}

class Window {
  constructor(url, desktop, driver, env) {
    Object.assign(this, { url, desktop, driver, env });
  }

  async call(method, path, body) {
    const reply = await fetch(this.url + path, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(30_000),
    });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  quit() {
    return this.driver.stop("SIGKILL");
  }

  run(script, ...args) {
    return this.call("POST", "/execute/sync", { script: `return (${script})(...arguments)`, args });
  }

  /** Calls a command as a compromised page could. */
  invoke(command, args) {
    return this.run(
      (command, args) => window.__TAURI_INTERNALS__.invoke(command, args).catch((refused) => ({ refused })),
      command,
      args ?? {},
    );
  }

  /** What a person sees, without the marks that isolate directions. */
  async text(selector = ".page") {
    const text = await this.run((selector) => document.querySelector(selector)?.innerText ?? "", selector);
    return text.replace(/[\u2068\u2069]/g, "");
  }

  shows(text, selector) {
    return expect.poll(() => this.text(selector)).toMatch(text);
  }

  /** The control with this name, within the dialog if one is open. */
  #find(name) {
    return this.run((name) => {
      const within = document.querySelector("dialog[open]") ?? document;
      const controls = [...within.querySelectorAll("button, summary, input, select, textarea")];
      const nameOf = (it) =>
        (it.getAttribute("aria-label") ?? (it.labels?.[0] ?? it).textContent)
          .replace(/[\u2068\u2069]/g, "")
          .trim();
      const found =
        controls.find((it) => nameOf(it) === name) ?? controls.find((it) => nameOf(it).includes(name));
      return found ? [found, !found.disabled] : [];
    }, name);
  }

  async isEnabled(name) {
    return (await this.#find(name))[1];
  }

  async #ready(name) {
    // The driver scrolls only to what is wholly out of view. A button that answers is dead after that.
    const isReady = async () => {
      const [found] = await this.#find(name);
      if (!found) return false;
      const hasMoved = await this.run((it) => {
        const before = it.getBoundingClientRect().y;
        it.scrollIntoView({ block: "nearest" });
        return it.getBoundingClientRect().y !== before;
      }, found);
      if (hasMoved) await sleep(250);
      return this.isEnabled(name);
    };
    await expect.poll(isReady, { message: `"${name}" is enabled` }).toBe(true);
    const [element] = await this.#find(name);
    return `/element/${element[ELEMENT]}`;
  }

  async click(...names) {
    for (const name of names) await this.call("POST", `${await this.#ready(name)}/click`, {});
  }

  /** The pointer stays where it is, so the second click lands on whatever is there by then. */
  async doubleClick(name) {
    const origin = { [ELEMENT]: (await this.#ready(name)).split("/").at(-1) };
    const click = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    const actions = [
      { type: "pointerMove", origin, x: 0, y: 0 },
      ...click,
      { type: "pause", duration: 200 },
      ...click,
    ];
    await this.call("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  async type(name, text) {
    const element = await this.#ready(name);
    await this.run((input) => input.type === "file" || input.select(), (await this.#find(name))[0]);
    await this.call("POST", `${element}/value`, { text });
  }

  async select(name, option) {
    await this.#ready(name);
    const found = await this.run(
      (select, text) => [...select.options].find((it) => it.text.replace(/[\u2068\u2069]/g, "") === text),
      (await this.#find(name))[0],
      option,
    );
    await this.run((option) => {
      option.selected = true;
      option.parentNode.dispatchEvent(new Event("change", { bubbles: true }));
    }, found);
  }

  press(...keys) {
    const actions = keys.flatMap((value) => [
      { type: "keyDown", value },
      { type: "keyUp", value },
    ]);
    return this.call("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  focused() {
    return this.run(
      () => `${document.activeElement.localName}: ${document.activeElement.textContent.trim().slice(0, 40)}`,
    );
  }

  async readToTheEnd() {
    await this.run(() =>
      new Promise(requestAnimationFrame).then(() => document.querySelector("main").scrollTo(0, 1e9)),
    );
    await expect.poll(() => this.run(() => document.querySelector("footer .small.plain"))).toBe(null);
  }

  async approve() {
    await this.shows(/Approve this/);
    await this.readToTheEnd();
    await this.click("Approve");
  }

  /** Moves the sandbox's clock past every request's end, and has the app ask it for the time. */
  async expireRequests(sandbox) {
    await sandbox.control("clock", { advance_seconds: 301 });
    await this.invoke("diagnose");
  }

  id() {
    return this.desktop.findWindow("^Assent");
  }

  /** Answers the system's dialog for saving, and waits for this text. */
  async saveAs(file, text) {
    const xdotool = (...args) => this.desktop.run("xdotool", ...args);
    await xdotool("windowfocus", "--sync", await this.desktop.window("Save"));
    await xdotool("key", "ctrl+a", "type", file);
    await expect.poll(() => xdotool("key", "Return").then(() => this.text())).toContain(text);
    // No window manager gives the focus back, and a button that answers needs it.
    await xdotool("windowfocus", "--sync", await this.id());
  }

  /** The same for a folder. Its name is pasted, because that dialog completes whatever is typed. */
  async chooseFolder(folder, text) {
    const xdotool = (...args) => this.desktop.run("xdotool", ...args);
    start("xclip", ["-quiet", "-selection", "clipboard"], { env: this.env, input: folder });
    await xdotool("windowfocus", "--sync", await this.desktop.window("Select Folder"));
    // It opens on "Recent", where it takes no name.
    const choose = () => xdotool("key", "--delay", "300", "alt+Home", "ctrl+l", "ctrl+a", "ctrl+v", "Return");
    await expect.poll(() => choose().then(() => this.text())).toContain(text);
    await xdotool("windowfocus", "--sync", await this.id());
  }

  async resize(width, height) {
    await this.desktop.run("xdotool", "windowsize", await this.id(), `${width}`, `${height}`);
    await expect.poll(() => this.run(() => [innerWidth, innerHeight])).toEqual([width, height]);
  }

  async faults() {
    await this.run(WITH_AXE);
    return this.run(findFaults);
  }

  async screenshot(file) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    await this.call("POST", "/actions", {
      actions: [{ type: "pointer", id: "mouse", actions: [{ type: "pointerMove", x: 1, y: 1 }] }],
    });
    await this.run(() => new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)));
    await this.desktop.run("import", "-window", await this.id(), file);
    expect(fs.existsSync(file)).toBe(true);
  }
}
