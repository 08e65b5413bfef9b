// Whatever a test starts is stopped when that test ends, last first.
import { afterAll, afterEach } from "vitest";

const steps = (globalThis.cleanupSteps ??= []);
const lastSteps = (globalThis.lastCleanupSteps ??= []);

export function afterwards(step) {
  steps.push(step);
}

/** For `beforeAll`: what this starts lasts until the file's tests have ended. */
export async function lasting(work) {
  try {
    return await work();
  } finally {
    lastSteps.push(...steps.splice(0));
  }
}

afterAll(async () => {
  while (lastSteps.length > 0) await lastSteps.pop()();
});

afterEach(async () => {
  while (steps.length > 0) await steps.pop()();
});
