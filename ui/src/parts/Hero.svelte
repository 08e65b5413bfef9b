<!-- A screen, or an empty list, that has one thing to say. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import logo from "../../../icons/assent.svg";
  import Icon, { type IconName } from "./Icon.svelte";

  interface Props {
    /** Without one, the app's own icon. */
    icon?: IconName;
    tone?: "accent" | "warning" | "danger" | "quiet";
    title: string;
    text?: string;
    /** For a screen whose bar has the main heading. */
    minor?: boolean;
    children?: Snippet;
  }
  const { icon, tone = "accent", title, text, minor = false, children }: Props = $props();
</script>

<div class="hero stack">
  {#if icon}<span class="mark tone-{tone}"><Icon name={icon} /></span>{:else}<img src={logo} alt="" />{/if}
  <svelte:element this={minor ? "h2" : "h1"} class="title" tabindex="-1">{title}</svelte:element>
  {#if text}<p class="quiet">{text}</p>{/if}
  {#if children}<div class="more stack">{@render children()}</div>{/if}
</div>

<style>
  .hero {
    margin-block: auto;
    padding-block: var(--s5);
    align-items: center;
    text-align: center;
  }
  img,
  .mark {
    width: 72px;
    height: 72px;
    margin-bottom: var(--s1);
  }
  .mark {
    --icon: 36px;
    display: grid;
    place-items: center;
    border-radius: 50%;
  }
  .title {
    color: var(--text);
  }
  h2.title {
    font-size: var(--large);
  }
  p {
    max-width: 24rem;
  }
  .more {
    width: 100%;
    margin-top: var(--s2);
    text-align: start;
  }
</style>
