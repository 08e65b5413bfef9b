<!-- The camera is behind the page, which has a hole in it while it scans. -->
<script lang="ts">
  import { onMount } from "svelte";
  import { api } from "../api";
  import { app } from "../app.svelte";
  import { camera } from "../camera";
  import Hero from "../parts/Hero.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let isScanning = $state(false);
  let hasNoCamera = $state(false);
  let isSlow = $state(false);
  let hasLeft = false;

  // On Android the camera shows before the reader has been downloaded, and nothing tells of that.
  $effect(() => {
    isSlow = false;
    if (!isScanning) return;
    const timer = setTimeout(() => (isSlow = true), 10_000);
    return () => clearTimeout(timer);
  });

  async function read(): Promise<string | null> {
    if (!(await camera.isAllowed()) || hasLeft) return null;
    isScanning = true;
    return camera.scan().finally(() => (isScanning = false));
  }

  async function scan(): Promise<void> {
    hasNoCamera = false;
    const text = await read().catch(() => null);
    hasNoCamera = text === null;
    if (text === null || hasLeft) return;
    await api.offerText(text, null);
    // Or declining the offer would start the camera again.
    if (app.screen.name === "scan") app.back();
  }

  onMount(() => {
    void task.run(scan);
    return () => {
      hasLeft = true;
      if (isScanning) void camera.stop();
    };
  });
</script>

<Page title={t("scan")} back={() => app.back()}>
  {#if isScanning}
    <div class="sight"></div>
  {:else if hasNoCamera}
    <Hero minor icon="qr" tone="warning" title={t("no-camera")} text={t("no-camera-text")} />
  {/if}
  <Problem failure={task.failure} />

  {#snippet footer()}
    {#if task.busy}
      <p class="quiet" role="status">{t(isSlow ? "scan-slow" : "scan-text")}</p>
    {:else}
      <button class="primary" onclick={() => task.run(scan)}>{t("try-again")}</button>
    {/if}
    <button onclick={() => app.back()}>{t("cancel")}</button>
  {/snippet}
</Page>

<style>
  :global(body):has(.sight) {
    background: transparent;
  }
  :global(.page):has(.sight) > :global(header) {
    background: var(--ground);
    box-shadow:
      0 -100px 0 var(--ground),
      0 -50px 0 var(--ground);
  }
  .sight {
    width: min(70vw, 45vh);
    aspect-ratio: 1;
    margin: auto;
    border: 3px solid #fff;
    border-radius: 24px;
    box-shadow: 0 0 0 100vmax rgb(0 0 0 / 45%);
  }
  p {
    text-align: center;
  }
</style>
