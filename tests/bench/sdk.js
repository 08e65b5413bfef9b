// The Kotlin SDK beside Guardian.Android, in one JVM.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { hasGuardian } from "../support/java.js";
import { kotlinProject, oldAppClasses, startOldApp } from "../sdk/support/projects.js";
import { figure, percentile } from "../support/measure.js";
import { file, start, TARGET } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";

test("the size of the native library", () => {
  const bytes = fs.statSync(path.join(TARGET, "sdk/native/libassent_sdk.so")).size;
  figure("The SDK's native library", bytes / 1e6, "MB", { target: 6 });
});

const [STARTS, WARM_UP, ROUNDS] = [7, 100, 200];

test.skipIf(!hasGuardian)("a fetch and an approval", { timeout: 900_000 }, async () => {
  const [sandbox, classPath] = [await startSandbox(), await oldAppClasses()];
  const dependencies = `dependencies { compileOnly(files(${classPath.map((it) => `"${it}"`)})) }`;
  const command = await kotlinProject({
    [file("race.gradle.kts", dependencies)]: "build.gradle.kts",
    "tests/sdk/guardian/Race.kt": "src/main/kotlin/Race.kt",
  });
  const [old, device] = [await startOldApp(sandbox, classPath), sandbox.device()];
  await old.app.stop();
  await device.text(["adopt", "-", "--domain", sandbox.url], { input: old.record });

  const [first, warm] = [
    { assent: [], guardian: [] },
    { assent: [], guardian: [] },
  ];
  for (let count = 0; count < STARTS; count++) {
    const [java, ...args] = command("RaceKt", classPath.join(":"));
    const race = start(java, [...args, sandbox.url, JSON.stringify(old.record), device.home], {
      input: null,
    });
    const rounds = count === STARTS - 1 ? WARM_UP + ROUNDS : 1;
    for (let round = 0; round < rounds; round++)
      for (const name of (count + round) % 2 ? ["assent", "guardian"] : ["guardian", "assent"]) {
        const { id, push } = await sandbox.ask();
        race.stdin.write(`${name} ${JSON.stringify(push)}\n`);
        await Promise.race([new Promise((resolve) => race.output.once("data", resolve)), race.ended]);
        expect(await sandbox.status(id), race.stderr).toBe("approved");
        if (round === 0 || round >= WARM_UP) (round ? warm : first)[name].push(race.lines().at(-1));
      }
    await race.stop();
  }
  const report = (what, times, part, target) => {
    const [ours, baseline] = [times.assent, times.guardian].map((it) => percentile(it.map(part), 50));
    figure(what, ours, "ms", { baseline, target });
  };
  report("Kotlin, a warm fetch and approval", warm, (it) => it.approval, 1);
  report("Kotlin, the first after a start", first, (it) => it.approval, 0.5);
  report("Kotlin, the same with loading and setting up", first, (it) => it.setUp + it.approval);
});
