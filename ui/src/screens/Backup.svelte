<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import LeftOut from "../backup/LeftOut.svelte";
  import type { ExportReport } from "../bindings";
  import Hero from "../parts/Hero.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const SHORTEST = 8;

  const task = new Task();
  const needsPassphrase = app.snapshot.lock === "passphrase";
  let passphrase = $state("");
  let password = $state("");
  let again = $state("");
  let report = $state.raw<ExportReport | null>(null);
  const isReady = $derived(
    password.length >= SHORTEST && password === again && (!needsPassphrase || passphrase !== ""),
  );

  async function backUp(): Promise<void> {
    report = await api.backUp(password, needsPassphrase ? passphrase : null);
    await app.readBackupStatus();
  }
</script>

{#if report}
  {@const made = report}
  <Page>
    <Hero icon="check" title={t("backed-up", { count: made.codes })} text={t("backed-up-text")}>
      <LeftOut report={made} why={t("left-out-damaged")} />
    </Hero>
    {#snippet footer()}<button class="primary" onclick={() => app.back()}>{t("done")}</button>{/snippet}
  </Page>
{:else}
  <Page title={t("back-up")} back={() => app.back()}>
    <p class="quiet">{t("backup-text")}</p>
    <form id="backup" class="stack" onsubmit={task.submit(backUp)}>
      {#if needsPassphrase}
        <TextField label={t("current-passphrase")} type="password" data-focus bind:value={passphrase} />
      {/if}
      <TextField label={t("backup-password")} type="password" data-focus bind:value={password} />
      <TextField label={t("repeat-password")} type="password" bind:value={again} />
      <p class="quiet small" role="status">
        {password.startsWith(again) ? t("passphrase-text", { count: SHORTEST }) : t("passwords-differ")}
      </p>
    </form>
    <Notice tone="warning" text={t("backup-warning")} />
    {#snippet footer()}
      <Problem failure={task.failure} />
      <button class="primary" form="backup" disabled={task.busy || !isReady}>
        {t(task.busy ? "working" : "save-backup")}
      </button>
    {/snippet}
  </Page>
{/if}
