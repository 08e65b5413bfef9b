<script lang="ts">
  import { untrack } from "svelte";
  import { api } from "../api";
  import { app, type Said } from "../app.svelte";
  import type { Action, FailedAnswer, Failure, Need, Pending } from "../bindings";
  import { secondsUntil } from "../clock.svelte";
  import AnswerButton from "../parts/AnswerButton.svelte";
  import Burst from "../parts/Burst.svelte";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import Page from "../parts/Page.svelte";
  import Pin from "../parts/Pin.svelte";
  import Problem from "../parts/Problem.svelte";
  import TextField from "../parts/TextField.svelte";
  import Details from "../review/Details.svelte";
  import { Gate } from "../review/gate.svelte";
  import Options from "../review/Options.svelte";
  import { question } from "../review/words";
  import { asFailure, Task } from "../task.svelte";
  import { t } from "../words.svelte";

  const { request }: { request: Pending } = $props();
  // Read once: whatever arrives later, this is what is shown and what is answered.
  const opened = untrack(() => request);
  const { id, fingerprint, review, takes_reason } = opened;
  const practice = untrack(() => app.snapshot.practice === id);

  const task = new Task();
  const gate = new Gate();
  let code = $state("");
  let choice = $state<string | null>(null);
  let passphrase = $state("");
  let endsAt = $state<number>();

  const live = $derived(app.snapshot.pending.find((pending) => pending.id === id));
  const latest = $derived(app.snapshot.pending.find((pending) => pending.fingerprint === fingerprint));
  const others = $derived(app.snapshot.pending.length - (latest ? 1 : 0));
  const unconfirmed = $derived(live?.unconfirmed ?? null);
  const left = $derived(endsAt === undefined ? undefined : secondsUntil(endsAt));
  const isOver = $derived(!task.busy && (!live || left === 0));
  const { actions, needs, at_expiry } = $derived(live ?? opened);
  const isFilledIn: Record<Need, boolean> = $derived({
    pin: false,
    code: code.trim() !== "",
    choice: choice !== null,
    passphrase: passphrase !== "",
  });
  const closed = $derived(app.snapshot.closed.find((closed) => closed.id === id)?.why);
  const whyOver = $derived(closed ?? (left === 0 ? at_expiry : "no_longer_open"));
  const can = (action: Action): boolean => actions.includes(action) && !task.busy && !isOver;
  const canApprove = $derived(can("approve") && gate.isOpen && needs.every((need) => isFilledIn[need]));

  // The server has said more about this very request. That is a new review, with a new pause.
  $effect(() => {
    if (latest && !live && !task.busy) app.open(latest);
  });

  $effect(() => {
    if (live && live.seconds_left !== null) endsAt = app.receivedAt + live.seconds_left * 1000;
  });

  async function answer(said: Said): Promise<void> {
    const result = { said, service: review.account.label, request: fingerprint, unreported: !takes_reason };
    try {
      const sent =
        said === "approve"
          ? api.approve(id, code || null, choice, passphrase || null)
          : api.reject(id, said === "not-me");
      app.only({ name: "outcome", result: { ...result, ...(await sent) } });
    } catch (thrown) {
      const failure: Partial<FailedAnswer> & Failure = asFailure(thrown);
      // So that the second half of a double click finds nothing to send.
      if (failure.error === "wrong_code") code = "";
      if (!failure.ending) throw failure;
      app.only({ name: "outcome", result: { ...result, failure, ending: failure.ending } });
    } finally {
      passphrase = "";
    }
  }

  async function retry(): Promise<void> {
    const pending = await api.retry(id);
    await app.sync();
    app.open(pending);
  }

  async function dismiss(): Promise<void> {
    await api.dismiss(id);
    app.back();
  }

  function leave(): void {
    if (task.busy) return;
    if (practice) void api.endPractice();
    app.back();
  }
</script>

{#snippet remedy()}
  <div class="pair">
    {#if actions.includes("retry")}
      <button disabled={!can("retry")} onclick={() => task.run(retry)}>{t("try-again")}</button>
    {/if}
    <AnswerButton disabled={!can("dismiss")} answer={() => task.run(dismiss)}>
      {t("dismiss")}
    </AnswerButton>
  </div>
{/snippet}

<Page back={leave}>
  {#snippet bar()}
    <h1 class="grow" tabindex="-1">{question(review)}</h1>
    {#if left !== undefined && !isOver}
      {@const time = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`}
      <span class="time small" class:short={left <= 30} role="timer" aria-label={t("time-left", { time })}>
        <Icon name="clock" />{time}
      </span>
    {/if}
  {/snippet}

  {#if practice}<Notice tone="accent" text={t("practice-text")} />{/if}

  {#snippet notices()}
    {#if unconfirmed && !task.busy && !isOver}
      <Notice tone="warning" title={t(`past-${unconfirmed}-unconfirmed`)} text={t("send-again-text")} />
    {/if}
  {/snippet}

  <Details {review} {remedy}>
    {#snippet typing()}
      <TextField label={t("type-the-code")} class="typed" dir="ltr" bind:value={code} />
    {/snippet}
    {#snippet choosing(options)}
      <Options {options} disabled={task.busy || isOver} bind:chosen={choice} />
    {/snippet}
    {#snippet unlocking()}
      {#if needs.includes("pin") && !isOver}<Pin account={review.account} why={t("pin-for-request")} />{/if}
      {#if review.problem?.error === "pin_needed"}{@render remedy()}{/if}
    {/snippet}
    {#snippet end()}<div class="end" {@attach gate.watch}></div>{/snippet}
  </Details>

  {#snippet footer()}
    {#if isOver}
      <Notice tone="warning" urgent text={t(`closed-${whyOver}`)} />
    {:else}
      <Problem failure={task.failure} />
      {#if actions.includes("reject_all")}
        <Burst account={review.account} brief />
      {:else if others > 0}
        <p class="others quiet small">{t("more-waiting", { count: others })}</p>
      {/if}
      {#if gate.hasMore && !review.problem}
        <button class="plain small" onclick={() => gate.scroll()}>
          <Icon name="down" />{t("read-to-the-end")}
        </button>
      {/if}
      {#if needs.includes("passphrase") && !gate.hasMore}<TextField
          label={t("passphrase")}
          type="password"
          bind:value={passphrase}
        />{/if}
    {/if}
    <div class="pair">
      <AnswerButton disabled={!can("reject")} answer={() => task.run(() => answer("reject"))}>
        {t("reject")}
      </AnswerButton>
      <AnswerButton class="primary" disabled={!canApprove} answer={() => task.run(() => answer("approve"))}>
        {t("approve")}
      </AnswerButton>
    </div>
    {#if task.busy}
      <p class="sending quiet" role="status">{t("working")}</p>
    {:else if isOver}
      <button class="plain" onclick={leave}>{t("done")}</button>
    {:else if unconfirmed}
      <AnswerButton class="plain" answer={() => task.run(dismiss)}>{t("dismiss")}</AnswerButton>
    {:else}
      <AnswerButton
        class="plain danger"
        disabled={!can("not_me")}
        answer={() => task.run(() => answer("not-me"))}
      >
        {t("not-me")}
      </AnswerButton>
    {/if}
  {/snippet}
</Page>

<style>
  h1 {
    font-size: min(var(--large), 8vw);
    min-width: min(100% - 48px, 8em);
  }
  .time {
    --icon: 16px;
    display: flex;
    align-items: center;
    gap: var(--s1);
    color: var(--quiet);
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .short {
    color: var(--danger);
  }
  .end {
    height: 1px;
  }
  .others {
    text-align: center;
  }
  .sending {
    display: grid;
    place-items: center;
    min-height: var(--target);
  }
  :global(input.typed) {
    font-size: var(--title);
    font-weight: 600;
    text-align: center;
  }
</style>
