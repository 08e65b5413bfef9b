<!-- The form that chooses a backup's password, with the passphrase if the home has one. -->
<script lang="ts">
  import { app } from "../app.svelte";
  import Notice from "../parts/Notice.svelte";
  import TextField from "../parts/TextField.svelte";
  import { t } from "../words.svelte";

  const SHORTEST = 8;

  interface Props {
    /** Whether the form, whose id is `backup`, may be submitted. */
    ready: (isReady: boolean) => void;
    submit: (password: string, passphrase: string | null) => void;
  }

  const { ready, submit }: Props = $props();
  const needsPassphrase = app.snapshot.lock === "passphrase";
  let passphrase = $state("");
  let password = $state("");
  let again = $state("");

  $effect(() =>
    ready(password.length >= SHORTEST && password === again && (!needsPassphrase || passphrase !== "")),
  );

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    submit(password, needsPassphrase ? passphrase : null);
  }
</script>

<form id="backup" class="stack" {onsubmit}>
  {#if needsPassphrase}
    <TextField label={t("current-passphrase")} type="password" data-focus bind:value={passphrase} />
  {/if}
  <TextField label={t("backup-password")} type="password" data-focus bind:value={password} />
  <TextField label={t("repeat-password")} type="password" bind:value={again} />
  <p class="quiet small" role="status">
    {password.startsWith(again) ? t("passphrase-text", { count: SHORTEST }) : t("passwords-differ")}
  </p>
</form>
<Notice tone="warning" text={t("backup-warning")} />
