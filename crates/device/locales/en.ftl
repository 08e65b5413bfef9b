# Every message of the app. The other languages are machine-translated from this file.

## How the language is written

direction = ltr
# "point" or "comma"
decimal-mark = point
language-name = English

## Everywhere

back = Back
cancel = Cancel
continue = Continue
done = Done
save = Save
saved = Saved
copy = Copy
copied = Copied
remove = Remove
dismiss = Dismiss
try-again = Try again
working = One moment…
technical-details = Technical details
nothing-found = Nothing matches your search
passphrase = Passphrase
service = Service
server = Server
user = User
all = All
notices = Notices

## Home

welcome-title = Approve sign-ins and payments
welcome-text = When a service needs your yes, Assent shows exactly what it is asking for. Nothing goes ahead until you decide.
add-account = Add account
practice = Try a practice request
search-accounts = Search accounts
waiting-short = { $count } waiting
next-code = Next
copy-code = Copy the one-time code for { $service }
copy-next-code = Make and copy the next code for { $service }
seconds-short = { $count } s
reach-online = Ready for requests
reach-connecting = Connecting…
reach-offline = Offline: requests can’t arrive
reach-elsewhere = Requests go to another program
reach-codes = One-time codes only
reach-unusable = Can’t be used
reach-while-open = Ready while Assent is open
reach-forgotten = Not accepted by the server
reach-locked = Waiting for unlock
reach-needs_pin = Needs its hardware token’s PIN
loading-title = Opening your accounts…
loading-text = If your system asks you to unlock its keyring, do that first.
failed-title = Your accounts can’t be opened
failed-text = Nothing has been changed or deleted.

## Adding an account

add-text = In the service’s security settings, choose to add an authenticator. It will show a QR code or a link.
add-picture = Drop a screenshot or photo of the QR code here
scan = Scan the QR code
scan-text = Point the camera at the code.
scan-slow = Nothing yet? The scanner may still be downloading. Try again in a minute, or go back and use a screenshot of the code.
no-camera = The camera can’t be used
no-camera-text = Allow it for Assent in the system’s settings, or go back and paste the link.
choose-picture = Choose picture
paste = Paste
add-link = Or paste the link
use-ticket = I have a ticket and a domain
use-link = I have a link
ticket = Ticket
domain = Domain
offer-title = Add this account?
offer-text = Go on only if you asked for this and you know the server.
offer-codes-text = It will make one-time codes on this device. No server is contacted.
offer-failed = This can’t be added
untrusted-title = This server isn’t trusted yet
untrusted-text = Nothing was sent. If your organisation has its own certificate authority (CA), ask its administrator for that file. Only this account will trust it.
choose-ca = Choose CA file
not-a-ca = That file holds no certificate. Ask the administrator for a .pem or .crt file.
added = Account added
recovery-title = Keep your recovery code
recovery-text = It lets you sign in to { $service } if you lose this device. It is shown only this once, and Assent does not store it.
recovery-kept = I have kept it somewhere safe
type-key = Type in a key
type-key-text = Most services show the key as text beside the QR code. Spaces and capitals don’t matter.
user-optional = Your name or address there (optional)
key = Key
key-settings = Other settings, if the service names any
code-kind = Kind of code
code-kind-totp = By time
code-kind-hotp = By counter
code-kind-steam = Steam
algorithm = Algorithm
digits = Digits
period = Each code lasts
counter = Counter

## Importing and backing up

import = Import or restore codes
import-title = Import codes
import-text = Export your codes in the other app, and give Assent the file or the QR codes. You see them before anything is added.
import-reads = Assent reads
import-own = Its own backups
import-links = Lists of links
import-managers = A password manager’s CSV file
import-only-codes = From a password manager’s file, Assent keeps only the codes and their names.
choose-files = Choose files
file-locked = This file has a password
file-locked-text = It is in the format of { $app }. Type the password that you chose when you saved it.
file-password = The file’s password
checking-password = Checking the password, which can take a minute: { $seconds } s
import-preview = Nothing has been added yet. Look through the list first.
import-nothing = There are no new codes here.
import-new = To add: { $count }
import-skipped = Skipped: { $count }
import-here = Here already: { $count }
import-raised = Counters to move forward: { $count }
import-raised-text = The file’s counter is higher, so the codes before it have been used.
import-raise = Move forward
import-add =
    { $count ->
        [one] Add 1 code
       *[other] Add { $count } codes
    }
import-only-these = Add only these ({ $count })
parts-missing = Still missing: QR code { $numbers } of { $count }
parts-missing-text = Google Authenticator spreads its export over several QR codes. Add the others, in any order.
skip-damaged_here = It is here, but damaged. Remove it, and import again.
skip-repeated = An earlier entry has the same codes.
skip-trashed = It was in the other app’s trash.
skip-invitation = It is an invitation for approving requests. Add it by itself.
skip-unusable = Assent can’t make its codes. Keep it in the other app.
skip-unreadable = This file can’t be read.
imported =
    { $count ->
        [one] 1 code added
       *[other] { $count } codes added
    }
imported-text = Try a code before you remove anything elsewhere. If the file had no password, delete it: anyone who reads it can make your codes.
add-again = Add these again from the service
add-again-later = On a new device, add these again
push-keys-stay = They approve requests with a key that never leaves the device that made it.
your-codes = Your codes
back-up = Back up
not-backed-up =
    { $count ->
        [one] 1 code is in no backup.
       *[other] { $count } codes are in no backup.
    }
last-backup = Last backup: { $time }
nothing-to-back-up = No code is waiting for one.
backup-text = A backup is one encrypted file with all your one-time codes. Assent opens it, and so does the Aegis app.
automatic-backup = Automatic backups
automatic-backup-text = After every change, Assent writes an encrypted backup to a folder that you choose, and keeps the last ten.
automatic-backup-failed = The last automatic backup failed. Your latest change is on this device only.
backup-folder = Folder
choose-folder = Choose a folder
turn-off = Turn off
backup-password = Password for the backup
repeat-password = That password again
passwords-differ = The two passwords differ.
backup-warning = Nobody can open the backup without this password. Write it down, and keep it away from this device.
save-backup = Save the backup
backed-up =
    { $count ->
        [one] 1 code backed up
       *[other] { $count } codes backed up
    }
backed-up-text = Assent has read the file back, and it is whole. Now copy it to somewhere other than this device.
left-out = Left out
left-out-damaged = These are damaged, or from a newer version of Assent.
left-out-google = Google Authenticator can’t make their kind of code, or they are damaged. Keep them here.
counters-drift = Some of these codes go by a counter. Use only one copy of each, or they will fall out of step.
move-codes = Move to a phone
move-text = Assent shows your codes as QR codes. Scan each with Assent on the phone, or with Google Authenticator’s import. They stay here too.
move-warning = Anyone who sees these QR codes can make your codes for ever. Don’t share your screen, and never show them because someone asks.
show-qr = Show the QR codes
qr-of = QR code { $number } of { $count }
previous = Previous
nothing-to-move = There are no codes that can be moved this way.

## An account

account = Account
added-on = Added
offline-text = Assent can’t connect right now, and keeps trying. One-time codes still work.
offline-polled-text = Assent can’t get requests from this server right now, and keeps trying.
check-code = Check code
check-code-text = The computer that you pair with shows a code too. Confirm the pairing there only if the two are the same.
relay-text = Requests come through this server while Assent is running and unlocked. It can’t read or change them.
polls-text = Assent asks this server for requests every few seconds, while it is running and unlocked.
polls-on-phone = This service sends no notifications. Open Assent when you sign in, and its request will appear.
demands-lock = This service demands that you unlock for each approval.
own-ca = Private certificate authority
own-ca-on = This account trusts a CA that you added. No other account does.
own-ca-off = Add one only if this server’s administrator gave it to you.
remove-ca = Remove the CA
account-damaged = This account’s files are damaged. Your other accounts are not affected. Remove it, and add it again from the service.
account-too-new = A newer version of Assent added this account. Update Assent to use it.
label = Name
colour = Colour
colour-teal = Teal
colour-blue = Blue
colour-violet = Violet
colour-rose = Rose
colour-amber = Amber
colour-slate = Grey
move-up = Move up
move-down = Move down
place-in-list = Number { $number } of { $count } in your list
confirmed-only = Approve only confirmed details
confirmed-only-hint = Safest for payments. Leave it off if this service sends sign-ins with no details.
typed-matching = Type the code to approve
typed-matching-hint = A short code is hidden, and you type it from the other screen. Three misses reject the request.
remove-account = Remove account
remove-title = Remove { $service }?
remove-text = This device will no longer approve requests or make codes for it. Make sure that you have another way to sign in.
remove-locally-text = The server could not be told. You can remove the account from this device alone, and remove the device in the service’s settings later.
remove-locally = Remove here only
remove-polled-text = Assent can’t tell this server. Ask its administrator to delete the token { $serial }.
group = Group
groups = Groups
groups-hint = Work, Family
note = Note
needs-label = This link does not say whose code it is. Give it a name that you will recognise.
remove-to-trash-text = It goes to the trash, where you can restore it for 30 days.
moved-to-trash = { $service } is in the trash.
undo = Undo
trash = Trash
trash-empty = The trash is empty
trash-text = A code that you remove stays here for 30 days.
kept-until = Kept until { $time }
restore = Restore
restored = Restored
delete-for-good = Delete for good
delete-for-good-title = Delete { $service } for good?
delete-for-good-text = This can’t be undone. Make sure that you have another way to sign in.

## Where keys live

key-lives = Where its key lives
key-store-software = In Assent’s files
key-store-pkcs11 = On the hardware token { $token }
key-store-any-token = On a hardware token
key-store-tpm = In the security chip (TPM)
key-store-windows_tpm = In the security chip (TPM)
key-store-android_keystore = In the phone’s secure processor
key-store-android_strongbox = In the phone’s security chip
key-store-keychain = In the Keychain
key-store-app = In the app’s own key store
key-store-text =
    { $store ->
        [software] It is encrypted there. Whoever copies the files and can open them can approve from anywhere.
        [app] The app that added the account keeps it, and Assent can’t tell how.
        [keychain] It is in the system’s Keychain, and that is not hardware.
        [pkcs11] It can’t be copied. Each request needs the hardware token to be plugged in.
       *[other] It can’t be copied. If the chip is reset, you must add the account again.
    }
key-move = To move the key, add the account again.
key-may-stay = If the hardware token is not plugged in, its key stays on it.
pin-of = PIN of { $token }
pin-for-request = This request needs your hardware token.
pin-for-account = This account needs its hardware token to answer requests.
pin-for-polling = { $service } needs its hardware token to look for requests.
pin-once = Assent keeps the PIN until it locks or quits.
use-token = Use the hardware token

## A request

ask-sign_in = Approve this sign-in?
ask-payment = Approve this payment?
ask-request = Approve this request?
approve = Approve
reject = Reject
not-me = This wasn't me
review = Review
time-left = Time left: { $time }
binding-message = Check that the other screen shows
application-says = The application says
type-the-code = Type the code from the other screen
code-was-hidden = The code was hidden, to be typed
service-asks = The service asks
choose-option = Choose what the other screen shows
choose-option-hint = Don’t guess: a wrong choice rejects the request.
options = Options
closed-gone = This request has expired, or was answered elsewhere.
read-to-the-end = More below. Read to the end to approve.
more-waiting =
    { $count ->
        [one] One more request is waiting
       *[other] { $count } more requests are waiting
    }
sign-in = Sign-in
request = Request
access-to = Access: { $scopes }
title-and-subject = { $title }: { $subject }
payment-to = Payment to { $payee }
payment-of-to = Payment of { $amount } to { $payee }
payment-of = Payment of { $amount }
several-items = Request with { $count } parts
one-of = { $number } of { $count }
paid-to = to
layout-payment = Payment
layout-account_access = Account access
layout-tool_call = Use a tool
layout-credential = Issue a credential
timing-scheduled = It is scheduled for a date.
timing-repeating = It names a frequency, so it may be paid again and again.
several-amounts = It has several amounts. Read each one.
first-payment = First payment to this payee in your history
first-place = No approval from this place in your history
undisplayed = Marked by the service as not for display: { $count }
also-sent = The service also sent
look-alikes = A name here mixes letters of alphabets that look alike. It may not be who it seems.
meaning-identity = Know who you are
meaning-profile = See your name and profile
meaning-email = See your email address
meaning-address = See your postal address
meaning-phone = See your phone number
meaning-lasting_access = Keep this access, without asking you again
term-to_account = To account
term-from_account = From account
term-reference = Reference
term-actions = Allows
term-data = Data
term-accounts = Accounts
term-locations = At
term-date = Date
term-frequency = How often
term-starts = Starts
term-until = Until
term-repeated = Repeated access
term-server = On server
term-arguments = With
term-claims = It states
value-yes = Yes
value-no = No
value-null = Not set
value-empty = Empty
audience = Access to
scope = Permissions
sent-from = Sent from
place = Place
raw-view = Show as sent (JSON)
no-details = Request with no details
login-text = Assent can’t tell what this is for. Approve it only if you have just started something at this service yourself.
unconfirmed-title = Unconfirmed details
unconfirmed-text = These details came with the notification, and the server has not confirmed them. They may not be what you would approve.
details-unavailable = The details could not be loaded
cant-approve = This can’t be approved
send-again-text = Your answer may have arrived already, so you can only send the same one again.
closed-approved = This request was already approved on this device.
closed-rejected = This request was already rejected on this device.
closed-no_longer_open = This request is no longer open. It may have been answered elsewhere.
closed-expired = { error-expired }
closed-unconfirmed = This request has ended, and your answer may have arrived before that. Check at the service whether it went through.
hidden-characters = This request holds hidden characters, which can be used to mislead. They are shown in square brackets.
practice-text = This is practice. No money moves.
burst-title = Many requests from { $service }
burst-body = If you did not start them, someone may be trying to wear you down. Don’t approve one to make them stop.
reject-all = Reject all

## The outcome

outcome-approve = Approved
outcome-reject = Rejected
outcome-not-me = Rejected and reported
outcome-reject-all = All rejected
outcome-not-all = Not all were rejected
outcome-not-all-text = { $service } has not confirmed a rejection of these. Any of them may have been approved elsewhere.
outcome-unconfirmed = Unconfirmed answer
outcome-failed = Your answer was not accepted
outcome-answered = Already answered
outcome-approve-text = { $service } has confirmed your answer. You can go back to the other screen.
outcome-reject-text = { $service } has confirmed your answer. Nothing was allowed.
display-code-title = Type this code to finish
display-code-text = { $service } has your approval, and waits for this code on the other screen. Don’t tell it to anyone.
next-request = Next request
next-steps = What to do now
next-password = Change your password for { $service }. Go to its site or app yourself, not through a link.
next-activity = Look through the account’s recent activity, and tell the service about anything that you don’t know.
next-callers = Never approve a request because a caller or a message tells you to.
practice-over = That was practice
practice-tokens = The application that asked got its tokens, and their signature is verified. No account was kept.
practice-denied = The application that asked was told no, and got no tokens. No account was kept.
practice-show-tokens = Show what the application got

## History

history = History
search-history = Search history
history-empty = No answers yet
history-empty-text = Each request that you answer is kept here, just as it was shown.
show-more = Show more
export = Export { $format }
exported = Saved. The file is not encrypted, so keep it safe.
clear-history = Clear history
clear-title = Clear all history?
clear-text = This can’t be undone. Your accounts stay.
clear = Clear
past-text = Answered { $time }. This is what you were shown.
past-redrawn = Answered { $time }. An earlier version kept only what was sent, so this may look different from what you were shown.
outcome = Outcome
verdict-approved = Approved
verdict-rejected = Rejected
verdict-unconfirmed = Unconfirmed
verdict-failed = Failed
past-choice = You chose { $choice }.
past-not-me = Rejected: not me
past-approve-confirmed = Approved
past-approve-unconfirmed = Approval unconfirmed
past-approve-failed = Approval failed
past-reject-confirmed = Rejected
past-reject-unconfirmed = Rejection unconfirmed
past-reject-failed = Rejection failed

## Settings and the lock

settings = Settings
security = Security
general = General
help = Help
lock-file = Your keys are protected only by a file on this device. A passphrase makes them safer.
lock-keyring = Your keys are protected by this system’s keyring.
lock-now = Lock now
lock-after = Lock when idle for
never = Never
for-ever = Always
minutes =
    { $count ->
        [one] 1 minute
       *[other] { $count } minutes
    }
days = { $count } days
percent = { $count }%
confirm-each = Ask for the passphrase at each approval
biometrics = Unlock with fingerprint or face
biometrics-hint = The screen lock works too. Turn this off before you remove the screen lock.
biometrics-text = The phone will release the key to your accounts only after your fingerprint, face or screen lock. Adding a fingerprint or a face loses nothing, and the new one unlocks Assent too.
biometrics-warning = If you remove the screen lock, or it is reset, the phone destroys that key and every account is lost. Turn this off first, and keep a backup.
biometrics-each = Check again at each approval
biometrics-reason = Confirm that it’s you
stop-confirming-title = Stop asking at each approval?
stop-confirming-text = Anyone at this device will be able to approve while Assent is unlocked.
keep-history = Keep history
keep-less-title = Keep less history?
keep-less-text = Older answers will be deleted now. This can’t be undone.
text-size = Text size
language = Language
language-of-system = System
hide-codes = Hide one-time codes
hide-codes-hint = A code shows for a moment when you copy it.
start-at-login = Start when I log in
about = Assent is not an Auth0 product.
machine-translated = This language is machine-translated.
set-passphrase = Set a passphrase
change-passphrase = Change passphrase
remove-passphrase = Remove passphrase
passphrase-text = Use at least { $count } characters. Several unrelated words are strong and easy to remember.
passphrase-warning = Nobody can recover a forgotten passphrase. You would have to add again every account that no backup holds.
remove-passphrase-text = Assent will no longer lock. Your keys will be kept in the system’s keyring, or in a file if there is none.
current-passphrase = Current passphrase
new-passphrase = New passphrase
repeat-passphrase = New passphrase again
passphrases-differ = The two passphrases differ.
locked-title = Assent is locked
locked-not-listening = Unlock it to start receiving requests.
unlock = Unlock
forgot = I forgot my passphrase
reset-title = Erase and start again
reset-text = Without the passphrase, nobody can open your accounts. The only way on is to erase them.
reset-accounts = Every account and its one-time codes will be erased from this device.
reset-history = Your history and settings will be erased.
reset-backup = If you have a backup, you can restore its codes afterwards, under Add account. It has its own password.
reset-after = For the other accounts you will need each service’s recovery code, or help from its support.
reset-understood = I understand that this can’t be undone
reset = Erase everything

## Push settings, and the check for problems

push-setup = Push settings
push-setup-text = To receive a service’s requests, Assent needs its Firebase client settings. Its administrator can give you a google-services.json file or a web config.
push-choose = Choose file
push-paste = Or paste the settings
push-ready = Set up for the Firebase project { $project }.
push-unofficial = This uses an unofficial Google protocol, which may change.
doctor = Check for problems
copy-report = Copy report
topic-home = Stored accounts
topic-lock = Lock
topic-server = Server
topic-clock = Clock
topic-push = Receiving requests
topic-notifications = Notifications
topic-key_store = Where new keys can live
topic-key = Account’s key
store-offered = It can be chosen when you add an account.
finding-not_offered = This device does not offer it now. The report says why.
finding-not_tried = Its hardware token is there. Give its PIN to try the key.
finding-fine = All is well.
finding-no_home = Nothing is stored yet. Add an account to begin.
finding-key_in_file = Your keys are protected only by a file. Set a passphrase.
finding-clock_wrong = This device’s clock is { $seconds } s off, so one-time codes may fail. Let the system set the time.
finding-push_offline = Requests can’t arrive. Check your connection and firewall.
finding-push_elsewhere = Requests go to another program. To receive them here, add the account again.
finding-push_stale = The service does not have this device’s new address yet. Keep Assent open and online.
finding-no_notifications = Notifications can’t be shown. Turn them on in the system’s settings.

## Notifications and the tray

notice-title = { $service } asks for your approval
notice-several = { $count } requests from { $service }
notice-locked = A request is waiting
notice-locked-body = Unlock Assent to see it.
notice-deaf-until-unlocked = Requests can’t arrive until you unlock Assent.
notice-deaf = Requests can’t arrive. Open Assent to see why.
notice-new-token = This phone’s address for requests has changed. Open and unlock Assent, or requests won’t reach you.
tray-waiting =
    { $count ->
        [0] No requests waiting
        [one] One request waiting
       *[other] { $count } requests waiting
    }
tray-open = Open Assent
tray-quit = Quit

## Failures, by kind

error-other =
    { $found ->
        [clock] This device’s clock is set to before 1970. Set it, and try again.
       *[other] Something went wrong inside Assent. Try again.
    }
error-usage = Something is missing from what you entered. Check it, and try again.
error-bad_file =
    { $found ->
        [bmp] That is a BMP picture. Save it as PNG or JPEG.
        [pdf] That is a PDF. Open it, and take a screenshot of the QR code.
        [svg] That is an SVG drawing. Open it, and take a screenshot of the QR code.
        [p12] That is a certificate bundle (.p12). Use the QR code or link that the service shows.
        [damaged] That file is cut short or damaged. Export it again.
        [last_line] The last line seems to be cut short. If it is whole, add a line break after it.
        [version] That file is in a newer format. Update Assent, or export a list of links.
        [no_password] Only the app that wrote that file can open it. Export it again, protected by a password.
       *[other] That file can’t be used. Choose another file or folder.
    }
error-bad_push = A request came that can’t be read. Start it again.
error-bad_link =
    { $found ->
        [web] That is a web address, not a code for adding an account.
        [wifi] That is the code of a Wi-Fi network, not one for adding an account.
        [passkey] That is a passkey sign-in. Scan it with a phone’s camera.
        [contact] That holds contact or calendar details, not a code for adding an account.
        [empty] There is nothing to add. Copy the link or the QR code first.
        [microsoft] Only Microsoft Authenticator can use that code. On Microsoft’s page, choose a different authenticator app.
        [two_step] That is for a two-step enrollment, and holds only half of the secret. Ask the service for a plain one.
        [several] That holds several links. Add them one at a time.
        [unclear] It is not clear where that link ends. Copy the link alone, on one line.
        [key] That is a bare key. Choose “Type in a key”, and give it a name.
        [typed_key] That key can’t be right. It has 16 or more of the letters A to Z and the digits 2 to 7. Check each one.
        [words_in_key] It is not clear where that key begins and ends. Type the key alone, with no other words.
       *[other] That is not a whole link for adding an account. Copy it again from the service.
    }
error-too_large =
    { $found ->
        [costly] Checking that file’s password would take more memory or time than any app needs. Export it again with the usual settings.
        [entries] That file has too many entries. Split it.
       *[other] That is too large. If it is a picture, crop it to the QR code.
    }
error-no_qr_code = No QR code was found. Use a sharper picture that shows the whole code.
error-no_push_channel = Requests from this service could not reach this device, so the account was not added. Ask its administrator for the push settings.
error-bad_config =
    { $found ->
        [service_account] That is a service-account key, which is a secret. Tell the administrator, and ask for the client settings instead.
        [preferences] Your language and text size could not be read. Choose them again in Settings.
       *[other] Those settings can’t be used. Ask the administrator for the Firebase client settings.
    }
error-unknown_format = Assent can’t read that. It reads its own backups, lists of links, a password manager’s CSV file, and exports from Google Authenticator, Aegis, 2FAS, Ente Auth, Bitwarden, Proton Authenticator, andOTP, FreeOTP+, Raivo and Stratum.
error-wrong_file_password = That password does not open the file. Try again.
error-missing_parts = Some of the export’s QR codes are missing. Add them too.
error-unknown_account = That account is no longer on this device.
error-ambiguous_account = Several accounts have that name. Choose one from the list.
error-unsupported =
    { $found ->
        [no_codes] There are no codes to back up yet.
       *[other] This account can’t do that.
    }
error-already_enrolled = This account is already set up. To set it up again, remove it first.
error-device_unknown =
    { $found ->
        [or_policy] The server does not accept this device. Its token was deleted, or a policy is missing. Ask the administrator before you remove the account.
       *[other] The service no longer knows this device. Remove the account, and add it again.
    }
error-ticket_refused = This QR code or link has expired or was already used. Ask the service for a new one.
error-lock_required =
    { $found ->
        [biometrics_only] This service allows only a fingerprint or face, which Assent can’t promise. Ask its administrator to allow any lock.
       *[other] This service demands a passphrase at each approval. Set one in Settings first.
    }
error-expired = This request has expired. If it was yours, start it again.
error-no_longer_open =
    { $found ->
        [approved] { closed-approved }
        [rejected] { closed-rejected }
       *[other] { closed-no_longer_open }
    }
error-unconfirmed =
    { $found ->
        [enrollment] No account was added. Try again. If the code is refused then, the service took this device: remove it there, and ask for a new QR code.
       *[other] It was sent, but no confirmation came back. Check the other screen to see whether it went through.
    }
error-wrong_code = That is not the code. Check the other screen: three misses reject the request.
error-too_many_misses = The code was wrong three times. If the request was yours, start it again.
error-wrong_choice = That was not the one on the other screen. If the request was yours, start it again.
error-denied = The request was denied.
error-bad_receipt = The receipt could not be verified. Don’t rely on it.
error-bad_id_token = The tokens could not be verified. Don’t rely on this sign-in.
error-load_failed = Some requests failed.
error-details_not_confirmed = The server has not confirmed what this is for, and you chose to approve only confirmed details for this account.
error-unreachable = The server can’t be reached. Check your connection, and try again.
error-timed_out = The server took too long to answer. Try again.
error-tls =
    { $found ->
        [self_signed] This server’s certificate is of a kind that Assent can’t trust, so nothing was sent. Ask its administrator for one that a certificate authority has issued.
        [plain_http] That server does not speak HTTPS. For a sandbox on this device, put http:// before its address.
       *[other] The connection is not secure, so nothing was sent. Try another network.
    }
error-insecure = This address is not encrypted, so Assent won’t use it. Ask the service for an HTTPS link.
error-redirected = The network tried to send Assent elsewhere. If it has a sign-in page, use that first.
error-server_busy = The server is busy. Try again in a moment.
error-refused =
    { $found ->
        [polling] The account was added, but its server won’t let it look for requests. Ask the administrator to allow polling.
       *[other] The server refused. If it happens again, tell the service.
    }
error-bad_reply =
    { $found ->
        [enrollment] No account was added. Try again. If the code is refused then, the service took this device: remove it there, and ask for a new QR code.
       *[other] The server’s reply can’t be read safely. Tell the service.
    }
error-cant_listen = Practice could not start. Check that no firewall blocks Assent.
error-locked = Your passphrase is needed.
error-wrong_passphrase = That passphrase is wrong. Try again.
error-keyring_unavailable = The system’s keyring is locked or out of reach. Unlock it, and try again.
error-key_lost = The key to your accounts is missing. Put it back from a copy of this device, or erase everything and then restore a backup.
error-home_damaged =
    { $found ->
        [older_backup] That file was kept, because it may hold codes that are damaged here. Choose another name.
       *[other] Assent’s files are damaged. Put them back from a copy of this device, or erase everything and then restore a backup.
    }
error-home_unwritable = Assent can’t write to its folder. Check the folder’s permissions.
error-disk_full = The disk is full. Free some space, and try again.
error-home_busy = Another program is using Assent’s files. Close it, and try again.
error-home_too_new = A newer version of Assent saved these accounts. Update Assent.
error-not_verified = The device did not confirm that it’s you. Try again. It must have a screen lock.
error-key_store_unavailable = The hardware token or chip for this key can’t be reached. If it is a token, plug it in and try again.
error-pin_needed = The hardware token’s PIN is needed first.
error-wrong_pin = The hardware token refused that PIN. Check it before you try again: a few wrong ones block the token.
error-pin_blocked = The hardware token’s PIN is blocked. Have it reset with the token’s own tools, or by its administrator.
error-key_gone = This account’s key is not here: its hardware token or chip was cleared, or the account is from another device. Remove the account, and add it again.
error-key_store_full = There is no room for the key there. Free some, or keep the key somewhere else.
