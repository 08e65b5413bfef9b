<script lang="ts">
  import { app } from "../app.svelte";
  import type { HistoryEntry } from "../bindings";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import Details from "../review/Details.svelte";
  import { verdict } from "../review/words";
  import { dateAndTime, t } from "../words.svelte";

  const { entry }: { entry: HistoryEntry } = $props();
</script>

<Page title={verdict(entry)} back={() => app.back()}>
  <p class="quiet">
    {t(entry.is_redrawn ? "past-redrawn" : "past-text", { time: dateAndTime(entry.answered_at) })}
  </p>
  <Problem failure={entry.error} />
  <Details review={entry.review} />
  {#if entry.choice}<p class="quiet">{t("past-choice", { choice: entry.choice })}</p>{/if}
</Page>
