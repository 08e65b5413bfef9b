// A whole `ask` through the real ntfy, beside the same four calls with curl.
import { expect, test } from "vitest";
import { approving, paired } from "../support/direct.js";
import { figure, percentile } from "../support/measure.js";
import { startNtfy } from "../support/ntfy.js";
import { run } from "../support/programs.js";

const ROUNDS = 51;
const ASK = ["ask", "alice", "Deploy?"];

async function milliseconds(work) {
  const started = performance.now();
  expect((await work()).code).toBe(0);
  return performance.now() - started;
}

test("an ask, and a hundred at once", async () => {
  const relay = await startNtfy();
  const { asker, alice } = await paired(relay);
  const [listening, ours, theirs] = [approving(alice), [], []];
  await asker.text(ASK);
  for (let round = 0; round < ROUNDS; round++) {
    const oneWay = (topic) =>
      `curl -sf -d hello ${relay}/${topic} && curl -sf '${relay}/${topic}/json?poll=1'`;
    ours.push(await milliseconds(() => asker.run(ASK)));
    theirs.push(
      await milliseconds(() => run("sh", ["-c", `${oneWay(`a${round}`)} && ${oneWay(`b${round}`)}`])),
    );
  }
  figure("assent ask, the whole process", percentile(ours, 50), "ms", {
    baseline: percentile(theirs, 50),
    target: 3,
  });

  const started = performance.now();
  const ended = await Promise.all(Array.from({ length: 100 }, () => asker.run(ASK)));
  figure("a hundred asks at once", (performance.now() - started) / 1000, "s", {});
  expect(ended.map((it) => it.code)).toEqual(Array(100).fill(0));
  await expect
    .poll(() => listening.lines().map((it) => it.outcome))
    .toEqual(Array(101 + ROUNDS).fill("confirmed"));
});
