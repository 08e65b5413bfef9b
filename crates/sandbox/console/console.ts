// The sandbox's console. It uses only the control routes, and puts outside text only in text nodes.

interface Tenant {
  issuer: string;
  now: number;
  apis: string[];
}
interface Device {
  id: string;
  user_id: string;
  name: string;
  listening: boolean;
}
interface JournalEntry {
  time: number;
  method: string;
  path: string;
  status: number | null;
  error: string | null;
  reason: string | null;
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

const enroll = find("#enroll", HTMLFormElement);
const send = find("#send", HTMLFormElement);
const unlock = find("#unlock", HTMLFormElement);
const template = find("[name=template]", HTMLSelectElement);
const audience = find("[name=audience]", HTMLSelectElement);
/** For these the console is the application, so it takes their tokens. */
const sentFromHere = new Set<string>();
/** What each row was drawn from, so that an unchanged one keeps its selection and open parts. */
const drawnFrom = new WeakMap<Element, string>();
let token = new URLSearchParams(location.hash.slice(1)).get("token") ?? "";

function find<T extends Element>(selector: string, kind: new () => T, within: ParentNode = document): T {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  const visible = (text: string): string =>
    text.replace(
      /[^\P{Cc}\n]|\p{Bidi_Control}|[\u200b\u2028\u2029\u2060\ufeff]/gu,
      (hidden) => `[U+${hidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}]`,
    );
  element.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
  return element;
}

async function call(path: string, body?: object): Promise<Response> {
  const headers: HeadersInit = token ? { authorization: `Bearer ${token}` } : {};
  const reply = await fetch(
    `/sandbox/${path}`,
    body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers },
  );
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

function onSubmit(form: HTMLFormElement, work: () => Promise<unknown>): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void reporting(find(".problem", HTMLElement, form), work);
  });
}

function draw<T>(list: HTMLElement, items: T[], row: (item: T) => HTMLElement): void {
  const before = new Map([...list.children].map((child) => [drawnFrom.get(child), child]));
  const rows = items.map((item) => {
    const source = JSON.stringify(item);
    const element = before.get(source) ?? row(item);
    before.delete(source);
    drawnFrom.set(element, source);
    return element;
  });
  if (rows.length !== list.children.length || rows.some((row, index) => row !== list.children[index]))
    list.replaceChildren(...rows);
}

function time(seconds: number): string {
  return new Date(seconds * 1000).toLocaleTimeString([], { hour12: false });
}

function transactionRow(it: Transaction): HTMLElement {
  const step = (name: string, done: boolean): HTMLElement => make("span", done ? "done" : "", name);
  const sent = it.channel === "email" ? step("Mailed", true) : step("Pushed", it.pushes > 0);
  const steps = make("div", "steps", sent);
  const hasConsent = it.binding_message !== null || it.callback !== null;
  if (hasConsent) steps.append(step("Details fetched", it.consent_fetched));
  if (it.status === "rejected")
    steps.append(make("span", "refused", it.reason ? `Rejected: ${it.reason}` : "Rejected"));
  else if (it.status === "expired") steps.append(make("span", "refused", "Expired"));
  else if (it.callback) steps.append(step("Approved", it.status !== "pending"));
  else
    steps.append(step("Approved", it.status !== "pending"), step("Tokens issued", it.status === "redeemed"));
  if (it.callback === "refused" || it.callback === "unconfirmed")
    steps.append(make("span", "refused", `Callback ${it.callback}`));
  else if (it.callback && it.status !== "expired")
    steps.append(step("Called back", it.callback === "confirmed"));

  const parts = {
    "Authorization details": it.authorization_details,
    "ID token": it.id_token_claims,
    "Access token": it.access_token_claims,
  };
  const folds = Object.entries(parts).flatMap(([name, text]) =>
    text ? [make("details", "", make("summary", "", name), make("pre", "", text))] : [],
  );
  const about = make("p", "quiet", `${time(it.created_at)} · ${it.client_id} asks ${it.user_id}`);
  return make(
    "li",
    "",
    make(
      "div",
      "",
      make("h3", "", it.binding_message ?? (hasConsent ? "No binding message" : "Plain login")),
      about,
    ),
    steps,
    make("div", "", ...folds),
  );
}

function mailRow({ time: at, to, subject, binding_message, url }: Mail): HTMLElement {
  const link = Object.assign(make("a", "", "Open its link"), { href: url, target: "_blank" });
  const title = make("h3", "", binding_message ? `${subject}: ${binding_message}` : subject);
  return make("li", "", make("div", "", title, make("p", "quiet", `${time(at)} · to ${to} · `, link)));
}

function journalRow({ time: at, method, path, status, error, reason }: JournalEntry): HTMLElement {
  const isRefused = reason !== null && error !== "authorization_pending";
  return make(
    "li",
    isRefused ? "refused" : "",
    `${time(at)} ${status ?? "---"} ${method} ${path}${reason ? `: ${reason}` : ""}`,
  );
}

async function refresh(): Promise<void> {
  const [tenant, devices, requests, mails, journal] = await Promise.all([
    json<Tenant>("tenant"),
    json<Device[]>("devices"),
    json<Transaction[]>("requests"),
    json<Mail[]>("mails"),
    json<JournalEntry[]>("journal"),
  ]);
  draw(find("#issuer", HTMLElement), [tenant.issuer], (issuer) => make("span", "", issuer));
  draw(audience, [...tenant.apis, ""], (api) => new Option(api || "None", api));
  draw(find("#devices", HTMLElement), devices.slice(0, 50), ({ id, user_id, name, listening }) =>
    make("li", "quiet", `${user_id}: ${name} (${id}), ${listening ? "listening" : "not listening"}`),
  );
  draw(find("#requests", HTMLElement), requests, transactionRow);
  draw(find("#mails", HTMLElement), mails.slice(-20).reverse(), mailRow);
  draw(find("#journal", HTMLElement), journal.slice(-40).reverse(), journalRow);
  for (const { id, status } of requests) {
    if (status === "approved" && sentFromHere.delete(id)) await call(`requests/${id}/tokens`, {});
  }
}

function applyTemplate(): void {
  const [message, details] = TEMPLATES[template.value] ?? [""];
  find("[name=binding_message]", HTMLInputElement).value = message;
  find("textarea", HTMLTextAreaElement).value = details ? JSON.stringify([details], null, 2) : "";
}

async function watch(): Promise<void> {
  if (!document.hidden) await reporting(find("#trouble", HTMLElement), refresh);
  setTimeout(watch, 500);
}

onSubmit(enroll, async () => {
  const { uri } = await json<{ uri: string }>("enrollments", { user_id: value(enroll, "user_id") });
  const drawing = await (await call("qr", { uri })).text();
  find("img", HTMLImageElement).src = `data:image/svg+xml,${encodeURIComponent(drawing)}`;
  find("#invitation pre", HTMLElement).textContent = `assent enroll '${uri}'`;
  find("#invitation", HTMLElement).hidden = false;
});

onSubmit(send, async () => {
  const { id } = await json<{ id: string }>("requests", {
    user_id: value(enroll, "user_id"),
    binding_message: value(send, "binding_message") || null,
    scope: value(send, "scope"),
    audience: value(send, "audience") || null,
    requested_expiry: Number(value(send, "requested_expiry") || 300),
    // As text, so that its numbers keep their digits.
    authorization_details: value(send, "authorization_details").trim() || null,
    unchecked: value(send, "unchecked") !== "",
  });
  sentFromHere.add(id);
});

unlock.addEventListener("submit", (event) => {
  event.preventDefault();
  token = value(unlock, "token").trim();
});

find("#reset", HTMLButtonElement).addEventListener("click", () => {
  if (!confirm("Forget every device, request and fault?")) return;
  find("#invitation", HTMLElement).hidden = true;
  void reporting(find("#trouble", HTMLElement), () => call("reset", {}));
});

template.append(...Object.keys(TEMPLATES).map((name) => new Option(name)));
template.addEventListener("change", applyTemplate);
applyTemplate();
void watch();
