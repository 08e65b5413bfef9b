<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Account, ExportFormat, Found, Verdict } from "../bindings";
  import Choice from "../parts/Choice.svelte";
  import Confirm from "../parts/Confirm.svelte";
  import Hero from "../parts/Hero.svelte";
  import Mark from "../parts/Mark.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import Search from "../parts/Search.svelte";
  import { aside, gist, verdict } from "../review/words";
  import { asFailure, Task } from "../task.svelte";
  import { dateAndTime, t } from "../words.svelte";

  const VERDICTS: Verdict[] = ["approved", "rejected", "unconfirmed", "failed"];

  const task = new Task();
  // It outlasts this screen, so that it is still set after a look at one answer.
  const filter = app.historyFilter;
  const view = app.historyView;
  /** Those that have an answer. It is set once history is read. */
  let accounts = $state.raw<Account[]>();
  let found = $state.raw<Found>();
  let isClearing = $state(false);
  let isExported = $state(false);
  const hasAny = $derived((accounts?.length ?? 0) > 0);
  const fail = (thrown: unknown): void => void (task.failure = asFailure(thrown));

  $effect(() => {
    open().catch(fail);
    return () => void api.closeHistory();
  });

  $effect(() => {
    if (!accounts) return;
    let isLatest = true;
    api.history({ ...filter }, view.limit).then((result) => isLatest && (found = result), fail);
    return () => (isLatest = false);
  });

  /** The rows come first, and are searched again once a search can find their dates. */
  async function open(): Promise<void> {
    const listed = (accounts = await api.openHistory());
    const times = await api.historyTimes();
    await api.addHistoryWords(app.snapshot.language, times, times.map(dateAndTime));
    if (filter.search && accounts.length > 0) accounts = [...listed];
  }

  function accountName(id: string | null): string {
    const account = accounts?.find((it) => it.id === id);
    return account ? [account.label, account.user].filter(Boolean).join(" · ") : t("all");
  }

  const save = (format: ExportFormat): Promise<void> =>
    task.run(async () => (isExported = await api.exportHistory(format)));

  async function clear(): Promise<void> {
    await api.clearHistory();
    [accounts, isClearing] = [[], false];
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

<Page
  title={t("history")}
  back={() => app.back()}
  scroll={found && view}
  footer={hasAny ? footer : undefined}
>
  {#snippet notices()}<Problem failure={task.failure} />{/snippet}
  {#if hasAny}
    <Search label={t("search-history")} bind:value={filter.search} />
    <div class="pair">
      <Choice
        stacked
        label={t("account")}
        options={[null, ...(accounts ?? []).map(({ id }) => id)]}
        name={accountName}
        value={filter.account}
        change={(id) => (filter.account = id)}
      />
      <Choice
        stacked
        label={t("outcome")}
        options={[null, ...VERDICTS]}
        name={(verdict) => t(verdict ? `verdict-${verdict}` : "all")}
        value={filter.verdict}
        change={(verdict) => (filter.verdict = verdict)}
      />
    </div>
  {/if}
  {#if !found}
    {#if !task.failure}<p class="quiet" role="status">{t("working")}</p>{/if}
  {:else if found.total === 0}
    <Hero
      minor
      icon="clock"
      tone="quiet"
      title={t(hasAny ? "nothing-found" : "history-empty")}
      text={hasAny ? undefined : t("history-empty-text")}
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
              {#if !entry.review.is_code && aside(entry.review)}<span class="block small">
                  <bdi>{aside(entry.review)}</bdi>
                </span>{/if}
              <span class="block small">{verdict(entry)} · <bdi>{entry.review.account.label}</bdi></span>
              <span class="block quiet small">{dateAndTime(entry.answered_at)}</span>
            </span>
          </button>
        </li>
      {/each}
    </ul>
    {#if found.total > found.entries.length}<button class="plain" onclick={() => (view.limit *= 3)}>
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
