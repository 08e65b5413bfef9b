// All text comes from the library's Fluent files.
import { FluentBundle, FluentResource, type FluentVariable } from "@fluent/bundle";

// All are in the bundle, because fetching one would hold up the first screen.
const sources = import.meta.glob<string>("../../crates/device/locales/*.ftl", {
  query: "?raw",
  import: "default",
  eager: true,
});

let bundle = $state.raw(new FluentBundle("en"));

export function loadLanguage(language: string): void {
  // Western digits throughout, because amounts and codes keep the digits that were sent.
  const loaded = new FluentBundle(`${language}-u-nu-latn`);
  loaded.addResource(new FluentResource(sources[`../../crates/device/locales/${language}.ftl`] ?? ""));
  bundle = loaded;
  document.documentElement.lang = language;
  document.documentElement.dir = t("direction");
}

export function t(id: string, values?: Record<string, FluentVariable>): string {
  const pattern = bundle.getMessage(id)?.value;
  return pattern ? bundle.formatPattern(pattern, values, []) : id;
}

// Making one costs far more than using it.
const dates = $derived(new Intl.DateTimeFormat(bundle.locales, { dateStyle: "medium", timeStyle: "short" }));

export function dateAndTime(seconds: number): string {
  return dates.format(seconds * 1000);
}

/** Each language's name for itself, by its code. */
export const LANGUAGES = Object.fromEntries(
  Object.entries(sources).map(([file, source]) => [
    file.replace(/.*\/|\.ftl$/g, ""),
    /^language-name = (.*)$/m.exec(source)?.[1] ?? file,
  ]),
);
