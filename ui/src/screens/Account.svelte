<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { AccountChange, Colour, Failure } from "../bindings";
  import CheckCode from "../parts/CheckCode.svelte";
  import Confirm from "../parts/Confirm.svelte";
  import Icon from "../parts/Icon.svelte";
  import Identity from "../parts/Identity.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Pin from "../parts/Pin.svelte";
  import Polling from "../parts/Polling.svelte";
  import Problem from "../parts/Problem.svelte";
  import Reach from "../parts/Reach.svelte";
  import TechnicalDetails from "../parts/TechnicalDetails.svelte";
  import TextField from "../parts/TextField.svelte";
  import Toggle from "../parts/Toggle.svelte";
  import Fields from "../review/Fields.svelte";
  import { textFields } from "../review/words";
  import { asFailure } from "../task.svelte";
  import { dateAndTime, t } from "../words.svelte";

  const COLOURS: Colour[] = ["teal", "blue", "violet", "rose", "amber", "slate"];

  const { id }: { id: string } = $props();
  const place = $derived(app.accounts.findIndex(({ account }) => account.id === id));
  const listed = $derived(app.accounts[place]);
  const storedLabel = $derived(listed?.account.label ?? "");
  const fetchesRequests = $derived(["poll", "relay"].includes(listed?.account.channel ?? ""));
  const storedGroups = $derived(listed?.account.groups?.join(", ") ?? "");
  const storedNote = $derived(listed?.account.note ?? "");
  const goesToTrash = $derived(!listed?.account.host && !listed?.account.problem);
  let label = $derived(storedLabel);
  let groups = $derived(storedGroups);
  let note = $derived(storedNote);
  let failure = $state.raw<Failure>();
  let isRemoving = $state(false);
  /** Why the server could not be told. */
  let refusal = $state.raw<Failure>();

  // Not a `Task`: leaving the label by clicking a colour makes two changes at once.
  const attempt = (work: Promise<void>): void =>
    void work.then(() => undefined, asFailure).then((result) => (failure = result));
  const change = (change: AccountChange): void => attempt(api.changeAccount(id, change));

  $effect(() => {
    if (!listed) app.back();
  });

  /** What has been typed, and is not stored yet. */
  const typed = (): AccountChange => ({
    ...(label !== storedLabel && { label }),
    ...(groups !== storedGroups && { groups: groups.split(",") }),
    ...(note !== storedNote && { note }),
  });

  /** Escape leaves a field without a change event, so what it holds is stored first. */
  async function leave(): Promise<void> {
    if (Object.keys(typed()).length > 0) {
      await api.changeAccount(id, typed());
      app.announce(t("saved"));
    }
    if (app.screen.name === "account") app.back();
  }

  async function remove(): Promise<void> {
    if (goesToTrash) app.list.removed = { id, label: storedLabel };
    if (refusal ?? listed?.account.problem) return api.removeAccount(id, true);
    const failed = await api.removeAccount(id, false).then(() => undefined, asFailure);
    // The PIN's field is on this page, and with it the server can still be told.
    if (failed?.error === "pin_needed" || failed?.error === "wrong_pin") throw failed;
    refusal = failed;
  }
</script>

{#if listed}
  {@const { account, reach } = listed}
  <Page title={t("account")} back={() => attempt(leave())}>
    {#if account.check_code && reach?.state !== "forgotten"}<CheckCode code={account.check_code} />{/if}
    <div class="card padded stack">
      <Identity {account}><Reach {listed} /></Identity>
      <Fields
        fields={textFields({
          service: [account.issuer],
          server: [account.host],
          "key-lives": [
            account.key_store &&
              t(`key-store-${account.key_store}`, { token: account.key_token?.label ?? "" }),
          ],
          "added-on": [account.added_at ? dateAndTime(account.added_at) : null],
        })}
      />
      {#if account.key_store}
        <p class="quiet small">{t("key-store-text", { store: account.key_store })} {t("key-move")}</p>
      {/if}
    </div>
    {#if listed.lacks_pin}<Pin {account} why={t("pin-for-account")} />{/if}
    {#if account.problem}
      <Notice
        tone="warning"
        text={t(account.problem.error === "home_too_new" ? "account-too-new" : "account-damaged")}
      >
        <TechnicalDetails text={account.problem.message} />
      </Notice>
    {/if}
    {#snippet notices()}
      {#if reach?.state === "forgotten"}
        <Notice
          tone="warning"
          text={t("error-device_unknown", { found: account.channel === "poll" ? "or_policy" : "other" })}
        />
      {:else if reach?.state === "offline"}
        <Notice tone="warning" text={t(fetchesRequests ? "offline-polled-text" : "offline-text")}>
          <TechnicalDetails text={reach.reason} />
        </Notice>
      {/if}
      <Problem {failure} />
    {/snippet}

    {#if !account.problem}
      <div class="card padded stack">
        <TextField
          label={t("label")}
          dir="auto"
          maxlength={80}
          bind:value={label}
          onchange={() => change({ label })}
        />
        <TextField
          label={t("groups")}
          dir="auto"
          placeholder={t("groups-hint")}
          bind:value={groups}
          onchange={() => change(typed())}
        />
        <label class="stack tight">
          <span class="small"><strong>{t("note")}</strong></span>
          <textarea
            dir="auto"
            rows={note ? 4 : 1}
            maxlength={4000}
            bind:value={note}
            onchange={() => change(typed())}></textarea>
        </label>
        <fieldset>
          <legend class="small"><strong>{t("colour")}</strong></legend>
          {#each COLOURS as colour (colour)}
            <input
              type="radio"
              name="colour"
              aria-label={t(`colour-${colour}`)}
              style:--swatch="var(--{colour})"
              checked={account.colour === colour}
              onchange={() => change({ colour })}
            />
          {/each}
        </fieldset>
        {#if app.snapshot.accounts.length > 1}
          <div class="pair">
            <button disabled={place === 0} onclick={() => attempt(app.move(id, place - 1))}>
              <Icon name="up" />{t("move-up")}
            </button>
            <button
              disabled={place === app.snapshot.accounts.length - 1}
              onclick={() => attempt(app.move(id, place + 1))}
            >
              <Icon name="down" />{t("move-down")}
            </button>
          </div>
          <p class="quiet small" role="status">
            {t("place-in-list", { number: place + 1, count: app.snapshot.accounts.length })}
          </p>
        {/if}
      </div>
    {/if}
    {#if fetchesRequests && !account.problem}<Polling {account} />{/if}
    {#if account.host && account.channel !== "poll" && !account.problem}
      <div class="card divided">
        {#if account.channel !== "relay"}
          <Toggle
            label={t("confirmed-only")}
            hint={t("confirmed-only-hint")}
            on={account.require_confirmed_details}
            change={(on) => change({ require_confirmed_details: on })}
          />
        {/if}
        <Toggle
          label={t("typed-matching")}
          hint={t("typed-matching-hint")}
          on={account.typed_matching}
          change={(on) => change({ typed_matching: on })}
        />
      </div>
    {/if}

    <button class="plain danger" onclick={() => (isRemoving = true)}>{t("remove-account")}</button>
    {#if isRemoving}
      <Confirm
        title={t("remove-title", { service: account.label })}
        text={t(
          refusal || account.problem
            ? "remove-locally-text"
            : goesToTrash
              ? "remove-to-trash-text"
              : "remove-text",
        )}
        action={t(refusal || account.problem ? "remove-locally" : "remove")}
        confirm={remove}
        close={() => ([isRemoving, refusal] = [false, undefined])}
      >
        {#if account.channel === "poll" && reach?.state !== "forgotten"}<Notice
            tone="warning"
            text={t("remove-polled-text", { serial: account.user_id ?? "" })}
          />{/if}
        <Problem failure={refusal} />
        {#if refusal && account.key_token}<Notice tone="warning" text={t("key-may-stay")} />{/if}
      </Confirm>
    {/if}
  </Page>
{/if}

<style>
  fieldset {
    display: flex;
    flex-wrap: wrap;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
  }
  input {
    width: var(--target);
    height: var(--target);
    padding: 4px;
    border: 2px solid transparent;
    border-radius: 50%;
    background: var(--swatch) content-box;
    appearance: none;
    cursor: pointer;
  }
  input:checked {
    border-color: var(--text);
  }
</style>
