<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import NewPassword from "../backup/NewPassword.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TechnicalDetails from "../parts/TechnicalDetails.svelte";
  import { Task } from "../task.svelte";
  import { dateAndTime, t } from "../words.svelte";

  const task = new Task();
  const backup = $derived(app.snapshot.automatic_backup);
  let isReady = $state(false);

  const run = (work: () => Promise<unknown>): Promise<void> =>
    task.run(() => work().then(() => app.readBackupStatus()));
</script>

<Page title={t("automatic-backup")} back={() => app.back()}>
  <p class="quiet">{t("automatic-backup-text")}</p>
  {#if backup}
    <section class="card padded stack tight">
      <strong class="small">{t("backup-folder")}</strong>
      <p><bdi>{backup.folder}</bdi></p>
      {#if backup.made_at}<p class="quiet small">
          {t("last-backup", { time: dateAndTime(backup.made_at) })}
        </p>{/if}
    </section>
    {#if backup.problem}
      <Notice tone="warning" text={t("automatic-backup-failed")}>
        <TechnicalDetails text={backup.problem.message} />
      </Notice>
    {/if}
  {:else}
    <NewPassword
      ready={(now) => (isReady = now)}
      submit={(...secrets) => run(() => api.backUpAutomatically(...secrets))}
    />
  {/if}
  {#snippet footer()}
    <Problem failure={task.failure} />
    {#if backup}
      {#if backup.problem}
        <button class="primary" disabled={task.busy} onclick={() => run(api.retryAutomaticBackup)}>
          {t("try-again")}
        </button>
      {/if}
      <button disabled={task.busy} onclick={() => run(api.stopAutomaticBackups)}>{t("turn-off")}</button>
    {:else}
      <button class="primary" form="backup" disabled={task.busy || !isReady}>
        {t(task.busy ? "working" : "choose-folder")}
      </button>
    {/if}
  {/snippet}
</Page>
