<!-- An account's code, which a click copies. A hidden one is not even fetched until it is asked for,
     and neither is a counted one, since fetching uses it up. -->
<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Account, Code } from "../bindings";
  import { secondsUntil } from "../clock.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import Icon from "./Icon.svelte";

  /** In these last seconds, the next code is shown too. */
  const ENDING = 10;

  const { account, copied, copy }: { account: Account; copied?: Code; copy: () => void } = $props();
  const task = new Task();
  let current = $state.raw<Code & { endsAt: number }>();
  const isCounted = $derived(account.code_kind === "hotp");
  const isHidden = $derived(isCounted || (app.snapshot.settings.hide_codes && !copied));
  const left = $derived(current && !isHidden ? secondsUntil(current.endsAt) : 0);

  $effect(() => {
    if (isHidden || left > 0 || task.busy || task.failure) return;
    void task.run(async () => {
      // Its row is painted first, so that a search does not wait for codes.
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      const code = await api.code(account.id);
      current = { ...code, endsAt: (Math.floor(Date.now() / 1000) + code.expires_in) * 1000 };
    });
  });

  function halves(code: string): string[] {
    if (account.code_kind === "steam") return [code.slice(0, 5)];
    const half = Math.ceil(code.length / 2);
    return [code.slice(0, half), code.slice(half)];
  }
</script>

{#snippet grouped(code: string)}
  <span class="groups" dir="ltr">
    {#each halves(code) as half, index (index)}<span>{half}</span>{/each}
  </span>
{/snippet}

<button class="row" onclick={copy}>
  <span class="unseen">{t(isCounted ? "copy-next-code" : "copy-code", { service: account.label })}</span>
  <span class="code">
    {#if isCounted && copied}
      <span class="digits">{@render grouped(copied.code)}</span>
    {:else if isHidden || !current}
      <span class="digits quiet" aria-hidden="true">{@render grouped("••••••")}</span>
    {:else}
      <span class="digits">{@render grouped(current.code)}</span>
      {#if left <= ENDING}<span class="next quiet small">
          {t("next-code")}
          {@render grouped(current.next)}
        </span>{/if}
    {/if}
  </span>
  {#if task.failure}
    <Icon name="warning" />
  {:else if copied}
    <Icon name="check" />
  {:else if isCounted}
    <Icon name="again" />
  {:else if isHidden || !current}
    <Icon name="copy" />
  {:else}
    <svg viewBox="0 0 20 20" role="img" aria-label={t("seconds-short", { count: left })}>
      <circle cx="10" cy="10" r="7.5" />
      <circle
        class="rest"
        cx="10"
        cy="10"
        r="7.5"
        pathLength={current.period}
        stroke-dasharray="{left} {current.period}"
      />
    </svg>
  {/if}
</button>

<style>
  button.row {
    --icon: 20px;
    position: relative;
    flex: 1 0 auto;
    width: auto;
    max-width: 100%;
    justify-content: end;
    gap: var(--s2);
    padding-block: 0;
    padding-inline: var(--s2) var(--s3);
    color: var(--accent);
  }
  /* As high as its two lines, so that the second moves no row. */
  .code {
    display: grid;
    align-content: center;
    justify-items: end;
    min-height: 2.9rem;
    line-height: 1.15;
  }
  .groups {
    display: inline-flex;
    gap: 0.3em;
    font-variant-numeric: tabular-nums;
  }
  .digits {
    min-width: 4.2em;
    font-size: 1.2rem;
    font-weight: 550;
    text-align: end;
  }
  .digits:not(.quiet) {
    color: var(--text);
  }
  /* It takes no width, for the same reason. */
  .next {
    display: flex;
    justify-content: end;
    gap: var(--s1);
    width: 0;
    white-space: nowrap;
  }
  .next > :global(*) {
    flex: none;
  }
  svg {
    flex: none;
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
