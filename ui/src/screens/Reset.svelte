<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import Hero from "../parts/Hero.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import Tick from "../parts/Tick.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let isUnderstood = $state(false);
</script>

<Page back={() => app.back()}>
  <Hero
    icon="warning"
    tone="danger"
    title={t("reset-title")}
    text={app.snapshot.stage === "locked" && app.snapshot.lock === "passphrase" ? t("reset-text") : undefined}
  >
    <ul class="card padded stack">
      <li>{t("reset-accounts")}</li>
      <li>{t("reset-history")}</li>
      <li>{t("reset-backup")}</li>
      <li>{t("reset-after")}</li>
    </ul>
  </Hero>
  {#snippet footer()}
    <Problem failure={task.failure} />
    <Tick label={t("reset-understood")} bind:checked={isUnderstood} />
    <button
      class="danger"
      disabled={!isUnderstood || task.busy}
      onclick={() => task.run(() => api.reset().then(() => app.only({ name: "home" })))}
    >
      {t("reset")}
    </button>
  {/snippet}
</Page>

<style>
  li {
    margin-inline-start: 1.2em;
    list-style: disc;
  }
</style>
