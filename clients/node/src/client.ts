import type { components, operations } from "./schema.js";

type Schemas = components["schemas"];
export type Fault = Schemas["Fault"];
export type JournalEntry = Schemas["JournalEntry"];
export type Mail = Schemas["Mail"];
export type Profile = Schemas["Profile"];
export type WaitingRequest = Schemas["WaitingRequest"];
export type Wait = Omit<NonNullable<operations["next"]["parameters"]["query"]>, "user_id">;

/** The sandbox refused a call, or a wait ran out. */
export class SandboxError extends Error {
  override name = "SandboxError";

  constructor(
    /** Such as `timed_out`. */
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A sandbox's control API. By default, that of `assent sandbox -- COMMAND`. */
export class Client {
  readonly url: string;
  readonly #token: string | undefined;

  constructor(url = process.env.ASSENT_SANDBOX_URL, token = process.env.ASSENT_SANDBOX_TOKEN) {
    if (!url) throw new Error("No sandbox is named. Give its URL, or run this under `assent sandbox --`.");
    this.url = url.replace(/\/$/, "");
    this.#token = token;
  }

  /** Waits for the oldest request that no rule applies to, for 10 seconds unless told otherwise. */
  nextRequest(userId?: string, wait: Wait = {}): Promise<WaitingRequest> {
    return this.call("GET", `inbox/next?${query({ user_id: userId, timeout_ms: 10_000, ...wait })}`);
  }

  /** Resolves once the tenant has the signed answer. */
  approve({ id }: WaitingRequest): Promise<void> {
    return this.call("POST", `inbox/${id}/answer`, { answer: "approve" } satisfies Schemas["Answer"]);
  }

  reject({ id }: WaitingRequest, reason?: string): Promise<void> {
    return this.call("POST", `inbox/${id}/answer`, { answer: "reject", reason } satisfies Schemas["Answer"]);
  }

  /** Takes the TOML of a rules file, for the requests that come from now on. */
  setRules(rules: string): Promise<void> {
    return this.call("PUT", "rules", rules);
  }

  putUser(profile: Profile): Promise<Profile> {
    return this.call("POST", "users", profile);
  }

  advanceClock(seconds: number): Promise<Schemas["Clock"]> {
    return this.call("POST", "clock", { advance_seconds: seconds } satisfies Schemas["Move"]);
  }

  addFault(fault: Fault): Promise<void> {
    return this.call("POST", "faults", fault);
  }

  mails(userId?: string): Promise<Mail[]> {
    return this.call("GET", `mails?${query({ user_id: userId })}`);
  }

  journal(): Promise<JournalEntry[]> {
    return this.call("GET", "journal");
  }

  /** Any route under `/sandbox/`. */
  async call<T>(method: string, route: string, body?: object | string): Promise<T> {
    const reply = await fetch(`${this.url}/sandbox/${route}`, {
      method,
      headers: this.#token ? { authorization: `Bearer ${this.#token}` } : {},
      body: typeof body === "object" ? JSON.stringify(body) : body,
    });
    const text = await reply.text();
    const isJson = reply.headers.get("content-type") === "application/json";
    if (reply.ok) return (isJson ? JSON.parse(text) : text || undefined) as T;
    const refusal = (isJson ? JSON.parse(text) : {}) as { error?: string; error_description?: string };
    throw new SandboxError(
      refusal.error ?? "other",
      refusal.error_description ?? `HTTP ${reply.status} ${text}`,
    );
  }
}

function query(parameters: Record<string, string | number | undefined>): URLSearchParams {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]));
}
