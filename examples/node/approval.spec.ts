import { expect, test } from "assent-sandbox/playwright";
import { openShop } from "./shop.js";

test("the agent buys only after the user approves exactly this amount", async ({ page, assent }) => {
  await page.goto(await openShop(assent.env));
  await page.getByRole("button", { name: "Buy" }).click();
  const request = await assent.nextRequest("auth0|1");
  expect(request.text).toContain("Payment of 120.00 EUR");
  await expect(page.getByRole("status")).toHaveText("Check your device");
  await assent.approve(request);
  await expect(page.getByRole("status")).toHaveText("Bought for 120.00");
});
