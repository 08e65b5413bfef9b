<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import { bytesOf } from "../files";
  import FileButton from "../parts/FileButton.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let project = $state<string | null>(null);
  let pasted = $state("");
  void task.run(async () => (project = await api.setUpFcm(null)));

  async function setUp(config: Blob): Promise<void> {
    project = await api.setUpFcm(await bytesOf(config));
    pasted = "";
    // The account that needed this is still waiting to be added.
    if (app.snapshot.offer && app.screen.name === "push") app.back();
  }
</script>

<Page title={t("push-setup")} back={() => app.back()}>
  {#snippet notices()}{#if project}<Notice
        tone="accent"
        urgent
        text={t("push-ready", { project })}
      />{/if}{/snippet}
  <p class="quiet">{t("push-setup-text")}</p>
  <FileButton label={t("push-choose")} chosen={(file) => task.run(() => setUp(file))} />
  <label class="stack tight">
    <span class="small"><strong>{t("push-paste")}</strong></span>
    <textarea rows="5" dir="ltr" spellcheck="false" autocapitalize="off" bind:value={pasted}></textarea>
  </label>
  <p class="quiet small">{t("push-unofficial")}</p>

  {#snippet footer()}
    <Problem failure={task.failure} />
    <button
      class="primary"
      disabled={task.busy || !pasted.trim()}
      onclick={() => task.run(() => setUp(new Blob([pasted])))}
    >
      {t(task.busy ? "working" : "save")}
    </button>
  {/snippet}
</Page>
