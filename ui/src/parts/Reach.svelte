<script lang="ts">
  import { app } from "../app.svelte";
  import type { Listed } from "../bindings";
  import { t } from "../words.svelte";

  // On one line, a change of state moves no row of a list.
  const { listed, oneLine = false }: { listed: Listed; oneLine?: boolean } = $props();
  const isOnlyWhileOpen = $derived(
    ["poll", "relay"].includes(listed.account.channel ?? "") && app.snapshot.phone !== null,
  );
  const state = $derived(
    listed.account.problem
      ? "unusable"
      : (listed.reach?.state ?? (listed.account.host ? "elsewhere" : "codes")),
  );
</script>

<span class="reach small {state}">
  <span class:one-line={oneLine}>
    {t(state === "online" && isOnlyWhileOpen ? "reach-while-open" : `reach-${state}`)}
  </span>
</span>

<style>
  .reach {
    display: flex;
    align-items: center;
    gap: 6px;
    color: var(--quiet);
  }
  .reach:not(.codes)::before {
    content: "";
    flex: none;
    width: 8px;
    height: 8px;
    border: 1.5px solid;
    border-radius: 50%;
    box-sizing: border-box;
  }
  .one-line {
    flex: 1;
    width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .online {
    color: var(--accent);
  }
  .online::before {
    background: currentcolor;
  }
  .offline,
  .forgotten,
  .needs_pin,
  .unusable {
    color: var(--warning);
  }
</style>
