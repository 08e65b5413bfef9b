<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import Hero from "../parts/Hero.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  const { trouble } = $derived(app.snapshot);
</script>

<Page>
  <Hero icon="warning" tone="warning" title={t("failed-title")} text={t("failed-text")}>
    <Problem failure={trouble} />
  </Hero>
  {#snippet footer()}
    <button class="primary" disabled={task.busy} onclick={() => task.run(api.reload)}>
      {t(task.busy ? "working" : "try-again")}
    </button>
    {#if trouble?.error === "home_damaged" || trouble?.error === "key_lost"}
      <button class="plain danger" onclick={() => app.go({ name: "reset" })}>{t("reset-title")}</button>
    {/if}
  {/snippet}
</Page>
