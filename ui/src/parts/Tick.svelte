<script lang="ts">
  let { label, checked = $bindable() }: { label: string; checked: boolean } = $props();
</script>

<label><input type="checkbox" bind:checked /><span>{label}</span></label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: var(--s3);
    min-height: var(--target);
    cursor: pointer;
  }
  input {
    flex: none;
    width: 24px;
    height: 24px;
    accent-color: var(--accent);
  }
</style>
