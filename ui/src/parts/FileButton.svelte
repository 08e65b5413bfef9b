<script lang="ts">
  interface Props {
    label: string;
    accept?: string;
    multiple?: boolean;
    chosen: (first: File, ...others: File[]) => void;
  }
  const { label, accept, multiple = false, chosen }: Props = $props();

  function onchange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const [first, ...others] = currentTarget.files ?? [];
    if (first) chosen(first, ...others);
    // So that choosing the same file again counts.
    currentTarget.value = "";
  }
</script>

<label class="button">{label}<input type="file" {accept} {multiple} {onchange} /></label>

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
