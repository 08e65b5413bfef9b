<!-- Assent's own quiet remark. Its icon, which no sender can draw, sets it apart from their text. -->
<script lang="ts">
  import Icon from "../parts/Icon.svelte";

  const { text, strong = false }: { text: string; strong?: boolean } = $props();
</script>

<p class="small" class:quiet={!strong} class:tone-warning={strong}>
  <Icon name={strong ? "warning" : "info"} /><span class="grow">{text}</span>
</p>

<style>
  p {
    --icon: 16px;
    display: flex;
    align-items: center;
    gap: var(--s2);
  }
  .tone-warning {
    padding: var(--s2);
    border-radius: 10px;
    font-weight: 600;
  }
</style>
