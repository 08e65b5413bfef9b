<script lang="ts">
  import type { Snippet } from "svelte";
  import Icon from "./Icon.svelte";

  interface Props {
    tone: "accent" | "warning" | "danger";
    title?: string;
    text: string;
    /** Read out as soon as it appears. */
    urgent?: boolean;
    children?: Snippet;
  }
  const { tone, title, text, urgent = false, children }: Props = $props();
</script>

<div class="notice tone-{tone}" role={urgent ? "alert" : undefined}>
  <Icon name={tone === "accent" ? "info" : "warning"} />
  <div class="grow stack tight">
    {#if title}<strong>{title}</strong>{/if}
    <p>{text}</p>
    {@render children?.()}
  </div>
</div>

<style>
  .notice {
    --icon: 20px;
    display: flex;
    gap: var(--s2);
    padding: var(--s3);
    border-radius: var(--round);
  }
  p {
    color: var(--text);
  }
  .notice :global(button) {
    margin-top: var(--s1);
  }
</style>
