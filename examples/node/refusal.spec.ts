import { expect, test } from "assent-sandbox/playwright";
import { openShop } from "./shop.js";

test("the agent buys nothing that the user rejects", async ({ page, assent }) => {
  await page.goto(await openShop(assent.env));
  await page.getByRole("button", { name: "Buy" }).click();
  await assent.reject(await assent.nextRequest("auth0|1"));
  await expect(page.getByRole("status")).toHaveText("Nothing was bought");
});
