<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import Burst from "../parts/Burst.svelte";
  import Hero from "../parts/Hero.svelte";
  import Icon from "../parts/Icon.svelte";
  import Identity from "../parts/Identity.svelte";
  import Notice from "../parts/Notice.svelte";
  import OneTimeCode from "../parts/OneTimeCode.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import Reach from "../parts/Reach.svelte";
  import Search from "../parts/Search.svelte";
  import { gist } from "../review/words";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  const { accounts, bursts, lock, phone, trouble } = $derived(app.snapshot);
  const pending = $derived(app.snapshot.pending.filter(({ practice }) => !practice));
  let search = $state("");
  let found = $state.raw<string[]>();
  const listed = $derived(accounts.filter(({ account }) => !search || (found?.includes(account.id) ?? true)));

  $effect(() => {
    const text = search;
    if (text) void api.searchAccounts(text).then((ids) => text === search && (found = ids));
  });

  // Not while the person is typing: a request never takes the keyboard.
  $effect(() => {
    if (app.unopened && !search) app.open(app.unopened);
  });
</script>

<Page title={accounts.length > 0 ? "Assent" : undefined}>
  {#snippet bar()}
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
      </button>
    </nav>
  {/snippet}

  <Problem failure={trouble ?? task.failure} />
  {#if phone?.notifications_refused && accounts.some(({ account }) => account.channel === "native")}
    <Notice tone="warning" text={t("finding-no_notifications")} />
  {/if}
  {#each accounts.filter(({ account }) => bursts.includes(account.id)) as { account } (account.id)}<Burst
      {account}
    />{/each}

  {#if pending.length > 0}
    <h2>{t("tray-waiting", { count: pending.length })}</h2>
    <ul class="card divided waiting">
      {#each pending as request (request.id)}
        <li>
          <button class="row" onclick={() => app.open(request)}>
            <span class="grow">
              <strong class="block"><bdi>{gist(request.review)}</bdi></strong>
              <span class="quiet small">
                <bdi>{request.review.account.label}</bdi> ·
                <bdi>{request.review.binding_message ?? request.review.account.user}</bdi>
                {#if request.unconfirmed}· {t(`past-${request.unconfirmed}-unconfirmed`)}{/if}
              </span>
            </span>
            <Icon name="next" />
          </button>
        </li>
      {/each}
    </ul>
    <h2>{t("accounts")}</h2>
  {/if}

  {#if accounts.length === 0}
    <Hero title={t("welcome-title")} text={t("welcome-text")} />
  {:else}
    {#if accounts.length > 1}<Search label={t("search-accounts")} bind:value={search} />{/if}
    {#if listed.length === 0}<Hero minor icon="info" tone="quiet" title={t("nothing-found")} />{/if}
    <ul class="stack">
      {#each listed as item (item.account.id)}
        <li class="card divided">
          <button class="row" onclick={() => app.go({ name: "account", id: item.account.id })}>
            <Identity account={item.account}><Reach listed={item} /></Identity>
            <span class="quiet"><Icon name="next" /></span>
          </button>
          {#if item.account.has_codes}<div><OneTimeCode id={item.account.id} /></div>{/if}
        </li>
      {/each}
    </ul>
  {/if}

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
  .waiting {
    border-color: var(--accent);
  }
  li.card {
    overflow: hidden;
  }
  li.card > .row {
    border-radius: 0;
  }
</style>
