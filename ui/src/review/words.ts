// Picks the words for parts of a review that Rust has already built.
import type { Amount, Entry, Field, HistoryEntry, Review, Value } from "../bindings";
import { t } from "../words.svelte";

export function digits(amount: Amount): string {
  return t("decimal-mark") === "comma" ? amount.with_comma : amount.with_point;
}

export function sum(amount: Amount): string {
  return `${digits(amount)}\u00a0${amount.currency}`;
}

export function title({ layout, title }: Entry): string {
  return layout === "instruction" || layout === "other" ? title : t(`layout-${layout}`);
}

export function question({ purpose }: Review): string {
  return t(`ask-${purpose}`);
}

/** One line for a list. */
export function gist(review: Review): string {
  const { entries, question, source, binding_message, is_code, permissions } = review;
  if (question) return question.text || t("sign-in");
  if (source === "unavailable") return t("details-unavailable");
  if (source === "unconfirmed") return t("unconfirmed-title");
  if (source === "login") return t("no-details");
  const [only, ...more] = entries;
  if (more.length > 0) return t("several-items", { count: entries.length });
  if (only) return entryGist(only);
  if (binding_message !== null && !is_code) return binding_message;
  if (review.purpose === "sign_in") return t("sign-in");
  const scopes = permissions.filter(({ meaning }) => meaning === null).map(({ scope }) => scope);
  return scopes.length > 0 ? t("access-to", { scopes: scopes.join(", ") }) : t("request");
}

/** The binding message, unless the gist is just that. */
export function aside(review: Review): string | null {
  return review.binding_message === gist(review) ? null : review.binding_message;
}

function entryGist(entry: Entry): string {
  const { amount, amount_label, layout, payee, subject } = entry;
  if (layout === "payment" && amount && !amount_label)
    return payee
      ? t("payment-of-to", { amount: sum(amount), payee })
      : t("payment-of", { amount: sum(amount) });
  if (layout === "payment" && payee) return t("payment-to", { payee });
  const about = subject ?? (amount && !amount_label ? sum(amount) : null);
  return about ? t("title-and-subject", { title: title(entry), subject: about }) : title(entry);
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
