<!-- It shows what is stored, and moves only once the change has been made. -->
<script lang="ts">
  const {
    label,
    hint,
    on,
    change,
  }: { label: string; hint?: string; on: boolean; change: (on: boolean) => void } = $props();
</script>

<button class="row" role="switch" aria-checked={on} onclick={() => change(!on)}>
  <span class="grow">
    {label}{#if hint}<span class="block quiet small">{hint}</span>{/if}
  </span>
  <span class="track" class:on></span>
</button>

<style>
  .track {
    display: flex;
    flex: none;
    width: 44px;
    padding: 3px;
    border-radius: 13px;
    background: var(--edge);
  }
  .track::before {
    content: "";
    width: 20px;
    height: 20px;
    border-radius: 50%;
    background: var(--card);
  }
  .on {
    justify-content: end;
    background: var(--accent);
  }
</style>
