<!-- Asks for an export's password. Checking it can take many seconds, and can't say how far it is. -->
<script lang="ts">
  import { api } from "../api";
  import Hero from "../parts/Hero.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const { id, app }: { id: number; app: string } = $props();
  const task = new Task();
  let password = $state("");
  let seconds = $state(0);

  $effect(() => {
    seconds = 0;
    if (!task.busy) return;
    const timer = setInterval(() => (seconds += 1), 1000);
    return () => clearInterval(timer);
  });
</script>

<Hero minor icon="lock" title={t("file-locked")} text={t("file-locked-text", { app })}>
  <form
    class="stack"
    onsubmit={task.submit(() => api.unlockImport(id, password).then(() => (password = "")))}
  >
    <TextField
      label={t("file-password")}
      type="password"
      bind:value={password}
      {@attach (input: HTMLElement) => input.focus()}
    />
    <button class="primary" disabled={task.busy || !password}>{t("continue")}</button>
    <div class="outcome">
      {#if task.busy}
        <label class="stack tight quiet small">
          {t("checking-password", { seconds })}<progress></progress>
        </label>
      {/if}
      <Problem failure={task.failure} />
    </div>
  </form>
</Hero>

<style>
  /* Room is kept, so that the field does not move. */
  .outcome {
    min-height: 5rem;
  }
  progress {
    width: 100%;
    accent-color: var(--accent);
  }
</style>
