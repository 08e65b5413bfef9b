<script lang="ts" generics="T extends number | null">
  import Icon from "./Icon.svelte";

  interface Props {
    label: string;
    options: T[];
    name: (option: T) => string;
    value: T;
    change: (value: T) => void;
  }
  const { label, options, name, value, change }: Props = $props();
  const id = $props.id();
</script>

<div class="choice">
  <label for={id}>{label}</label>
  <span class="box">
    <select {id} bind:value={() => value, change}>
      {#each options.includes(value) ? options : [value, ...options] as option (option)}<option
          value={option}
        >
          {name(option)}
        </option>{/each}
    </select>
    <Icon name="open" />
  </span>
</div>

<style>
  .choice {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s1) var(--s3);
    padding: var(--s2) var(--s4);
  }
  label {
    flex: 99 1 7rem;
  }
  .box {
    position: relative;
    display: flex;
    flex: 1 1 9rem;
    align-items: center;
  }
  select {
    padding-inline-end: 32px;
  }
  .box :global(svg) {
    position: absolute;
    inset-inline-end: var(--s2);
    pointer-events: none;
  }
</style>
