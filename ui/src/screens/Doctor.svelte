<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Check, Diagnosis } from "../bindings";
  import Mark from "../parts/Mark.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let diagnosis = $state.raw<Diagnosis>();
  let isCopied = $state(false);
  const diagnose = (): Promise<void> =>
    task.run(async () => ([diagnosis, isCopied] = [await api.diagnose(), false]));
  void diagnose();

  function subject({ topic, subject }: Check): string | null {
    if (topic === "key_store")
      return t(subject === "pkcs11" ? "key-store-any-token" : `key-store-${subject}`);
    return app.snapshot.accounts.find(({ account }) => account.id === subject)?.account.label ?? subject;
  }

  function finding({ topic, finding, error, clock_offset }: Check): string {
    if (topic === "key_store" && finding === "fine") return t("store-offered");
    return finding === "failed"
      ? t(`error-${error?.error}`, { found: "other" })
      : t(`finding-${finding}`, { seconds: Math.abs(clock_offset ?? 0) });
  }

  async function copy(): Promise<void> {
    await api.copy(diagnosis?.report ?? "");
    isCopied = true;
  }
</script>

<Page title={t("doctor")} back={() => app.back()}>
  {#snippet notices()}<Problem failure={task.failure} />{/snippet}
  {#if diagnosis}
    <ul class="card divided">
      {#each diagnosis.checks as check, index (index)}
        <li>
          <Mark state={check.error ? "bad" : check.finding === "fine" ? "good" : "unsure"} />
          <div class="grow">
            <strong>{t(`topic-${check.topic}`)}</strong>
            {#if check.subject}<span class="block quiet small"><bdi>{subject(check)}</bdi></span>{/if}
            <p class="small">{finding(check)}</p>
          </div>
        </li>
      {/each}
    </ul>
  {:else if task.busy}
    <p class="quiet" role="status">{t("working")}</p>
  {/if}

  {#snippet footer()}
    <div class="pair">
      <button disabled={task.busy} onclick={diagnose}>{t("try-again")}</button>
      <button disabled={!diagnosis} onclick={() => task.run(copy)}>
        {t(isCopied ? "copied" : "copy-report")}
      </button>
    </div>
  {/snippet}
</Page>

<style>
  li {
    display: flex;
    align-items: center;
    gap: var(--s3);
    padding: var(--s3) var(--s4);
  }
</style>
