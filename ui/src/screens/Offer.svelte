<!-- Shows where a link leads, and asks before anything is sent there. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { KeyStoreOffer, Offer } from "../bindings";
  import { bytesOf } from "../files";
  import FileButton from "../parts/FileButton.svelte";
  import Hero from "../parts/Hero.svelte";
  import KeyStoreChoice from "../parts/KeyStoreChoice.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TechnicalDetails from "../parts/TechnicalDetails.svelte";
  import TextField from "../parts/TextField.svelte";
  import Fields from "../review/Fields.svelte";
  import { textFields } from "../review/words";
  import { asFailure, Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const { offer }: { offer: Offer } = $props();
  const { id, issuer, user, host, polls, needs_label, problem } = untrack(() => offer);
  const task = new Task();
  const decline = (): void => void task.run(() => api.declineOffer(id));

  let store = $state.raw<KeyStoreOffer>();
  let pin = $state("");
  let label = $state("");
  const isReady = $derived(
    needs_label ? label.trim() !== "" : !host || (store !== undefined && (!store.needs_pin || pin !== "")),
  );

  const needsCa = $derived(
    polls &&
      (task.failure?.found === "no_certificate" || (task.failure?.error === "tls" && !task.failure.found)),
  );

  async function accept(ca?: File): Promise<void> {
    const account = await api
      .acceptOffer(id, ca ? await bytesOf(ca) : null, store?.choice ?? null, pin || null)
      .catch((thrown: unknown) => {
        // Or a second click would send a wrong PIN again.
        if (asFailure(thrown).error === "wrong_pin") pin = "";
        throw thrown;
      });
    if (needs_label) await api.changeAccount(account.id, { label });
    app.only({ name: "home" });
    // The asker waits to hear its check code.
    if (account.check_code) app.go({ name: "account", id: account.id });
    app.announce(t("added"));
  }
</script>

<Page back={decline}>
  {#if problem}
    <Hero icon="warning" tone="warning" title={t("offer-failed")}><Problem failure={problem} /></Hero>
  {:else}
    <Hero icon="plus" title={t("offer-title")} text={t(host ? "offer-text" : "offer-codes-text")}>
      {#if host || issuer || user}
        <div class="card padded stack">
          {#if host}<p>
              <span class="block quiet small">{t("server")}</span><strong class="host">
                <bdi>{host}</bdi>
              </strong>
            </p>{/if}
          <Fields fields={textFields({ service: [issuer], user: [user] })} />
        </div>
      {/if}
      {#if needs_label}
        <form class="stack" onsubmit={task.submit(accept)}>
          <TextField label={t("label")} dir="auto" maxlength={80} required data-focus bind:value={label} />
          <p class="quiet small">{t("needs-label")}</p>
        </form>
      {/if}
      {#if host}<KeyStoreChoice bind:chosen={store} bind:pin {task} />{/if}
      {#if polls && app.snapshot.phone}<p class="quiet small">{t("polls-on-phone")}</p>{/if}
    </Hero>
  {/if}

  {#snippet footer()}
    {#if needsCa}
      <Notice
        tone="warning"
        urgent
        title={t("untrusted-title")}
        text={t(task.failure?.error === "tls" ? "untrusted-text" : "not-a-ca")}
      >
        <TechnicalDetails text={task.failure?.message ?? ""} />
        <FileButton label={t("choose-ca")} chosen={(file) => task.run(() => accept(file))} />
      </Notice>
    {/if}
    <Problem failure={needsCa ? null : task.failure}>
      {#if task.failure?.error === "no_push_channel" && !app.snapshot.phone}<button
          onclick={() => app.go({ name: "push" })}
        >
          {t("push-setup")}
        </button>{/if}
      {#if task.failure?.error === "lock_required"}<button
          onclick={() => app.go({ name: "passphrase", remove: false })}
        >
          {t("set-passphrase")}
        </button>{/if}
    </Problem>
    <div class="pair">
      <button disabled={task.busy} onclick={decline}>{t("cancel")}</button>
      {#if !problem && task.failure?.found !== "polling"}<button
          class="primary"
          disabled={task.busy || !isReady}
          onclick={() => task.run(accept)}
        >
          {t(task.busy ? "working" : "add-account")}
        </button>{/if}
    </div>
  {/snippet}
</Page>

<style>
  .host {
    font-size: var(--large);
  }
</style>
