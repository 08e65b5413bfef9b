<!-- A row that leads to another screen. -->
<script lang="ts">
  import { app, type Screen } from "../app.svelte";
  import Icon from "./Icon.svelte";

  const { label, hint, to }: { label: string; hint?: string; to: Screen } = $props();
</script>

<button class="row" onclick={() => app.go(to)}>
  <span class="grow">
    {label}{#if hint}<span class="block quiet small">{hint}</span>{/if}
  </span>
  <Icon name="next" />
</button>
