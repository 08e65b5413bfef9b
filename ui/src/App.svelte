<script lang="ts">
  import { untrack } from "svelte";
  import { app } from "./app.svelte";
  import Account from "./screens/Account.svelte";
  import Add from "./screens/Add.svelte";
  import Added from "./screens/Added.svelte";
  import AutomaticBackup from "./screens/AutomaticBackup.svelte";
  import Backup from "./screens/Backup.svelte";
  import Doctor from "./screens/Doctor.svelte";
  import Failed from "./screens/Failed.svelte";
  import History from "./screens/History.svelte";
  import Home from "./screens/Home.svelte";
  import Import from "./screens/Import.svelte";
  import Imported from "./screens/Imported.svelte";
  import Loading from "./screens/Loading.svelte";
  import Locked from "./screens/Locked.svelte";
  import Move from "./screens/Move.svelte";
  import Offer from "./screens/Offer.svelte";
  import Outcome from "./screens/Outcome.svelte";
  import Passphrase from "./screens/Passphrase.svelte";
  import Past from "./screens/Past.svelte";
  import PushSetup from "./screens/PushSetup.svelte";
  import Reset from "./screens/Reset.svelte";
  import Review from "./screens/Review.svelte";
  import Scan from "./screens/Scan.svelte";
  import Settings from "./screens/Settings.svelte";
  import Trash from "./screens/Trash.svelte";
  import TypeKey from "./screens/TypeKey.svelte";

  const screen = $derived(app.screen);
  const recovery = $derived(app.snapshot.recovery_codes[0]);
  const { stage, offer } = $derived(app.snapshot);

  $effect(() => {
    if (stage === "ready") void untrack(() => app.adoptOldTextSize());
  });

  // A moment later, so that the accounts are drawn first.
  const count = $derived(stage === "ready" ? app.snapshot.accounts.length : -1);
  $effect(() => {
    if (count < 0) return;
    const timer = setTimeout(() => void app.readBackupStatus(), 300);
    return () => clearTimeout(timer);
  });

  let hasPractised = false;
  $effect(() => {
    if (hasPractised || !app.snapshot.wants_practice || stage !== "ready") return;
    hasPractised = true;
    void app.practise();
  });
</script>

<svelte:window
  onpointerdown={() => app.noteActivity()}
  onkeydown={() => app.noteActivity()}
  onwheel={() => app.noteActivity()}
  onfocus={() => app.cameForward()}
  ononline={() => app.cameForward()}
/>
<svelte:document onvisibilitychange={() => (document.hidden ? app.noteVisibility() : app.cameForward())} />

{#if screen.name === "reset"}
  <Reset />
{:else if stage === "loading"}
  <Loading />
{:else if stage === "locked"}
  <Locked />
{:else if recovery}
  {#key recovery.id}<Added added={recovery} />{/key}
{:else if stage === "failed"}
  <Failed />
{:else if screen.name === "review"}
  {#key screen.pending.id}<Review request={screen.pending} />{/key}
{:else if screen.name === "push"}
  <PushSetup />
{:else if screen.name === "passphrase"}
  <Passphrase remove={screen.remove} />
{:else if offer}
  {#key offer.id}<Offer {offer} />{/key}
{:else if screen.name === "scan"}
  <Scan />
{:else if screen.name === "outcome"}
  {#key screen}<Outcome result={screen.result} />{/key}
{:else if app.snapshot.import !== null || screen.name === "import"}
  <Import />
{:else if screen.name === "imported"}
  <Imported report={screen.report} />
{:else if screen.name === "add"}
  <Add />
{:else if screen.name === "key"}
  <TypeKey />
{:else if screen.name === "backup"}
  <Backup />
{:else if screen.name === "automatic-backup"}
  <AutomaticBackup />
{:else if screen.name === "trash"}
  <Trash />
{:else if screen.name === "move"}
  <Move />
{:else if screen.name === "account"}
  <Account id={screen.id} />
{:else if screen.name === "history"}
  <History />
{:else if screen.name === "past"}
  <Past entry={screen.entry} />
{:else if screen.name === "doctor"}
  <Doctor />
{:else if screen.name === "settings"}
  <Settings />
{:else}
  <Home />
{/if}

<p class="unseen" role="status">{app.announcement}</p>
