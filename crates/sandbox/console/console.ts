// The sandbox's console. It uses only the control routes.
import { draw, find, make, time } from "./dom.js";
import { drawJournal, type JournalEntry } from "./journal.js";

interface Tenant {
  issuer: string;
  now: number;
  clients: string[];
  apis: string[];
  offset_seconds: number;
  ca_file: string | null;
}
interface Fault {
  fault: string;
  route: string | null;
  status: number | null;
  delay_ms: number | null;
  times: number | null;
  every: number | null;
}
interface Device {
  id: string;
  user_id: string;
  name: string;
  listening: boolean;
  confirmed: boolean;
}
interface Mail {
  time: number;
  to: string;
  subject: string;
  binding_message: string | null;
  url: string;
}
interface Transaction {
  id: string;
  user_id: string;
  client_id: string;
  binding_message: string | null;
  authorization_details: string | null;
  status: "pending" | "approved" | "rejected" | "redeemed" | "expired";
  reason: string | null;
  created_at: number;
  channel: "guardian-push" | "email";
  pushes: number;
  consent_fetched: boolean;
  id_token_claims: string | null;
  access_token_claims: string | null;
  callback: "waiting" | "confirmed" | "refused" | "unconfirmed" | null;
  flow: "direct" | "console" | "browser" | "device_code";
  on_page: boolean;
  approved: boolean;
  tokens_issued: boolean;
  problem: string | null;
}

const TEMPLATES: Record<string, [message: string, details?: object]> = {
  Payment: [
    "40-17-62",
    {
      type: "payment_initiation",
      instructedAmount: { amount: "89.90", currency: "EUR" },
      creditorName: "Example Cycles",
      creditorAccount: { iban: "DE00000000000000000000" },
    },
  ],
  "Account access": [
    "Link 8841",
    { type: "account_information", actions: ["list_accounts", "read_balances"] },
  ],
  "Agent action": [
    "Restart 12",
    {
      type: "urn:auth0:schemas:authorization-details:v1:restart",
      instruction: "An agent wants to restart a service",
      properties: { service: { display: true, name: "Service", display_order: 1, value: "billing" } },
    },
  ],
  "Sign-in with a code": ["55-02-91"],
  "Plain login": [""],
};

/** A submit this soon after the last is the second half of a double click. */
const DOUBLE_CLICK = 500;

const fault = find("#fault", HTMLFormElement);
const clock = find("#clock", HTMLFormElement);
const trouble = find("#trouble", HTMLElement);
const enroll = find("#enroll", HTMLFormElement);
const send = find("#send", HTMLFormElement);
const unlock = find("#unlock", HTMLFormElement);
const template = find("[name=template]", HTMLSelectElement);
const audience = find("[name=audience]", HTMLSelectElement);
let token = new URLSearchParams(location.hash.slice(1)).get("token") ?? "";

async function call(path: string, body?: object, method = body ? "POST" : "GET"): Promise<Response> {
  const headers: HeadersInit = token ? { authorization: `Bearer ${token}` } : {};
  const reply = await fetch(`/sandbox/${path}`, { method, headers, body: body && JSON.stringify(body) });
  unlock.hidden = reply.status !== 401;
  if (!reply.ok) throw new Error(((await reply.json()) as { error_description: string }).error_description);
  return reply;
}

async function json<T>(path: string, body?: object): Promise<T> {
  return (await call(path, body)).json() as Promise<T>;
}

function value(form: HTMLFormElement, name: string): string {
  return String(new FormData(form).get(name) ?? "");
}

async function reporting(problem: HTMLElement, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
    problem.textContent = "";
  } catch (error) {
    problem.textContent =
      error instanceof TypeError
        ? "The sandbox can't be reached. Is it still running?"
        : (error as Error).message;
  }
}

/** The same values count once while they are on their way, and for the length of a double click. */
function onSubmit(form: HTMLFormElement, work: () => Promise<unknown>): void {
  let last = { values: "", until: 0 };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const values = JSON.stringify([...new FormData(form), value(enroll, "user_id")]);
    if (values === last.values && performance.now() < last.until) return;
    const started = performance.now();
    const submit = (last = { values, until: Infinity });
    void reporting(find(".problem", HTMLElement, form), work).then(
      () => (submit.until = started + DOUBLE_CLICK),
    );
  });
}

function steps(it: Transaction, hasConsent: boolean): HTMLElement[] {
  const step = (name: string, done: boolean): HTMLElement => make("span", done ? "done" : "", name);
  const ending = (name: string): HTMLElement => make("span", "refused", name);
  const all: HTMLElement[] = [];
  if (!it.on_page) {
    all.push(it.channel === "email" ? step("Mailed", true) : step("Pushed", it.pushes > 0));
    if (hasConsent) all.push(step("Details fetched", it.consent_fetched));
  }
  if (it.approved || it.status === "pending")
    all.push(step(it.on_page ? "Logged in" : "Approved", it.approved));
  if (it.problem) all.push(ending(it.problem));
  else if (it.status === "rejected") all.push(ending(it.reason ? `Rejected: ${it.reason}` : "Rejected"));
  else if (it.status === "expired") all.push(ending(it.approved ? "Its tokens were never taken" : "Expired"));
  else if (!it.callback) all.push(step("Tokens issued", it.tokens_issued));
  if (it.callback === "refused" || it.callback === "unconfirmed") all.push(ending(`Callback ${it.callback}`));
  else if (it.callback && it.status !== "expired") all.push(step("Called back", it.callback === "confirmed"));
  return all;
}

function title(it: Transaction, hasConsent: boolean): string {
  if (it.flow === "browser") return "Browser login";
  if (it.flow === "device_code") return "Device flow";
  return it.binding_message ?? (hasConsent ? "No binding message" : "Plain login");
}

function transactionRow(it: Transaction): HTMLElement {
  const hasConsent = it.binding_message !== null || it.callback !== null || it.authorization_details !== null;
  const parts = {
    "Authorization details": it.authorization_details,
    "ID token": it.id_token_claims,
    "Access token": it.access_token_claims,
  };
  const folds = Object.entries(parts).flatMap(([name, text]) =>
    text ? [make("details", "", make("summary", "", name), make("pre", "", text))] : [],
  );
  const about = make("p", "quiet", `${time(it.created_at)} · ${it.client_id} asks ${it.user_id || "anyone"}`);
  const heading = make("div", "", make("h3", "", title(it, hasConsent)), about);
  return make("li", "", heading, make("div", "steps", ...steps(it, hasConsent)), make("div", "", ...folds));
}

function mailRow({ time: at, to, subject, binding_message, url }: Mail): HTMLElement {
  const link = Object.assign(make("a", "", "Open its link"), { href: url, target: "_blank" });
  const title = make("h3", "", binding_message ? `${subject}: ${binding_message}` : subject);
  return make("li", "", make("div", "", title, make("p", "quiet", `${time(at)} · to ${to} · `, link)));
}

function deviceRow({ id, user_id, name, listening, confirmed }: Device): HTMLElement {
  const state = listening ? "listening" : "not listening";
  const text = confirmed ? state : "not confirmed, so it gets no push";
  return make("li", confirmed ? "quiet" : "quiet refused", `${user_id}: ${name} (${id}), ${text}`);
}

function faultRow({ fault, route, status, delay_ms, times, every }: Fault): HTMLElement {
  const parts = [fault, status, delay_ms && `${delay_ms} ms`, route, every && `every ${every}`];
  return make(
    "li",
    "refused",
    `${parts.filter(Boolean).join(" ")}, ${times ? `${times} more` : "until cleared"}`,
  );
}

function clockText({ now, offset_seconds: offset }: Tenant): string {
  if (offset === 0) return "The clock is right.";
  const when = new Date(now * 1000).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return `The clock is ${Math.abs(offset)} seconds ${offset > 0 ? "ahead" : "behind"}: ${when}.`;
}

async function refresh(): Promise<void> {
  const [tenant, devices, requests, mails, journal, faults] = await Promise.all([
    json<Tenant>("tenant"),
    json<Device[]>("devices"),
    json<Transaction[]>("requests?all=true"),
    json<Mail[]>("mails"),
    json<JournalEntry[]>("journal"),
    json<Fault[]>("faults"),
  ]);
  const text = (words: string): HTMLElement => make("span", "", words);
  draw(find("#issuer", HTMLElement), [tenant.issuer], text);
  draw(find("#time", HTMLElement), [clockText(tenant)], text);
  draw(find("[name=client_id]", HTMLElement), tenant.clients, (id) => new Option(id, id));
  draw(audience, [...tenant.apis, ""], (api) => new Option(api || "None", api));
  draw(find("#devices", HTMLElement), devices.slice(0, 50), deviceRow);
  draw(find("#requests", HTMLElement), requests, transactionRow);
  draw(find("#mails", HTMLElement), mails.slice(-20).reverse(), mailRow);
  draw(find("#faults", HTMLElement), faults, faultRow);
  drawJournal(journal);
}

/** Shows only the fields that the chosen fault takes. */
function applyFaultKind(): void {
  const kind = value(fault, "fault");
  for (const label of fault.querySelectorAll<HTMLElement>("[data-for]")) {
    label.hidden = !label.dataset.for?.split(" ").includes(kind);
    find("input", HTMLInputElement, label).disabled = label.hidden;
  }
}

function applyTemplate(): void {
  const [message, details] = TEMPLATES[template.value] ?? [""];
  find("[name=binding_message]", HTMLInputElement).value = message;
  find("textarea", HTMLTextAreaElement).value = details ? JSON.stringify([details], null, 2) : "";
}

async function watch(): Promise<void> {
  if (!document.hidden) await reporting(trouble, refresh);
  setTimeout(watch, 500);
}

onSubmit(enroll, async () => {
  const { uri } = await json<{ uri: string }>("enrollments", { user_id: value(enroll, "user_id") });
  const drawing = await (await call("qr", { uri })).text();
  find("img", HTMLImageElement).src = `data:image/svg+xml,${encodeURIComponent(drawing)}`;
  const { ca_file } = await json<Tenant>("tenant");
  const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
  // Exported, because listening and answering need it too.
  const trust = ca_file ? `export ASSENT_CA_FILE=${quoted(ca_file)}\n` : "";
  find("#invitation pre", HTMLElement).textContent = `${trust}assent enroll ${quoted(uri)}`;
  find("#invitation", HTMLElement).hidden = false;
});

onSubmit(send, () =>
  call("requests", {
    as_application: true,
    client_id: value(send, "client_id"),
    user_id: value(enroll, "user_id"),
    binding_message: value(send, "binding_message") || null,
    scope: value(send, "scope"),
    audience: value(send, "audience") || null,
    requested_expiry: Number(value(send, "requested_expiry") || 300),
    // As text, so that its numbers keep their digits.
    authorization_details: value(send, "authorization_details").trim() || null,
    unchecked: value(send, "unchecked") !== "",
  }),
);

onSubmit(fault, () => {
  const number = (name: string): number | null => (value(fault, name) ? Number(value(fault, name)) : null);
  return call("faults", {
    fault: value(fault, "fault"),
    route: value(fault, "route") || null,
    status: number("status"),
    delay_ms: number("delay_ms"),
    times: number("times"),
  });
});

onSubmit(clock, () => call("clock", { advance_seconds: Number(value(clock, "advance_seconds")) }));

find("#clear", HTMLButtonElement).addEventListener("click", () => {
  void reporting(trouble, () => call("faults", undefined, "DELETE"));
});

unlock.addEventListener("submit", (event) => {
  event.preventDefault();
  token = value(unlock, "token").trim();
});

find("#reset", HTMLButtonElement).addEventListener("click", () => {
  if (!confirm("Forget every device, request and fault?")) return;
  find("#invitation", HTMLElement).hidden = true;
  void reporting(trouble, () => call("reset", {}));
});

template.append(...Object.keys(TEMPLATES).map((name) => new Option(name)));
template.addEventListener("change", applyTemplate);
applyTemplate();
fault.addEventListener("change", applyFaultKind);
applyFaultKind();
void watch();
