# Machine-translated from en.ftl. No speaker of the language has checked it.

direction = ltr
decimal-mark = comma
language-name = Français
back = Retour
cancel = Annuler
continue = Continuer
done = Terminé
save = Enregistrer
saved = Enregistré
copy = Copier
copied = Copié
remove = Supprimer
dismiss = Ignorer
try-again = Réessayer
working = Un instant…
technical-details = Détails techniques
nothing-found = Aucun résultat
passphrase = Phrase secrète
service = Service
server = Serveur
user = Utilisateur
all = Tout
notices = Avis
welcome-title = Approuvez connexions et paiements
welcome-text = Quand un service a besoin de votre accord, Assent montre exactement ce qu’il demande. Rien ne se fait sans votre décision.
add-account = Ajouter un compte
practice = Essayer une demande d’entraînement
search-accounts = Rechercher un compte
waiting-short = { $count } en attente
next-code = Ensuite
copy-code = Copier le code à usage unique de { $service }
copy-next-code = Générer et copier le prochain code de { $service }
seconds-short = { $count } s
reach-online = Prêt à recevoir les demandes
reach-connecting = Connexion…
reach-offline = Hors ligne : aucune demande ne peut arriver
reach-elsewhere = Les demandes vont à un autre programme
reach-codes = Codes à usage unique seulement
reach-unusable = Inutilisable
reach-while-open = Prêt tant qu’Assent est ouvert
reach-forgotten = Non accepté par le serveur
reach-locked = En attente du déverrouillage
reach-needs_pin = Attend le PIN du jeton matériel
loading-title = Ouverture de vos comptes…
loading-text = Si le système vous demande de déverrouiller le trousseau, faites-le d’abord.
failed-title = Impossible d’ouvrir vos comptes
failed-text = Rien n’a été modifié ni supprimé.
add-text = Dans les réglages de sécurité du service, ajoutez un authentificateur. Un code QR ou un lien s’affichera.
add-picture = Déposez ici une capture ou une photo du code QR
scan = Scanner le code QR
scan-text = Dirigez l’appareil photo vers le code.
scan-slow = Toujours rien ? Le lecteur est peut-être en cours de téléchargement. Réessayez dans une minute, ou revenez et utilisez une capture du code.
no-camera = L’appareil photo est indisponible
no-camera-text = Autorisez-le pour Assent dans les réglages du système, ou revenez en arrière et collez le lien.
choose-picture = Choisir l’image
paste = Coller
add-link = Ou collez le lien
use-ticket = J’ai un ticket et un domaine
use-link = J’ai un lien
ticket = Ticket
domain = Domaine
offer-title = Ajouter ce compte ?
offer-text = Ne continuez que si vous l’avez demandé et que vous connaissez le serveur.
offer-codes-text = Il créera des codes à usage unique sur cet appareil. Aucun serveur n’est contacté.
offer-failed = Ajout impossible
untrusted-title = Ce serveur n’est pas encore reconnu
untrusted-text = Rien n’a été envoyé. Si votre organisation a sa propre autorité de certification (AC), demandez ce fichier à son administrateur. Seul ce compte lui fera confiance.
choose-ca = Choisir le fichier de l’AC
not-a-ca = Ce fichier ne contient aucun certificat. Demandez un fichier .pem ou .crt à l’administrateur.
added = Compte ajouté
recovery-title = Conservez votre code de récupération
recovery-text = Il permet de vous connecter à { $service } si vous perdez cet appareil. Il n’est affiché qu’une fois et Assent ne le conserve pas.
recovery-kept = Je l’ai mis en lieu sûr
type-key = Saisir une clé
type-key-text = La plupart des services affichent la clé à côté du code QR. Les espaces et les majuscules sont sans effet.
user-optional = Votre nom ou adresse (facultatif)
key = Clé
key-settings = Autres réglages, si le service en indique
code-kind = Type de code
code-kind-totp = Temporel
code-kind-hotp = À compteur
code-kind-steam = Steam
algorithm = Algorithme
digits = Chiffres
period = Chaque code dure
counter = Compteur

import = Importer ou restaurer des codes
import-title = Importer des codes
import-text = Exportez vos codes depuis l’autre app, puis donnez à Assent le fichier ou les codes QR. Vous les verrez avant tout ajout.
import-reads = Assent lit
import-own = Ses propres sauvegardes
import-links = Les listes de liens
import-managers = Le fichier CSV d’un gestionnaire de mots de passe
import-only-codes = Du fichier d’un gestionnaire de mots de passe, Assent ne garde que les codes et leurs noms.
choose-files = Choisir des fichiers
file-locked = Ce fichier a un mot de passe
file-locked-text = Il est au format de { $app }. Saisissez le mot de passe choisi lors de son enregistrement.
file-password = Mot de passe du fichier
checking-password = Vérification du mot de passe, jusqu’à une minute : { $seconds } s
import-preview = Rien n’a encore été ajouté. Parcourez d’abord la liste.
import-nothing = Il n’y a aucun nouveau code ici.
import-new = À ajouter : { $count }
import-skipped = Ignorés : { $count }
import-here = Déjà présents : { $count }
import-raised = Compteurs à avancer : { $count }
import-raised-text = Le compteur du fichier est plus élevé : les codes précédents ont donc déjà servi.
import-raise = Avancer
import-add =
    { $count ->
        [one] Ajouter 1 code
       *[other] Ajouter { $count } codes
    }
import-only-these = N’ajouter que ceux-ci ({ $count })
parts-missing = Il manque encore : code QR { $numbers } sur { $count }
parts-missing-text = Google Authenticator répartit son export sur plusieurs codes QR. Ajoutez les autres, dans n’importe quel ordre.
skip-damaged_here = Il est présent, mais endommagé. Supprimez-le, puis réimportez.
skip-repeated = Une entrée précédente a les mêmes codes.
skip-trashed = Il était dans la corbeille de l’autre app.
skip-invitation = C’est une invitation à approuver des demandes. Ajoutez-la séparément.
skip-unusable = Assent ne peut pas générer ses codes. Gardez-le dans l’autre app.
skip-unreadable = Ce fichier est illisible.
imported =
    { $count ->
        [one] 1 code ajouté
       *[other] { $count } codes ajoutés
    }
imported-text = Essayez un code avant de supprimer quoi que ce soit ailleurs. Si le fichier n’avait pas de mot de passe, effacez-le : quiconque le lit peut générer vos codes.
add-again = À rajouter depuis le service
add-again-later = À rajouter sur un nouvel appareil
push-keys-stay = Ces comptes approuvent avec une clé qui ne quitte jamais l’appareil qui l’a créée.
your-codes = Vos codes
back-up = Sauvegarder
not-backed-up =
    { $count ->
        [one] 1 code n’est dans aucune sauvegarde.
       *[other] { $count } codes ne sont dans aucune sauvegarde.
    }
last-backup = Dernière sauvegarde : { $time }
nothing-to-back-up = Aucun code n’attend de sauvegarde.
backup-text = Une sauvegarde est un fichier chiffré avec tous vos codes à usage unique. Assent l’ouvre, tout comme l’app Aegis.
automatic-backup = Sauvegardes automatiques
automatic-backup-text = Après chaque modification, Assent écrit une sauvegarde chiffrée dans le dossier de votre choix et garde les dix dernières.
automatic-backup-failed = La dernière sauvegarde automatique a échoué. Votre dernière modification n’est que sur cet appareil.
backup-folder = Dossier
choose-folder = Choisir un dossier
turn-off = Désactiver
backup-password = Mot de passe de la sauvegarde
repeat-password = Répétez ce mot de passe
passwords-differ = Les deux mots de passe diffèrent.
backup-warning = Personne ne peut ouvrir la sauvegarde sans ce mot de passe. Notez-le et gardez-le loin de cet appareil.
save-backup = Enregistrer la sauvegarde
backed-up =
    { $count ->
        [one] { $count } code sauvegardé
       *[other] { $count } codes sauvegardés
    }
backed-up-text = Assent a relu le fichier, et il est complet. Copiez-le maintenant ailleurs que sur cet appareil.
left-out = Non inclus
left-out-damaged = Ces comptes sont endommagés, ou d’une version plus récente d’Assent.
left-out-google = Google Authenticator ne sait pas générer ce type de code, ou ils sont endommagés. Gardez-les ici.
counters-drift = Certains de ces codes suivent un compteur. N’utilisez qu’une copie de chacun, sinon ils se décaleront.
move-codes = Transférer vers un téléphone
move-text = Assent affiche vos codes en codes QR. Scannez chacun avec Assent sur le téléphone, ou avec l’import de Google Authenticator. Ils restent aussi ici.
move-warning = Quiconque voit ces codes QR pourra générer vos codes pour toujours. Ne partagez pas votre écran, et ne les montrez jamais à la demande de quelqu’un.
show-qr = Afficher les codes QR
qr-of = Code QR { $number } sur { $count }
previous = Précédent
nothing-to-move = Aucun code ne peut être transféré ainsi.
account = Compte
added-on = Ajouté
offline-text = Assent ne peut pas se connecter et continue d’essayer. Les codes à usage unique fonctionnent toujours.
offline-polled-text = Assent ne peut pas obtenir les demandes de ce serveur pour le moment et réessaie.
check-code = Code de contrôle
check-code-text = L’ordinateur que vous associez affiche aussi un code. N’y confirmez l’association que si les deux sont identiques.
relay-text = Les demandes passent par ce serveur tant qu’Assent est lancé et déverrouillé. Il ne peut ni les lire ni les modifier.
polls-text = Assent interroge ce serveur toutes les quelques secondes, tant qu’il est lancé et déverrouillé.
polls-on-phone = Ce service n’envoie pas de notifications. Ouvrez Assent quand vous vous connectez, et sa demande apparaîtra.
demands-lock = Ce service exige un déverrouillage à chaque approbation.
own-ca = Autorité de certification privée
own-ca-on = Ce compte fait confiance à une AC que vous avez ajoutée. Aucun autre ne le fait.
own-ca-off = N’en ajoutez une que si l’administrateur de ce serveur vous l’a remise.
remove-ca = Retirer l’AC
account-damaged = Les fichiers de ce compte sont endommagés. Vos autres comptes ne sont pas touchés. Supprimez-le, puis ajoutez-le de nouveau depuis le service.
account-too-new = Une version plus récente d’Assent a ajouté ce compte. Mettez Assent à jour pour l’utiliser.
label = Nom
colour = Couleur
colour-teal = Bleu-vert
colour-blue = Bleu
colour-violet = Violet
colour-rose = Rose
colour-amber = Ambre
colour-slate = Gris
move-up = Monter
move-down = Descendre
place-in-list = Position { $number } sur { $count } dans votre liste
confirmed-only = N’approuver que des détails confirmés
confirmed-only-hint = Le plus sûr pour les paiements. Laissez-le désactivé si ce service envoie des connexions sans détails.
typed-matching = Saisir le code pour approuver
typed-matching-hint = Un code court est masqué et vous le recopiez depuis l’autre écran. Trois erreurs refusent la demande.
remove-account = Supprimer le compte
remove-title = Supprimer { $service } ?
remove-text = Cet appareil n’approuvera plus de demandes et ne créera plus de codes pour ce compte. Vérifiez que vous avez un autre moyen de connexion.
remove-locally-text = Le serveur n’a pas pu être prévenu. Vous pouvez supprimer le compte de cet appareil seulement, puis retirer l’appareil dans les réglages du service.
remove-locally = Supprimer ici seulement
remove-polled-text = Assent ne peut pas prévenir ce serveur. Demandez à son administrateur de supprimer le jeton { $serial }.
group = Groupe
groups = Groupes
groups-hint = Travail, Famille
note = Note
needs-label = Ce lien ne dit pas à qui est ce code. Donnez-lui un nom que vous reconnaîtrez.
remove-to-trash-text = Il ira dans la corbeille, où vous pourrez le restaurer pendant 30 jours.
moved-to-trash = { $service } est dans la corbeille.
undo = Rétablir
trash = Corbeille
trash-empty = La corbeille est vide
trash-text = Un code supprimé reste ici 30 jours.
kept-until = Conservé jusqu’au { $time }
restore = Restaurer
restored = Restauré
delete-for-good = Effacer définitivement
delete-for-good-title = Effacer définitivement { $service } ?
delete-for-good-text = C’est irréversible. Vérifiez que vous avez un autre moyen de connexion.

key-lives = Emplacement de sa clé
key-store-software = Dans les fichiers d’Assent
key-store-pkcs11 = Sur le jeton matériel { $token }
key-store-any-token = Sur un jeton matériel
key-store-tpm = Dans la puce de sécurité (TPM)
key-store-windows_tpm = Dans la puce de sécurité (TPM)
key-store-android_keystore = Dans le processeur sécurisé du téléphone
key-store-android_strongbox = Dans la puce de sécurité du téléphone
key-store-keychain = Dans le trousseau
key-store-app = Dans le magasin de clés de l’application
key-store-text =
    { $store ->
        [software] Elle y est chiffrée. Quiconque copie les fichiers et peut les ouvrir peut approuver de partout.
        [app] L’application qui a ajouté le compte la conserve, et Assent ne peut pas savoir comment.
        [keychain] Elle est dans le trousseau du système, qui n’est pas du matériel.
        [pkcs11] Elle ne peut pas être copiée. Le jeton matériel doit être branché pour chaque demande.
       *[other] Elle ne peut pas être copiée. Si la puce est réinitialisée, il faudra rajouter le compte.
    }
key-move = Pour déplacer la clé, rajoutez le compte.
key-may-stay = Si le jeton matériel n’est pas branché, la clé y reste.
pin-of = PIN de { $token }
pin-for-request = Cette demande a besoin de votre jeton matériel.
pin-for-account = Ce compte a besoin de son jeton matériel pour répondre aux demandes.
pin-for-polling = { $service } a besoin de son jeton matériel pour chercher les demandes.
pin-once = Assent garde le PIN jusqu’à son verrouillage ou sa fermeture.
use-token = Utiliser le jeton matériel
ask-sign_in = Approuver la connexion ?
ask-payment = Approuver le paiement ?
ask-request = Approuver la demande ?
approve = Approuver
reject = Refuser
not-me = Ce n’était pas moi
review = Examiner
time-left = Temps restant : { $time }
binding-message = Vérifiez que l’autre écran affiche
application-says = L’application indique
type-the-code = Saisissez le code de l’autre écran
code-was-hidden = Le code était masqué, pour être saisi
service-asks = Le service demande
choose-option = Choisissez ce qu’affiche l’autre écran
choose-option-hint = Ne devinez pas : un mauvais choix refuse la demande.
options = Options
closed-gone = Cette demande a expiré ou a reçu une réponse ailleurs.
read-to-the-end = Lisez jusqu’au bout pour approuver.
more-waiting = Autres demandes en attente : { $count }
sign-in = Connexion
request = Demande
access-to = Accès : { $scopes }
title-and-subject = { $title } : { $subject }
payment-to = Paiement à { $payee }
payment-of-to = Paiement de { $amount } à { $payee }
payment-of = Paiement de { $amount }
several-items = Demande en { $count } parties
one-of = { $number } sur { $count }
paid-to = à
layout-payment = Paiement
layout-account_access = Accès au compte
layout-tool_call = Utiliser un outil
layout-credential = Délivrer un justificatif
timing-scheduled = Il est programmé pour une date.
timing-repeating = Une fréquence est indiquée : le paiement peut donc se répéter.
several-amounts = Il y a plusieurs montants. Lisez chacun d’eux.
first-payment = Premier paiement à ce bénéficiaire dans votre historique
first-place = Aucune approbation depuis ce lieu dans votre historique
undisplayed = Marqués par le service comme à ne pas afficher : { $count }
also-sent = Le service a aussi envoyé
look-alikes = Un nom mélange des lettres semblables de plusieurs alphabets. Ce n’est peut-être pas celui qu’il semble être.
meaning-identity = Savoir qui vous êtes
meaning-profile = Voir votre nom et votre profil
meaning-email = Voir votre adresse e-mail
meaning-address = Voir votre adresse postale
meaning-phone = Voir votre numéro de téléphone
meaning-lasting_access = Garder cet accès sans vous le redemander
term-to_account = Vers le compte
term-from_account = Depuis le compte
term-reference = Référence
term-actions = Autorise
term-data = Données
term-accounts = Comptes
term-locations = Auprès de
term-date = Date
term-frequency = Fréquence
term-starts = Début
term-until = Jusqu’au
term-repeated = Accès répété
term-server = Sur le serveur
term-arguments = Avec
term-claims = Il indique
value-yes = Oui
value-no = Non
value-null = Non défini
value-empty = Vide
audience = Accès à
scope = Autorisations
sent-from = Envoyée de
place = Lieu
raw-view = Afficher tel qu’envoyé (JSON)
no-details = Demande sans détails
login-text = Assent ne peut pas savoir de quoi il s’agit. N’approuvez que si vous venez vous-même de lancer une action auprès de ce service.
unconfirmed-title = Détails non confirmés
unconfirmed-text = Ces détails sont arrivés avec la notification et le serveur ne les a pas confirmés. Vous approuveriez peut-être autre chose.
details-unavailable = Les détails n’ont pas pu être chargés
cant-approve = Approbation impossible
send-again-text = Votre réponse est peut-être déjà arrivée ; vous ne pouvez donc que renvoyer la même.
closed-approved = Cette demande a déjà été approuvée sur cet appareil.
closed-rejected = Cette demande a déjà été refusée sur cet appareil.
closed-no_longer_open = Cette demande n’est plus ouverte. Elle a peut-être reçu une réponse ailleurs.
closed-expired = { error-expired }
closed-unconfirmed = Cette demande est terminée, et votre réponse est peut-être arrivée avant. Vérifiez auprès du service si elle a abouti.
hidden-characters = Cette demande contient des caractères cachés, qui peuvent tromper. Ils sont affichés entre crochets.
practice-text = C’est un entraînement. Aucun argent ne circule.
burst-title = Nombreuses demandes de { $service }
burst-body = Si elles ne viennent pas de vous, quelqu’un cherche peut-être à vous lasser. N’en approuvez pas une pour les faire cesser.
reject-all = Tout refuser
outcome-approve = Approuvée
outcome-reject = Refusée
outcome-not-me = Refusée et signalée
outcome-reject-all = Toutes refusées
outcome-not-all = Certaines n’ont pas été refusées
outcome-not-all-text = { $service } n’a pas confirmé le refus de celles-ci. Chacune a pu être approuvée ailleurs.
outcome-unconfirmed = Réponse non confirmée
outcome-failed = Votre réponse n’a pas été acceptée
outcome-answered = Déjà traitée
outcome-approve-text = { $service } a confirmé votre réponse. Vous pouvez revenir à l’autre écran.
outcome-reject-text = { $service } a confirmé votre réponse. Rien n’a été autorisé.
display-code-title = Saisissez ce code pour terminer
display-code-text = { $service } a votre approbation et attend ce code sur l’autre écran. Ne le communiquez à personne.
next-request = Demande suivante
next-steps = Que faire maintenant
next-password = Changez votre mot de passe { $service }. Allez vous-même sur son site ou son appli, sans suivre de lien.
next-activity = Vérifiez l’activité récente du compte et signalez au service ce que vous ne reconnaissez pas.
next-callers = N’approuvez jamais une demande parce qu’un appel ou un message vous le dit.
practice-over = C’était un entraînement
practice-tokens = L’application a reçu ses jetons et leur signature est vérifiée. Aucun compte n’a été conservé.
practice-denied = L’application a reçu un refus et aucun jeton. Aucun compte n’a été conservé.
practice-show-tokens = Voir ce que l’application a reçu
history = Historique
search-history = Rechercher dans l’historique
history-empty = Aucune réponse pour l’instant
history-empty-text = Chaque demande à laquelle vous répondez est gardée ici, telle qu’affichée.
show-more = Afficher plus
export = Exporter en { $format }
exported = Enregistré. Le fichier n’est pas chiffré : gardez-le en lieu sûr.
clear-history = Effacer l’historique
clear-title = Effacer tout l’historique ?
clear-text = Cette action est irréversible. Vos comptes sont conservés.
clear = Effacer
past-text = Réponse du { $time }. Voici ce qui vous a été montré.
past-redrawn = Réponse donnée le { $time }. Une version antérieure n’a gardé que ce qui a été envoyé : l’affichage peut donc différer.
outcome = Résultat
verdict-approved = Approuvées
verdict-rejected = Refusées
verdict-unconfirmed = Non confirmées
verdict-failed = Échouées
past-choice = Vous avez choisi { $choice }.
past-not-me = Refusée : pas moi
past-approve-confirmed = Approuvée
past-approve-unconfirmed = Approbation non confirmée
past-approve-failed = Échec de l’approbation
past-reject-confirmed = Refusée
past-reject-unconfirmed = Refus non confirmé
past-reject-failed = Échec du refus
settings = Réglages
security = Sécurité
general = Général
help = Aide
lock-file = Vos clés ne sont protégées que par un fichier sur cet appareil. Une phrase secrète les protège mieux.
lock-keyring = Vos clés sont protégées par le trousseau du système.
lock-now = Verrouiller
lock-after = Verrouiller après
never = Jamais
for-ever = Toujours
minutes = { $count } min
days = { $count } jours
percent = { $count } %
confirm-each = Demander la phrase secrète à chaque approbation
biometrics = Déverrouiller par empreinte ou visage
biometrics-hint = Le verrouillage de l’écran marche aussi. Désactivez ceci avant de le retirer.
biometrics-text = Le téléphone ne livrera la clé de vos comptes qu’après votre empreinte, votre visage ou le verrouillage de l’écran. Ajouter une empreinte ou un visage ne fait rien perdre, et le nouveau déverrouille aussi Assent.
biometrics-warning = Si le verrouillage de l’écran est retiré ou réinitialisé, le téléphone détruit cette clé et tous les comptes sont perdus. Désactivez d’abord ceci, et gardez une sauvegarde.
biometrics-each = Vérifier à chaque approbation
biometrics-reason = Confirmez que c’est bien vous
stop-confirming-title = Ne plus la demander à chaque approbation ?
stop-confirming-text = Toute personne devant cet appareil pourra approuver tant qu’Assent est déverrouillé.
keep-history = Garder l’historique
keep-less-title = Garder moins d’historique ?
keep-less-text = Les réponses plus anciennes seront supprimées maintenant, définitivement.
text-size = Taille du texte
language = Langue
language-of-system = Système
hide-codes = Masquer les codes à usage unique
hide-codes-hint = Un code s’affiche un instant quand vous le copiez.
start-at-login = Lancer à l’ouverture de session
about = Assent n’est pas un produit Auth0.
machine-translated = Cette langue est une traduction automatique.
set-passphrase = Définir une phrase secrète
change-passphrase = Changer la phrase secrète
remove-passphrase = Supprimer la phrase secrète
passphrase-text = Utilisez au moins { $count } caractères. Plusieurs mots sans rapport sont sûrs et faciles à retenir.
passphrase-warning = Personne ne peut récupérer une phrase oubliée. Il faudrait rajouter tous les comptes absents d’une sauvegarde.
remove-passphrase-text = Assent ne se verrouillera plus. Vos clés seront dans le trousseau du système, ou à défaut dans un fichier.
current-passphrase = Phrase actuelle
new-passphrase = Nouvelle phrase
repeat-passphrase = Confirmez la nouvelle phrase
passphrases-differ = Les deux phrases sont différentes.
locked-title = Assent est verrouillé
locked-not-listening = Déverrouillez-le pour recevoir les demandes.
unlock = Déverrouiller
forgot = J’ai oublié ma phrase secrète
reset-title = Tout effacer et recommencer
reset-text = Sans la phrase secrète, personne ne peut ouvrir vos comptes. La seule issue est de les effacer.
reset-accounts = Tous les comptes et leurs codes seront effacés de cet appareil.
reset-history = Votre historique et vos réglages seront effacés.
reset-backup = Si vous avez une sauvegarde, vous pourrez ensuite restaurer ses codes, sous Ajouter un compte. Elle a son propre mot de passe.
reset-after = Pour les autres comptes, il faudra le code de récupération de chaque service ou l’aide de son assistance.
reset-understood = Je comprends que c’est irréversible
reset = Tout effacer
push-setup = Réglages push
push-setup-text = Pour recevoir les demandes d’un service, Assent a besoin de ses réglages client Firebase. Son administrateur peut fournir un fichier google-services.json ou une configuration web.
push-choose = Choisir un fichier
push-paste = Ou collez les réglages
push-ready = Configuré pour le projet Firebase { $project }.
push-unofficial = Ceci utilise un protocole Google non officiel, qui peut changer.
doctor = Rechercher des problèmes
copy-report = Copier le rapport
topic-home = Comptes enregistrés
topic-lock = Verrouillage
topic-server = Serveur
topic-clock = Horloge
topic-push = Réception des demandes
topic-notifications = Notifications
topic-key_store = Où garder les nouvelles clés
topic-key = Clé du compte
store-offered = Il peut être choisi à l’ajout d’un compte.
finding-not_offered = Cet appareil ne le propose pas pour l’instant. Le rapport dit pourquoi.
finding-not_tried = Son jeton matériel est présent. Saisissez son PIN pour essayer la clé.
finding-fine = Tout va bien.
finding-no_home = Rien n’est encore enregistré. Ajoutez un compte.
finding-key_in_file = Vos clés ne sont protégées que par un fichier. Définissez une phrase secrète.
finding-clock_wrong = L’horloge de cet appareil a un écart de { $seconds } s et les codes peuvent échouer. Activez l’heure automatique.
finding-push_offline = Les demandes ne peuvent pas arriver. Vérifiez la connexion et le pare-feu.
finding-push_elsewhere = Les demandes vont à un autre programme. Pour les recevoir ici, rajoutez le compte.
finding-push_stale = Le service n’a pas encore la nouvelle adresse de cet appareil. Laissez Assent ouvert et connecté.
finding-no_notifications = Les notifications ne peuvent pas s’afficher. Activez-les dans les réglages du système.
notice-title = { $service } demande votre approbation
notice-several = { $count } demandes de { $service }
notice-locked = Une demande est en attente
notice-locked-body = Déverrouillez Assent pour la voir.
notice-deaf-until-unlocked = Les demandes ne peuvent pas arriver tant qu’Assent est verrouillé.
notice-deaf = Les demandes ne peuvent pas arriver. Ouvrez Assent pour savoir pourquoi.
notice-new-token = L’adresse de ce téléphone pour les demandes a changé. Ouvrez et déverrouillez Assent, sinon elles ne vous parviendront pas.
tray-waiting = Demandes en attente : { $count }
tray-open = Ouvrir Assent
tray-quit = Quitter
error-other =
    { $found ->
        [clock] L’horloge de cet appareil est réglée avant 1970. Réglez-la, puis réessayez.
       *[other] Un problème est survenu dans Assent. Réessayez.
    }
error-usage = Il manque quelque chose dans votre saisie. Vérifiez et réessayez.
error-bad_file =
    { $found ->
        [bmp] C’est une image BMP. Enregistrez-la en PNG ou JPEG.
        [pdf] C’est un fichier PDF. Ouvrez-le et faites une capture du code QR.
        [svg] C’est un fichier SVG. Ouvrez-le et faites une capture du code QR.
        [p12] C’est un paquet de certificats (.p12). Utilisez le code QR ou le lien du service.
        [damaged] Ce fichier est tronqué ou endommagé. Exportez-le à nouveau.
        [last_line] La dernière ligne semble tronquée. Si elle est complète, ajoutez un saut de ligne après.
        [version] Ce fichier a un format plus récent. Mettez Assent à jour, ou exportez une liste de liens.
        [no_password] Seule l’app qui a écrit ce fichier peut l’ouvrir. Exportez-le à nouveau, protégé par un mot de passe.
       *[other] Ce fichier est inutilisable. Choisissez un autre fichier ou dossier.
    }
error-bad_push = Une demande illisible est arrivée. Relancez-la.
error-bad_link =
    { $found ->
        [web] C’est une adresse web, pas un code pour ajouter un compte.
        [wifi] C’est le code d’un réseau Wi-Fi, pas un code pour ajouter un compte.
        [passkey] C’est une connexion par clé d’accès. Scannez-la avec un téléphone.
        [contact] Ce sont des coordonnées ou un événement, pas un code pour ajouter un compte.
        [empty] Il n’y a rien à ajouter. Copiez d’abord le lien ou le code QR.
        [microsoft] Seul Microsoft Authenticator peut utiliser ce code. Sur la page de Microsoft, choisissez une autre application d’authentification.
        [two_step] C’est pour une inscription en deux étapes, avec seulement la moitié du secret. Demandez-en un simple au service.
        [several] Il y a plusieurs liens. Ajoutez-les un par un.
        [unclear] On ne sait pas où ce lien se termine. Copiez le lien seul, sur une ligne.
        [key] C’est une clé seule. Choisissez « Saisir une clé » et donnez-lui un nom.
        [typed_key] Cette clé ne peut pas être juste. Elle a au moins 16 lettres de A à Z et chiffres de 2 à 7. Vérifiez chacun.
        [words_in_key] On ne sait pas où cette clé commence et finit. Saisissez la clé seule, sans autres mots.
       *[other] Ce n’est pas un lien complet pour ajouter un compte. Recopiez-le depuis le service.
    }
error-too_large =
    { $found ->
        [costly] Vérifier le mot de passe de ce fichier demanderait plus de mémoire ou de temps qu’aucune app. Exportez-le avec les réglages habituels.
        [entries] Ce fichier a trop d’entrées. Divisez-le.
       *[other] C’est trop volumineux. Si c’est une image, recadrez-la sur le code QR.
    }
error-no_qr_code = Aucun code QR trouvé. Utilisez une image plus nette montrant tout le code.
error-no_push_channel = Les demandes de ce service ne pourraient pas arriver ; le compte n’a pas été ajouté. Demandez les réglages push à son administrateur.
error-bad_config =
    { $found ->
        [service_account] C’est une clé de compte de service, qui est secrète. Prévenez l’administrateur et demandez les réglages client.
        [preferences] Votre langue et la taille du texte n’ont pas pu être lues. Choisissez-les de nouveau dans les réglages.
       *[other] Ces réglages sont inutilisables. Demandez les réglages client Firebase à l’administrateur.
    }
error-unknown_format = Assent ne peut pas lire cela. Il lit ses sauvegardes, les listes de liens, le fichier CSV d’un gestionnaire de mots de passe et les exports de Google Authenticator, Aegis, 2FAS, Ente Auth, Bitwarden, Proton Authenticator, andOTP, FreeOTP+, Raivo et Stratum.
error-wrong_file_password = Ce mot de passe n’ouvre pas le fichier. Réessayez.
error-missing_parts = Il manque des codes QR de l’export. Ajoutez-les aussi.
error-unknown_account = Ce compte n’est plus sur cet appareil.
error-ambiguous_account = Plusieurs comptes portent ce nom. Choisissez-en un dans la liste.
error-unsupported =
    { $found ->
        [no_codes] Il n’y a pas encore de codes à sauvegarder.
       *[other] Ce compte ne le permet pas.
    }
error-already_enrolled = Ce compte est déjà configuré. Pour recommencer, supprimez-le d’abord.
error-device_unknown =
    { $found ->
        [or_policy] Le serveur n’accepte pas cet appareil. Son jeton a été supprimé, ou une règle manque. Consultez l’administrateur avant de retirer le compte.
       *[other] Le service ne reconnaît plus cet appareil. Supprimez le compte puis rajoutez-le.
    }
error-ticket_refused = Ce code QR ou ce lien a expiré ou a déjà servi. Demandez-en un nouveau au service.
error-lock_required =
    { $found ->
        [biometrics_only] Ce service n’autorise que l’empreinte ou le visage, ce qu’Assent ne peut garantir. Demandez à son administrateur d’autoriser tout verrouillage.
       *[other] Ce service exige une phrase secrète à chaque approbation. Définissez-en d’abord une dans les réglages.
    }
error-expired = Cette demande a expiré. Si elle venait de vous, relancez-la.
error-no_longer_open =
    { $found ->
        [approved] { closed-approved }
        [rejected] { closed-rejected }
       *[other] { closed-no_longer_open }
    }
error-unconfirmed =
    { $found ->
        [enrollment] Aucun compte n’a été ajouté. Réessayez. Si le code est alors refusé, le service a accepté cet appareil : retirez-le là-bas et demandez un nouveau code QR.
       *[other] L’envoi a eu lieu, mais sans confirmation. Vérifiez le résultat sur l’autre écran.
    }
error-wrong_code = Ce n’est pas le bon code. Regardez l’autre écran : trois erreurs refusent la demande.
error-too_many_misses = Le code était faux trois fois. Si la demande venait de vous, relancez-la.
error-wrong_choice = Ce n’était pas le choix affiché sur l’autre écran. Si la demande venait de vous, relancez-la.
error-denied = La demande a été refusée.
error-bad_receipt = Le reçu n’a pas pu être vérifié. Ne vous y fiez pas.
error-bad_id_token = Les jetons n’ont pas pu être vérifiés. Ne vous fiez pas à cette connexion.
error-load_failed = Certaines demandes ont échoué.
error-details_not_confirmed = Le serveur n’a pas confirmé de quoi il s’agit, et vous avez choisi de n’approuver que des détails confirmés pour ce compte.
error-unreachable = Le serveur est injoignable. Vérifiez votre connexion et réessayez.
error-timed_out = Le serveur a mis trop de temps à répondre. Réessayez.
error-tls =
    { $found ->
        [self_signed] Assent ne peut pas se fier à ce type de certificat ; rien n’a été envoyé. Demandez à l’administrateur du serveur un certificat émis par une autorité de certification.
        [plain_http] Ce serveur ne parle pas HTTPS. Pour un bac à sable sur cet appareil, mettez http:// devant son adresse.
       *[other] La connexion n’est pas sûre ; rien n’a été envoyé. Essayez un autre réseau.
    }
error-insecure = Cette adresse n’est pas chiffrée ; Assent ne l’utilisera pas. Demandez un lien HTTPS.
error-redirected = Le réseau a tenté de rediriger Assent. S’il a une page de connexion, utilisez-la d’abord.
error-server_busy = Le serveur est occupé. Réessayez dans un instant.
error-refused =
    { $found ->
        [polling] Le compte a été ajouté, mais son serveur ne le laisse pas chercher les demandes. Demandez à l’administrateur d’autoriser l’interrogation.
       *[other] Le serveur a refusé. Si cela se reproduit, prévenez le service.
    }
error-bad_reply =
    { $found ->
        [enrollment] Aucun compte n’a été ajouté. Réessayez. Si le code est alors refusé, le service a accepté cet appareil : retirez-le là-bas et demandez un nouveau code QR.
       *[other] La réponse du serveur ne peut pas être lue sans risque. Prévenez le service.
    }
error-cant_listen = L’entraînement n’a pas pu démarrer. Vérifiez qu’aucun pare-feu ne bloque Assent.
error-locked = Votre phrase secrète est requise.
error-wrong_passphrase = Cette phrase secrète est incorrecte. Réessayez.
error-keyring_unavailable = Le trousseau du système est verrouillé ou inaccessible. Déverrouillez-le et réessayez.
error-key_lost = La clé de vos comptes est introuvable. Récupérez-la dans une copie de cet appareil, ou effacez tout puis restaurez une sauvegarde.
error-home_damaged =
    { $found ->
        [older_backup] Ce fichier a été conservé, car il peut contenir des codes qui sont endommagés ici. Choisissez un autre nom.
       *[other] Les fichiers d’Assent sont endommagés. Récupérez-les dans une copie de cet appareil, ou effacez tout puis restaurez une sauvegarde.
    }
error-home_unwritable = Assent ne peut pas écrire dans son dossier. Vérifiez les droits.
error-disk_full = Le disque est plein. Libérez de l’espace et réessayez.
error-home_busy = Un autre programme utilise les fichiers d’Assent. Fermez-le et réessayez.
error-home_too_new = Une version plus récente d’Assent a enregistré ces comptes. Mettez Assent à jour.
error-not_verified = L’appareil n’a pas confirmé que c’est bien vous. Réessayez. Il doit avoir un verrouillage de l’écran.
error-key_store_unavailable = Le jeton matériel ou la puce de cette clé est inaccessible. S’il s’agit d’un jeton, branchez-le et réessayez.
error-pin_needed = Il faut d’abord le PIN du jeton matériel.
error-wrong_pin = Le jeton matériel a refusé ce PIN. Vérifiez-le avant de réessayer : quelques erreurs bloquent le jeton.
error-pin_blocked = Le PIN du jeton matériel est bloqué. Faites-le réinitialiser avec ses outils, ou par son administrateur.
error-key_gone = La clé de ce compte n’est pas ici : son jeton matériel ou sa puce a été effacé, ou le compte vient d’un autre appareil. Supprimez-le, puis rajoutez-le.
error-key_store_full = Il n’y a pas de place pour la clé. Libérez-en, ou gardez la clé ailleurs.
