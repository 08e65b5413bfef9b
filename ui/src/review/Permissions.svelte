<script lang="ts">
  import type { Permission } from "../bindings";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words.svelte";

  const { permissions }: { permissions: Permission[] } = $props();
</script>

<section class="stack tight">
  <h2>{t("scope")}</h2>
  <ul class="stack">
    {#each permissions as { scope, meaning }, index (index)}
      <li class:lasting={meaning === "lasting_access"}>
        {#if meaning === "lasting_access"}<Icon name="clock" />{/if}
        <span class="grow">
          {#if meaning}{t(`meaning-${meaning}`)}{/if}
          <bdi class:quiet={meaning} class:own={!meaning}>{scope}</bdi>
        </span>
      </li>
    {/each}
  </ul>
</section>

<style>
  ul {
    gap: 6px;
  }
  li {
    --icon: 16px;
    display: flex;
    align-items: center;
    gap: var(--s2);
  }
  .lasting {
    color: var(--warning);
    font-weight: 600;
  }
  bdi {
    padding-inline: 6px;
    border: 1px solid var(--line);
    border-radius: 6px;
    font-weight: 400;
  }
  .own {
    background: var(--card);
    font-weight: 600;
  }
</style>
