<!-- From choosing another app's files to the yes that adds their codes. -->
<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import FilePassword from "../backup/FilePassword.svelte";
  import Preview from "../backup/Preview.svelte";
  import type { ImportStep } from "../bindings";
  import { offerFiles } from "../files";
  import FileButton from "../parts/FileButton.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import { asFailure, Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const APPS = [
    "Google Authenticator",
    "Aegis",
    "2FAS",
    "Ente Auth",
    "Bitwarden",
    "Proton Authenticator",
    "andOTP",
    "FreeOTP+",
    "Raivo",
    "Stratum",
  ];

  const task = new Task();
  const id = $derived(app.snapshot.import);
  /** It has its own id, so that a yes is for the files that are on the screen. */
  let shown = $state.raw<ImportStep & { id: number }>();
  const report = $derived(shown?.step === "preview" ? shown.report : undefined);
  const changesAnything = $derived(Boolean(report?.added.length || report?.raised.length));
  const lacksParts = $derived(Boolean(report?.missing_parts.length));

  $effect(() => {
    const asked = id;
    if (asked === null) return void (shown = undefined);
    api.importStep(asked).then(
      (step) => asked === id && (shown = { ...step, id: asked }),
      (thrown) => asked === id && (task.failure = asFailure(thrown)),
    );
  });

  async function accept(shownId: number): Promise<void> {
    app.only({ name: "imported", report: await api.acceptImport(shownId) });
  }

  function back(): void {
    task.failure = null;
    if (id === null) app.back();
    else void api.cancelImport();
  }

  function onpaste(event: ClipboardEvent): void {
    if (event.target instanceof HTMLInputElement && event.target.type === "password") return;
    event.preventDefault();
    void task.run(api.offerClipboard);
  }
</script>

<svelte:window {onpaste} />

{#snippet sources()}
  {#if app.snapshot.phone}
    <button class="primary" onclick={() => app.go({ name: "scan" })}>{t("scan")}</button>
  {/if}
  <div class="pair">
    <FileButton label={t("choose-files")} multiple chosen={(...files) => task.run(() => offerFiles(files))} />
    <button onclick={() => task.run(api.offerClipboard)}>{t("paste")}</button>
  </div>
{/snippet}

<Page title={t("import-title")} {back}>
  {#if shown?.step === "password"}
    <FilePassword id={shown.id} app={shown.app} />
  {:else if report}
    <p class="quiet">{t(changesAnything ? "import-preview" : "import-nothing")}</p>
    <Preview {report} />
  {:else}
    <p class="quiet">{t("import-text")}</p>
    <section class="card padded stack">
      <h2>{t("import-reads")}</h2>
      <ul>
        <li>{t("import-own")}</li>
        {#each APPS as name (name)}<li><bdi>{name}</bdi></li>{/each}
        <li>{t("import-managers")}</li>
        <li>{t("import-links")}</li>
      </ul>
    </section>
    <p class="quiet small">{t("import-only-codes")}</p>
  {/if}

  {#snippet footer()}
    <Problem failure={task.failure} />
    {#if !shown || lacksParts}{@render sources()}{/if}
    {#if shown}
      {@const shownId = shown.id}
      <div class="pair">
        <button disabled={task.busy} onclick={back}>{t("cancel")}</button>
        {#if report && changesAnything}
          <button
            class:primary={!lacksParts}
            disabled={task.busy || shownId !== id}
            onclick={() => task.run(() => accept(shownId))}
          >
            {task.busy
              ? t("working")
              : report.added.length === 0
                ? t("import-raise")
                : t(lacksParts ? "import-only-these" : "import-add", { count: report.added.length })}
          </button>
        {/if}
      </div>
    {/if}
  {/snippet}
</Page>

<style>
  li {
    margin-inline-start: 1.2em;
    list-style: disc;
  }
</style>
