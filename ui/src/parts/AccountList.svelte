<!-- The accounts, with their search. Typing anywhere searches, and Enter copies the first code. -->
<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Code } from "../bindings";
  import type { Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import Hero from "./Hero.svelte";
  import Identity from "./Identity.svelte";
  import OneTimeCode from "./OneTimeCode.svelte";
  import Reach from "./Reach.svelte";
  import Search from "./Search.svelte";

  /** Rows are drawn this many at a time, as they near the screen. They fill the default window. */
  const BATCH = 11;
  /** The second batch waits this long, so that it does not hold up the first. */
  const FIRST_PAINT = 80;
  /** How long a code is marked as copied, and a hidden one is shown. */
  const COPIED_FOR = 10_000;
  /** A counted code can't be shown again, so it stays long enough to be typed. */
  const COUNTED_FOR = 60_000;

  let { search = $bindable(), task }: { search: string; task: Task } = $props();
  const accounts = $derived(app.snapshot.accounts);
  let copied = $state.raw<{ id: string; code: Code }>();
  let timer: number | undefined;
  let input = $state<HTMLInputElement>();
  // In the page, since a call to Rust would cost each key press a frame.
  const texts = $derived(
    accounts.map(({ account }) =>
      [account.label, account.issuer, account.user, account.host].join("\n").toLowerCase(),
    ),
  );
  const wanted = $derived(search.trim().toLowerCase());
  const listed = $derived(accounts.filter((_, index) => texts[index]?.includes(wanted)));

  // Each new search starts again from one batch.
  let list = $derived({ wanted, drawn: BATCH });
  const drawn = $derived(list.drawn);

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
    if (key === "Escape") search = "";
    else if (key === "Enter" && target === input && search.trim()) void task.run(copyFirst);
    else if (key.length === 1 && key !== " " && !ctrlKey && !metaKey) input?.focus();
  }

  function drawMoreNear(end: HTMLElement): () => void {
    const options = { root: end.closest("main"), rootMargin: "150px" };
    const observer = new IntersectionObserver(
      (seen) => seen.at(-1)?.isIntersecting && (list = { wanted, drawn: drawn + BATCH }),
      options,
    );
    const start = setTimeout(() => observer.observe(end), drawn === BATCH ? FIRST_PAINT : 0);
    return () => {
      clearTimeout(start);
      observer.disconnect();
    };
  }
</script>

<svelte:window {onkeydown} />

{#if accounts.length > 1}<Search label={t("search-accounts")} bind:value={search} bind:input />{/if}
{#if listed.length === 0}
  <Hero minor icon="info" tone="quiet" title={t("nothing-found")} />
{:else}
  <ul class="card divided">
    {#each listed.slice(0, drawn) as item (item.account.id)}
      {@const { account } = item}
      <li>
        <button class="row" onclick={() => app.go({ name: "account", id: account.id })}>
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
  {#if drawn < listed.length}{#key list}<div class="end" {@attach drawMoreNear}></div>{/key}{/if}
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
  .end {
    height: 1px;
  }
</style>
