<!-- A headed list of accounts, each with a line about it. A long one starts with its first few. -->
<script lang="ts">
  import { t } from "../words.svelte";

  const FIRST = 50;

  interface Props {
    title: string;
    text?: string;
    rows: { name: string; about?: string; detail?: string }[];
  }
  const { title, text, rows }: Props = $props();
  let shown = $state(FIRST);
</script>

{#if rows.length > 0}
  <section class="stack tight">
    <h2>{title}</h2>
    {#if text}<p class="quiet small">{text}</p>{/if}
    <ul class="card divided">
      {#each rows.slice(0, shown) as { name, about, detail }, place (place)}
        <li>
          <strong class="block"><bdi>{name}</bdi></strong>
          {#if about}<span class="block quiet small"><bdi>{about}</bdi></span>{/if}
          {#if detail}<span class="block quiet small"><bdi lang="en">({detail})</bdi></span>{/if}
        </li>
      {/each}
    </ul>
    {#if shown < rows.length}<button class="plain" onclick={() => (shown *= 10)}>
        {t("show-more")}
      </button>{/if}
  </section>
{/if}

<style>
  li {
    padding: var(--s2) var(--s4);
  }
</style>
