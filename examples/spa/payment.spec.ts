import { fileURLToPath } from "node:url";
import { expect, test } from "assent-sandbox/playwright";
import { openShop } from "./server.js";

test.use({ assentOptions: { args: ["--config", fileURLToPath(new URL("sandbox.toml", import.meta.url))] } });

test("a user logs in, and approves a payment on their device", async ({ page, assent }) => {
  await page.goto(await openShop(assent.env));
  await page.getByRole("button", { name: "Log in" }).click();
  await page.getByRole("button", { name: "Test User" }).click();
  await expect(page.getByRole("status")).toHaveText("Hello, Test User");

  await page.getByRole("button", { name: "Pay" }).click();
  const request = await assent.nextRequest("auth0|1");
  expect(request.text).toContain("Payment of 120.00 EUR");
  await assent.approve(request);
  await expect(page.getByRole("status")).toHaveText("Paid 120.00");
});
