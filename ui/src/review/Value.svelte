<script lang="ts">
  import type { Value } from "../bindings";
  import { t } from "../words.svelte";
  import Fields from "./Fields.svelte";
  import Self from "./Value.svelte";

  const { value }: { value: Value } = $props();
</script>

{#if value.kind === "text"}
  <bdi>{value.is}</bdi>
{:else if value.kind === "lines"}
  <div class="lines">
    {#each value.is as line, index (index)}<p><bdi>{line}</bdi></p>{/each}
  </div>
{:else if value.kind === "number"}
  <bdi dir="ltr">{value.is}</bdi>
{:else if value.kind === "iban"}
  <bdi dir="ltr" class="iban">
    {#each value.is as group, index (index)}<span>{group}</span>{/each}
  </bdi>
{:else if value.kind === "flag"}
  {t(value.is ? "value-yes" : "value-no")}
{:else if value.kind === "null" || value.kind === "empty"}
  <i class="quiet">{t(`value-${value.kind}`)}</i>
{:else if value.kind === "list" && value.is.length === 1 && value.is[0]}
  <Self value={value.is[0]} />
{:else if value.kind === "list"}
  <ul>
    {#each value.is as item, index (index)}
      <li class:whole={item.kind === "group" || item.kind === "list" || item.kind === "lines"}>
        <Self value={item} />
      </li>
    {/each}
  </ul>
{:else}
  <div class="group"><Fields fields={value.is} /></div>
{/if}

<style>
  /* In a frame, so that no line can pose as another field. */
  .lines {
    padding: var(--s2) var(--s3);
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--ground);
  }
  .lines p {
    min-height: 1.45em;
    white-space: pre-wrap;
  }
  .iban {
    font-variant-numeric: tabular-nums;
  }
  .iban span {
    display: inline-block;
  }
  .iban span:not(:last-child) {
    margin-right: 0.3em;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s1);
  }
  li:not(.whole) {
    padding-inline: 6px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--ground);
  }
  .whole {
    flex-basis: 100%;
    margin-bottom: var(--s1);
  }
  /* Narrow, so that 32 levels still leave room to read. */
  .group {
    padding-inline-start: min(10px, 4%);
    border-inline-start: 2px solid var(--line);
  }
</style>
