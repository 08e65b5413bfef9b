import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { lasting } from "../support/cleanup.js";
import { ENV, folder, ROOT, TARGET } from "../support/programs.js";
import { PAYMENT, startSandbox } from "../support/sandbox.js";
import { follow } from "../support/tutorial.js";
import { enrolledApp, sameCases } from "./support/cases.js";
import { App } from "./support/driver.js";
import { hasGuardian } from "../support/java.js";
import { kotlinProject, oldAppClasses, startOldApp } from "./support/projects.js";

const kotlin = { name: "kotlin", keyForm: "spki", envelope: (push) => push, token: (text) => text };

beforeAll(async () => {
  const files = {
    "tests/sdk/kotlin/driver.gradle.kts": "build.gradle.kts",
    "tests/sdk/kotlin/Driver.kt": "src/main/kotlin/Driver.kt",
    "tests/sdk/kotlin/Screen.kt": "src/main/kotlin/Screen.kt",
    "examples/kotlin/ReviewScreen.kt": "src/main/kotlin/ReviewScreen.kt",
  };
  const command = await lasting(() => kotlinProject(files));
  Object.assign(kotlin, { command: command("DriverKt"), guide: command("MainKt") });
}, 900_000);

test("docs/build/tutorial.md does what it says", { timeout: 600_000 }, () => {
  const PATH = `${path.join(TARGET, "platforms/gradle/bin")}:${process.env.PATH}`;
  // These only tune Gradle, so that it takes the daemon that has just built the project above.
  const files = [path.join(ROOT, "examples/kotlin/gradle.properties")];
  return follow("docs/build/tutorial.md", {
    env: { ...process.env, ...ENV, PATH },
    files,
    patience: 180_000,
  });
});

sameCases(kotlin);

test("the library's thread stays attached to the JVM between calls, as a daemon", async () => {
  const { app } = await enrolledApp(kotlin);
  expect(new Set(await app.call("attached"))).toEqual(new Set([true]));
});

test("the Compose screen's Approve is dead at first, and then answers", async () => {
  const { sandbox, app } = await enrolledApp(kotlin);
  const details = [{ ...PAYMENT, frequency: "monthly" }];
  await app.call("receive", (await sandbox.ask({ details })).push);
  const pictures = process.env.ASSENT_SCREENSHOTS ?? folder();
  fs.mkdirSync(pictures, { recursive: true });
  const events = await app.call("tryScreen", path.join(pictures, "compose.png"));
  expect(events).toEqual(["click", "click", "APPROVE"]);
});

test.skipIf(!hasGuardian)(
  "what Guardian.Android enrolled is adopted and approves, and Guardian.Android then approves again",
  async () => {
    const [sandbox, app] = [await startSandbox(["--strict"]), new App(kotlin)];
    const old = await startOldApp(sandbox, await oldAppClasses());
    const before = await sandbox.control("devices");
    await app.launch();
    expect(await app.call("adopt", old.record, sandbox.url)).toBe(old.record.id);
    const first = await sandbox.ask();
    await app.call("approve", (await app.call("receive", first.push)).id);
    expect((await sandbox.tokens(first.id)).id.sub).toBe(old.record.userId);
    expect(await sandbox.control("devices")).toEqual(before);

    const [codeBefore] = await app.call("code", old.record.id);
    const second = await sandbox.ask();
    old.app.stdin.write(`${JSON.stringify(second.push)}\n`);
    await old.app.says(/"code".*\n/);
    expect(await sandbox.status(second.id)).toBe("approved");
    expect([codeBefore, (await app.call("code", old.record.id))[0]]).toContain(old.app.lines()[1].code);
  },
);
