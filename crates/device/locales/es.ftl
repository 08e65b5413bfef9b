# Machine-translated from en.ftl. No speaker of the language has checked it.

direction = ltr
decimal-mark = comma
language-name = Español
back = Atrás
cancel = Cancelar
continue = Continuar
done = Listo
save = Guardar
saved = Guardado
copy = Copiar
copied = Copiado
remove = Quitar
dismiss = Descartar
try-again = Reintentar
working = Un momento…
technical-details = Detalles técnicos
nothing-found = Nada coincide con la búsqueda
passphrase = Frase de contraseña
service = Servicio
server = Servidor
user = Usuario
all = Todo
notices = Avisos
welcome-title = Aprueba accesos y pagos
welcome-text = Cuando un servicio necesita tu permiso, Assent muestra exactamente qué pide. Nada avanza hasta que decidas.
add-account = Añadir cuenta
practice = Probar con una solicitud de práctica
search-accounts = Buscar cuentas
waiting-short = { $count } en espera
next-code = Luego
copy-code = Copiar el código de un solo uso de { $service }
copy-next-code = Generar y copiar el siguiente código de { $service }
seconds-short = { $count } s
reach-online = Lista para recibir solicitudes
reach-connecting = Conectando…
reach-offline = Sin conexión: no llegan solicitudes
reach-elsewhere = Las solicitudes van a otro programa
reach-codes = Solo códigos de un solo uso
reach-unusable = No se puede usar
reach-while-open = Listo mientras Assent esté abierto
reach-forgotten = El servidor no lo acepta
reach-locked = Esperando el desbloqueo
reach-needs_pin = Necesita el PIN del token físico
loading-title = Abriendo tus cuentas…
loading-text = Si el sistema te pide desbloquear el llavero, hazlo primero.
failed-title = No se pueden abrir tus cuentas
failed-text = No se ha cambiado ni borrado nada.
add-text = En los ajustes de seguridad del servicio, elige añadir un autenticador. Mostrará un código QR o un enlace.
add-picture = Suelta aquí una captura o foto del código QR
scan = Escanear el código QR
scan-text = Apunta la cámara al código.
scan-slow = ¿Todavía nada? Puede que el escáner aún se esté descargando. Inténtalo en un minuto, o vuelve y usa una captura del código.
no-camera = No se puede usar la cámara
no-camera-text = Permítela para Assent en los ajustes del sistema, o vuelve y pega el enlace.
choose-picture = Elegir imagen
paste = Pegar
add-link = O pega el enlace
use-ticket = Tengo un ticket y un dominio
use-link = Tengo un enlace
ticket = Ticket
domain = Dominio
offer-title = ¿Añadir esta cuenta?
offer-text = Continúa solo si lo has pedido tú y conoces el servidor.
offer-codes-text = Generará códigos de un solo uso en este dispositivo. No se contacta con ningún servidor.
offer-failed = No se puede añadir
untrusted-title = Este servidor aún no es de confianza
untrusted-text = No se envió nada. Si tu organización tiene su propia autoridad de certificación (CA), pide ese archivo al administrador. Solo esta cuenta confiará en ella.
choose-ca = Elegir archivo de CA
not-a-ca = Ese archivo no contiene ningún certificado. Pide al administrador un archivo .pem o .crt.
added = Cuenta añadida
recovery-title = Guarda tu código de recuperación
recovery-text = Te permite entrar en { $service } si pierdes este dispositivo. Solo se muestra esta vez y Assent no lo guarda.
recovery-kept = Lo he guardado en un lugar seguro
type-key = Escribir una clave
type-key-text = Casi todos los servicios muestran la clave junto al código QR. Los espacios y las mayúsculas no importan.
user-optional = Tu nombre o dirección allí (opcional)
key = Clave
key-settings = Otros ajustes, si el servicio los indica
code-kind = Tipo de código
code-kind-totp = Por tiempo
code-kind-hotp = Por contador
code-kind-steam = Steam
algorithm = Algoritmo
digits = Dígitos
period = Cada código dura
counter = Contador

import = Importar o restaurar códigos
import-title = Importar códigos
import-text = Exporta tus códigos en la otra app y dale a Assent el archivo o los códigos QR. Los verás antes de que se añada nada.
import-reads = Assent lee
import-own = Sus propias copias de seguridad
import-links = Listas de enlaces
import-managers = El archivo CSV de un gestor de contraseñas
import-only-codes = Del archivo de un gestor de contraseñas, Assent solo guarda los códigos y sus nombres.
choose-files = Elegir archivos
file-locked = Este archivo tiene contraseña
file-locked-text = Tiene el formato de { $app }. Escribe la contraseña que elegiste al guardarlo.
file-password = Contraseña del archivo
checking-password = Comprobando la contraseña; puede tardar un minuto: { $seconds } s
import-preview = Aún no se ha añadido nada. Revisa primero la lista.
import-nothing = Aquí no hay códigos nuevos.
import-new = Para añadir: { $count }
import-skipped = Omitidos: { $count }
import-here = Ya están aquí: { $count }
import-raised = Contadores que se adelantarán: { $count }
import-raised-text = El contador del archivo es mayor, así que los códigos anteriores ya se han usado.
import-raise = Adelantar
import-add =
    { $count ->
        [one] Añadir 1 código
       *[other] Añadir { $count } códigos
    }
import-only-these = Añadir solo estos ({ $count })
parts-missing = Aún falta: código QR { $numbers } de { $count }
parts-missing-text = Google Authenticator reparte la exportación en varios códigos QR. Añade los demás en cualquier orden.
skip-damaged_here = Está aquí, pero dañado. Quítalo e importa de nuevo.
skip-repeated = Una entrada anterior tiene los mismos códigos.
skip-trashed = Estaba en la papelera de la otra app.
skip-invitation = Es una invitación para aprobar solicitudes. Añádela por separado.
skip-unusable = Assent no puede generar sus códigos. Consérvalo en la otra app.
skip-unreadable = No se puede leer este archivo.
imported =
    { $count ->
        [one] 1 código añadido
       *[other] { $count } códigos añadidos
    }
imported-text = Prueba un código antes de quitar nada en otro sitio. Si el archivo no tenía contraseña, bórralo: quien lo lea puede generar tus códigos.
add-again = Añade estas de nuevo desde el servicio
add-again-later = En un dispositivo nuevo, añade estas otra vez
push-keys-stay = Aprueban solicitudes con una clave que nunca sale del dispositivo que la creó.
your-codes = Tus códigos
back-up = Hacer copia
not-backed-up =
    { $count ->
        [one] 1 código no está en ninguna copia.
       *[other] { $count } códigos no están en ninguna copia.
    }
last-backup = Última copia: { $time }
nothing-to-back-up = Ningún código espera una copia.
backup-text = Una copia es un archivo cifrado con todos tus códigos de un solo uso. La abren Assent y la app Aegis.
automatic-backup = Copias automáticas
automatic-backup-text = Tras cada cambio, Assent escribe una copia cifrada en la carpeta que elijas y guarda las diez últimas.
automatic-backup-failed = La última copia automática falló. Tu último cambio solo está en este dispositivo.
backup-folder = Carpeta
choose-folder = Elegir una carpeta
turn-off = Desactivar
backup-password = Contraseña de la copia
repeat-password = Repite esa contraseña
passwords-differ = Las dos contraseñas no coinciden.
backup-warning = Nadie puede abrir la copia sin esta contraseña. Anótala y guárdala lejos de este dispositivo.
save-backup = Guardar la copia
backed-up =
    { $count ->
        [one] 1 código guardado
       *[other] { $count } códigos guardados
    }
backed-up-text = Assent ha releído el archivo y está completo. Ahora cópialo fuera de este dispositivo.
left-out = No incluidas
left-out-damaged = Están dañadas o son de una versión más reciente de Assent.
left-out-google = Google Authenticator no puede generar su tipo de código, o están dañadas. Consérvalas aquí.
counters-drift = Algunos de estos códigos usan un contador. Usa solo una copia de cada uno o se desfasarán.
move-codes = Pasar a un teléfono
move-text = Assent muestra tus códigos como códigos QR. Escanea cada uno con Assent en el teléfono o con la importación de Google Authenticator. También se quedan aquí.
move-warning = Quien vea estos códigos QR podrá generar tus códigos para siempre. No compartas la pantalla ni los muestres porque alguien te lo pida.
show-qr = Mostrar los códigos QR
qr-of = Código QR { $number } de { $count }
previous = Anterior
nothing-to-move = No hay códigos que se puedan pasar así.
account = Cuenta
added-on = Añadida
offline-text = Assent no puede conectarse ahora y sigue intentándolo. Los códigos de un solo uso siguen funcionando.
offline-polled-text = Assent no puede obtener solicitudes de este servidor ahora y sigue intentándolo.
check-code = Código de comprobación
check-code-text = El equipo con el que te vinculas también muestra un código. Confirma allí la vinculación solo si ambos coinciden.
relay-text = Las solicitudes llegan por este servidor mientras Assent está en marcha y desbloqueado. No puede leerlas ni cambiarlas.
polls-text = Assent consulta este servidor cada pocos segundos mientras está en marcha y desbloqueado.
polls-on-phone = Este servicio no envía notificaciones. Abre Assent al iniciar sesión y aparecerá su solicitud.
demands-lock = Este servicio exige que desbloquees en cada aprobación.
own-ca = Autoridad de certificación privada
own-ca-on = Esta cuenta confía en una CA que añadiste. Ninguna otra cuenta lo hace.
own-ca-off = Añade una solo si te la dio el administrador de este servidor.
remove-ca = Quitar la CA
account-damaged = Los archivos de esta cuenta están dañados. Tus otras cuentas no se ven afectadas. Elimínala y vuelve a añadirla desde el servicio.
account-too-new = Una versión más reciente de Assent añadió esta cuenta. Actualiza Assent para usarla.
label = Nombre
colour = Color
colour-teal = Verde azulado
colour-blue = Azul
colour-violet = Violeta
colour-rose = Rosa
colour-amber = Ámbar
colour-slate = Gris
move-up = Subir
move-down = Bajar
place-in-list = Número { $number } de { $count } en tu lista
confirmed-only = Aprobar solo detalles confirmados
confirmed-only-hint = Lo más seguro para pagos. Déjalo desactivado si este servicio envía accesos sin detalles.
typed-matching = Escribir el código para aprobar
typed-matching-hint = Un código corto se oculta y lo escribes desde la otra pantalla. Tres fallos rechazan la solicitud.
remove-account = Quitar cuenta
remove-title = ¿Quitar { $service }?
remove-text = Este dispositivo ya no aprobará solicitudes ni generará códigos para ella. Asegúrate de tener otra forma de entrar.
remove-locally-text = No se pudo avisar al servidor. Puedes quitar la cuenta solo de este dispositivo y quitar el dispositivo después en los ajustes del servicio.
remove-locally = Quitar solo aquí
remove-polled-text = Assent no puede avisar a este servidor. Pide a su administrador que elimine el token { $serial }.
group = Grupo
groups = Grupos
groups-hint = Trabajo, Familia
note = Nota
needs-label = Este enlace no dice de quién es el código. Ponle un nombre que reconozcas.
remove-to-trash-text = Irá a la papelera, donde podrás restaurarla durante 30 días.
moved-to-trash = { $service } está en la papelera.
undo = Deshacer
trash = Papelera
trash-empty = La papelera está vacía
trash-text = Un código que quites se queda aquí 30 días.
kept-until = Se guarda hasta el { $time }
restore = Restaurar
restored = Restaurado
delete-for-good = Borrar para siempre
delete-for-good-title = ¿Borrar { $service } para siempre?
delete-for-good-text = No se puede deshacer. Asegúrate de tener otra forma de entrar.

key-lives = Dónde está su clave
key-store-software = En los archivos de Assent
key-store-pkcs11 = En el token físico { $token }
key-store-any-token = En un token físico
key-store-tpm = En el chip de seguridad (TPM)
key-store-windows_tpm = En el chip de seguridad (TPM)
key-store-android_keystore = En el procesador seguro del teléfono
key-store-android_strongbox = En el chip de seguridad del teléfono
key-store-keychain = En el llavero
key-store-app = En el almacén de claves de la aplicación
key-store-text =
    { $store ->
        [software] Allí está cifrada. Quien copie los archivos y pueda abrirlos podrá aprobar desde cualquier sitio.
        [app] La guarda la aplicación que añadió la cuenta, y Assent no puede saber cómo.
        [keychain] Está en el Llavero del sistema, que no es hardware.
        [pkcs11] No se puede copiar. Cada solicitud necesita el token físico conectado.
       *[other] No se puede copiar. Si se restablece el chip, tendrás que añadir la cuenta de nuevo.
    }
key-move = Para mover la clave, añade la cuenta de nuevo.
key-may-stay = Si el token físico no está conectado, la clave se queda en él.
pin-of = PIN de { $token }
pin-for-request = Esta solicitud necesita tu token físico.
pin-for-account = Esta cuenta necesita su token físico para responder solicitudes.
pin-for-polling = { $service } necesita su token físico para buscar solicitudes.
pin-once = Assent guarda el PIN hasta que se bloquea o se cierra.
use-token = Usar el token físico
ask-sign_in = ¿Aprobar este acceso?
ask-payment = ¿Aprobar este pago?
ask-request = ¿Aprobar la solicitud?
approve = Aprobar
reject = Rechazar
not-me = No he sido yo
review = Revisar
time-left = Tiempo restante: { $time }
binding-message = Comprueba que la otra pantalla muestra
application-says = La aplicación dice
type-the-code = Escribe el código de la otra pantalla
code-was-hidden = El código estaba oculto, para escribirlo
service-asks = El servicio pregunta
choose-option = Elige lo que muestra la otra pantalla
choose-option-hint = No adivines: una elección errónea rechaza la solicitud.
options = Opciones
closed-gone = Esta solicitud caducó o se respondió en otro lugar.
read-to-the-end = Hay más. Lee hasta el final para aprobar.
more-waiting = Más solicitudes en espera: { $count }
sign-in = Inicio de sesión
request = Solicitud
access-to = Acceso: { $scopes }
title-and-subject = { $title }: { $subject }
payment-to = Pago a { $payee }
payment-of-to = Pago de { $amount } a { $payee }
payment-of = Pago de { $amount }
several-items = Solicitud con { $count } partes
one-of = { $number } de { $count }
paid-to = a
layout-payment = Pago
layout-account_access = Acceso a la cuenta
layout-tool_call = Usar una herramienta
layout-credential = Emitir una credencial
timing-scheduled = Está programado para una fecha.
timing-repeating = Indica una frecuencia, así que puede pagarse una y otra vez.
several-amounts = Tiene varios importes. Lee cada uno.
first-payment = Primer pago a este beneficiario en tu historial
first-place = Ninguna aprobación desde este lugar en tu historial
undisplayed = Marcados por el servicio para no mostrarse: { $count }
also-sent = El servicio también envió
look-alikes = Un nombre mezcla letras parecidas de distintos alfabetos. Puede no ser quien parece.
meaning-identity = Saber quién eres
meaning-profile = Ver tu nombre y tu perfil
meaning-email = Ver tu correo electrónico
meaning-address = Ver tu dirección postal
meaning-phone = Ver tu número de teléfono
meaning-lasting_access = Conservar este acceso sin volver a preguntarte
term-to_account = Cuenta de destino
term-from_account = Cuenta de origen
term-reference = Concepto
term-actions = Permite
term-data = Datos
term-accounts = Cuentas
term-locations = En
term-date = Fecha
term-frequency = Frecuencia
term-starts = Empieza
term-until = Hasta
term-repeated = Acceso repetido
term-server = En el servidor
term-arguments = Con
term-claims = Indica
value-yes = Sí
value-no = No
value-null = Sin definir
value-empty = Vacío
audience = Acceso a
scope = Permisos
sent-from = Enviada desde
place = Lugar
raw-view = Ver tal como se envió (JSON)
no-details = Solicitud sin detalles
login-text = Assent no puede saber para qué es. Apruébala solo si acabas de iniciar algo en este servicio.
unconfirmed-title = Detalles sin confirmar
unconfirmed-text = Estos detalles llegaron con la notificación y el servidor no los ha confirmado. Podrías estar aprobando otra cosa.
details-unavailable = No se pudieron cargar los detalles
cant-approve = No se puede aprobar
send-again-text = Puede que tu respuesta ya haya llegado, así que solo puedes volver a enviar la misma.
closed-approved = Esta solicitud ya se aprobó en este dispositivo.
closed-rejected = Esta solicitud ya se rechazó en este dispositivo.
closed-no_longer_open = Esta solicitud ya no está abierta. Puede que se respondiera en otro sitio.
closed-expired = { error-expired }
closed-unconfirmed = Esta solicitud ha terminado, y tu respuesta puede haber llegado antes. Comprueba en el servicio si se ha aplicado.
hidden-characters = Esta solicitud contiene caracteres ocultos, que pueden usarse para engañar. Se muestran entre corchetes.
practice-text = Es una práctica. No se mueve dinero.
burst-title = Muchas solicitudes de { $service }
burst-body = Si no las iniciaste tú, alguien podría estar intentando agotarte. No apruebes una para que paren.
reject-all = Rechazar todas
outcome-approve = Aprobada
outcome-reject = Rechazada
outcome-not-me = Rechazada y notificada
outcome-reject-all = Todas rechazadas
outcome-not-all = No se han rechazado todas
outcome-not-all-text = { $service } no ha confirmado el rechazo de estas. Cualquiera puede haberse aprobado en otro lugar.
outcome-unconfirmed = Respuesta sin confirmar
outcome-failed = Tu respuesta no se aceptó
outcome-answered = Ya respondida
outcome-approve-text = { $service } ha confirmado tu respuesta. Puedes volver a la otra pantalla.
outcome-reject-text = { $service } ha confirmado tu respuesta. No se permitió nada.
display-code-title = Escribe este código para terminar
display-code-text = { $service } tiene tu aprobación y espera este código en la otra pantalla. No se lo digas a nadie.
next-request = Siguiente solicitud
next-steps = Qué hacer ahora
next-password = Cambia tu contraseña de { $service }. Entra tú en su web o app, no desde un enlace.
next-activity = Revisa la actividad reciente de la cuenta y avisa al servicio de lo que no reconozcas.
next-callers = Nunca apruebes una solicitud porque te lo pida una llamada o un mensaje.
practice-over = Era una práctica
practice-tokens = La aplicación recibió sus tokens y su firma está verificada. No se guardó ninguna cuenta.
practice-denied = La aplicación recibió un no y ningún token. No se guardó ninguna cuenta.
practice-show-tokens = Ver lo que recibió la aplicación
history = Historial
search-history = Buscar en el historial
history-empty = Aún no hay respuestas
history-empty-text = Cada solicitud que respondas se guarda aquí, tal como se mostró.
show-more = Ver más
export = Exportar { $format }
exported = Guardado. El archivo no está cifrado; guárdalo bien.
clear-history = Borrar historial
clear-title = ¿Borrar todo el historial?
clear-text = No se puede deshacer. Tus cuentas se conservan.
clear = Borrar
past-text = Respondida el { $time }. Esto es lo que se te mostró.
past-redrawn = Respondida el { $time }. Una versión anterior guardó solo lo enviado, así que puede verse distinto de lo que se te mostró.
outcome = Resultado
verdict-approved = Aprobadas
verdict-rejected = Rechazadas
verdict-unconfirmed = Sin confirmar
verdict-failed = Fallidas
past-choice = Elegiste { $choice }.
past-not-me = Rechazada: no fui yo
past-approve-confirmed = Aprobada
past-approve-unconfirmed = Aprobación sin confirmar
past-approve-failed = Aprobación fallida
past-reject-confirmed = Rechazada
past-reject-unconfirmed = Rechazo sin confirmar
past-reject-failed = Rechazo fallido
settings = Ajustes
security = Seguridad
general = General
help = Ayuda
lock-file = Tus claves solo están protegidas por un archivo de este dispositivo. Una frase de contraseña las protege mejor.
lock-keyring = Tus claves están protegidas por el llavero del sistema.
lock-now = Bloquear ahora
lock-after = Bloquear tras inactividad de
never = Nunca
for-ever = Siempre
minutes = { $count } min
days = { $count } días
percent = { $count } %
confirm-each = Pedir la frase en cada aprobación
biometrics = Desbloquear con huella o rostro
biometrics-hint = El bloqueo de pantalla también sirve. Desactiva esto antes de quitarlo.
biometrics-text = El teléfono solo liberará la clave de tus cuentas tras tu huella, tu cara o el bloqueo de pantalla. Añadir una huella o una cara no borra nada, y la nueva también desbloquea Assent.
biometrics-warning = Si quitas el bloqueo de pantalla o se restablece, el teléfono destruye esa clave y se pierden todas las cuentas. Desactiva esto antes y guarda una copia.
biometrics-each = Comprobar de nuevo en cada aprobación
biometrics-reason = Confirma que eres tú
stop-confirming-title = ¿Dejar de pedirla en cada aprobación?
stop-confirming-text = Cualquiera con este dispositivo podrá aprobar mientras Assent esté desbloqueado.
keep-history = Conservar historial
keep-less-title = ¿Conservar menos historial?
keep-less-text = Las respuestas más antiguas se borrarán ahora. No se puede deshacer.
text-size = Tamaño del texto
language = Idioma
language-of-system = Sistema
hide-codes = Ocultar los códigos de un solo uso
hide-codes-hint = Un código se muestra un momento al copiarlo.
start-at-login = Abrir al iniciar sesión
about = Assent no es un producto de Auth0.
machine-translated = Este idioma es una traducción automática.
set-passphrase = Crear una frase de contraseña
change-passphrase = Cambiar la frase
remove-passphrase = Quitar la frase
passphrase-text = Usa al menos { $count } caracteres. Varias palabras sin relación son seguras y fáciles de recordar.
passphrase-warning = Nadie puede recuperar una frase olvidada. Tendrías que añadir de nuevo las cuentas que no estén en una copia.
remove-passphrase-text = Assent ya no se bloqueará. Tus claves se guardarán en el llavero del sistema, o en un archivo si no lo hay.
current-passphrase = Frase actual
new-passphrase = Frase nueva
repeat-passphrase = Repite la frase nueva
passphrases-differ = Las dos frases no coinciden.
locked-title = Assent está bloqueado
locked-not-listening = Desbloquéalo para empezar a recibir solicitudes.
unlock = Desbloquear
forgot = He olvidado mi frase
reset-title = Borrar y empezar de nuevo
reset-text = Sin la frase, nadie puede abrir tus cuentas. La única salida es borrarlas.
reset-accounts = Se borrarán de este dispositivo todas las cuentas y sus códigos.
reset-history = Se borrarán tu historial y tus ajustes.
reset-backup = Si tienes una copia de seguridad, podrás restaurar sus códigos después, en Añadir cuenta. Tiene su propia contraseña.
reset-after = Para las demás cuentas necesitarás el código de recuperación de cada servicio o la ayuda de su soporte.
reset-understood = Entiendo que no se puede deshacer
reset = Borrar todo
push-setup = Ajustes de push
push-setup-text = Para recibir las solicitudes de un servicio, Assent necesita sus ajustes de cliente de Firebase. Su administrador puede darte un archivo google-services.json o una configuración web.
push-choose = Elegir archivo
push-paste = O pega los ajustes
push-ready = Configurado para el proyecto de Firebase { $project }.
push-unofficial = Usa un protocolo no oficial de Google, que puede cambiar.
doctor = Buscar problemas
copy-report = Copiar informe
topic-home = Cuentas guardadas
topic-lock = Bloqueo
topic-server = Servidor
topic-clock = Reloj
topic-push = Recepción de solicitudes
topic-notifications = Notificaciones
topic-key_store = Dónde guardar claves nuevas
topic-key = Clave de la cuenta
store-offered = Se puede elegir al añadir una cuenta.
finding-not_offered = Este dispositivo no lo ofrece ahora. El informe dice por qué.
finding-not_tried = El token físico está conectado. Escribe su PIN para probar la clave.
finding-fine = Todo va bien.
finding-no_home = Aún no hay nada guardado. Añade una cuenta para empezar.
finding-key_in_file = Tus claves solo están protegidas por un archivo. Crea una frase de contraseña.
finding-clock_wrong = El reloj de este dispositivo se desvía { $seconds } s y los códigos pueden fallar. Deja que el sistema ajuste la hora.
finding-push_offline = No pueden llegar solicitudes. Revisa la conexión y el cortafuegos.
finding-push_elsewhere = Las solicitudes van a otro programa. Para recibirlas aquí, añade la cuenta de nuevo.
finding-push_stale = El servicio aún no tiene la nueva dirección de este dispositivo. Deja Assent abierto y conectado.
finding-no_notifications = No se pueden mostrar notificaciones. Actívalas en los ajustes del sistema.
notice-title = { $service } pide tu aprobación
notice-several = { $count } solicitudes de { $service }
notice-locked = Hay una solicitud en espera
notice-locked-body = Desbloquea Assent para verla.
notice-deaf-until-unlocked = Las solicitudes no pueden llegar hasta que desbloquees Assent.
notice-deaf = Las solicitudes no pueden llegar. Abre Assent para ver por qué.
notice-new-token = La dirección de este teléfono para las solicitudes ha cambiado. Abre y desbloquea Assent, o no te llegarán.
tray-waiting = Solicitudes en espera: { $count }
tray-open = Abrir Assent
tray-quit = Salir
error-other =
    { $found ->
        [clock] El reloj de este dispositivo marca una fecha anterior a 1970. Ajústalo e inténtalo de nuevo.
       *[other] Algo falló dentro de Assent. Inténtalo de nuevo.
    }
error-usage = Falta algo en lo que has escrito. Revísalo e inténtalo de nuevo.
error-bad_file =
    { $found ->
        [bmp] Es una imagen BMP. Guárdala como PNG o JPEG.
        [pdf] Es un archivo PDF. Ábrelo y haz una captura del código QR.
        [svg] Es un archivo SVG. Ábrelo y haz una captura del código QR.
        [p12] Es un paquete de certificados (.p12). Usa el código QR o el enlace del servicio.
        [damaged] Ese archivo está incompleto o dañado. Expórtalo de nuevo.
        [last_line] La última línea parece cortada. Si está completa, añade un salto de línea al final.
        [version] Ese archivo tiene un formato más reciente. Actualiza Assent o exporta una lista de enlaces.
        [no_password] Solo la app que creó ese archivo puede abrirlo. Expórtalo de nuevo, protegido con contraseña.
       *[other] No se puede usar ese archivo. Elige otro archivo o carpeta.
    }
error-bad_push = Llegó una solicitud ilegible. Iníciala de nuevo.
error-bad_link =
    { $found ->
        [web] Es una dirección web, no un código para añadir una cuenta.
        [wifi] Es el código de una red wifi, no uno para añadir una cuenta.
        [passkey] Es un acceso con llave de acceso. Escanéalo con la cámara de un teléfono.
        [contact] Contiene datos de contacto o calendario, no un código para añadir una cuenta.
        [empty] No hay nada que añadir. Copia primero el enlace o el código QR.
        [microsoft] Solo Microsoft Authenticator puede usar ese código. En la página de Microsoft, elige otra aplicación de autenticación.
        [two_step] Es para un registro en dos pasos y solo trae la mitad del secreto. Pide al servicio uno normal.
        [several] Contiene varios enlaces. Añádelos de uno en uno.
        [unclear] No está claro dónde termina el enlace. Copia solo el enlace, en una línea.
        [key] Eso es solo una clave. Elige «Escribir una clave» y ponle un nombre.
        [typed_key] Esa clave no puede ser correcta. Tiene 16 o más letras de la A a la Z y cifras del 2 al 7. Revisa cada una.
        [words_in_key] No está claro dónde empieza y termina esa clave. Escribe solo la clave, sin otras palabras.
       *[other] No es un enlace completo para añadir una cuenta. Cópialo de nuevo del servicio.
    }
error-too_large =
    { $found ->
        [costly] Comprobar la contraseña de ese archivo exigiría más memoria o tiempo que ninguna app. Expórtalo con los ajustes habituales.
        [entries] Ese archivo tiene demasiadas entradas. Divídelo.
       *[other] Es demasiado grande. Si es una imagen, recórtala al código QR.
    }
error-no_qr_code = No se encontró ningún código QR. Usa una imagen más nítida con el código entero.
error-no_push_channel = Las solicitudes de este servicio no podrían llegar, así que no se añadió la cuenta. Pide los ajustes de push a su administrador.
error-bad_config =
    { $found ->
        [service_account] Es una clave de cuenta de servicio, que es secreta. Avisa al administrador y pide los ajustes de cliente.
        [preferences] No se han podido leer tu idioma ni el tamaño del texto. Vuelve a elegirlos en Ajustes.
       *[other] No se pueden usar esos ajustes. Pide al administrador los ajustes de cliente de Firebase.
    }
error-unknown_format = Assent no puede leer eso. Lee sus propias copias, listas de enlaces, el archivo CSV de un gestor de contraseñas y exportaciones de Google Authenticator, Aegis, 2FAS, Ente Auth, Bitwarden, Proton Authenticator, andOTP, FreeOTP+, Raivo y Stratum.
error-wrong_file_password = Esa contraseña no abre el archivo. Inténtalo de nuevo.
error-missing_parts = Faltan algunos códigos QR de la exportación. Añádelos también.
error-unknown_account = Esa cuenta ya no está en este dispositivo.
error-ambiguous_account = Varias cuentas tienen ese nombre. Elige una de la lista.
error-unsupported =
    { $found ->
        [no_codes] Aún no hay códigos que guardar.
       *[other] Esta cuenta no puede hacer eso.
    }
error-already_enrolled = Esta cuenta ya está configurada. Para repetirlo, quítala primero.
error-device_unknown =
    { $found ->
        [or_policy] El servidor no acepta este dispositivo. Su token se eliminó o falta una política. Consulta al administrador antes de quitar la cuenta.
       *[other] El servicio ya no reconoce este dispositivo. Quita la cuenta y añádela de nuevo.
    }
error-ticket_refused = Este código QR o enlace ha caducado o ya se usó. Pide uno nuevo al servicio.
error-lock_required =
    { $found ->
        [biometrics_only] Este servicio solo permite huella o rostro, y Assent no puede garantizarlo. Pide a su administrador que permita cualquier bloqueo.
       *[other] Este servicio exige una frase de contraseña en cada aprobación. Define una primero en Ajustes.
    }
error-expired = Esta solicitud ha caducado. Si era tuya, iníciala de nuevo.
error-no_longer_open =
    { $found ->
        [approved] { closed-approved }
        [rejected] { closed-rejected }
       *[other] { closed-no_longer_open }
    }
error-unconfirmed =
    { $found ->
        [enrollment] No se ha añadido ninguna cuenta. Inténtalo de nuevo. Si entonces se rechaza el código, el servicio aceptó este dispositivo: quítalo allí y pide un código QR nuevo.
       *[other] Se envió, pero no llegó confirmación. Mira en la otra pantalla si se completó.
    }
error-wrong_code = Ese no es el código. Mira la otra pantalla: tres fallos rechazan la solicitud.
error-too_many_misses = El código fue incorrecto tres veces. Si la solicitud era tuya, iníciala de nuevo.
error-wrong_choice = No era la opción de la otra pantalla. Si la solicitud era tuya, iníciala de nuevo.
error-denied = La solicitud fue denegada.
error-bad_receipt = No se pudo verificar el comprobante. No confíes en él.
error-bad_id_token = No se pudieron verificar los tokens. No confíes en este acceso.
error-load_failed = Algunas solicitudes fallaron.
error-details_not_confirmed = El servidor no ha confirmado para qué es, y elegiste aprobar solo detalles confirmados en esta cuenta.
error-unreachable = No se puede contactar con el servidor. Revisa la conexión e inténtalo de nuevo.
error-timed_out = El servidor tardó demasiado. Inténtalo de nuevo.
error-tls =
    { $found ->
        [self_signed] Assent no puede confiar en este tipo de certificado y no se envió nada. Pide al administrador del servidor uno emitido por una autoridad de certificación.
        [plain_http] Ese servidor no usa HTTPS. Para un entorno de pruebas en este dispositivo, pon http:// antes de la dirección.
       *[other] La conexión no es segura y no se envió nada. Prueba otra red.
    }
error-insecure = Esta dirección no está cifrada y Assent no la usará. Pide al servicio un enlace HTTPS.
error-redirected = La red intentó desviar a Assent. Si tiene página de acceso, úsala primero.
error-server_busy = El servidor está ocupado. Inténtalo en un momento.
error-refused =
    { $found ->
        [polling] La cuenta se ha añadido, pero su servidor no le deja buscar solicitudes. Pide al administrador que permita el sondeo.
       *[other] El servidor lo rechazó. Si se repite, avisa al servicio.
    }
error-bad_reply =
    { $found ->
        [enrollment] No se ha añadido ninguna cuenta. Inténtalo de nuevo. Si entonces se rechaza el código, el servicio aceptó este dispositivo: quítalo allí y pide un código QR nuevo.
       *[other] La respuesta del servidor no se puede leer con seguridad. Avisa al servicio.
    }
error-cant_listen = No se pudo iniciar la práctica. Comprueba que ningún cortafuegos bloquea Assent.
error-locked = Se necesita tu frase de contraseña.
error-wrong_passphrase = Esa frase es incorrecta. Inténtalo de nuevo.
error-keyring_unavailable = El llavero del sistema está bloqueado o inaccesible. Desbloquéalo e inténtalo de nuevo.
error-key_lost = Falta la clave de tus cuentas. Recupérala de una copia de este dispositivo, o bórralo todo y restaura después una copia de seguridad.
error-home_damaged =
    { $found ->
        [older_backup] Se ha conservado ese archivo porque puede contener códigos que aquí están dañados. Elige otro nombre.
       *[other] Los archivos de Assent están dañados. Recupéralos de una copia de este dispositivo, o bórralo todo y restaura después una copia de seguridad.
    }
error-home_unwritable = Assent no puede escribir en su carpeta. Revisa los permisos.
error-disk_full = El disco está lleno. Libera espacio e inténtalo de nuevo.
error-home_busy = Otro programa está usando los archivos de Assent. Ciérralo e inténtalo de nuevo.
error-home_too_new = Una versión más reciente de Assent guardó estas cuentas. Actualiza Assent.
error-not_verified = El dispositivo no confirmó que eres tú. Inténtalo de nuevo. Debe tener un bloqueo de pantalla.
error-key_store_unavailable = No se puede acceder al token físico o chip de esta clave. Si es un token, conéctalo e inténtalo de nuevo.
error-pin_needed = Primero hace falta el PIN del token físico.
error-wrong_pin = El token físico rechazó ese PIN. Compruébalo antes de repetir: unos pocos errores bloquean el token.
error-pin_blocked = El PIN del token físico está bloqueado. Restablécelo con sus herramientas o pídeselo a su administrador.
error-key_gone = La clave de esta cuenta no está aquí: se borró su token físico o chip, o la cuenta es de otro dispositivo. Quítala y añádela de nuevo.
error-key_store_full = Allí no hay sitio para la clave. Libera espacio o guárdala en otra parte.
