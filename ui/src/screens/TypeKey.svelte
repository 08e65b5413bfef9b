<!-- For a key that a site shows as text. -->
<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { CodeKind } from "../bindings";
  import Choice from "../parts/Choice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const KINDS: CodeKind[] = ["totp", "hotp", "steam"];

  const task = new Task();
  let service = $state("");
  let user = $state("");
  let secret = $state("");
  let kind = $state<CodeKind>("totp");
  let algorithm = $state("SHA1");
  let digits = $state(6);
  let period = $state(30);
  let counter = $state("0");

  async function add(): Promise<void> {
    await api.addKey({
      service,
      user,
      secret,
      kind,
      algorithm: kind === "steam" ? null : algorithm,
      digits: kind === "steam" ? null : digits,
      period: kind === "totp" ? period : null,
      counter: kind === "hotp" ? Number(counter) : null,
    });
    app.only({ name: "home" });
    app.announce(t("added"));
  }
</script>

<Page title={t("type-key")} back={() => app.back()}>
  <p class="quiet">{t("type-key-text")}</p>
  <form id="key" class="stack" onsubmit={task.submit(add)}>
    <TextField label={t("service")} dir="auto" maxlength={80} required data-focus bind:value={service} />
    <TextField label={t("user-optional")} dir="auto" maxlength={200} bind:value={user} />
    <TextField label={t("key")} dir="ltr" required bind:value={secret} />
    <details>
      <summary>{t("key-settings")}</summary>
      <div class="card divided">
        <Choice
          label={t("code-kind")}
          options={KINDS}
          name={(it) => t(`code-kind-${it}`)}
          value={kind}
          change={(it) => (kind = it)}
        />
        {#if kind !== "steam"}
          <Choice
            label={t("algorithm")}
            options={["SHA1", "SHA256", "SHA512"]}
            name={String}
            value={algorithm}
            change={(it) => (algorithm = it)}
          />
          <Choice
            label={t("digits")}
            options={[6, 7, 8]}
            name={String}
            value={digits}
            change={(it) => (digits = it)}
          />
        {/if}
        {#if kind === "totp"}
          <Choice
            label={t("period")}
            options={[15, 20, 30, 60, 90]}
            name={(count) => t("seconds-short", { count })}
            value={period}
            change={(it) => (period = it)}
          />
        {:else if kind === "hotp"}
          <div class="counter">
            <TextField
              label={t("counter")}
              dir="ltr"
              inputmode="numeric"
              pattern="[0-9]+"
              maxlength={15}
              required
              bind:value={counter}
            />
          </div>
        {/if}
      </div>
    </details>
  </form>

  {#snippet footer()}
    <Problem failure={task.failure} />
    <button class="primary" form="key" disabled={task.busy || !service.trim() || !secret.trim()}>
      {t("add-account")}
    </button>
  {/snippet}
</Page>

<style>
  .counter {
    padding: var(--s2) var(--s4) var(--s3);
  }
</style>
