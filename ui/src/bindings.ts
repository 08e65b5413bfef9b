// Made from the Rust types by `make generate`.
export type Account = {
/**
 * `dev_…`; `tok_…` for one that polls; `dir_…` for a pairing; or `otp_…` for an account that only makes codes.
 */
id: string,
/**
 * What the person calls it. It starts as the issuer.
 */
label: string,
/**
 * The service's name for itself.
 */
issuer: string,
/**
 * The person's name or address there.
 */
user: string,
/**
 * The server's id for the person or, for an account that polls, its token's serial.
 */
user_id: string | null,
/**
 * The only host that it talks to.
 */
host: string | null,
/**
 * The device's name on the server.
 */
name: string | null,
/**
 * How pushes reach it, if they do.
 */
channel: Channel | null,
/**
 * Whether it makes one-time codes.
 */
has_codes: boolean,
/**
 * Whether a short binding message must be typed rather than read.
 */
typed_matching: boolean,
/**
 * Its colour in the app.
 */
colour: Colour,
/**
 * When it was added, in Unix seconds.
 */
added_at: number,
/**
 * Whether it approves only requests whose details the server has confirmed.
 */
require_confirmed_details: boolean,
/**
 * Whether its server demands the passphrase, or the biometric check, at each approval.
 */
demands_lock: boolean,
/**
 * Whether it trusts a certificate authority of its own.
 */
has_own_ca: boolean,
/**
 * The kind of its one-time codes, if it makes any.
 */
code_kind: CodeKind | null,
/**
 * Where its key lives, if it has one.
 */
key_store: KeyStore | null,
/**
 * For [`KeyStore::Pkcs11`], the token.
 */
key_token?: KeyToken,
/**
 * For a pairing: the code that the asker shows too, if the right two have met.
 */
check_code?: string,
/**
 * What the person wrote about it. It may have several lines.
 */
note?: string,
/**
 * The names of the groups that it is in.
 */
groups?: Array<string>,
/**
 * Why it can't be used: its files are damaged, or a newer version wrote them. It can be removed.
 */
problem?: Failure, };
export type AccountChange = {
/**
 * A new label. An empty one brings the issuer back.
 */
label?: string,
/**
 * A new colour.
 */
colour?: Colour,
/**
 * Whether to demand typed matching.
 */
typed_matching?: boolean,
/**
 * Whether to approve only requests whose details the server has confirmed.
 */
require_confirmed_details?: boolean,
/**
 * For an account that polls: certificate authorities for it alone, in PEM. Empty text removes them.
 */
ca?: string,
/**
 * A new note. An empty one removes it.
 */
note?: string,
/**
 * All the groups that it is to be in.
 */
groups?: Array<string>, };
export type AccountId = string;
export type Action = "approve" | "reject" | "not_me" | "reject_all" | "retry" | "dismiss";
export type Amount = {
/**
 * As English writes it: `1,250.50`.
 */
with_point: string,
/**
 * For languages in which a comma is the decimal mark: `1 250,50`.
 */
with_comma: string,
/**
 * The currency, as sent.
 */
currency: string, };
export type Answer = "approve" | "reject";
export type Answered = {
/**
 * To be typed on the other screen.
 */
display_code: string | null, received: Received | null, };
export type AutomaticBackup = {
/**
 * Where they go, as text to show.
 */
folder: string,
/**
 * When the last one was made, in Unix seconds.
 */
made_at: number | null,
/**
 * Why the latest change is in none of them.
 */
problem: Failure | null, };
export type BackupStatus = {
/**
 * When this home last made a backup, in Unix seconds.
 */
made_at: number | null,
/**
 * How many accounts have codes that no backup holds.
 */
not_held: number, };
export type Channel = "stream" | "fcm" | "native" | "external" | "poll" | "relay";
export type Check = {
/**
 * What was looked at.
 */
topic: Topic,
/**
 * Which one: a host, or an account's id.
 */
subject: string | null,
/**
 * What was found.
 */
finding: Finding,
/**
 * The same in English, with the fix.
 */
message: string,
/**
 * How many seconds the server's clock is ahead.
 */
clock_offset: number | null,
/**
 * Set if this keeps Assent from working.
 */
error: Failure | null, };
export type Closed = "approved" | "rejected" | "unconfirmed" | "expired" | "gone" | "no_longer_open";
export type ClosedRequest = {
/**
 * The id that it had.
 */
id: RequestId,
/**
 * What to tell a person who was looking at it.
 */
why: Closed, };
export type Code = {
/**
 * The digits.
 */
code: string,
/**
 * How many seconds it still lasts.
 */
expires_in: number,
/**
 * How many seconds each code lasts.
 */
period: number,
/**
 * The code that follows it.
 */
next: string,
/**
 * For HOTP, the counter that it was made from.
 */
counter?: number, };
export type CodeKind = "totp" | "hotp" | "steam";
export type Colour = "teal" | "blue" | "violet" | "rose" | "amber" | "slate";
export type Diagnosis = { checks: Array<Check>,
/**
 * The same in English, for whoever helps.
 */
report: string, };
export type Ending = "unconfirmed" | "reject" | "answered" | "failed";
export type Entry = {
/**
 * How to lay it out.
 */
layout: Layout,
/**
 * Its `type`, as sent.
 */
kind: string | null,
/**
 * Whether the title says all that the `type` does.
 */
is_kind_in_title: boolean,
/**
 * A heading in English. For [`Layout::Instruction`] and [`Layout::Other`] it is the sender's.
 */
title: string,
/**
 * The tool that is called, or the credential that is issued.
 */
subject: string | null,
/**
 * Its sum, if nothing else in the request could add to that or multiply it.
 */
amount: Amount | null,
/**
 * The sender's name for that sum, such as "Daily limit", where no layout knows what it is.
 */
amount_label: string | null,
/**
 * Whether it has several sums, so that none leads.
 */
has_several_amounts: boolean,
/**
 * Who is paid.
 */
payee: string | null,
/**
 * Whether the account's history has no approved payment to this name and account.
 */
is_first_payment: boolean,
/**
 * Set if it is not paid at once, and once.
 */
timing: Timing | null,
/**
 * Everything else.
 */
fields: Array<Field>,
/**
 * The properties that the service marked as not for display. Say how many, and offer them.
 */
undisplayed: Array<Field>, };
export type ErrorKind = "other" | "usage" | "bad_file" | "bad_push" | "bad_link" | "too_large" | "no_qr_code" | "no_push_channel" | "bad_config" | "unknown_format" | "wrong_file_password" | "missing_parts" | "unknown_account" | "ambiguous_account" | "unsupported" | "already_enrolled" | "device_unknown" | "ticket_refused" | "lock_required" | "expired" | "no_longer_open" | "unconfirmed" | "wrong_code" | "too_many_misses" | "denied" | "bad_id_token" | "load_failed" | "details_not_confirmed" | "wrong_choice" | "unreachable" | "timed_out" | "tls" | "insecure" | "redirected" | "server_busy" | "refused" | "bad_reply" | "cant_listen" | "bad_receipt" | "locked" | "wrong_passphrase" | "keyring_unavailable" | "key_lost" | "home_damaged" | "home_unwritable" | "disk_full" | "home_busy" | "home_too_new" | "not_verified" | "key_store_unavailable" | "pin_needed" | "wrong_pin" | "pin_blocked" | "key_gone" | "key_store_full";
export type ExportFormat = "json" | "csv";
export type ExportReport = {
/**
 * How many accounts' codes it has.
 */
codes: number,
/**
 * How many of those are counted, and so drift apart if two copies are used.
 */
counted: number,
/**
 * The accounts whose keys stay behind.
 */
push_accounts: Array<PushOnly>,
/**
 * The names of those whose codes it can't hold: they are damaged, or the format has no room for them.
 */
left_out: Array<string>, };
export type FailedAnswer = { ending: Ending | null, error: ErrorKind, message: string,
/**
 * The [`Cause`], as a word. History may hold one that this version does not know.
 */
found?: string, };
export type Failure = { error: ErrorKind, message: string,
/**
 * The [`Cause`], as a word. History may hold one that this version does not know.
 */
found?: string, };
export type Field = {
/**
 * The sender's name for it, made readable, or the English for `term`.
 */
label: string,
/**
 * Its meaning, if a layout knows it. A shell can translate this.
 */
term: Term | null,
/**
 * The value.
 */
value: Value,
/**
 * The sender's description of it.
 */
note: string | null, };
export type Finding = "fine" | "failed" | "no_home" | "key_in_file" | "clock_wrong" | "push_offline" | "push_elsewhere" | "push_stale" | "no_notifications" | "not_offered" | "not_tried";
export type Found = {
/**
 * The answers, newest first, up to the limit.
 */
entries: Array<HistoryEntry>,
/**
 * How many match, with those past the limit.
 */
total: number, };
export type GoogleCodes = { pictures: Array<QrPicture>, report: ExportReport, };
export type HistoryEntry = {
/**
 * Counts up, within a home.
 */
number: number,
/**
 * When it was given, in Unix seconds by the local clock.
 */
answered_at: number,
/**
 * What was said.
 */
answer: Answer,
/**
 * The reason that went with a rejection.
 */
reason: string | null,
/**
 * The option that went with an approval.
 */
choice: string | null,
/**
 * For "code to phone": the sign-in goes through once this is typed on the other screen. It is
 * not stored, so only the entry that an approval gives has it.
 */
display_code: string | null,
/**
 * What the server confirmed.
 */
outcome: Outcome,
/**
 * Why it failed or is unconfirmed.
 */
error: Failure | null,
/**
 * What was shown.
 */
review: Review,
/**
 * Whether an earlier version kept only what was sent, so that `review` may differ from what it showed.
 */
is_redrawn: boolean, };
export type HistoryQuery = {
/**
 * Only those that hold every word of this text, in either case.
 */
search: string,
/**
 * Only those of this account, which may have been removed since.
 */
account: AccountId | null,
/**
 * Only those that came to this.
 */
verdict: Verdict | null, };
export type ImportReport = {
/**
 * Whose formats the files have.
 */
formats: Array<string>,
/**
 * The new accounts.
 */
added: Array<ImportedEntry>,
/**
 * The entries that make no new account.
 */
skipped: Array<SkippedEntry>,
/**
 * The names of the HOTP accounts that are here, and whose counters move forward to the files'.
 */
raised: Array<string>,
/**
 * For each of Google Authenticator's exports that is not whole.
 */
missing_parts: Array<MissingParts>,
/**
 * A backup's push accounts that this home does not have.
 */
add_again: Array<PushOnly>, };
export type ImportStep = { "step": "password",
/**
 * The app whose file it is.
 */
app: string, } | { "step": "preview",
/**
 * What that would do.
 */
report: ImportReport, };
export type ImportedEntry = {
/**
 * `None` in a preview.
 */
id: string | null,
/**
 * What it is called.
 */
label: string,
/**
 * The person's name or address there.
 */
user: string,
/**
 * `totp`, `hotp` or `steam`.
 */
code_kind: string, };
export type KeyStore = "software" | "pkcs11" | "tpm" | "windows_tpm" | "android_keystore" | "android_strongbox" | "keychain" | "app";
export type KeyStoreOffer = {
/**
 * [`Self::key_choice`], as text.
 */
choice: string,
/**
 * Where the key would live.
 */
store: KeyStore,
/**
 * For a token, which.
 */
token: KeyToken | null,
/**
 * Whether its PIN has yet to be given.
 */
needs_pin: boolean,
/**
 * Why it can't be used.
 */
problem: Failure | null, };
export type KeyToken = {
/**
 * Its name.
 */
label: string,
/**
 * Its serial number.
 */
serial: string, };
export type Layout = "payment" | "account_access" | "instruction" | "other" | "tool_call" | "credential";
export type Listed = {
/**
 * The account.
 */
account: Account,
/**
 * Whether requests can reach it, if it takes any here.
 */
reach: Reach | null,
/**
 * Whether its key is on a token whose PIN has not been given since the last unlock.
 */
lacks_pin: boolean, };
export type LockKind = "keyring" | "biometrics" | "passphrase" | "file";
export type Meaning = "identity" | "profile" | "email" | "address" | "phone" | "lasting_access";
export type MissingParts = {
/**
 * Their numbers, from 1.
 */
numbers: Array<number>,
/**
 * How many the export has in all.
 */
count: number, };
export type Need = "pin" | "code" | "choice" | "passphrase";
export type NotRejected = {
/**
 * What it asked.
 */
review: Review,
/**
 * Why not.
 */
why: Failure, };
export type Offer = {
/**
 * A yes or a no names this.
 */
id: OfferId,
/**
 * The service's name for itself.
 */
issuer: string,
/**
 * The person's name or address there.
 */
user: string,
/**
 * The host that enrolling would call. `None` for an account that only makes codes.
 */
host: string | null,
/**
 * Whether the account would fetch its own requests, by polling or from a relay, and so can have [a CA of its own](crate::EnrollOptions::ca).
 */
polls: boolean,
/**
 * Whether the link names nothing, so that the person should give the account a label.
 */
needs_label: boolean,
/**
 * Why there is nothing to add, after [`Session::offer_problem`](crate::Session::offer_problem).
 */
problem: Failure | null, };
export type OfferId = number;
export type Outcome = "confirmed" | "unconfirmed" | "failed";
export type Pending = {
/**
 * An answer names this, so it is bound to what was shown.
 */
id: RequestId,
/**
 * The same for a fuller review that takes this one's place.
 */
fingerprint: string,
/**
 * What to show, with its [warnings](Review::warnings).
 */
review: Review,
/**
 * What to offer.
 */
actions: Array<Action>,
/**
 * What to ask for, in this order. [`Need::Pin`] comes before any answer, and the rest before an approval.
 */
needs: Array<Need>,
/**
 * What was sent and never confirmed. No other answer can be sent now.
 */
unconfirmed: Answer | null,
/**
 * How long it still lasts, if that is known. Count down from when the snapshot came.
 */
seconds_left: number | null,
/**
 * What to say if that count reaches zero.
 */
at_expiry: Closed,
/**
 * Whether [`Action::NotMe`] reaches the server as more than a rejection.
 */
takes_reason: boolean, };
export type Permission = {
/**
 * As it was sent.
 */
scope: string,
/**
 * A shell can translate this.
 */
meaning: Meaning | null, };
export type PhoneState = { notifications_refused: boolean, };
export type Preferences = {
/**
 * One of [`Self::LANGUAGES`]. `None` is the system's.
 */
language: string | null,
/**
 * A percentage, from 100 to 200.
 */
text_size: number, };
export type Purpose = "sign_in" | "payment" | "request";
export type PushOnly = { label: string, user: string, host: string, };
export type QrPicture = {
/**
 * How many squares a side has.
 */
size: number,
/**
 * The dark squares, as an SVG path.
 */
path: string, };
export type Question = {
/**
 * Its heading.
 */
title: string,
/**
 * What it asks.
 */
text: string,
/**
 * For number matching: an approval must name the one that the other screen shows.
 */
options: Array<string>, };
export type Reach = { "state": "connecting" } | { "state": "online" } | { "state": "offline", "reason": string } | { "state": "forgotten", "reason": string } | { "state": "locked" } | { "state": "needs_pin", "reason": string };
export type Received = {
/**
 * The verified ID token's claims and the approved details, as JSON. None if it was denied.
 */
tokens: string | null, };
export type RecoveryCode = {
/**
 * For [`Session::dismiss_recovery_code`](crate::Session::dismiss_recovery_code).
 */
id: OfferId,
/**
 * Whose it is.
 */
service: string,
/**
 * The code.
 */
code: string,
/**
 * Why no account was stored, though the service gave this.
 */
problem: Failure | null, };
export type RequestId = string;
export type Review = {
/**
 * The account that is asked, and so who asks.
 */
account: Account,
/**
 * Where the details came from.
 */
source: Source,
/**
 * Why it can't be approved: its details are unavailable, or not confirmed as the account demands.
 */
problem: Failure | null,
/**
 * The message that the application shows too.
 */
binding_message: string | null,
/**
 * Whether the binding message is hidden, and must be typed.
 */
code_hidden: boolean,
/**
 * What privacyIDEA or eduMFA asks. Such a request has no binding message and no entries.
 */
question: Question | null,
/**
 * The authorization details.
 */
entries: Array<Entry>,
/**
 * The API that the tokens are for.
 */
audience: string | null,
/**
 * The scopes.
 */
scope: Array<string>,
/**
 * The browser that asked, by the push's word.
 */
browser: string | null,
/**
 * The system that asked, by the push's word.
 */
system: string | null,
/**
 * Where the request came from, by the push's word.
 */
place: string | null,
/**
 * Whether any of the details held hidden characters.
 */
has_hidden_characters: boolean,
/**
 * The JSON as sent, indented, with hidden characters escaped.
 */
raw: string | null,
/**
 * What it is, in a word.
 */
purpose: Purpose,
/**
 * Whether the binding message is a code to compare. If not, it is what the application says.
 */
is_code: boolean,
/**
 * The scopes, with what the standard ones mean.
 */
permissions: Array<Permission>,
/**
 * The members of the consent that Assent does not know.
 */
unknown: Array<Field>,
/**
 * The names, words and hosts in it that mix look-alike scripts.
 */
look_alikes: Array<string>,
/**
 * Whether the account's history has no approved request from this place.
 */
is_first_place: boolean,
/**
 * All that must be pointed out, in the order in which to show it.
 */
warnings: Array<Warning>, };
export type Settings = {
/**
 * After how many idle minutes the app locks a home that can lock. `None` is never.
 */
lock_after_minutes: number | null,
/**
 * Whether each approval needs the passphrase, or the biometric check, again.
 */
confirm_each_approval: boolean,
/**
 * How many days history is kept. `None` is for ever.
 */
history_days: number | null,
/**
 * Whether the app shows a one-time code only when it is asked for.
 */
hide_codes: boolean, };
export type SkipReason = "already_here" | "damaged_here" | "repeated" | "trashed" | "invitation" | "unusable" | "unreadable";
export type SkippedEntry = {
/**
 * Its service and user or, if it has neither, its number in its file.
 */
name: string,
/**
 * Why it makes none.
 */
reason: SkipReason,
/**
 * The same in English.
 */
message: string, };
export type Snapshot = {
/**
 * Counts up, so that the window can drop one that is overtaken.
 */
revision: number, language: string,
/**
 * None on a desktop.
 */
phone: PhoneState | null,
/**
 * The waiting request that is only practice.
 */
practice: RequestId | null,
/**
 * Started with `--practice`, as `make demo` does.
 */
wants_practice: boolean,
/**
 * Whether the home is open.
 */
stage: Stage,
/**
 * How its key is kept, or `None` if there is no home yet.
 */
lock: LockKind | null,
/**
 * Why it has failed, or what is wrong with one that works.
 */
trouble: Failure | null,
/**
 * Whether the session is [paused](crate::Session::pause).
 */
is_paused: boolean,
/**
 * The accounts, in the person's order.
 */
accounts: Array<Listed>,
/**
 * The accounts that can still be restored, the latest first.
 */
trash: Array<Trashed>,
/**
 * How the automatic backups stand, if they are on.
 */
automatic_backup: AutomaticBackup | null,
/**
 * The requests that wait, oldest first.
 */
pending: Array<Pending>,
/**
 * The latest reviews that stopped waiting, newest first.
 */
closed: Array<ClosedRequest>,
/**
 * The accounts that get many requests which nobody approves.
 */
bursts: Array<AccountId>,
/**
 * How many requests wait behind the lock.
 */
withheld: number,
/**
 * Whether requests can arrive. A home that has been locked since the start has not given up its
 * push tokens yet, and one that is locked can't poll.
 */
listening: boolean,
/**
 * The person's choices.
 */
settings: Settings,
/**
 * The language and the text size, which are known even while the home is locked.
 */
preferences: Preferences,
/**
 * The link that waits for a yes.
 */
offer: Offer | null,
/**
 * Names the files that wait to be imported. It changes whenever they do.
 */
import: OfferId | null,
/**
 * The recovery codes that nobody has said are kept. Show these before all else.
 */
recovery_codes: Array<RecoveryCode>, };
export type Source = "confirmed" | "unconfirmed" | "login" | "unavailable";
export type Stage = "loading" | "locked" | "failed" | "ready";
export type Term = "to_account" | "from_account" | "reference" | "actions" | "data" | "accounts" | "locations" | "date" | "frequency" | "starts" | "until" | "repeated" | "server" | "arguments" | "claims";
export type Timing = "scheduled" | "repeating";
export type Topic = "home" | "lock" | "server" | "clock" | "push" | "notifications" | "key_store" | "key";
export type Trashed = {
/**
 * When it was removed, in Unix seconds.
 */
removed_at: number,
/**
 * When it will be destroyed.
 */
kept_until: number,
/**
 * `dev_…`; `tok_…` for one that polls; `dir_…` for a pairing; or `otp_…` for an account that only makes codes.
 */
id: string,
/**
 * What the person calls it. It starts as the issuer.
 */
label: string,
/**
 * The service's name for itself.
 */
issuer: string,
/**
 * The person's name or address there.
 */
user: string,
/**
 * The server's id for the person or, for an account that polls, its token's serial.
 */
user_id: string | null,
/**
 * The only host that it talks to.
 */
host: string | null,
/**
 * The device's name on the server.
 */
name: string | null,
/**
 * How pushes reach it, if they do.
 */
channel: Channel | null,
/**
 * Whether it makes one-time codes.
 */
has_codes: boolean,
/**
 * Whether a short binding message must be typed rather than read.
 */
typed_matching: boolean,
/**
 * Its colour in the app.
 */
colour: Colour,
/**
 * When it was added, in Unix seconds.
 */
added_at: number,
/**
 * Whether it approves only requests whose details the server has confirmed.
 */
require_confirmed_details: boolean,
/**
 * Whether its server demands the passphrase, or the biometric check, at each approval.
 */
demands_lock: boolean,
/**
 * Whether it trusts a certificate authority of its own.
 */
has_own_ca: boolean,
/**
 * The kind of its one-time codes, if it makes any.
 */
code_kind: CodeKind | null,
/**
 * Where its key lives, if it has one.
 */
key_store: KeyStore | null,
/**
 * For [`KeyStore::Pkcs11`], the token.
 */
key_token?: KeyToken,
/**
 * For a pairing: the code that the asker shows too, if the right two have met.
 */
check_code?: string,
/**
 * What the person wrote about it. It may have several lines.
 */
note?: string,
/**
 * The names of the groups that it is in.
 */
groups?: Array<string>,
/**
 * Why it can't be used: its files are damaged, or a newer version wrote them. It can be removed.
 */
problem?: Failure, };
export type TypedKey = { service: string, user: string, secret: string, kind: string | null, algorithm: string | null, digits: number | null, period: number | null, counter: number | null, };
export type Value = { "kind": "text", "is": string } | { "kind": "number", "is": string } | { "kind": "iban", "is": Array<string> } | { "kind": "flag", "is": boolean } | { "kind": "null" } | { "kind": "empty" } | { "kind": "list", "is": Array<Value> } | { "kind": "group", "is": Array<Field> } | { "kind": "lines", "is": Array<string> };
export type Verdict = "approved" | "rejected" | "unconfirmed" | "failed";
export type Warning = { "kind": "details_unavailable" } | { "kind": "cant_approve" } | { "kind": "details_unconfirmed" } | { "kind": "no_details" } | { "kind": "hidden_characters" } | { "kind": "look_alikes", "about": Array<string> } | { "kind": "repeats", "about": number } | { "kind": "scheduled", "about": number } | { "kind": "several_amounts", "about": number } | { "kind": "first_payment", "about": number } | { "kind": "first_place" };
