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
</script>

<Page>
  <Hero
    icon="lock"
    title={t("locked-title")}
    text={app.snapshot.listening ? undefined : t("locked-not-listening")}
  >
    {#if app.snapshot.withheld > 0}<Notice
        tone="accent"
        urgent
        title={t("notice-locked")}
        text={t("notice-locked-body")}
      />{/if}
    <form class="stack" onsubmit={task.submit(() => api.unlock(passphrase).finally(() => (passphrase = "")))}>
      <TextField label={t("passphrase")} type="password" data-focus bind:value={passphrase} />
      <Problem failure={task.failure} />
      <button class="primary" disabled={task.busy || !passphrase}>
        {t(task.busy ? "working" : "unlock")}
      </button>
    </form>
    <button class="plain" onclick={() => app.go({ name: "reset" })}>{t("forgot")}</button>
  </Hero>
</Page>
