<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { ExportFormat, Found } from "../bindings";
  import Confirm from "../parts/Confirm.svelte";
  import Hero from "../parts/Hero.svelte";
  import Mark from "../parts/Mark.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import Search from "../parts/Search.svelte";
  import { gist, verdict } from "../review/words";
  import { asFailure, Task } from "../task.svelte";
  import { dateAndTime, t } from "../words.svelte";

  const PAGE = 50;

  const task = new Task();
  let search = $state("");
  let limit = $state(PAGE);
  let found = $state.raw<Found>();
  let isClearing = $state(false);
  let isExported = $state(false);

  $effect(() => {
    const text = search;
    api.history(text, limit).then(
      (result) => text === search && (found = result),
      (thrown: unknown) => (task.failure = asFailure(thrown)),
    );
  });

  const save = (format: ExportFormat): Promise<void> =>
    task.run(async () => (isExported = await api.exportHistory(format)));

  async function clear(): Promise<void> {
    await api.clearHistory();
    [found, isClearing, search] = [{ entries: [], total: 0 }, false, ""];
  }
</script>

{#snippet footer()}
  {#if isExported}<Notice tone="accent" urgent text={t("exported")} />{/if}
  <div class="pair">
    <button disabled={task.busy} onclick={() => save("csv")}>{t("export", { format: "CSV" })}</button>
    <button disabled={task.busy} onclick={() => save("json")}>{t("export", { format: "JSON" })}</button>
  </div>
  <button class="plain danger" onclick={() => (isClearing = true)}>{t("clear-history")}</button>
{/snippet}

<Page title={t("history")} back={() => app.back()} footer={search || found?.total ? footer : undefined}>
  <Problem failure={task.failure} />
  {#if search || found?.total}<Search label={t("search-history")} bind:value={search} />{/if}
  {#if !found}
    {#if !task.failure}<p class="quiet" role="status">{t("working")}</p>{/if}
  {:else if found.total === 0}
    <Hero
      minor
      icon="clock"
      tone="quiet"
      title={t(search ? "nothing-found" : "history-empty")}
      text={search ? undefined : t("history-empty-text")}
    />
  {:else}
    <ul class="card divided">
      {#each found.entries as entry (entry.number)}
        {@const state =
          entry.outcome === "confirmed" ? (entry.answer === "approve" ? "good" : "plain") : "unsure"}
        <li>
          <button class="row" onclick={() => app.go({ name: "past", entry })}>
            <Mark {state} />
            <span class="grow">
              <strong class="block"><bdi>{gist(entry.review)}</bdi></strong>
              <span class="block small">{verdict(entry)} · <bdi>{entry.review.account.label}</bdi></span>
              <span class="block quiet small">{dateAndTime(entry.answered_at)}</span>
            </span>
          </button>
        </li>
      {/each}
    </ul>
    {#if found.total > found.entries.length}<button class="plain" onclick={() => (limit += PAGE)}>
        {t("show-more")}
      </button>{/if}
  {/if}
  {#if isClearing}
    <Confirm
      title={t("clear-title")}
      text={t("clear-text")}
      action={t("clear")}
      confirm={clear}
      close={() => (isClearing = false)}
    />
  {/if}
</Page>
