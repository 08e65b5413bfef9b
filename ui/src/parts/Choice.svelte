<script lang="ts" generics="T extends string | number | null">
  import Icon from "./Icon.svelte";

  interface Props {
    label: string;
    options: T[];
    name: (option: T) => string;
    value: T;
    change: (value: T) => void;
    /** With its label above it, and no room around it. */
    stacked?: boolean;
  }
  const { label, options, name, value, change, stacked = false }: Props = $props();
  const id = $props.id();
</script>

<div class="choice" class:stacked>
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
  .stacked {
    padding: 0;
  }
  .stacked label {
    flex-basis: 100%;
    color: var(--quiet);
    font-size: var(--small);
  }
  .box {
    position: relative;
    display: flex;
    flex: 1 1 9rem;
    align-items: center;
  }
  select {
    padding-inline-end: 32px;
    text-overflow: ellipsis;
  }
  .box :global(svg) {
    position: absolute;
    inset-inline-end: var(--s2);
    pointer-events: none;
  }
</style>
