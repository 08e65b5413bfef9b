// Picks the words for parts of a review that Rust has already built.
import type { Amount, Entry, Field, HistoryEntry, Review, Value } from "../bindings";
import { t } from "../words.svelte";

export function digits(amount: Amount): string {
  return t("decimal-mark") === "comma" ? amount.with_comma : amount.with_point;
}

export function title(entry: Entry): string {
  return entry.layout === "payment" || entry.layout === "account_access"
    ? t(`layout-${entry.layout}`)
    : entry.title;
}

export function question({ entries, source }: Review): string {
  if (source !== "confirmed") return t("ask-request");
  if (entries.length === 0) return t("ask-sign-in");
  return t(entries.length === 1 && entries[0]?.layout === "payment" ? "ask-payment" : "ask-request");
}

/** One line for a list. */
export function gist({ entries, question, source }: Review): string {
  if (question) return question.text || t("sign-in");
  if (source === "unavailable") return t("details-unavailable");
  if (source === "unconfirmed") return t("unconfirmed-title");
  if (source === "login") return t("no-details");
  const [only, ...more] = entries;
  if (!only) return t("sign-in");
  if (more.length > 0) return t("several-items", { count: entries.length });
  return only.amount
    ? t("payment-of", { amount: `${digits(only.amount)}\u00a0${only.amount.currency}` })
    : title(only);
}

export function verdict({ answer, outcome, reason }: HistoryEntry): string {
  if (outcome === "confirmed" && reason === "hack") return t("past-not-me");
  return t(`past-${answer}-${outcome}`);
}

/** Fields for the texts that are there, each labelled by the message of its name. */
export function textFields(rows: Record<string, (string | null)[]>): Field[] {
  return Object.entries(rows).flatMap(([name, texts]): Field[] => {
    const is = texts.flatMap((text): Value[] => (text ? [{ kind: "text", is: text }] : []));
    return is.length > 0 ? [{ label: t(name), term: null, note: null, value: { kind: "list", is } }] : [];
  });
}
