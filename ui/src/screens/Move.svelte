<!-- The QR codes that Google Authenticator scans. They hold the secrets, so a warning comes first. -->
<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import LeftOut from "../backup/LeftOut.svelte";
  import type { GoogleCodes } from "../bindings";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";

  /** The quiet border that a scanner needs, in squares. */
  const BORDER = 4;

  const task = new Task();
  const needsPassphrase = app.snapshot.lock === "passphrase";
  let passphrase = $state("");
  let codes = $state.raw<GoogleCodes>();
  let place = $state(0);
  const count = $derived(codes?.pictures.length ?? 0);
  const picture = $derived(codes?.pictures[place]);

  async function show(): Promise<void> {
    codes = await api.googleCodes(needsPassphrase ? passphrase : null);
    passphrase = "";
  }
</script>

<Page title={t("move-codes")} back={() => app.back()}>
  {#if codes}
    {#if picture}
      {@const side = picture.size + 2 * BORDER}
      {@const label = t("qr-of", { number: place + 1, count })}
      <svg viewBox="{-BORDER} {-BORDER} {side} {side}" role="img" aria-label={label}>
        <path d={picture.path} />
      </svg>
      <p role="status"><strong>{label}</strong></p>
    {:else}
      <Notice tone="accent" text={t("nothing-to-move")} />
    {/if}
    <LeftOut report={codes.report} why={t("left-out-google")} />
  {:else}
    <form id="move" class="stack" onsubmit={task.submit(show)}>
      <div class="quiet">{t("move-text")}</div>
      <Notice tone="warning" text={t("move-warning")} />
      {#if needsPassphrase}
        <TextField label={t("passphrase")} type="password" required data-focus bind:value={passphrase} />
      {/if}
    </form>
  {/if}

  {#snippet footer()}
    <Problem failure={task.failure} />
    {#if codes}
      <div class="pair">
        {#if count > 1}<button disabled={place === 0} onclick={() => (place -= 1)}>
            {t("previous")}
          </button>{/if}
        <button class="primary" onclick={() => (place + 1 < count ? (place += 1) : app.back())}>
          {t(place + 1 < count ? "next-code" : "done")}
        </button>
      </div>
    {:else}
      <button class="primary" form="move" disabled={task.busy}>{t("show-qr")}</button>
    {/if}
  {/snippet}
</Page>

<style>
  /* The code must be whole on the screen, however much room large text takes. */
  :global(main):has(svg) {
    container-type: size;
  }
  svg {
    flex: none;
    align-self: center;
    width: min(100%, 60vh, 100cqh - 2 * var(--s1));
    border-radius: var(--s2);
    background: #fff;
    fill: #000;
    shape-rendering: crispEdges;
  }
  p {
    text-align: center;
  }
</style>
