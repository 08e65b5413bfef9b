<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import type { Preferences, Settings } from "../bindings";
  import Choice from "../parts/Choice.svelte";
  import Confirm from "../parts/Confirm.svelte";
  import Icon from "../parts/Icon.svelte";
  import LinkRow from "../parts/LinkRow.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import Toggle from "../parts/Toggle.svelte";
  import { Task } from "../task.svelte";
  import { dateAndTime, LANGUAGES, t } from "../words.svelte";

  const task = new Task();
  const { settings, preferences, lock, language, phone } = $derived(app.snapshot);
  let startsAtLogin = $state<boolean | null>(null);
  let isBinding = $state(false);
  let passphrase = $state("");
  /** A change that weakens a guard or destroys history, and waits for a yes. */
  let doubtful = $state.raw<Partial<Settings>>();

  const backupHint = $derived.by(() => {
    const { not_held, made_at } = app.backup;
    if (not_held > 0) return t("not-backed-up", { count: not_held });
    return made_at ? t("last-backup", { time: dateAndTime(made_at) }) : t("nothing-to-back-up");
  });

  const save = (change: Partial<Settings>): Promise<void> =>
    api.setSettings({ ...settings, ...change }, passphrase || null);
  const prefer = (change: Partial<Preferences>): Promise<void> =>
    task.run(() => api.setPreferences({ ...preferences, ...change }));
  const startAtLogin = (on: boolean | null): Promise<void> =>
    task.run(async () => (startsAtLogin = await api.startAtLogin(on)));
  const close = (): void => void ([doubtful, passphrase] = [undefined, ""]);
  void startAtLogin(null);

  function change(change: Partial<Settings>): void {
    const keepsLess = (change.history_days ?? Infinity) < (settings.history_days ?? Infinity);
    if (keepsLess || change.confirm_each_approval === false) doubtful = change;
    else void task.run(() => save(change));
  }
</script>

<Page title={t("settings")} back={() => app.back()}>
  {#snippet notices()}<Problem failure={task.failure} />{/snippet}
  <h2>{t("security")}</h2>
  {#if lock === "file"}<Notice tone="warning" text={t("lock-file")} />{/if}
  {#if lock === "keyring" || lock === "biometrics"}<p class="quiet small">{t("lock-keyring")}</p>{/if}
  <div class="card divided">
    {#if phone && lock !== "passphrase"}
      <div>
        <Toggle
          label={t("biometrics")}
          hint={t("biometrics-hint")}
          on={lock === "biometrics"}
          change={(on) => (on ? (isBinding = true) : task.run(() => api.useBiometrics(false)))}
        />
      </div>
    {/if}
    {#if app.canLock}
      <Choice
        label={t("lock-after")}
        options={[1, 5, 15, 60, null]}
        name={(count) => (count ? t("minutes", { count }) : t("never"))}
        value={settings.lock_after_minutes}
        change={(lock_after_minutes) => change({ lock_after_minutes })}
      />
      <div>
        <Toggle
          label={t(lock === "biometrics" ? "biometrics-each" : "confirm-each")}
          on={settings.confirm_each_approval}
          change={(on) => change({ confirm_each_approval: on })}
        />
      </div>
    {/if}
    {#if lock === "passphrase"}
      <div><LinkRow label={t("change-passphrase")} to={{ name: "passphrase", remove: false }} /></div>
      <div><LinkRow label={t("remove-passphrase")} to={{ name: "passphrase", remove: true }} /></div>
    {:else}
      <div><LinkRow label={t("set-passphrase")} to={{ name: "passphrase", remove: false }} /></div>
    {/if}
  </div>

  <h2>{t("your-codes")}</h2>
  <div class="card divided">
    <div><LinkRow label={t("back-up")} hint={backupHint} to={{ name: "backup" }} /></div>
    {#if !phone}<div>
        <LinkRow
          label={t("automatic-backup")}
          hint={app.snapshot.automatic_backup?.folder}
          to={{ name: "automatic-backup" }}
        />
      </div>{/if}
    <div><LinkRow label={t("import")} to={{ name: "import" }} /></div>
    <div><LinkRow label={t("move-codes")} to={{ name: "move" }} /></div>
    <div><LinkRow label={t("trash")} to={{ name: "trash" }} /></div>
  </div>

  <h2>{t("general")}</h2>
  <div class="card divided">
    <Choice
      label={t("keep-history")}
      options={[7, 30, 90, 365, null]}
      name={(count) => (count ? t("days", { count }) : t("for-ever"))}
      value={doubtful?.history_days ?? settings.history_days}
      change={(history_days) => change({ history_days })}
    />
    <Choice
      label={t("text-size")}
      options={[100, 125, 150, 200]}
      name={(count) => t("percent", { count })}
      value={preferences.text_size}
      change={(text_size) => prefer({ text_size })}
    />
    <Choice
      label={t("language")}
      options={[null, ...Object.keys(LANGUAGES)]}
      name={(code) => (code && LANGUAGES[code]) || t("language-of-system")}
      value={preferences.language}
      change={(language) => prefer({ language })}
    />
    <div>
      <Toggle
        label={t("hide-codes")}
        hint={t("hide-codes-hint")}
        on={settings.hide_codes}
        change={(hide_codes) => change({ hide_codes })}
      />
    </div>
    {#if startsAtLogin !== null}<div>
        <Toggle label={t("start-at-login")} on={startsAtLogin} change={startAtLogin} />
      </div>{/if}
  </div>

  <h2>{t("help")}</h2>
  <div class="card divided">
    {#if !phone}<div><LinkRow label={t("push-setup")} to={{ name: "push" }} /></div>{/if}
    <div><LinkRow label={t("doctor")} to={{ name: "doctor" }} /></div>
    <div>
      <button class="row" disabled={task.busy} onclick={() => task.run(() => app.practise())}>
        <span class="grow">{t("practice")}</span><Icon name="next" />
      </button>
    </div>
  </div>
  {#if lock}<button class="plain danger" onclick={() => app.go({ name: "reset" })}>{t("reset")}</button>{/if}
  <p class="quiet small">
    {t("about")}
    {#if language !== "en"}{t("machine-translated")}{/if}
  </p>

  {#if isBinding}
    <Confirm
      title={t("biometrics")}
      text={t("biometrics-text")}
      action={t("continue")}
      confirm={() => api.useBiometrics(true).then(() => (isBinding = false))}
      close={() => (isBinding = false)}
    >
      <Notice tone="warning" text={t("biometrics-warning")} />
    </Confirm>
  {/if}
  {#if doubtful}
    {@const pending = doubtful}
    {@const kind = pending.history_days ? "keep-less" : "stop-confirming"}
    <Confirm
      title={t(`${kind}-title`)}
      text={t(`${kind}-text`)}
      action={t("continue")}
      confirm={() => save(pending).then(close)}
      {close}
    >
      {#if kind === "stop-confirming" && lock === "passphrase"}<TextField
          label={t("passphrase")}
          type="password"
          required
          bind:value={passphrase}
        />{/if}
    </Confirm>
  {/if}
</Page>

<style>
  h2 {
    margin-bottom: calc(-1 * var(--s1));
  }
  .card + h2 {
    margin-top: var(--s2);
  }
</style>
