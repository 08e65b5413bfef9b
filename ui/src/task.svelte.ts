import type { Failure } from "./bindings";

/** One thing at a time that a screen waits for, and how it last failed. */
export class Task {
  busy = $state(false);
  failure = $state.raw<Failure | null>(null);

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.failure = null;
    try {
      await work();
    } catch (thrown) {
      this.failure = asFailure(thrown);
    } finally {
      this.busy = false;
    }
  }

  /** A form's `onsubmit`. */
  submit(work: () => Promise<unknown>): (event: SubmitEvent) => void {
    return (event) => {
      event.preventDefault();
      void this.run(work);
    };
  }
}

export function asFailure(thrown: unknown): Failure {
  const isFailure = typeof thrown === "object" && thrown !== null && "error" in thrown;
  return isFailure ? (thrown as Failure) : { error: "other", message: String(thrown) };
}
