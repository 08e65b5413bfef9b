<!-- What is particular to an account that fetches its own requests, by polling or from a relay. -->
<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Account } from "../bindings";
  import { bytesOf } from "../files";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import FileButton from "./FileButton.svelte";
  import Notice from "./Notice.svelte";
  import Problem from "./Problem.svelte";

  const { account }: { account: Account } = $props();

  const task = new Task();
  const setCa = (file: File | null): Promise<void> =>
    task.run(async () => api.setAccountCa(account.id, file && (await bytesOf(file))));
</script>

<section class="card padded stack">
  <p class="quiet small">
    {t(app.snapshot.phone ? "polls-on-phone" : account.channel === "relay" ? "relay-text" : "polls-text")}
  </p>
  {#if account.demands_lock}<p class="quiet small">{t("demands-lock")}</p>{/if}
  <div>
    <strong class="small">{t("own-ca")}</strong>
    <p class="quiet small">{t(account.has_own_ca ? "own-ca-on" : "own-ca-off")}</p>
  </div>
  {#if task.failure?.found === "no_certificate"}
    <Notice tone="danger" urgent text={t("not-a-ca")} />
  {:else}
    <Problem failure={task.failure} />
  {/if}
  {#if account.has_own_ca}
    <button disabled={task.busy} onclick={() => setCa(null)}>{t("remove-ca")}</button>
  {:else}
    <FileButton label={t("choose-ca")} chosen={setCa} />
  {/if}
</section>
