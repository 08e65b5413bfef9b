<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import { offerFiles } from "../files";
  import FileButton from "../parts/FileButton.svelte";
  import Icon from "../parts/Icon.svelte";
  import LinkRow from "../parts/LinkRow.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const task = new Task();
  let link = $state("");
  let ticket = $state("");
  let domain = $state("");
  let byTicket = $state(false);

  function onpaste(event: ClipboardEvent): void {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (isTyping && event.clipboardData?.getData("text")) return;
    event.preventDefault();
    void task.run(api.offerClipboard);
  }
</script>

<svelte:window {onpaste} />

<Page title={t("add-account")} back={() => app.back()}>
  <p class="quiet">{t("add-text")}</p>

  <section class="card padded stack picture">
    <Icon name="qr" />
    {#if app.snapshot.phone}
      <button class="primary" onclick={() => app.go({ name: "scan" })}>{t("scan")}</button>
    {:else}
      <p>{t("add-picture")}</p>
    {/if}
    <div class="pair">
      <FileButton
        label={t("choose-picture")}
        accept="image/png,image/jpeg,image/webp"
        chosen={(file) => task.run(() => offerFiles([file]))}
      />
      <button onclick={() => task.run(api.offerClipboard)}>{t("paste")}</button>
    </div>
  </section>

  <form
    id="add"
    class="stack"
    onsubmit={task.submit(() => (byTicket ? api.offerText(ticket, domain) : api.offerText(link, null)))}
  >
    {#if byTicket}
      <TextField label={t("ticket")} dir="ltr" required bind:value={ticket} />
      <TextField
        label={t("domain")}
        dir="ltr"
        placeholder="acme.guardian.auth0.com"
        required
        bind:value={domain}
      />
    {:else}
      <label class="stack tight">
        <span class="small"><strong>{t("add-link")}</strong></span>
        <textarea
          rows="3"
          dir="ltr"
          placeholder="otpauth://…"
          spellcheck="false"
          autocapitalize="off"
          bind:value={link}></textarea>
      </label>
    {/if}
    <button type="button" class="plain" onclick={() => (byTicket = !byTicket)}>
      {t(byTicket ? "use-link" : "use-ticket")}
    </button>
  </form>

  <div class="card divided">
    <div><LinkRow label={t("type-key")} to={{ name: "key" }} /></div>
    <div><LinkRow label={t("import")} to={{ name: "import" }} /></div>
  </div>

  {#snippet footer()}
    <Problem failure={task.failure} />
    <button class="primary" form="add" disabled={task.busy || !(byTicket ? ticket && domain : link).trim()}>
      {t(task.busy ? "working" : "continue")}
    </button>
  {/snippet}
</Page>

<style>
  .picture {
    --icon: 36px;
    border: 1px dashed var(--edge);
    text-align: center;
  }
  .picture > :global(svg) {
    align-self: center;
    color: var(--accent);
  }
</style>
