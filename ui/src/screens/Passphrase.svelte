<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const SHORTEST = 8;

  const { remove }: { remove: boolean } = $props();
  const hasOne = app.snapshot.lock === "passphrase";
  const title = $derived(t(remove ? "remove-passphrase" : hasOne ? "change-passphrase" : "set-passphrase"));
  const task = new Task();
  let current = $state("");
  let next = $state("");
  let again = $state("");
  const differs = $derived(again !== "" && !next.startsWith(again));
  const isReady = $derived(
    (!hasOne || current !== "") && (remove || (next.length >= SHORTEST && next === again)),
  );

  async function save(): Promise<void> {
    await api.setPassphrase(hasOne ? current : null, remove ? null : next);
    app.announce(t("saved"));
    if (app.screen.name === "passphrase") app.back();
  }
</script>

<Page {title} back={() => app.back()}>
  <p class="quiet">{t(remove ? "remove-passphrase-text" : "passphrase-text", { count: SHORTEST })}</p>
  <form id="passphrase" class="stack" onsubmit={task.submit(save)}>
    {#if hasOne}<TextField label={t("current-passphrase")} type="password" bind:value={current} />{/if}
    {#if !remove}
      <TextField label={t("new-passphrase")} type="password" bind:value={next} />
      <TextField label={t("repeat-passphrase")} type="password" aria-invalid={differs} bind:value={again} />
      {#if differs}<Notice tone="danger" urgent text={t("passphrases-differ")} />{/if}
      <Notice tone="warning" text={t("passphrase-warning")} />
    {/if}
  </form>
  {#snippet footer()}
    <Problem failure={task.failure} />
    <button class={remove ? "danger" : "primary"} form="passphrase" disabled={!isReady || task.busy}>
      {t(task.busy ? "working" : remove ? "remove" : "save")}
    </button>
  {/snippet}
</Page>
