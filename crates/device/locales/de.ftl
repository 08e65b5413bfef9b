# Machine-translated from en.ftl. No speaker of the language has checked it.

direction = ltr
decimal-mark = comma
language-name = Deutsch
back = Zurück
cancel = Abbrechen
continue = Weiter
done = Fertig
save = Speichern
saved = Gespeichert
copy = Kopieren
copied = Kopiert
remove = Entfernen
dismiss = Verwerfen
try-again = Erneut versuchen
working = Einen Moment …
technical-details = Technische Details
nothing-found = Nichts passt zur Suche
passphrase = Passphrase
service = Dienst
server = Server
user = Benutzer
all = Alle
notices = Hinweise
welcome-title = Anmeldungen und Zahlungen freigeben
welcome-text = Wenn ein Dienst Ihre Zustimmung braucht, zeigt Assent genau, worum es geht. Nichts geschieht, bevor Sie entscheiden.
add-account = Konto hinzufügen
practice = Übungsanfrage ausprobieren
search-accounts = Konten suchen
waiting-short = { $count } offen
next-code = Danach
copy-code = Einmalcode für { $service } kopieren
copy-next-code = Nächsten Code für { $service } erzeugen und kopieren
seconds-short = { $count } s
reach-online = Bereit für Anfragen
reach-connecting = Verbindung wird hergestellt …
reach-offline = Offline: Anfragen kommen nicht an
reach-elsewhere = Anfragen gehen an ein anderes Programm
reach-codes = Nur Einmalcodes
reach-unusable = Nicht verwendbar
reach-while-open = Bereit, solange Assent geöffnet ist
reach-forgotten = Vom Server nicht akzeptiert
reach-locked = Wartet auf Entsperrung
reach-needs_pin = Braucht die PIN des Hardware-Tokens
loading-title = Konten werden geöffnet …
loading-text = Falls das System nach dem Schlüsselbund fragt, entsperren Sie ihn zuerst.
failed-title = Ihre Konten lassen sich nicht öffnen
failed-text = Nichts wurde geändert oder gelöscht.
add-text = Fügen Sie in den Sicherheitseinstellungen des Dienstes einen Authenticator hinzu. Sie erhalten einen QR-Code oder Link.
add-picture = Screenshot oder Foto des QR-Codes hier ablegen
scan = QR-Code scannen
scan-text = Richten Sie die Kamera auf den Code.
scan-slow = Noch nichts? Der Scanner wird vielleicht noch geladen. Versuchen Sie es in einer Minute erneut, oder gehen Sie zurück und verwenden Sie ein Bildschirmfoto des Codes.
no-camera = Die Kamera ist nicht verfügbar
no-camera-text = Erlauben Sie sie für Assent in den Systemeinstellungen, oder gehen Sie zurück und fügen Sie den Link ein.
choose-picture = Bild wählen
paste = Einfügen
add-link = Oder den Link einfügen
use-ticket = Ich habe ein Ticket und eine Domain
use-link = Ich habe einen Link
ticket = Ticket
domain = Domain
offer-title = Dieses Konto hinzufügen?
offer-text = Fahren Sie nur fort, wenn Sie das angefordert haben und den Server kennen.
offer-codes-text = Es erzeugt Einmalcodes auf diesem Gerät. Kein Server wird kontaktiert.
offer-failed = Das lässt sich nicht hinzufügen
untrusted-title = Diesem Server wird noch nicht vertraut
untrusted-text = Es wurde nichts gesendet. Hat Ihre Organisation eine eigene Zertifizierungsstelle (CA), bitten Sie den Administrator um deren Datei. Nur dieses Konto vertraut ihr dann.
choose-ca = CA-Datei wählen
not-a-ca = Diese Datei enthält kein Zertifikat. Bitten Sie den Administrator um eine .pem- oder .crt-Datei.
added = Konto hinzugefügt
recovery-title = Wiederherstellungscode aufbewahren
recovery-text = Damit melden Sie sich bei { $service } an, falls Sie dieses Gerät verlieren. Er wird nur jetzt gezeigt, und Assent speichert ihn nicht.
recovery-kept = Ich habe ihn sicher aufbewahrt
type-key = Schlüssel eingeben
type-key-text = Die meisten Dienste zeigen den Schlüssel als Text neben dem QR-Code. Leerzeichen und Großschreibung sind egal.
user-optional = Ihr Name oder Ihre Adresse dort (optional)
key = Schlüssel
key-settings = Weitere Einstellungen, falls der Dienst welche nennt
code-kind = Art des Codes
code-kind-totp = Nach Zeit
code-kind-hotp = Nach Zähler
code-kind-steam = Steam
algorithm = Algorithmus
digits = Stellen
period = Jeder Code gilt
counter = Zähler

import = Codes importieren oder wiederherstellen
import-title = Codes importieren
import-text = Exportieren Sie Ihre Codes in der anderen App, und geben Sie Assent die Datei oder die QR-Codes. Sie sehen alles, bevor etwas hinzugefügt wird.
import-reads = Assent liest
import-own = Eigene Sicherungen
import-links = Listen von Links
import-managers = Die CSV-Datei eines Passwortmanagers
import-only-codes = Aus der Datei eines Passwortmanagers behält Assent nur die Codes und ihre Namen.
choose-files = Dateien wählen
file-locked = Diese Datei hat ein Passwort
file-locked-text = Sie hat das Format von { $app }. Geben Sie das Passwort ein, das Sie beim Speichern gewählt haben.
file-password = Passwort der Datei
checking-password = Das Passwort wird geprüft, was eine Minute dauern kann: { $seconds } s
import-preview = Noch wurde nichts hinzugefügt. Sehen Sie erst die Liste durch.
import-nothing = Hier gibt es keine neuen Codes.
import-new = Neu: { $count }
import-skipped = Übersprungen: { $count }
import-here = Schon vorhanden: { $count }
import-raised = Vorzustellende Zähler: { $count }
import-raised-text = Der Zähler in der Datei ist höher, die Codes davor wurden also schon benutzt.
import-raise = Vorstellen
import-add =
    { $count ->
        [one] 1 Code hinzufügen
       *[other] { $count } Codes hinzufügen
    }
import-only-these = Nur diese hinzufügen ({ $count })
parts-missing = Es fehlt noch: QR-Code { $numbers } von { $count }
parts-missing-text = Google Authenticator verteilt den Export auf mehrere QR-Codes. Fügen Sie die übrigen in beliebiger Reihenfolge hinzu.
skip-damaged_here = Er ist vorhanden, aber beschädigt. Entfernen Sie ihn, und importieren Sie erneut.
skip-repeated = Ein früherer Eintrag hat dieselben Codes.
skip-trashed = Er lag im Papierkorb der anderen App.
skip-invitation = Das ist eine Einladung zum Bestätigen von Anfragen. Fügen Sie sie einzeln hinzu.
skip-unusable = Assent kann seine Codes nicht erzeugen. Behalten Sie ihn in der anderen App.
skip-unreadable = Diese Datei kann nicht gelesen werden.
imported =
    { $count ->
        [one] 1 Code hinzugefügt
       *[other] { $count } Codes hinzugefügt
    }
imported-text = Testen Sie einen Code, bevor Sie anderswo etwas entfernen. Hatte die Datei kein Passwort, löschen Sie sie: Wer sie liest, kann Ihre Codes erzeugen.
add-again = Diese beim Dienst neu hinzufügen
add-again-later = Diese auf einem neuen Gerät neu hinzufügen
push-keys-stay = Sie bestätigen Anfragen mit einem Schlüssel, der sein Gerät nie verlässt.
your-codes = Ihre Codes
back-up = Sichern
not-backed-up =
    { $count ->
        [one] 1 Code ist in keiner Sicherung.
       *[other] { $count } Codes sind in keiner Sicherung.
    }
last-backup = Letzte Sicherung: { $time }
nothing-to-back-up = Kein Code wartet auf eine Sicherung.
backup-text = Eine Sicherung ist eine verschlüsselte Datei mit all Ihren Einmalcodes. Assent öffnet sie, ebenso die App Aegis.
automatic-backup = Automatische Sicherungen
automatic-backup-text = Nach jeder Änderung schreibt Assent eine verschlüsselte Sicherung in einen Ordner Ihrer Wahl und behält die letzten zehn.
automatic-backup-failed = Die letzte automatische Sicherung ist fehlgeschlagen. Ihre letzte Änderung liegt nur auf diesem Gerät.
backup-folder = Ordner
choose-folder = Ordner wählen
turn-off = Ausschalten
backup-password = Passwort für die Sicherung
repeat-password = Dieses Passwort wiederholen
passwords-differ = Die beiden Passwörter sind verschieden.
backup-warning = Ohne dieses Passwort kann niemand die Sicherung öffnen. Notieren Sie es, und bewahren Sie es nicht bei diesem Gerät auf.
save-backup = Sicherung speichern
backed-up =
    { $count ->
        [one] 1 Code gesichert
       *[other] { $count } Codes gesichert
    }
backed-up-text = Assent hat die Datei zurückgelesen, und sie ist vollständig. Kopieren Sie sie jetzt an einen Ort außerhalb dieses Geräts.
left-out = Nicht enthalten
left-out-damaged = Diese sind beschädigt oder aus einer neueren Version von Assent.
left-out-google = Google Authenticator kann diese Art von Code nicht erzeugen, oder sie sind beschädigt. Behalten Sie sie hier.
counters-drift = Einige dieser Codes folgen einem Zähler. Nutzen Sie jeweils nur eine Kopie, sonst geraten sie aus dem Takt.
move-codes = Auf ein Handy übertragen
move-text = Assent zeigt Ihre Codes als QR-Codes. Scannen Sie jeden mit Assent auf dem Handy oder mit dem Import von Google Authenticator. Sie bleiben auch hier.
move-warning = Wer diese QR-Codes sieht, kann Ihre Codes für immer erzeugen. Teilen Sie Ihren Bildschirm nicht, und zeigen Sie sie nie, weil jemand darum bittet.
show-qr = QR-Codes zeigen
qr-of = QR-Code { $number } von { $count }
previous = Vorheriger
nothing-to-move = Es gibt keine Codes, die sich so übertragen lassen.
account = Konto
added-on = Hinzugefügt
offline-text = Assent hat gerade keine Verbindung und versucht es weiter. Einmalcodes funktionieren weiterhin.
offline-polled-text = Assent kann gerade keine Anfragen von diesem Server abrufen und versucht es weiter.
check-code = Prüfcode
check-code-text = Der Computer, mit dem Sie koppeln, zeigt ebenfalls einen Code. Bestätigen Sie die Kopplung dort nur, wenn beide gleich sind.
relay-text = Anfragen kommen über diesen Server, solange Assent läuft und entsperrt ist. Er kann sie weder lesen noch ändern.
polls-text = Assent fragt diesen Server alle paar Sekunden ab, solange es läuft und entsperrt ist.
polls-on-phone = Dieser Dienst sendet keine Benachrichtigungen. Öffnen Sie Assent bei der Anmeldung, dann erscheint die Anfrage.
demands-lock = Dieser Dienst verlangt, dass Sie für jede Freigabe entsperren.
own-ca = Private Zertifizierungsstelle
own-ca-on = Dieses Konto vertraut einer CA, die Sie hinzugefügt haben. Andere Konten nicht.
own-ca-off = Fügen Sie nur eine hinzu, die Ihnen der Administrator dieses Servers gegeben hat.
remove-ca = CA entfernen
account-damaged = Die Dateien dieses Kontos sind beschädigt. Ihre anderen Konten sind nicht betroffen. Entfernen Sie es, und fügen Sie es beim Dienst neu hinzu.
account-too-new = Eine neuere Version von Assent hat dieses Konto hinzugefügt. Aktualisieren Sie Assent, um es zu verwenden.
label = Name
colour = Farbe
colour-teal = Petrol
colour-blue = Blau
colour-violet = Violett
colour-rose = Rosa
colour-amber = Bernstein
colour-slate = Grau
move-up = Nach oben
move-down = Nach unten
place-in-list = Platz { $number } von { $count } in Ihrer Liste
confirmed-only = Nur bestätigte Details freigeben
confirmed-only-hint = Am sichersten für Zahlungen. Lassen Sie es aus, wenn dieser Dienst Anmeldungen ohne Details sendet.
typed-matching = Code zum Freigeben eintippen
typed-matching-hint = Ein kurzer Code wird verborgen, und Sie tippen ihn vom anderen Bildschirm ab. Drei Fehler lehnen die Anfrage ab.
remove-account = Konto entfernen
remove-title = { $service } entfernen?
remove-text = Dieses Gerät gibt dafür keine Anfragen mehr frei und erzeugt keine Codes mehr. Sorgen Sie für einen anderen Weg zur Anmeldung.
remove-locally-text = Der Server konnte nicht informiert werden. Sie können das Konto nur hier entfernen und das Gerät später beim Dienst löschen.
remove-locally = Nur hier entfernen
remove-polled-text = Assent kann diesen Server nicht informieren. Bitten Sie dessen Administrator, den Token { $serial } zu löschen.
group = Gruppe
groups = Gruppen
groups-hint = Arbeit, Familie
note = Notiz
needs-label = Dieser Link nennt keinen Dienst. Geben Sie dem Code einen Namen, den Sie wiedererkennen.
remove-to-trash-text = Es kommt in den Papierkorb. Dort können Sie es 30 Tage lang wiederherstellen.
moved-to-trash = { $service } liegt im Papierkorb.
undo = Rückgängig
trash = Papierkorb
trash-empty = Der Papierkorb ist leer
trash-text = Ein entfernter Code bleibt 30 Tage hier.
kept-until = Aufbewahrt bis { $time }
restore = Zurückholen
restored = Wiederhergestellt
delete-for-good = Endgültig löschen
delete-for-good-title = { $service } endgültig löschen?
delete-for-good-text = Das lässt sich nicht rückgängig machen. Sorgen Sie für einen anderen Weg zur Anmeldung.

key-lives = Ort des Schlüssels
key-store-software = In den Dateien von Assent
key-store-pkcs11 = Auf dem Hardware-Token { $token }
key-store-any-token = Auf einem Hardware-Token
key-store-tpm = Im Sicherheitschip (TPM)
key-store-windows_tpm = Im Sicherheitschip (TPM)
key-store-android_keystore = Im sicheren Prozessor des Handys
key-store-android_strongbox = Im Sicherheitschip des Handys
key-store-keychain = Im Schlüsselbund
key-store-app = Im eigenen Schlüsselspeicher der App
key-store-text =
    { $store ->
        [software] Er ist dort verschlüsselt. Wer die Dateien kopiert und öffnen kann, kann von überall bestätigen.
        [app] Die App, die das Konto hinzugefügt hat, verwahrt ihn. Wie, kann Assent nicht erkennen.
        [keychain] Er liegt im Schlüsselbund des Systems, und das ist keine Hardware.
        [pkcs11] Er lässt sich nicht kopieren. Für jede Anfrage muss der Hardware-Token eingesteckt sein.
       *[other] Er lässt sich nicht kopieren. Wird der Chip zurückgesetzt, müssen Sie das Konto neu hinzufügen.
    }
key-move = Um den Schlüssel zu verlegen, fügen Sie das Konto neu hinzu.
key-may-stay = Ist der Hardware-Token nicht eingesteckt, bleibt der Schlüssel darauf.
pin-of = PIN von { $token }
pin-for-request = Diese Anfrage braucht Ihren Hardware-Token.
pin-for-account = Dieses Konto braucht seinen Hardware-Token, um Anfragen zu beantworten.
pin-for-polling = { $service } braucht seinen Hardware-Token, um nach Anfragen zu sehen.
pin-once = Assent behält die PIN, bis es sperrt oder beendet wird.
use-token = Hardware-Token verwenden
ask-sign_in = Anmeldung freigeben?
ask-payment = Zahlung freigeben?
ask-request = Anfrage freigeben?
approve = Freigeben
reject = Ablehnen
not-me = Das war ich nicht
review = Ansehen
time-left = Verbleibende Zeit: { $time }
binding-message = Der andere Bildschirm muss dies zeigen
application-says = Die Anwendung sagt
type-the-code = Code vom anderen Bildschirm eintippen
code-was-hidden = Der Code war zum Eintippen verborgen
service-asks = Der Dienst fragt
choose-option = Wählen Sie, was der andere Bildschirm zeigt
choose-option-hint = Raten Sie nicht: Eine falsche Wahl lehnt die Anfrage ab.
options = Optionen
closed-gone = Diese Anfrage ist abgelaufen oder wurde anderswo beantwortet.
read-to-the-end = Zum Freigeben bis zum Ende lesen
more-waiting = Weitere wartende Anfragen: { $count }
sign-in = Anmeldung
request = Anfrage
access-to = Zugriff: { $scopes }
title-and-subject = { $title }: { $subject }
payment-to = Zahlung an { $payee }
payment-of-to = Zahlung von { $amount } an { $payee }
payment-of = Zahlung über { $amount }
several-items = Anfrage mit { $count } Teilen
one-of = { $number } von { $count }
paid-to = an
layout-payment = Zahlung
layout-account_access = Kontozugriff
layout-tool_call = Werkzeug verwenden
layout-credential = Nachweis ausstellen
timing-scheduled = Für ein Datum geplant.
timing-repeating = Es ist ein Rhythmus angegeben. Es kann also immer wieder gezahlt werden.
several-amounts = Es gibt mehrere Beträge. Lesen Sie jeden.
first-payment = Erste Zahlung an diesen Empfänger in Ihrem Verlauf
first-place = Keine Freigabe von diesem Ort in Ihrem Verlauf
undisplayed = Vom Dienst als nicht anzuzeigen markiert: { $count }
also-sent = Der Dienst hat außerdem gesendet
look-alikes = Ein Name hier mischt ähnlich aussehende Buchstaben verschiedener Alphabete. Er ist vielleicht nicht, was er scheint.
meaning-identity = Wissen, wer Sie sind
meaning-profile = Ihren Namen und Ihr Profil sehen
meaning-email = Ihre E-Mail-Adresse sehen
meaning-address = Ihre Postanschrift sehen
meaning-phone = Ihre Telefonnummer sehen
meaning-lasting_access = Diesen Zugriff behalten, ohne erneut zu fragen
term-to_account = Auf Konto
term-from_account = Von Konto
term-reference = Zweck
term-actions = Erlaubt
term-data = Daten
term-accounts = Konten
term-locations = Bei
term-date = Datum
term-frequency = Wie oft
term-starts = Beginn
term-until = Bis
term-repeated = Wiederholter Zugriff
term-server = Auf Server
term-arguments = Mit
term-claims = Er enthält
value-yes = Ja
value-no = Nein
value-null = Nicht gesetzt
value-empty = Leer
audience = Zugriff auf
scope = Rechte
sent-from = Gesendet von
place = Ort
raw-view = Wie gesendet zeigen (JSON)
no-details = Anfrage ohne Details
login-text = Assent kann nicht erkennen, worum es geht. Geben Sie nur frei, wenn Sie bei diesem Dienst gerade selbst etwas begonnen haben.
unconfirmed-title = Unbestätigte Details
unconfirmed-text = Diese Details kamen mit der Benachrichtigung, und der Server hat sie nicht bestätigt. Sie würden womöglich etwas anderes freigeben.
details-unavailable = Die Details ließen sich nicht laden
cant-approve = Freigabe nicht möglich
send-again-text = Ihre Antwort ist vielleicht schon angekommen. Deshalb können Sie nur dieselbe erneut senden.
closed-approved = Diese Anfrage wurde auf diesem Gerät bereits genehmigt.
closed-rejected = Diese Anfrage wurde auf diesem Gerät bereits abgelehnt.
closed-no_longer_open = Diese Anfrage ist nicht mehr offen. Vielleicht wurde sie anderswo beantwortet.
closed-expired = { error-expired }
closed-unconfirmed = Diese Anfrage ist beendet, und Ihre Antwort ist vielleicht vorher angekommen. Prüfen Sie beim Dienst, ob sie wirksam wurde.
hidden-characters = Diese Anfrage enthält verborgene Zeichen, die täuschen können. Sie stehen in eckigen Klammern.
practice-text = Dies ist eine Übung. Es fließt kein Geld.
burst-title = Viele Anfragen von { $service }
burst-body = Wenn sie nicht von Ihnen stammen, will Sie vielleicht jemand zermürben. Geben Sie keine frei, damit es aufhört.
reject-all = Alle ablehnen
outcome-approve = Freigegeben
outcome-reject = Abgelehnt
outcome-not-me = Abgelehnt und gemeldet
outcome-reject-all = Alle abgelehnt
outcome-not-all = Nicht alle wurden abgelehnt
outcome-not-all-text = { $service } hat die Ablehnung dieser Anfragen nicht bestätigt. Jede davon kann anderswo genehmigt worden sein.
outcome-unconfirmed = Antwort unbestätigt
outcome-failed = Ihre Antwort wurde nicht angenommen
outcome-answered = Bereits beantwortet
outcome-approve-text = { $service } hat Ihre Antwort bestätigt. Sie können zum anderen Bildschirm zurückkehren.
outcome-reject-text = { $service } hat Ihre Antwort bestätigt. Nichts wurde erlaubt.
display-code-title = Zum Abschluss diesen Code eingeben
display-code-text = { $service } hat Ihre Freigabe und wartet auf dem anderen Bildschirm auf diesen Code. Nennen Sie ihn niemandem.
next-request = Nächste Anfrage
next-steps = Was jetzt zu tun ist
next-password = Ändern Sie Ihr Passwort für { $service }. Öffnen Sie Website oder App selbst, nicht über einen Link.
next-activity = Prüfen Sie die letzten Aktivitäten des Kontos und melden Sie dem Dienst alles Unbekannte.
next-callers = Geben Sie nie eine Anfrage frei, weil ein Anruf oder eine Nachricht es verlangt.
practice-over = Das war eine Übung
practice-tokens = Die anfragende Anwendung hat ihre Tokens erhalten, deren Signatur geprüft ist. Kein Konto wurde behalten.
practice-denied = Die anfragende Anwendung erhielt ein Nein und keine Tokens. Kein Konto wurde behalten.
practice-show-tokens = Zeigen, was die Anwendung erhielt
history = Verlauf
search-history = Verlauf durchsuchen
history-empty = Noch keine Antworten
history-empty-text = Jede beantwortete Anfrage steht hier so, wie sie gezeigt wurde.
show-more = Mehr zeigen
export = { $format }-Export
exported = Gespeichert. Die Datei ist unverschlüsselt, bewahren Sie sie sicher auf.
clear-history = Verlauf löschen
clear-title = Gesamten Verlauf löschen?
clear-text = Das lässt sich nicht rückgängig machen. Ihre Konten bleiben.
clear = Löschen
past-text = Beantwortet am { $time }. Dies wurde Ihnen gezeigt.
past-redrawn = Beantwortet { $time }. Eine frühere Version hat nur das Gesendete gespeichert. Es kann daher anders aussehen als damals.
outcome = Ergebnis
verdict-approved = Freigegeben
verdict-rejected = Abgelehnt
verdict-unconfirmed = Unbestätigt
verdict-failed = Fehlgeschlagen
past-choice = Sie haben { $choice } gewählt.
past-not-me = Abgelehnt: nicht ich
past-approve-confirmed = Freigegeben
past-approve-unconfirmed = Freigabe unbestätigt
past-approve-failed = Freigabe fehlgeschlagen
past-reject-confirmed = Abgelehnt
past-reject-unconfirmed = Ablehnung unbestätigt
past-reject-failed = Ablehnung fehlgeschlagen
settings = Einstellungen
security = Sicherheit
general = Allgemein
help = Hilfe
lock-file = Ihre Schlüssel schützt nur eine Datei auf diesem Gerät. Eine Passphrase macht sie sicherer.
lock-keyring = Ihre Schlüssel schützt der Schlüsselbund des Systems.
lock-now = Jetzt sperren
lock-after = Sperren nach
never = Nie
for-ever = Immer
minutes = { $count } Min.
days = { $count } Tage
percent = { $count } %
confirm-each = Passphrase bei jeder Freigabe abfragen
biometrics = Mit Fingerabdruck oder Gesicht entsperren
biometrics-hint = Die Displaysperre geht auch. Schalten Sie dies aus, bevor Sie sie entfernen.
biometrics-text = Das Handy gibt den Schlüssel zu Ihren Konten nur nach Fingerabdruck, Gesicht oder Displaysperre frei. Ein neuer Fingerabdruck oder ein neues Gesicht löscht nichts und entsperrt Assent ebenfalls.
biometrics-warning = Wird die Displaysperre entfernt oder zurückgesetzt, vernichtet das Handy diesen Schlüssel, und alle Konten sind verloren. Schalten Sie dies vorher aus, und legen Sie eine Sicherung an.
biometrics-each = Bei jeder Freigabe erneut prüfen
biometrics-reason = Bestätigen Sie, dass Sie es sind
stop-confirming-title = Nicht mehr bei jeder Freigabe fragen?
stop-confirming-text = Jeder an diesem Gerät kann freigeben, solange Assent entsperrt ist.
keep-history = Verlauf behalten
keep-less-title = Weniger Verlauf behalten?
keep-less-text = Ältere Antworten werden jetzt unwiderruflich gelöscht.
text-size = Textgröße
language = Sprache
language-of-system = System
hide-codes = Einmalcodes verbergen
hide-codes-hint = Ein Code erscheint kurz, wenn Sie ihn kopieren.
start-at-login = Bei der Anmeldung starten
about = Assent ist kein Produkt von Auth0.
machine-translated = Diese Sprache ist maschinell übersetzt.
set-passphrase = Passphrase festlegen
change-passphrase = Passphrase ändern
remove-passphrase = Passphrase entfernen
passphrase-text = Verwenden Sie mindestens { $count } Zeichen. Mehrere unzusammenhängende Wörter sind sicher und leicht zu merken.
passphrase-warning = Niemand kann eine vergessene Passphrase wiederherstellen. Sie müssten alle nicht gesicherten Konten neu hinzufügen.
remove-passphrase-text = Assent sperrt sich dann nicht mehr. Ihre Schlüssel liegen im Schlüsselbund des Systems oder, ohne einen, in einer Datei.
current-passphrase = Aktuelle Passphrase
new-passphrase = Neue Passphrase
repeat-passphrase = Neue Passphrase wiederholen
passphrases-differ = Die beiden Passphrasen sind verschieden.
locked-title = Assent ist gesperrt
locked-not-listening = Entsperren Sie es, um Anfragen zu empfangen.
unlock = Entsperren
forgot = Passphrase vergessen
reset-title = Löschen und neu beginnen
reset-text = Ohne die Passphrase kann niemand Ihre Konten öffnen. Es bleibt nur, sie zu löschen.
reset-accounts = Alle Konten und ihre Einmalcodes werden von diesem Gerät gelöscht.
reset-history = Verlauf und Einstellungen werden gelöscht.
reset-backup = Haben Sie eine Sicherung, können Sie deren Codes danach unter „Konto hinzufügen“ wiederherstellen. Sie hat ein eigenes Passwort.
reset-after = Für die übrigen Konten brauchen Sie den Wiederherstellungscode jedes Dienstes oder Hilfe von dessen Support.
reset-understood = Ich weiß, dass das endgültig ist
reset = Alles löschen
push-setup = Push-Einstellungen
push-setup-text = Um Anfragen eines Dienstes zu empfangen, braucht Assent dessen Firebase-Clientdaten. Die Administration kann Ihnen eine google-services.json oder Web-Konfiguration geben.
push-choose = Datei wählen
push-paste = Oder die Einstellungen einfügen
push-ready = Eingerichtet für das Firebase-Projekt { $project }.
push-unofficial = Dies nutzt ein inoffizielles Google-Protokoll, das sich ändern kann.
doctor = Auf Probleme prüfen
copy-report = Bericht kopieren
topic-home = Gespeicherte Konten
topic-lock = Sperre
topic-server = Server
topic-clock = Uhr
topic-push = Empfang von Anfragen
topic-notifications = Benachrichtigungen
topic-key_store = Speicher für neue Schlüssel
topic-key = Schlüssel des Kontos
store-offered = Beim Hinzufügen eines Kontos wählbar.
finding-not_offered = Dieses Gerät bietet ihn derzeit nicht an. Der Bericht nennt den Grund.
finding-not_tried = Der Hardware-Token ist da. Geben Sie die PIN ein, um den Schlüssel zu testen.
finding-fine = Alles in Ordnung.
finding-no_home = Noch ist nichts gespeichert. Fügen Sie ein Konto hinzu.
finding-key_in_file = Ihre Schlüssel schützt nur eine Datei. Legen Sie eine Passphrase fest.
finding-clock_wrong = Die Uhr dieses Geräts weicht um { $seconds } s ab, Einmalcodes können fehlschlagen. Lassen Sie die Zeit automatisch stellen.
finding-push_offline = Anfragen kommen nicht an. Prüfen Sie Verbindung und Firewall.
finding-push_elsewhere = Anfragen gehen an ein anderes Programm. Fügen Sie das Konto neu hinzu, um sie hier zu empfangen.
finding-push_stale = Der Dienst kennt die neue Adresse dieses Geräts noch nicht. Lassen Sie Assent geöffnet und online.
finding-no_notifications = Benachrichtigungen lassen sich nicht zeigen. Schalten Sie sie im System ein.
notice-title = { $service } bittet um Ihre Freigabe
notice-several = { $count } Anfragen von { $service }
notice-locked = Eine Anfrage wartet
notice-locked-body = Entsperren Sie Assent, um sie zu sehen.
notice-deaf-until-unlocked = Anfragen kommen erst an, wenn Sie Assent entsperren.
notice-deaf = Anfragen kommen nicht an. Öffnen Sie Assent, um den Grund zu sehen.
notice-new-token = Die Adresse dieses Telefons für Anfragen hat sich geändert. Öffnen und entsperren Sie Assent, sonst erreichen Sie keine Anfragen.
tray-waiting = Wartende Anfragen: { $count }
tray-open = Assent öffnen
tray-quit = Beenden
error-other =
    { $found ->
        [clock] Die Uhr dieses Geräts steht vor 1970. Stellen Sie sie, und versuchen Sie es erneut.
       *[other] In Assent ist etwas schiefgegangen. Versuchen Sie es erneut.
    }
error-usage = In Ihrer Eingabe fehlt etwas. Prüfen Sie sie noch einmal.
error-bad_file =
    { $found ->
        [bmp] Das ist ein BMP-Bild. Speichern Sie es als PNG oder JPEG.
        [pdf] Das ist eine PDF-Datei. Öffnen Sie sie und machen Sie ein Bildschirmfoto des QR-Codes.
        [svg] Das ist eine SVG-Datei. Öffnen Sie sie und machen Sie ein Bildschirmfoto des QR-Codes.
        [p12] Das ist ein Zertifikatspaket (.p12). Nutzen Sie den QR-Code oder Link des Dienstes.
        [damaged] Die Datei ist unvollständig oder beschädigt. Exportieren Sie sie erneut.
        [last_line] Die letzte Zeile scheint abgeschnitten. Ist sie vollständig, fügen Sie danach einen Zeilenumbruch ein.
        [version] Die Datei hat ein neueres Format. Aktualisieren Sie Assent, oder exportieren Sie eine Liste von Links.
        [no_password] Nur die App, die diese Datei geschrieben hat, kann sie öffnen. Exportieren Sie sie erneut mit Passwortschutz.
       *[other] Diese Datei ist nicht verwendbar. Wählen Sie eine andere Datei oder einen anderen Ordner.
    }
error-bad_push = Eine Anfrage war nicht lesbar. Starten Sie sie neu.
error-bad_link =
    { $found ->
        [web] Das ist eine Webadresse, kein Code zum Hinzufügen eines Kontos.
        [wifi] Das ist der Code eines WLANs, keiner zum Hinzufügen eines Kontos.
        [passkey] Das ist eine Passkey-Anmeldung. Scannen Sie sie mit einer Handykamera.
        [contact] Das sind Kontakt- oder Kalenderdaten, kein Code zum Hinzufügen eines Kontos.
        [empty] Es gibt nichts hinzuzufügen. Kopieren Sie zuerst den Link oder QR-Code.
        [microsoft] Diesen Code kann nur Microsoft Authenticator nutzen. Wählen Sie auf der Microsoft-Seite eine andere Authentifikator-App.
        [two_step] Das ist für eine zweistufige Einrichtung und enthält nur das halbe Geheimnis. Bitten Sie den Dienst um einen einfachen Code.
        [several] Das enthält mehrere Links. Fügen Sie sie einzeln hinzu.
        [unclear] Es ist unklar, wo dieser Link endet. Kopieren Sie nur den Link, in einer Zeile.
        [key] Das ist ein bloßer Schlüssel. Wählen Sie „Schlüssel eingeben“, und geben Sie ihm einen Namen.
        [typed_key] Dieser Schlüssel kann nicht stimmen. Er hat mindestens 16 Zeichen aus A bis Z und 2 bis 7. Prüfen Sie jedes.
        [words_in_key] Es ist unklar, wo dieser Schlüssel beginnt und endet. Geben Sie nur den Schlüssel ein, ohne andere Wörter.
       *[other] Das ist kein vollständiger Link für ein Konto. Kopieren Sie ihn erneut vom Dienst.
    }
error-too_large =
    { $found ->
        [costly] Die Passwortprüfung dieser Datei bräuchte mehr Speicher oder Zeit als bei jeder App üblich. Exportieren Sie sie mit den üblichen Einstellungen.
        [entries] Die Datei hat zu viele Einträge. Teilen Sie sie auf.
       *[other] Das ist zu groß. Schneiden Sie ein Bild auf den QR-Code zu.
    }
error-no_qr_code = Kein QR-Code gefunden. Nehmen Sie ein schärferes Bild mit dem ganzen Code.
error-no_push_channel = Anfragen dieses Dienstes kämen nicht an, daher wurde das Konto nicht hinzugefügt. Fragen Sie die Administration nach den Push-Einstellungen.
error-bad_config =
    { $found ->
        [service_account] Das ist ein geheimer Dienstkontoschlüssel. Informieren Sie die Administration und bitten Sie um die Clientdaten.
        [preferences] Ihre Sprache und Textgröße konnten nicht gelesen werden. Wählen Sie sie in den Einstellungen erneut.
       *[other] Diese Einstellungen sind nicht verwendbar. Bitten Sie die Administration um die Firebase-Clientdaten.
    }
error-unknown_format = Das kann Assent nicht lesen. Es liest eigene Sicherungen, Listen von Links, die CSV-Datei eines Passwortmanagers und Exporte aus Google Authenticator, Aegis, 2FAS, Ente Auth, Bitwarden, Proton Authenticator, andOTP, FreeOTP+, Raivo und Stratum.
error-wrong_file_password = Dieses Passwort öffnet die Datei nicht. Versuchen Sie es erneut.
error-missing_parts = Einige QR-Codes des Exports fehlen. Fügen Sie sie hinzu.
error-unknown_account = Dieses Konto ist nicht mehr auf diesem Gerät.
error-ambiguous_account = Mehrere Konten heißen so. Wählen Sie eines aus der Liste.
error-unsupported =
    { $found ->
        [no_codes] Es gibt noch keine Codes zum Sichern.
       *[other] Das kann dieses Konto nicht.
    }
error-already_enrolled = Dieses Konto ist schon eingerichtet. Entfernen Sie es zuerst, um es neu einzurichten.
error-device_unknown =
    { $found ->
        [or_policy] Der Server akzeptiert dieses Gerät nicht. Sein Token wurde gelöscht, oder eine Richtlinie fehlt. Fragen Sie den Administrator, bevor Sie das Konto entfernen.
       *[other] Der Dienst kennt dieses Gerät nicht mehr. Entfernen Sie das Konto und fügen Sie es neu hinzu.
    }
error-ticket_refused = Dieser QR-Code oder Link ist abgelaufen oder schon benutzt. Fordern Sie einen neuen an.
error-lock_required =
    { $found ->
        [biometrics_only] Dieser Dienst erlaubt nur Fingerabdruck oder Gesicht, was Assent nicht zusichern kann. Bitten Sie den Administrator, jede Sperre zu erlauben.
       *[other] Dieser Dienst verlangt bei jeder Freigabe eine Passphrase. Legen Sie zuerst in den Einstellungen eine fest.
    }
error-expired = Diese Anfrage ist abgelaufen. War sie von Ihnen, starten Sie sie neu.
error-no_longer_open =
    { $found ->
        [approved] { closed-approved }
        [rejected] { closed-rejected }
       *[other] { closed-no_longer_open }
    }
error-unconfirmed =
    { $found ->
        [enrollment] Es wurde kein Konto hinzugefügt. Versuchen Sie es erneut. Wird der Code dann abgelehnt, hat der Dienst dieses Gerät angenommen: Entfernen Sie es dort, und fordern Sie einen neuen QR-Code an.
       *[other] Es wurde gesendet, aber nicht bestätigt. Prüfen Sie auf dem anderen Bildschirm, ob es geklappt hat.
    }
error-wrong_code = Das ist nicht der Code. Drei Fehler lehnen die Anfrage ab.
error-too_many_misses = Der Code war dreimal falsch. War die Anfrage von Ihnen, starten Sie sie neu.
error-wrong_choice = Das war nicht die Angabe auf dem anderen Bildschirm. War es Ihre Anfrage, starten Sie sie erneut.
error-denied = Die Anfrage wurde abgelehnt.
error-bad_receipt = Der Beleg ließ sich nicht prüfen. Verlassen Sie sich nicht darauf.
error-bad_id_token = Die Tokens ließen sich nicht prüfen. Vertrauen Sie dieser Anmeldung nicht.
error-load_failed = Einige Anfragen sind fehlgeschlagen.
error-details_not_confirmed = Der Server hat nicht bestätigt, worum es geht, und Sie geben für dieses Konto nur bestätigte Details frei.
error-unreachable = Der Server ist nicht erreichbar. Prüfen Sie die Verbindung und versuchen Sie es erneut.
error-timed_out = Der Server hat zu lange gebraucht. Versuchen Sie es erneut.
error-tls =
    { $found ->
        [self_signed] Dem Zertifikat dieses Servers kann Assent nicht vertrauen, daher wurde nichts gesendet. Bitten Sie die Administration um eines von einer Zertifizierungsstelle.
        [plain_http] Dieser Server spricht kein HTTPS. Setzen Sie für eine Sandbox auf diesem Gerät http:// vor die Adresse.
       *[other] Die Verbindung ist nicht sicher, daher wurde nichts gesendet. Versuchen Sie ein anderes Netz.
    }
error-insecure = Diese Adresse ist unverschlüsselt, Assent nutzt sie nicht. Bitten Sie um einen HTTPS-Link.
error-redirected = Das Netz wollte Assent umleiten. Hat es eine Anmeldeseite, nutzen Sie diese zuerst.
error-server_busy = Der Server ist ausgelastet. Versuchen Sie es gleich erneut.
error-refused =
    { $found ->
        [polling] Das Konto wurde hinzugefügt, aber sein Server lässt es nicht nach Anfragen suchen. Bitten Sie den Administrator, Polling zu erlauben.
       *[other] Der Server hat abgelehnt. Passiert das wieder, melden Sie es dem Dienst.
    }
error-bad_reply =
    { $found ->
        [enrollment] Es wurde kein Konto hinzugefügt. Versuchen Sie es erneut. Wird der Code dann abgelehnt, hat der Dienst dieses Gerät angenommen: Entfernen Sie es dort, und fordern Sie einen neuen QR-Code an.
       *[other] Die Antwort des Servers ist nicht sicher lesbar. Melden Sie es dem Dienst.
    }
error-cant_listen = Die Übung ließ sich nicht starten. Prüfen Sie, ob eine Firewall Assent blockiert.
error-locked = Ihre Passphrase wird benötigt.
error-wrong_passphrase = Diese Passphrase ist falsch. Versuchen Sie es erneut.
error-keyring_unavailable = Der Schlüsselbund ist gesperrt oder nicht erreichbar. Entsperren Sie ihn und versuchen Sie es erneut.
error-key_lost = Der Schlüssel zu Ihren Konten fehlt. Holen Sie ihn aus einer Kopie dieses Geräts zurück, oder löschen Sie alles und stellen Sie dann eine Sicherung wieder her.
error-home_damaged =
    { $found ->
        [older_backup] Diese Datei wurde behalten, weil sie Codes enthalten kann, die hier beschädigt sind. Wählen Sie einen anderen Namen.
       *[other] Die Dateien von Assent sind beschädigt. Holen Sie sie aus einer Kopie dieses Geräts zurück, oder löschen Sie alles und stellen Sie dann eine Sicherung wieder her.
    }
error-home_unwritable = Assent kann nicht in seinen Ordner schreiben. Prüfen Sie die Rechte.
error-disk_full = Der Datenträger ist voll. Schaffen Sie Platz und versuchen Sie es erneut.
error-home_busy = Ein anderes Programm nutzt die Dateien von Assent. Schließen Sie es und versuchen Sie es erneut.
error-home_too_new = Eine neuere Version von Assent hat diese Konten gespeichert. Aktualisieren Sie Assent.
error-not_verified = Das Gerät hat nicht bestätigt, dass Sie es sind. Versuchen Sie es erneut. Es braucht eine Displaysperre.
error-key_store_unavailable = Der Hardware-Token oder Chip für diesen Schlüssel ist nicht erreichbar. Stecken Sie den Token ein, und versuchen Sie es erneut.
error-pin_needed = Zuerst wird die PIN des Hardware-Tokens gebraucht.
error-wrong_pin = Der Hardware-Token hat diese PIN abgelehnt. Prüfen Sie sie vor dem nächsten Versuch: Wenige Fehlversuche sperren den Token.
error-pin_blocked = Die PIN des Hardware-Tokens ist gesperrt. Lassen Sie sie mit den Werkzeugen des Tokens oder vom Administrator zurücksetzen.
error-key_gone = Der Schlüssel dieses Kontos ist nicht hier: Hardware-Token oder Chip wurden gelöscht, oder das Konto stammt von einem anderen Gerät. Entfernen Sie es, und fügen Sie es neu hinzu.
error-key_store_full = Dort ist kein Platz für den Schlüssel. Schaffen Sie Platz, oder speichern Sie ihn woanders.
