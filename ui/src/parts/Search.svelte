<script lang="ts">
  interface Props {
    label: string;
    value: string;
    input?: HTMLInputElement;
  }
  let { label, value = $bindable(), input = $bindable() }: Props = $props();
</script>

<input type="search" aria-label={label} placeholder={label} spellcheck="false" bind:value bind:this={input} />
