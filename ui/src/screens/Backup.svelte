<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import LeftOut from "../backup/LeftOut.svelte";
  import NewPassword from "../backup/NewPassword.svelte";
  import type { ExportReport } from "../bindings";
  import Hero from "../parts/Hero.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let isReady = $state(false);
  let report = $state.raw<ExportReport | null>(null);

  async function backUp(password: string, passphrase: string | null): Promise<void> {
    report = await api.backUp(password, passphrase);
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
    <NewPassword
      ready={(now) => (isReady = now)}
      submit={(...secrets) => task.run(() => backUp(...secrets))}
    />
    {#snippet footer()}
      <Problem failure={task.failure} />
      <button class="primary" form="backup" disabled={task.busy || !isReady}>
        {t(task.busy ? "working" : "save-backup")}
      </button>
    {/snippet}
  </Page>
{/if}
