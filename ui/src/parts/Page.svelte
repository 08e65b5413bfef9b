<!-- Every screen's frame: a bar, a part that scrolls, and actions that stay put. -->
<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import { on } from "svelte/events";
  import { app } from "../app.svelte";
  import { onBackGesture } from "../back-gesture";
  import { t } from "../words.svelte";
  import Icon from "./Icon.svelte";

  interface Props {
    /** Without one, the content has the heading. */
    title?: string;
    /** Also what Escape and a phone's back gesture do. */
    back?: () => void;
    bar?: Snippet;
    children: Snippet;
    /** For what may appear at any moment. It grows over the end of the content, so nothing moves. */
    notices?: Snippet;
    footer?: Snippet;
    /** Where it was scrolled to. It goes back there once this is given, and keeps it up to date. */
    scroll?: { top: number };
  }
  const { title, back, bar, children, notices, footer, scroll }: Props = $props();

  let page: HTMLElement;
  $effect(() => {
    (page.querySelector<HTMLElement>("[data-focus]") ?? page.querySelector<HTMLElement>("h1"))?.focus({
      preventScroll: true,
    });
  });

  // Derived, so that a new snapshot does not make the gesture be listened for anew.
  const hasGesture = $derived(app.snapshot.phone !== null && back !== undefined);
  $effect(() => (hasGesture ? onBackGesture(closeDialogOrGoBack) : undefined));

  // Derived, so that only another object makes it scroll again.
  const scrolled = $derived(scroll);

  function keepScroll(main: HTMLElement): (() => void) | undefined {
    const kept = scrolled;
    if (!kept) return;
    main.scrollTop = untrack(() => kept.top);
    return on(main, "scroll", () => (kept.top = main.scrollTop));
  }

  function closeDialogOrGoBack(): void {
    const dialog = page.querySelector<HTMLDialogElement>("dialog[open]");
    if (dialog) dialog.close();
    else back?.();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "Escape" && !page.querySelector("dialog[open]")) back?.();
  }
</script>

<svelte:window {onkeydown} />

<div class="page" bind:this={page}>
  {#if title || back || bar}
    <header class:has-back={back}>
      {#if back}<button class="icon" aria-label={t("back")} onclick={back}><Icon name="back" /></button>{/if}
      {#if title}<h1 class="grow" tabindex="-1"><bdi>{title}</bdi></h1>{/if}
      {@render bar?.()}
    </header>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <main tabindex="0" {@attach keepScroll}><div class="content stack">{@render children()}</div></main>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  {#if notices}<aside class="stack" tabindex="0" aria-label={t("notices")}>{@render notices()}</aside>{/if}
  {#if footer}<footer class="stack">{@render footer()}</footer>{/if}
</div>

<style>
  .page {
    display: flex;
    flex-direction: column;
    height: 100%;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom)
      env(safe-area-inset-left);
    --side: max(var(--s4), calc(50% - 16rem));
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s1);
    padding: var(--s2) var(--side);
    min-height: 60px;
    flex: none;
  }
  header h1 {
    min-width: min(100% - 48px, 5em);
  }
  .has-back > :global(.icon:first-child) {
    margin-inline-start: calc(-1 * var(--s3));
  }
  main {
    flex: 1;
    min-height: 35%;
    overflow-y: auto;
    outline-offset: -2px;
    position: relative;
  }
  .content {
    min-height: 100%;
    padding: var(--s1) var(--side) var(--s4);
  }
  aside {
    gap: var(--s2);
    padding: var(--s2) var(--side);
    overflow-y: auto;
  }
  aside:not(:has(:global(*))) {
    display: none;
  }
  footer {
    gap: var(--s2);
    padding: var(--s3) var(--side);
    border-top: 1px solid var(--line);
    background: var(--card);
    /* Its ground goes on under a phone's home indicator. */
    box-shadow: 0 env(safe-area-inset-bottom) var(--card);
    overflow-y: auto;
  }
  aside > :global(*),
  footer > :global(*) {
    flex: none;
  }

  /* On a desktop the app is a sheet, so that its buttons stay near what they answer. */
  @media (min-width: 720px) and (min-height: 560px) {
    .page {
      --side: var(--s5);
      position: absolute;
      inset: var(--s5) 0;
      width: min(36rem, 100% - 2 * var(--s5));
      height: auto;
      max-height: 54rem;
      margin: auto;
      overflow: hidden;
      border: 1px solid var(--line);
      border-radius: 20px;
      box-shadow: 0 8px 32px rgb(0 0 0 / 8%);
    }
  }
</style>
