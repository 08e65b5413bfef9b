const TEMPLATES = {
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
const sentFromHere = new Set();
const drawnFrom = new WeakMap();
let token = new URLSearchParams(location.hash.slice(1)).get("token") ?? "";
function find(selector, kind, within = document) {
    const found = within.querySelector(selector);
    if (!(found instanceof kind))
        throw new Error(`The page has no ${selector}`);
    return found;
}
function make(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), { className });
    const visible = (text) => text.replace(/[^\P{Cc}\n]|\p{Bidi_Control}|[\u200b\u2028\u2029\u2060\ufeff]/gu, (hidden) => `[U+${hidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}]`);
    element.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
    return element;
}
async function call(path, body) {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const reply = await fetch(`/sandbox/${path}`, body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers });
    unlock.hidden = reply.status !== 401;
    if (!reply.ok)
        throw new Error((await reply.json()).error_description);
    return reply;
}
async function json(path, body) {
    return (await call(path, body)).json();
}
function value(form, name) {
    return String(new FormData(form).get(name) ?? "");
}
async function reporting(problem, work) {
    try {
        await work();
        problem.textContent = "";
    }
    catch (error) {
        problem.textContent =
            error instanceof TypeError
                ? "The sandbox can't be reached. Is it still running?"
                : error.message;
    }
}
function onSubmit(form, work) {
    form.addEventListener("submit", (event) => {
        event.preventDefault();
        void reporting(find(".problem", HTMLElement, form), work);
    });
}
function draw(list, items, row) {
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
function time(seconds) {
    return new Date(seconds * 1000).toLocaleTimeString([], { hour12: false });
}
function transactionRow(it) {
    const step = (name, done) => make("span", done ? "done" : "", name);
    const sent = it.channel === "email" ? step("Mailed", true) : step("Pushed", it.pushes > 0);
    const steps = make("div", "steps", sent);
    const hasConsent = it.binding_message !== null || it.callback !== null;
    if (hasConsent)
        steps.append(step("Details fetched", it.consent_fetched));
    if (it.status === "rejected")
        steps.append(make("span", "refused", it.reason ? `Rejected: ${it.reason}` : "Rejected"));
    else if (it.status === "expired")
        steps.append(make("span", "refused", "Expired"));
    else if (it.callback)
        steps.append(step("Approved", it.status !== "pending"));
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
    const folds = Object.entries(parts).flatMap(([name, text]) => text ? [make("details", "", make("summary", "", name), make("pre", "", text))] : []);
    const about = make("p", "quiet", `${time(it.created_at)} · ${it.client_id} asks ${it.user_id}`);
    return make("li", "", make("div", "", make("h3", "", it.binding_message ?? (hasConsent ? "No binding message" : "Plain login")), about), steps, make("div", "", ...folds));
}
function mailRow({ time: at, to, subject, binding_message, url }) {
    const link = Object.assign(make("a", "", "Open its link"), { href: url, target: "_blank" });
    const title = make("h3", "", binding_message ? `${subject}: ${binding_message}` : subject);
    return make("li", "", make("div", "", title, make("p", "quiet", `${time(at)} · to ${to} · `, link)));
}
function journalRow({ time: at, method, path, status, error, reason }) {
    const isRefused = reason !== null && error !== "authorization_pending";
    return make("li", isRefused ? "refused" : "", `${time(at)} ${status ?? "---"} ${method} ${path}${reason ? `: ${reason}` : ""}`);
}
async function refresh() {
    const [tenant, devices, requests, mails, journal] = await Promise.all([
        json("tenant"),
        json("devices"),
        json("requests"),
        json("mails"),
        json("journal"),
    ]);
    draw(find("#issuer", HTMLElement), [tenant.issuer], (issuer) => make("span", "", issuer));
    draw(audience, [...tenant.apis, ""], (api) => new Option(api || "None", api));
    draw(find("#devices", HTMLElement), devices.slice(0, 50), ({ id, user_id, name, listening }) => make("li", "quiet", `${user_id}: ${name} (${id}), ${listening ? "listening" : "not listening"}`));
    draw(find("#requests", HTMLElement), requests, transactionRow);
    draw(find("#mails", HTMLElement), mails.slice(-20).reverse(), mailRow);
    draw(find("#journal", HTMLElement), journal.slice(-40).reverse(), journalRow);
    for (const { id, status } of requests) {
        if (status === "approved" && sentFromHere.delete(id))
            await call(`requests/${id}/tokens`, {});
    }
}
function applyTemplate() {
    const [message, details] = TEMPLATES[template.value] ?? [""];
    find("[name=binding_message]", HTMLInputElement).value = message;
    find("textarea", HTMLTextAreaElement).value = details ? JSON.stringify([details], null, 2) : "";
}
async function watch() {
    if (!document.hidden)
        await reporting(find("#trouble", HTMLElement), refresh);
    setTimeout(watch, 500);
}
onSubmit(enroll, async () => {
    const { uri } = await json("enrollments", { user_id: value(enroll, "user_id") });
    const drawing = await (await call("qr", { uri })).text();
    find("img", HTMLImageElement).src = `data:image/svg+xml,${encodeURIComponent(drawing)}`;
    find("#invitation pre", HTMLElement).textContent = `assent enroll '${uri}'`;
    find("#invitation", HTMLElement).hidden = false;
});
onSubmit(send, async () => {
    const { id } = await json("requests", {
        user_id: value(enroll, "user_id"),
        binding_message: value(send, "binding_message") || null,
        scope: value(send, "scope"),
        audience: value(send, "audience") || null,
        requested_expiry: Number(value(send, "requested_expiry") || 300),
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
    if (!confirm("Forget every device, request and fault?"))
        return;
    find("#invitation", HTMLElement).hidden = true;
    void reporting(find("#trouble", HTMLElement), () => call("reset", {}));
});
template.append(...Object.keys(TEMPLATES).map((name) => new Option(name)));
template.addEventListener("change", applyTemplate);
applyTemplate();
void watch();
export {};
