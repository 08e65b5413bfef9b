<script lang="ts">
  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<input type="search" aria-label={label} placeholder={label} spellcheck="false" bind:value />
