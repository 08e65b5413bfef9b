<!-- Shows where a link leads, and asks before anything is sent there. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Offer } from "../bindings";
  import Hero from "../parts/Hero.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import Fields from "../review/Fields.svelte";
  import { textFields } from "../review/words";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const { offer }: { offer: Offer } = $props();
  const { id, issuer, user, host, problem } = untrack(() => offer);
  const task = new Task();
  const decline = (): void => void task.run(() => api.declineOffer(id));

  async function accept(): Promise<void> {
    const added = await api.acceptOffer(id);
    app.only(added.recovery_code ? { name: "added", added } : { name: "home" });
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
    </Hero>
  {/if}

  {#snippet footer()}
    <Problem failure={task.failure}>
      {#if task.failure?.error === "no_push_channel" && !app.snapshot.phone}<button
          onclick={() => app.go({ name: "push" })}
        >
          {t("push-setup")}
        </button>{/if}
    </Problem>
    <div class="pair">
      <button disabled={task.busy} onclick={decline}>{t("cancel")}</button>
      {#if !problem}<button class="primary" disabled={task.busy} onclick={() => task.run(accept)}>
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
