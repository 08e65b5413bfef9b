<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import Hero from "../parts/Hero.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let passphrase = $state("");
  const isTyped = $derived(app.snapshot.lock === "passphrase");
  const unlock = (): Promise<void> =>
    api.unlock(isTyped ? passphrase : null).finally(() => (passphrase = ""));
</script>

<Page>
  <Hero
    icon="lock"
    title={t("locked-title")}
    text={app.snapshot.listening ? undefined : t("locked-not-listening")}
  >
    <form class="stack" onsubmit={task.submit(unlock)}>
      {#if isTyped}<TextField
          label={t("passphrase")}
          type="password"
          data-focus
          bind:value={passphrase}
        />{/if}
      <button class="primary" disabled={task.busy || (isTyped && !passphrase)}>
        {t(task.busy ? "working" : "unlock")}
      </button>
    </form>
    <button class="plain" onclick={() => app.go({ name: "reset" })}>
      {t(isTyped ? "forgot" : "reset-title")}
    </button>
  </Hero>
  {#snippet notices()}
    {#if app.snapshot.withheld > 0}<Notice
        tone="accent"
        urgent
        title={t("notice-locked")}
        text={t("notice-locked-body")}
      />{/if}
    <Problem failure={task.failure} />
  {/snippet}
</Page>
