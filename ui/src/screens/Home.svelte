<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Pending } from "../bindings";
  import AccountList from "../parts/AccountList.svelte";
  import Burst from "../parts/Burst.svelte";
  import Hero from "../parts/Hero.svelte";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Pin from "../parts/Pin.svelte";
  import Problem from "../parts/Problem.svelte";
  import Waiting from "../parts/Waiting.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  const { accounts, bursts, lock, phone, trouble } = $derived(app.snapshot);
  const pending = $derived(app.snapshot.pending.filter(({ id }) => id !== app.snapshot.practice));
  const unpolled = $derived(
    accounts.find(({ reach, lacks_pin }) => lacks_pin && reach?.state === "needs_pin")?.account,
  );
  const search = $derived(app.list.search);
  const removed = $derived(
    app.snapshot.trash.some(({ id }) => id === app.list.removed?.id) ? app.list.removed : undefined,
  );
  let top = $state<HTMLElement>();
  /** The list as it was when the pointer came over the accounts. A change would move them under it. */
  let held = $state.raw<Pending[]>();
  const listed = $derived(held ?? pending);

  // Not while the person is typing: a request never takes the keyboard.
  $effect(() => {
    if (app.unopened && !search && !isTypingPin()) app.open(app.unopened);
  });

  const isTypingPin = (): boolean => document.activeElement?.matches("[type=password]") ?? false;

  function showWaiting(): void {
    held = undefined;
    top?.closest("main")?.scrollTo(0, 0);
  }
</script>

<Page scroll={app.list.scroll}>
  {#snippet bar()}
    {#if accounts.length > 0}
      <h1 class="grow" tabindex="-1">
        {#if pending.length > 0}
          <button class="primary" onclick={showWaiting}>
            {t("waiting-short", { count: pending.length })}
          </button>
        {:else}Assent{/if}
      </h1>
    {/if}
    <nav>
      {#if app.canLock}<button
          class="icon"
          aria-label={t("lock-now")}
          title={t("lock-now")}
          onclick={api.lock}
        >
          <Icon name="lock" />
        </button>{/if}
      {#if lock}<button
          class="icon"
          aria-label={t("history")}
          title={t("history")}
          onclick={() => app.go({ name: "history" })}
        >
          <Icon name="clock" />
        </button>{/if}
      <button
        class="icon"
        aria-label={t("settings")}
        title={t("settings")}
        onclick={() => app.go({ name: "settings" })}
      >
        <Icon name="settings" />
        {#if app.backup.not_held > 0}<span class="dot"></span>{/if}
      </button>
    </nav>
  {/snippet}

  {#if listed.length > 0}<Waiting requests={listed} />{/if}
  {#if accounts.length === 0}
    <Hero title={t("welcome-title")} text={t("welcome-text")} />
  {:else}
    <div
      class="stack grow"
      role="presentation"
      bind:this={top}
      onpointermove={() => (held ??= pending)}
      onpointerleave={() => (held = undefined)}
    >
      <AccountList {task} />
      {#if app.backup.not_held > 0 && !search}
        <p class="reminder quiet small">
          {t("not-backed-up", { count: app.backup.not_held })}
          <button class="plain" onclick={() => app.go({ name: "backup" })}>{t("back-up")}</button>
        </p>
      {/if}
    </div>
  {/if}

  {#snippet notices()}
    <Problem failure={trouble ?? task.failure} />
    {#if phone?.notifications_refused && accounts.some(({ account }) => account.channel === "native")}
      <Notice tone="warning" text={t("finding-no_notifications")} />
    {/if}
    {#if removed}
      <Notice tone="accent" text={t("moved-to-trash", { service: removed.label })}>
        <div class="pair">
          <button disabled={task.busy} onclick={() => task.run(() => app.restore(removed.id))}>
            {t("undo")}
          </button>
          <button onclick={() => (app.list.removed = undefined)}>{t("done")}</button>
        </div>
      </Notice>
    {/if}
    {#if app.snapshot.automatic_backup?.problem}
      <Notice tone="warning" text={t("automatic-backup-failed")}>
        <button onclick={() => app.go({ name: "automatic-backup" })}>{t("automatic-backup")}</button>
      </Notice>
    {/if}
    {#if unpolled}
      {#key unpolled.id}<Pin
          account={unpolled}
          why={t("pin-for-polling", { service: unpolled.label })}
        />{/key}
    {/if}
    {#each accounts.filter(({ account }) => bursts.includes(account.id)) as { account } (account.id)}
      <Burst {account} />
    {/each}
  {/snippet}

  {#snippet footer()}
    <button class:primary={accounts.length === 0} onclick={() => app.go({ name: "add" })}>
      <Icon name="plus" />{t("add-account")}
    </button>
    {#if accounts.length === 0}
      <button class="plain" disabled={task.busy} onclick={() => task.run(() => app.practise())}>
        {t(task.busy ? "working" : "practice")}
      </button>
    {/if}
  {/snippet}
</Page>

<style>
  nav {
    display: flex;
    margin-inline: auto calc(-1 * var(--s2));
  }
  nav button {
    position: relative;
  }
  .dot {
    position: absolute;
    top: 8px;
    inset-inline-end: 6px;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }
  .reminder {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    text-align: center;
  }
  .reminder button {
    padding-inline: var(--s2);
  }
  /* It is as wide with a count as with the name, so that the bar never wraps anew. */
  h1 {
    flex-basis: 5em;
  }
  h1 button {
    max-width: 100%;
    padding-block: 0;
    font-size: min(var(--body), 5.5vw);
    letter-spacing: 0;
    vertical-align: top;
    white-space: nowrap;
  }
</style>
