// The built UI in Chromium, dressed as a phone. Its commands go to the real app, which runs beside it.
// Only what a desktop lacks is stood in for: the snapshot's `phone`, the camera and Android's back button.
import fs from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";
import { expect } from "vitest";
import { afterwards } from "./cleanup.js";
import { findChromium, ROOT } from "./programs.js";
import { reply, startServer } from "./server.js";
import { findFaults, openApp, WITH_AXE } from "./window.js";

export const INSETS = { top: 47, bottom: 34, left: 0, right: 0 };
const TYPES = { ".svg": "image/svg+xml", ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };

function standInForTauri() {
  const callbacks = (window.callbacks = []);
  window.__TAURI_INTERNALS__ = {
    transformCallback: (callback) => callbacks.push(callback) - 1,
    unregisterCallback() {},
    async invoke(command, args) {
      const result = await window.toRust(command, JSON.parse(JSON.stringify(args ?? {})));
      if (result?.refused) throw result.refused;
      return result;
    },
  };
}

/** `phone.commands` answers in place of the app, and `phone.changes` is laid over each snapshot. */
export async function openPhone(device, system) {
  const app = await openApp(device);
  const site = await startServer(({ url }, _, response) => {
    const name = path.join(ROOT, "ui/dist", url === "/" ? "index.html" : url);
    if (fs.existsSync(name))
      reply(response, 200, fs.readFileSync(name), { "content-type": TYPES[path.extname(name)] });
    else reply(response, 404);
  });
  const browser = await chromium.launch({ executablePath: await findChromium() });
  afterwards(() => browser.close());
  const viewport = { width: 390, height: 844 };
  const page = await browser.newPage({
    viewport,
    isMobile: true,
    hasTouch: true,
    userAgent: `Mozilla/5.0 (${system})`,
  });
  const tools = await page.context().newCDPSession(page);
  await tools.send("Emulation.setSafeAreaInsetsOverride", { insets: INSETS });

  const phone = new Phone(app, page, tools);
  await page.exposeFunction("toRust", (command, args) => phone.answer(command, args));
  await page.addInitScript(standInForTauri);
  await page.clock.install();
  await page.goto(site.url);
  // Or Chromium would take a swipe as its own way back.
  await tools.send("Page.resetNavigationHistory");
  return phone;
}

class Phone {
  changes = { phone: { notifications_refused: false } };
  backListeners = new Set();
  commands = {
    "plugin:event|listen": () => 0,
    "plugin:app|register_listener": ({ handler }) =>
      void this.backListeners.add(Number(handler.split(":")[1])),
    "plugin:app|remove_listener": ({ channelId }) => void this.backListeners.delete(channelId),
    snapshot: async () => ({ ...(await this.app.invoke("snapshot")), ...this.changes }),
  };
  #presses = {};

  constructor(app, page, tools) {
    Object.assign(this, { app, page, tools });
  }

  answer(command, args) {
    return this.commands[command] ? this.commands[command](args) : this.app.invoke(command, args);
  }

  /** No event reaches this page, so it asks for a snapshot as it does on coming to the front. */
  resume() {
    return this.page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  }

  text() {
    return this.page.locator(".page").innerText();
  }

  shows(text) {
    return expect.poll(() => this.resume().then(() => this.text())).toMatch(text);
  }

  async tap(...names) {
    for (const name of names)
      await this.page.locator("button", { hasText: name }).or(this.page.getByLabel(name)).first().tap();
  }

  async pressBack() {
    await expect.poll(() => this.backListeners.size).toBe(1);
    const [id] = this.backListeners;
    const index = (this.#presses[id] = (this.#presses[id] ?? -1) + 1);
    await this.page.evaluate(([id, index]) => window.callbacks[id]({ index, message: {} }), [id, index]);
  }

  async swipe(from, to) {
    for (const [type, x] of [["touchStart", from], ["touchMove", to], ["touchEnd"]]) {
      await this.tools.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y: 400 }] : [] });
    }
  }

  /** Expects a sound screen whose bars are clear of the notch and the home indicator. */
  async check(name) {
    await this.page.evaluate(`(${WITH_AXE})()`);
    expect(await this.page.evaluate(findFaults), name).toEqual([]);
    const boxes = await Promise.all(
      (await this.page.locator(".page > :visible").all()).map((it) => it.boundingBox()),
    );
    expect(boxes[0].y).toBeGreaterThanOrEqual(INSETS.top);
    expect(boxes.at(-1).y + boxes.at(-1).height).toBeLessThanOrEqual(
      this.page.viewportSize().height - INSETS.bottom + 1,
    );
    const folder = process.env.ASSENT_SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: path.join(folder, "phone", `${name}.png`) });
  }
}
