// `make bench`: importing, into a home that is there already.
import { expect, test } from "vitest";
import { aegis, ENTRIES, link, many } from "../support/exports.js";
import { figure, percentile } from "../support/measure.js";
import { Device, file, run } from "../support/programs.js";

test("an import with ten times as many entries", { timeout: 900_000 }, async () => {
  // The vault's key takes about 2 ms to derive, and that is counted too.
  const vaults = [500, 5000].map((count) => [
    count,
    file("vault", JSON.stringify(aegis(many(count), "words"))),
    [],
  ]);
  for (let round = 0; round < 7; round++) {
    for (const [count, vault, times] of vaults) {
      const device = new Device({ ASSENT_FILE_PASSWORD: "words" });
      await device.text(["enroll", link(ENTRIES[0])]);
      await run("sync", []);
      const startedAt = performance.now();
      const printed = await device.text(["import", vault]);
      times.push(performance.now() - startedAt);
      expect(printed).toMatch(`Added ${count} codes`);
    }
  }
  const [few, all] = vaults.map(([, , times]) => percentile(times, 50));
  figure("importing 5,000 entries, against 500", all, "ms", { baseline: few, target: 12 });
  figure("importing 5,000 entries", all, "ms", { target: 2000 });
});
