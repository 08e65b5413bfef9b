// The third tutorial needs the SDK, so it is in tests/sdk.
import { test } from "vitest";
import { follow } from "./support/tutorial.js";

test.for(["use", "test"])("docs/%s/tutorial.md does what it says", (part) =>
  follow(`docs/${part}/tutorial.md`),
);
