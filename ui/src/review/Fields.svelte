<script lang="ts">
  import type { Field } from "../bindings";
  import { t } from "../words.svelte";
  import Value from "./Value.svelte";

  const { fields }: { fields: Field[] } = $props();

  function isNested({ value }: Field): boolean {
    return (
      value.kind === "group" ||
      value.kind === "lines" ||
      (value.kind === "list" && value.is.some(({ kind }) => kind === "group" || kind === "list"))
    );
  }
</script>

<dl>
  {#each fields as field, index (index)}
    <div class:nested={isNested(field)} class:iban={field.value.kind === "iban"}>
      <dt class="quiet"><bdi>{field.term ? t(`term-${field.term}`) : field.label}</bdi></dt>
      <dd>
        <Value value={field.value} />
        {#if field.note}<span class="block quiet small"><bdi>{field.note}</bdi></span>{/if}
      </dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: var(--s3);
  }
  dt {
    flex: 1 0 5.5rem;
    font-size: var(--small);
  }
  dd {
    flex: 99 1 10rem;
  }
  .nested > dd {
    flex-basis: 100%;
    margin-top: var(--s1);
  }
  /* On one line where it can be, for comparing by eye. */
  .iban > dd {
    flex-basis: 16rem;
  }
</style>
