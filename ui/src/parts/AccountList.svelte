<!-- The accounts, with their search. Typing anywhere searches, and Enter copies the first code.
     A row is moved by dragging it, or by Alt and an arrow key. -->
<script lang="ts">
  import { tick } from "svelte";
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Code } from "../bindings";
  import { BATCH, folded } from "../list.svelte";
  import { asFailure, type Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import Choice from "./Choice.svelte";
  import { dragsRows } from "./dragging";
  import Hero from "./Hero.svelte";
  import Identity from "./Identity.svelte";
  import OneTimeCode from "./OneTimeCode.svelte";
  import Reach from "./Reach.svelte";
  import Search from "./Search.svelte";

  /** The second batch waits this long, so that it does not hold up the first. */
  const FIRST_PAINT = 80;
  /** How long a code is marked as copied, and a hidden one is shown. */
  const COPIED_FOR = 10_000;
  /** A counted code can't be shown again, so it stays long enough to be typed. */
  const COUNTED_FOR = 60_000;

  const MARKED_FOR = 4000;

  const { task }: { task: Task } = $props();
  const { accounts, list } = $derived(app);
  let copied = $state.raw<{ id: string; code: Code }>();
  let timer: number | undefined;
  let input = $state<HTMLInputElement>();
  let rows = $state<HTMLElement>();

  // In the page, since a call to Rust would cost each key press a frame.
  const texts = $derived(
    accounts.map(({ account: { label, issuer, user, host, groups = [], note } }) =>
      folded([label, issuer, user, host, ...groups, note].join("\n")),
    ),
  );
  const groups = $derived(
    [...new Set(accounts.flatMap(({ account }) => account.groups ?? []))].sort((one, other) =>
      one.localeCompare(other),
    ),
  );
  const group = $derived(groups.find((name) => name === list.group) ?? null);
  const words = $derived(folded(list.search).split(/\s+/).filter(Boolean));
  const listed = $derived(
    accounts.filter(
      ({ account }, index) =>
        (group === null || account.groups?.includes(group)) &&
        words.every((word) => texts[index]?.includes(word)),
    ),
  );

  $effect(() => {
    const place = listed.findIndex(({ account }) => account.id === list.marked);
    if (place < 0) return;
    if (list.drawn <= place) list.drawn = place + 1;
    void tick().then(() => rows?.children[place]?.scrollIntoView({ block: "nearest" }));
    const timer = setTimeout(() => (list.marked = undefined), MARKED_FOR);
    return () => clearTimeout(timer);
  });

  /** Each new search starts again from one batch. */
  function filter(search: string, group: string | null): void {
    [list.search, list.group, list.drawn, list.marked] = [search, group, BATCH, undefined];
  }

  /** Both are places among the rows that are shown. */
  async function move(from: number, to: number): Promise<void> {
    const [id, other] = [listed[from]?.account.id, listed[to]];
    if (id === undefined || !other) return;
    const place = accounts.indexOf(other);
    list.drawn = Math.max(list.drawn, to + 2);
    app.move(id, place).catch((thrown: unknown) => (task.failure = asFailure(thrown)));
    app.announce(t("place-in-list", { number: place + 1, count: accounts.length }));
    await tick();
    rows?.children[to]?.querySelector("button")?.focus();
  }

  function moveByKey(event: KeyboardEvent, place: number): void {
    if (!event.altKey || !["ArrowUp", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    void move(place, place + (event.key === "ArrowUp" ? -1 : 1));
  }

  async function copy(id: string): Promise<void> {
    const code = await api.copyCode(id);
    copied = { id, code };
    clearTimeout(timer);
    timer = window.setTimeout(() => (copied = undefined), code.period ? COPIED_FOR : COUNTED_FOR);
    app.announce(t("copied"));
  }

  async function copyFirst(): Promise<void> {
    const first = listed.find(({ account }) => account.has_codes);
    if (first) await copy(first.account.id);
  }

  function onkeydown({ key, ctrlKey, metaKey, target }: KeyboardEvent): void {
    if (target instanceof HTMLInputElement && target !== input) return;
    if (target instanceof HTMLSelectElement) return;
    if (key === "Escape") filter("", group);
    else if (key === "Enter" && target === input && words.length > 0) void task.run(copyFirst);
    else if (key.length === 1 && key !== " " && !ctrlKey && !metaKey) input?.focus();
  }

  function drawMoreNear(end: HTMLElement): () => void {
    const options = { root: end.closest("main"), rootMargin: "150px" };
    const observer = new IntersectionObserver(
      (seen) => seen.at(-1)?.isIntersecting && (list.drawn += BATCH),
      options,
    );
    const start = setTimeout(() => observer.observe(end), list.drawn === BATCH ? FIRST_PAINT : 0);
    return () => {
      clearTimeout(start);
      observer.disconnect();
    };
  }
</script>

<svelte:window {onkeydown} />

{#if accounts.length > 1}<Search
    label={t("search-accounts")}
    bind:value={() => list.search, (text) => filter(text, group)}
    bind:input
  />{/if}
{#if groups.length > 0}
  <div class="card">
    <Choice
      label={t("group")}
      options={[null, ...groups]}
      name={(name) => name ?? t("all")}
      value={group}
      change={(name) => filter(list.search, name)}
    />
  </div>
{/if}
{#if listed.length === 0}
  <Hero minor icon="info" tone="quiet" title={t("nothing-found")} />
{:else}
  <ul class="card divided" bind:this={rows} {@attach dragsRows(move)}>
    {#each listed.slice(0, list.drawn) as item, place (item.account.id)}
      {@const { account } = item}
      <li class:marked={account.id === list.marked}>
        <button
          class="row"
          aria-keyshortcuts="Alt+ArrowUp Alt+ArrowDown"
          onkeydown={(event) => moveByKey(event, place)}
          onclick={() => app.go({ name: "account", id: account.id })}
        >
          <Identity {account} compact>
            {#if account.host || account.problem}<Reach listed={item} oneLine />{/if}
          </Identity>
        </button>
        {#if account.has_codes}
          <OneTimeCode
            {account}
            copied={copied?.id === account.id ? copied.code : undefined}
            copy={() => task.run(() => copy(account.id))}
          />
        {/if}
      </li>
    {/each}
  </ul>
  {#if list.drawn < listed.length}{#key `${list.drawn} ${list.search} ${group}`}<div
        class="end"
        {@attach drawMoreNear}
      ></div>{/key}{/if}
{/if}

<style>
  ul {
    flex: none;
  }
  li:first-child {
    border-start-start-radius: inherit;
    border-start-end-radius: inherit;
  }
  li:last-child {
    border-end-start-radius: inherit;
    border-end-end-radius: inherit;
  }
  /* Each row clips itself. Clipping the whole list to its corners would slow each paint. */
  li {
    contain: content;
    display: flex;
    flex-wrap: wrap;
  }
  li > button.row {
    flex: 99 1 9rem;
    padding-block: 6px;
    padding-inline: var(--s3) 0;
  }
  li > :global(button.row) {
    border-radius: 0;
  }
  .marked {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  li:global(.dragged) {
    opacity: 0.5;
  }
  li:global(.drop-before) {
    box-shadow: inset 0 3px var(--accent);
  }
  li:global(.drop-after) {
    box-shadow: inset 0 -3px var(--accent);
  }
  .end {
    height: 1px;
  }
</style>
