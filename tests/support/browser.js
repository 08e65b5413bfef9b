// Debian's Chromium, for the sandbox's pages.
import path from "node:path";
import axe from "axe-core";
import { chromium } from "@playwright/test";
import { expect } from "vitest";
import { afterwards } from "./cleanup.js";
import { findChromium } from "./programs.js";

export async function open(url, viewport = { width: 1280, height: 900 }) {
  const browser = await chromium.launch({ executablePath: await findChromium() });
  afterwards(() => browser.close());
  // Chromium reads no variable that names a CA.
  const page = await browser.newPage({ viewport, ignoreHTTPSErrors: true });
  await page.goto(url);
  return page;
}

/** Has axe check the page, light and dark, and keeps screenshots if they are wanted. */
export async function inspect(page, name) {
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(axe.source);
    const violations = async () => (await window.axe.run({ preload: false })).violations.map(({ id }) => id);
    expect(await page.evaluate(violations)).toEqual([]);
    if (process.env.ASSENT_SCREENSHOTS)
      await page.screenshot({
        path: path.join(process.env.ASSENT_SCREENSHOTS, `${name}-${colorScheme}.png`),
        fullPage: true,
      });
  }
}

/** The enrollment link on one of the sandbox's pages. */
export const linkOn = (html) => html.match(/otpauth:[^<]+/)[0].replaceAll("&amp;", "&");

/** A browser with no engine: it keeps a cookie, and follows no redirect. */
export class Visitor {
  constructor(sandbox) {
    this.sandbox = sandbox;
  }

  async visit(address, form) {
    const headers = this.cookie && { cookie: this.cookie };
    const route = address.replace(this.sandbox.url, "");
    const reply = await this.sandbox.call(route, { form, headers, redirect: "manual" });
    this.cookie = reply.headers.get("set-cookie")?.split(";")[0] ?? this.cookie;
    const location = reply.headers.get("location");
    const back = Object.fromEntries(new URL(location ?? "", this.sandbox.url).searchParams);
    return { ...reply, location, back };
  }

  /** Opens `/authorize`, and picks a user. */
  async logIn(address, user_id) {
    const { text } = await this.visit(address);
    return this.visit("/login", { login: text.match(/name="login" value="(\w+)"/)[1], user_id });
  }
}
