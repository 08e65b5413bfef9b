// Plays a user's device from Playwright, through a fleet's control API. docs/testing.md says how to run it.
// The sandbox's console stands in for your application's page.
import { randomUUID } from "node:crypto";
import { expect, test } from "@playwright/test";

test.use({ launchOptions: { executablePath: process.env.CHROMIUM } });

test("a payment goes through once the device approves it", async ({ page, playwright }) => {
  const fleet = await playwright.request.newContext({
    baseURL: process.env.ASSENT_FLEET_URL,
    extraHTTPHeaders: { Authorization: `Bearer ${process.env.ASSENT_FLEET_TOKEN}` },
    failOnStatusCode: true,
  });
  const user = `auth0|${randomUUID()}`;
  const device = await (await fleet.post("/devices", { data: { user_id: user } })).json();

  await page.goto(process.env.ASSENT_DOMAIN);
  await expect(page.getByLabel("Audience")).toHaveValue("https://api.example.com");
  await page.getByLabel("User id").fill(user);
  await page.getByRole("button", { name: "Send request" }).click();

  const request = await (await fleet.get(`/devices/${device.id}/next`)).json();
  expect(request.authorization_details[0].instructedAmount).toEqual({ amount: "89.90", currency: "EUR" });
  await fleet.post(`/requests/${request.id}/answer`, { data: { answer: "approve" } });

  await expect(page.locator("#requests li", { hasText: user }).getByText("Access token")).toBeVisible();
  await fleet.delete(`/devices/${device.id}`);
});
