<!-- What an export could not take along. -->
<script lang="ts">
  import type { ExportReport } from "../bindings";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words.svelte";
  import Names from "./Names.svelte";
  import PushAccounts from "./PushAccounts.svelte";

  const { report, why }: { report: ExportReport; why: string } = $props();
</script>

<Names title={t("left-out")} text={why} rows={report.left_out.map((name) => ({ name }))} />
<PushAccounts title={t("add-again-later")} accounts={report.push_accounts} />
{#if report.counted > 0}<Notice tone="accent" text={t("counters-drift")} />{/if}
