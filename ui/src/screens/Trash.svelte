<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Trashed } from "../bindings";
  import Confirm from "../parts/Confirm.svelte";
  import Hero from "../parts/Hero.svelte";
  import Identity from "../parts/Identity.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { Task } from "../task.svelte";
  import { dateAndTime, t } from "../words.svelte";

  const task = new Task();
  let doomed = $state.raw<Trashed>();

  const restore = (id: string): Promise<void> =>
    task.run(() => app.restore(id).then(() => app.only({ name: "home" })));
</script>

<Page title={t("trash")} back={() => app.back()}>
  {#snippet notices()}<Problem failure={task.failure} />{/snippet}
  {#each app.snapshot.trash as account (account.id)}
    <section class="card padded stack">
      <Identity {account}>
        <span class="block quiet small">{t("kept-until", { time: dateAndTime(account.kept_until) })}</span>
      </Identity>
      <div class="pair">
        <button disabled={task.busy} onclick={() => restore(account.id)}>{t("restore")}</button>
        <button class="plain danger" onclick={() => (doomed = account)}>{t("delete-for-good")}</button>
      </div>
    </section>
  {:else}
    <Hero minor icon="info" tone="quiet" title={t("trash-empty")} text={t("trash-text")} />
  {/each}
  {#if doomed}
    {@const { id, label } = doomed}
    <Confirm
      title={t("delete-for-good-title", { service: label })}
      text={t("delete-for-good-text")}
      action={t("delete-for-good")}
      confirm={() => api.deleteForGood(id).then(() => (doomed = undefined))}
      close={() => (doomed = undefined)}
    />
  {/if}
</Page>
