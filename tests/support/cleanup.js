// Whatever a test starts is stopped when that test ends, last first.
import { afterEach } from "vitest";

const steps = (globalThis.cleanupSteps ??= []);

export function afterwards(step) {
  steps.push(step);
}

afterEach(async () => {
  while (steps.length > 0) await steps.pop()();
});
