import { expect, test } from "vitest";
import { inspect, open } from "../support/browser.js";
import { Device, file } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";

test("the console enrolls by QR code, sends a request, and shows it through to its tokens", async () => {
  const [sandbox, device] = [await startSandbox(), new Device()];
  const page = await open(sandbox.url);
  const shows = (text) => expect.poll(() => page.locator("main").innerText()).toMatch(text);
  const send = () => page.getByRole("button", { name: "Send request" }).click();
  await page.getByRole("button", { name: "Make a QR code" }).click();
  await device.text(["enroll", file("code.png", await page.getByRole("img").screenshot())]);
  await shows("not listening");

  const markup = "<img src=x onerror=alert(1)>\u202e";
  await page.getByLabel("Binding message").fill(markup);
  await page.getByLabel("Authorization details").fill(JSON.stringify([{ type: markup }]));
  await send();
  await shows("binding_message may hold only");
  await page.getByLabel("Skip Auth0's rules").check();
  await send();
  await shows("<img src=x onerror=alert(1)>[U+202E]");
  await device.text(["reject", "-", "--reason", markup], { input: (await sandbox.pushes())[0] });
  await shows("Rejected: <img");
  expect(await page.locator("#requests img").count()).toBe(0);

  await page.getByLabel("Skip Auth0's rules").uncheck();
  device.start(["listen", "--approve-all"]);
  for (const template of ["Plain login", "Agent action", "Account access", "Payment"]) {
    await page.getByLabel("Template").selectOption(template);
    await Promise.all([
      page.waitForResponse(
        (reply) => reply.request().method() === "POST" && reply.url().endsWith("/requests"),
      ),
      send(),
    ]);
  }
  await expect.poll(() => page.locator(".done", { hasText: "Tokens issued" }).count()).toBe(4);
  await page.getByText("Access token").first().click();
  await shows(/"azp": "sandbox"[^]*"89.90"/);

  await inspect(page, "console");
});

test("where a token is demanded, the console asks for it", async () => {
  const sandbox = await startSandbox([], { env: { ASSENT_SANDBOX_TOKEN: "open-sesame" } });
  const page = await open(sandbox.url);
  await page.getByLabel("Control token").fill("open-sesame");
  await page.getByRole("button", { name: "Use this token" }).click();
  await expect.poll(() => page.locator("#issuer").innerText()).toBe(`${sandbox.url}/`);
});
