<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";

  type Props = { label: string; value: string } & HTMLInputAttributes;
  let { label, value = $bindable(), ...rest }: Props = $props();
</script>

<label class="stack tight">
  <span class="small"><strong>{label}</strong></span>
  <input bind:value autocomplete="off" autocapitalize="off" spellcheck="false" {...rest} />
</label>
