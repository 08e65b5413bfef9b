<script lang="ts">
  const { label, accept, chosen }: { label: string; accept?: string; chosen: (file: File) => void } =
    $props();

  function onchange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const file = currentTarget.files?.[0];
    if (file) chosen(file);
    // So that choosing the same file again counts.
    currentTarget.value = "";
  }
</script>

<label class="button">{label}<input type="file" {accept} {onchange} /></label>

<style>
  label {
    position: relative;
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  input {
    position: absolute;
    /* Over the label's border too. */
    inset: -1px;
    width: calc(100% + 2px);
    opacity: 0;
    cursor: pointer;
  }
</style>
