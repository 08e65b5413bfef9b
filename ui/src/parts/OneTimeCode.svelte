<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Code } from "../bindings";
  import { secondsUntil } from "../clock.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import Icon from "./Icon.svelte";
  import Problem from "./Problem.svelte";

  const { id }: { id: string } = $props();
  const task = new Task();
  let current = $state.raw<Code & { endsAt: number }>();
  let copied = $state("");
  const left = $derived(current ? secondsUntil(current.endsAt) : 0);
  const half = $derived(Math.ceil((current?.code.length ?? 0) / 2));

  $effect(() => {
    if (left > 0 || task.busy || task.failure) return;
    void task.run(async () => {
      const code = await api.code(id);
      current = { ...code, endsAt: (Math.floor(Date.now() / 1000) + code.expires_in) * 1000 };
    });
  });

  async function copy(code: string): Promise<void> {
    await api.copy(code);
    copied = code;
    app.announce(t("copied"));
  }
</script>

<Problem failure={task.failure} />
{#if current}
  {@const { code, period } = current}
  <button class="row" onclick={() => task.run(() => copy(code))}>
    <span class="unseen">{t("copy-code")}</span>
    <span class="grow">
      <span class="digits" dir="ltr"><span>{code.slice(0, half)}</span><span>{code.slice(half)}</span></span>
    </span>
    <span class="left quiet small" aria-hidden="true">
      {copied === code ? t("copied") : t("seconds-short", { count: left })}
      <svg viewBox="0 0 20 20">
        <circle cx="10" cy="10" r="7.5" />
        <circle class="rest" cx="10" cy="10" r="7.5" pathLength={period} stroke-dasharray="{left} {period}" />
      </svg>
      <Icon name={copied === code ? "check" : "copy"} />
    </span>
  </button>
{:else if !task.failure}
  <div class="waiting"></div>
{/if}

<style>
  .row,
  .waiting {
    min-height: 48px;
    padding-block: var(--s1);
    flex-wrap: wrap;
  }
  .grow {
    min-width: max-content;
  }
  .digits {
    display: inline-flex;
    gap: 0.3em;
    font-size: var(--title);
    font-weight: 500;
    font-variant-numeric: tabular-nums;
    letter-spacing: 0.04em;
  }
  .left {
    --icon: 20px;
    display: flex;
    align-items: center;
    gap: var(--s2);
    font-variant-numeric: tabular-nums;
  }
  svg {
    width: 20px;
    rotate: -90deg;
    fill: none;
    stroke: var(--line);
    stroke-width: 3;
  }
  .rest {
    stroke: var(--accent);
  }
</style>
