# Machine-translated from en.ftl. No speaker of the language has checked it.

direction = rtl
decimal-mark = point
language-name = العربية
back = رجوع
cancel = إلغاء
continue = متابعة
done = تم
save = حفظ
saved = تم الحفظ
copy = نسخ
copied = تم النسخ
remove = إزالة
dismiss = تجاهل
try-again = إعادة المحاولة
working = لحظة…
technical-details = تفاصيل تقنية
nothing-found = لا توجد نتائج مطابقة
passphrase = عبارة المرور
service = الخدمة
server = الخادم
user = المستخدم
all = الكل
notices = تنبيهات
welcome-title = وافق على تسجيلات الدخول والمدفوعات
welcome-text = عندما تحتاج خدمة إلى موافقتك، يعرض Assent ما تطلبه بالضبط. لا يُنفَّذ شيء قبل أن تقرر.
add-account = إضافة حساب
practice = جرّب طلبًا تدريبيًا
search-accounts = البحث في الحسابات
waiting-short = { $count } بالانتظار
next-code = التالي
copy-code = نسخ رمز الاستخدام الواحد لـ { $service }
copy-next-code = إنشاء الرمز التالي لـ { $service } ونسخه
seconds-short = { $count } ث
reach-online = جاهز لاستقبال الطلبات
reach-connecting = جارٍ الاتصال…
reach-offline = غير متصل: لا يمكن وصول الطلبات
reach-elsewhere = تذهب الطلبات إلى برنامج آخر
reach-codes = رموز استخدام واحد فقط
reach-unusable = لا يمكن استخدامه
reach-while-open = جاهز ما دام Assent مفتوحًا
reach-forgotten = لا يقبله الخادم
reach-locked = في انتظار فتح القفل
reach-needs_pin = يحتاج إلى رقم PIN للمفتاح الأمني
loading-title = جارٍ فتح حساباتك…
loading-text = إذا طلب النظام فتح سلسلة المفاتيح، فافتحها أولًا.
failed-title = تعذّر فتح حساباتك
failed-text = لم يُغيَّر أو يُحذف أي شيء.
add-text = في إعدادات الأمان لدى الخدمة، اختر إضافة تطبيق مصادقة. سيظهر رمز QR أو رابط.
add-picture = أفلت هنا لقطة شاشة أو صورة لرمز QR
scan = مسح رمز QR
scan-text = وجّه الكاميرا نحو الرمز.
scan-slow = لا شيء بعد؟ ربما ما زال الماسح قيد التنزيل. حاول بعد دقيقة، أو ارجع واستخدم لقطة شاشة للرمز.
no-camera = تعذّر استخدام الكاميرا
no-camera-text = اسمح بها لتطبيق Assent في إعدادات النظام، أو ارجع والصق الرابط.
choose-picture = اختيار صورة
paste = لصق
add-link = أو الصق الرابط
use-ticket = لديّ تذكرة ونطاق
use-link = لديّ رابط
ticket = التذكرة
domain = النطاق
offer-title = هل تريد إضافة هذا الحساب؟
offer-text = تابع فقط إذا كنت قد طلبت ذلك وتعرف الخادم.
offer-codes-text = سيُنشئ رموز استخدام واحد على هذا الجهاز، دون الاتصال بأي خادم.
offer-failed = تعذّرت الإضافة
untrusted-title = هذا الخادم غير موثوق بعد
untrusted-text = لم يُرسَل شيء. إذا كانت لمؤسستك جهة إصدار شهادات (CA) خاصة، فاطلب ملفها من المسؤول. لن يثق بها إلا هذا الحساب.
choose-ca = اختيار ملف CA
not-a-ca = لا يحتوي هذا الملف على شهادة. اطلب من المسؤول ملفًا بصيغة PEM أو CRT.
added = تمت إضافة الحساب
recovery-title = احتفظ برمز الاسترداد
recovery-text = يتيح لك الدخول إلى { $service } إذا فقدت هذا الجهاز. يُعرض هذه المرة فقط، ولا يخزّنه Assent.
recovery-kept = حفظته في مكان آمن
type-key = إدخال مفتاح
type-key-text = تعرض معظم الخدمات المفتاح نصًا بجانب رمز QR. لا تهم المسافات ولا حالة الأحرف.
user-optional = اسمك أو عنوانك لدى الخدمة (اختياري)
key = المفتاح
key-settings = إعدادات أخرى إن ذكرتها الخدمة
code-kind = نوع الرمز
code-kind-totp = بالوقت
code-kind-hotp = بالعدّاد
code-kind-steam = Steam
algorithm = الخوارزمية
digits = عدد الخانات
period = مدة كل رمز
counter = العدّاد

import = استيراد الرموز أو استعادتها
import-title = استيراد الرموز
import-text = صدّر رموزك من التطبيق الآخر، ثم قدّم إلى Assent الملف أو رموز QR. ستراها قبل إضافة أي شيء.
import-reads = يقرأ Assent
import-own = نسخه الاحتياطية
import-links = قوائم الروابط
import-managers = ملف CSV من مدير كلمات مرور
import-only-codes = لا يحتفظ Assent من ملف مدير كلمات المرور إلا بالرموز وأسمائها.
choose-files = اختيار ملفات
file-locked = هذا الملف محمي بكلمة مرور
file-locked-text = إنه بتنسيق { $app }. اكتب كلمة المرور التي اخترتها عند حفظه.
file-password = كلمة مرور الملف
checking-password = جارٍ التحقق من كلمة المرور، وقد يستغرق دقيقة: { $seconds } ث
import-preview = لم يُضف شيء بعد. راجع القائمة أولًا.
import-nothing = لا توجد رموز جديدة هنا.
import-new = للإضافة: { $count }
import-skipped = تم تخطيها: { $count }
import-here = موجودة مسبقًا: { $count }
import-raised = عدّادات ستُقدَّم: { $count }
import-raised-text = عدّاد الملف أعلى، لذا فالرموز التي قبله قد استُخدمت.
import-raise = تقديم
import-add = إضافة الرموز ({ $count })
import-only-these = إضافة هذه فقط ({ $count })
parts-missing = ما زال ناقصًا: رمز QR رقم { $numbers } من { $count }
parts-missing-text = يوزّع Google Authenticator التصدير على عدة رموز QR. أضف الباقي بأي ترتيب.
skip-damaged_here = موجود لكنه تالف. أزله ثم استورد من جديد.
skip-repeated = يوجد إدخال سابق بالرموز نفسها.
skip-trashed = كان في سلة مهملات التطبيق الآخر.
skip-invitation = هذه دعوة للموافقة على الطلبات. أضفها وحدها.
skip-unusable = لا يستطيع Assent إنشاء رموزه. أبقِه في التطبيق الآخر.
skip-unreadable = تتعذر قراءة هذا الملف.
imported = الرموز المضافة: { $count }
imported-text = جرّب رمزًا قبل أن تزيل شيئًا من مكان آخر. إن لم يكن للملف كلمة مرور فاحذفه، فمن يقرؤه يستطيع إنشاء رموزك.
add-again = أضف هذه من الخدمة مجددًا
add-again-later = على جهاز جديد، أضف هذه مجددًا
push-keys-stay = توافق هذه الحسابات على الطلبات بمفتاح لا يغادر الجهاز الذي أنشأه.
your-codes = رموزك
back-up = نسخ احتياطي
not-backed-up = رموز ليست في أي نسخة احتياطية: { $count }.
last-backup = آخر نسخة احتياطية: { $time }
nothing-to-back-up = لا يوجد رمز ينتظر النسخ.
backup-text = النسخة الاحتياطية ملف مشفّر واحد يضم كل رموزك المؤقتة. يفتحه Assent وكذلك تطبيق Aegis.
automatic-backup = النسخ الاحتياطي التلقائي
automatic-backup-text = بعد كل تغيير يكتب Assent نسخة احتياطية مشفّرة في مجلد تختاره، ويحتفظ بآخر عشر نسخ.
automatic-backup-failed = فشل آخر نسخ احتياطي تلقائي. آخر تغيير أجريته موجود على هذا الجهاز فقط.
backup-folder = المجلد
choose-folder = اختيار مجلد
turn-off = إيقاف
backup-password = كلمة مرور النسخة الاحتياطية
repeat-password = كلمة المرور مرة أخرى
passwords-differ = كلمتا المرور مختلفتان.
backup-warning = لا يمكن لأحد فتح النسخة من دون كلمة المرور هذه. دوّنها واحفظها بعيدًا عن هذا الجهاز.
save-backup = حفظ النسخة الاحتياطية
backed-up = الرموز المنسوخة احتياطيًا: { $count }
backed-up-text = أعاد Assent قراءة الملف ووجده كاملًا. انسخه الآن إلى مكان غير هذا الجهاز.
left-out = غير مشمولة
left-out-damaged = هذه تالفة أو من إصدار أحدث من Assent.
left-out-google = لا يستطيع Google Authenticator إنشاء هذا النوع من الرموز، أو أنها تالفة. أبقِها هنا.
counters-drift = بعض هذه الرموز يعمل بعدّاد. استخدم نسخة واحدة فقط من كل منها وإلا اختل تزامنها.
move-codes = النقل إلى هاتف
move-text = يعرض Assent رموزك كرموز QR. امسح كلًا منها بتطبيق Assent على الهاتف أو بالاستيراد في Google Authenticator. وتبقى هنا أيضًا.
move-warning = من يرى رموز QR هذه يستطيع إنشاء رموزك إلى الأبد. لا تشارك شاشتك، ولا تعرضها أبدًا لأن أحدًا طلب ذلك.
show-qr = عرض رموز QR
qr-of = رمز QR رقم { $number } من { $count }
previous = السابق
nothing-to-move = لا توجد رموز يمكن نقلها بهذه الطريقة.
account = الحساب
added-on = تاريخ الإضافة
offline-text = يتعذّر على Assent الاتصال الآن ويواصل المحاولة. ما زالت رموز الاستخدام الواحد تعمل.
offline-polled-text = لا يستطيع Assent جلب الطلبات من هذا الخادم الآن، ويواصل المحاولة.
check-code = رمز المطابقة
check-code-text = يعرض الحاسوب الذي تقترن به رمزًا أيضًا. لا تؤكد الاقتران هناك إلا إذا تطابق الرمزان.
relay-text = تصل الطلبات عبر هذا الخادم ما دام Assent يعمل وغير مقفل. لا يمكنه قراءتها ولا تغييرها.
polls-text = يسأل Assent هذا الخادم عن الطلبات كل بضع ثوانٍ ما دام يعمل وغير مقفل.
polls-on-phone = لا ترسل هذه الخدمة إشعارات. افتح Assent عند تسجيل الدخول وسيظهر طلبها.
demands-lock = تشترط هذه الخدمة فتح القفل عند كل موافقة.
own-ca = جهة إصدار شهادات خاصة
own-ca-on = يثق هذا الحساب بجهة CA أضفتها أنت، ولا يثق بها أي حساب آخر.
own-ca-off = لا تضف واحدة إلا إذا أعطاك إياها مسؤول هذا الخادم.
remove-ca = إزالة CA
account-damaged = ملفات هذا الحساب تالفة. حساباتك الأخرى لم تتأثر. أزِله ثم أضِفه من جديد من الخدمة.
account-too-new = أضاف إصدار أحدث من Assent هذا الحساب. حدّث Assent لاستخدامه.
label = الاسم
colour = اللون
colour-teal = أخضر مزرق
colour-blue = أزرق
colour-violet = بنفسجي
colour-rose = وردي
colour-amber = كهرماني
colour-slate = رمادي
move-up = للأعلى
move-down = للأسفل
place-in-list = الترتيب { $number } من { $count } في قائمتك
confirmed-only = الموافقة على التفاصيل المؤكدة فقط
confirmed-only-hint = الأكثر أمانًا للمدفوعات. اتركه معطلًا إذا كانت هذه الخدمة ترسل طلبات دخول بلا تفاصيل.
typed-matching = كتابة الرمز للموافقة
typed-matching-hint = يُخفى الرمز القصير وتكتبه من الشاشة الأخرى. ثلاثة أخطاء ترفض الطلب.
remove-account = إزالة الحساب
remove-title = هل تريد إزالة { $service }؟
remove-text = لن يوافق هذا الجهاز على الطلبات ولن يُنشئ رموزًا لهذا الحساب. تأكد من وجود طريقة أخرى للدخول.
remove-locally-text = تعذّر إبلاغ الخادم. يمكنك إزالة الحساب من هذا الجهاز فقط، ثم إزالة الجهاز من إعدادات الخدمة لاحقًا.
remove-locally = الإزالة من هنا فقط
remove-polled-text = لا يستطيع Assent إبلاغ هذا الخادم. اطلب من مسؤوله حذف الرمز { $serial }.
group = المجموعة
groups = المجموعات
groups-hint = العمل, العائلة
note = ملاحظة
needs-label = لا يذكر هذا الرابط لمن هذا الرمز. أعطه اسمًا تتعرّف عليه.
remove-to-trash-text = سيُنقل إلى سلة المحذوفات، ويمكنك استعادته خلال 30 يومًا.
moved-to-trash = نُقل { $service } إلى سلة المحذوفات.
undo = تراجع
trash = سلة المحذوفات
trash-empty = سلة المحذوفات فارغة
trash-text = يبقى الرمز الذي تزيله هنا 30 يومًا.
kept-until = محفوظ حتى { $time }
restore = استعادة
restored = تمت الاستعادة
delete-for-good = حذف نهائي
delete-for-good-title = هل تريد حذف { $service } نهائيًا؟
delete-for-good-text = لا يمكن التراجع عن ذلك. تأكد من وجود طريقة أخرى للدخول.

key-lives = مكان حفظ مفتاحه
key-store-software = في ملفات Assent
key-store-pkcs11 = على المفتاح الأمني { $token }
key-store-any-token = على مفتاح أمني
key-store-tpm = في شريحة الأمان (TPM)
key-store-windows_tpm = في شريحة الأمان (TPM)
key-store-android_keystore = في المعالج الآمن للهاتف
key-store-android_strongbox = في شريحة أمان الهاتف
key-store-keychain = في سلسلة المفاتيح
key-store-app = في مخزن المفاتيح الخاص بالتطبيق
key-store-text =
    { $store ->
        [software] هو مشفّر هناك. من ينسخ الملفات ويستطيع فتحها يمكنه الموافقة من أي مكان.
        [app] يحتفظ به التطبيق الذي أضاف الحساب، ولا يستطيع Assent معرفة كيف.
        [keychain] إنه في سلسلة مفاتيح النظام، وهي ليست عتادًا.
        [pkcs11] لا يمكن نسخه. يتطلب كل طلب توصيل المفتاح الأمني.
       *[other] لا يمكن نسخه. إذا أُعيد ضبط الشريحة فعليك إضافة الحساب من جديد.
    }
key-move = لنقل المفتاح، أضف الحساب من جديد.
key-may-stay = إن لم يكن المفتاح الأمني موصولًا فسيبقى المفتاح عليه.
pin-of = رقم PIN لـ { $token }
pin-for-request = يحتاج هذا الطلب إلى مفتاحك الأمني.
pin-for-account = يحتاج هذا الحساب إلى مفتاحه الأمني للرد على الطلبات.
pin-for-polling = يحتاج { $service } إلى مفتاحه الأمني للبحث عن الطلبات.
pin-once = يحتفظ Assent برقم PIN حتى يُقفل أو يُغلق.
use-token = استخدام المفتاح الأمني
ask-sign_in = الموافقة على تسجيل الدخول؟
ask-payment = الموافقة على هذا الدفع؟
ask-request = الموافقة على هذا الطلب؟
approve = موافقة
reject = رفض
not-me = لم أكن أنا
review = مراجعة
time-left = الوقت المتبقي: { $time }
binding-message = تأكد أن الشاشة الأخرى تعرض
application-says = يقول التطبيق
type-the-code = اكتب الرمز من الشاشة الأخرى
code-was-hidden = كان الرمز مخفيًا لتتم كتابته
service-asks = تسأل الخدمة
choose-option = اختر ما تعرضه الشاشة الأخرى
choose-option-hint = لا تخمّن: الاختيار الخاطئ يرفض الطلب.
options = الخيارات
closed-gone = انتهت صلاحية هذا الطلب، أو أُجيب عنه في مكان آخر.
read-to-the-end = هناك المزيد. اقرأ حتى النهاية للموافقة.
more-waiting = طلبات أخرى في الانتظار: { $count }
sign-in = تسجيل دخول
request = طلب
access-to = وصول: { $scopes }
title-and-subject = { $title }: { $subject }
payment-to = دفعة إلى { $payee }
payment-of-to = دفعة بقيمة { $amount } إلى { $payee }
payment-of = دفع مبلغ { $amount }
several-items = طلب متعدد الأجزاء ({ $count })
one-of = { $number } من { $count }
paid-to = إلى
layout-payment = دفع
layout-account_access = الوصول إلى الحساب
layout-tool_call = استخدام أداة
layout-credential = إصدار وثيقة إثبات
timing-scheduled = مجدولة لتاريخ محدد.
timing-repeating = تتضمن وتيرة تكرار، لذا قد تُدفع مرارًا.
several-amounts = فيها عدة مبالغ. اقرأ كل مبلغ.
first-payment = أول دفعة لهذا المستفيد في سجلك
first-place = لا توجد موافقة من هذا المكان في سجلك
undisplayed = عناصر حددتها الخدمة لعدم العرض: { $count }
also-sent = أرسلت الخدمة أيضًا
look-alikes = يخلط اسم هنا حروفًا متشابهة من أبجديات مختلفة. قد لا يكون كما يبدو.
meaning-identity = معرفة هويتك
meaning-profile = رؤية اسمك وملفك الشخصي
meaning-email = رؤية بريدك الإلكتروني
meaning-address = رؤية عنوانك البريدي
meaning-phone = رؤية رقم هاتفك
meaning-lasting_access = الاحتفاظ بهذا الوصول دون سؤالك مجددًا
term-to_account = إلى الحساب
term-from_account = من الحساب
term-reference = المرجع
term-actions = يسمح بـ
term-data = البيانات
term-accounts = الحسابات
term-locations = لدى
term-date = التاريخ
term-frequency = التكرار
term-starts = يبدأ
term-until = حتى
term-repeated = وصول متكرر
term-server = على الخادم
term-arguments = باستخدام
term-claims = تنص على
value-yes = نعم
value-no = لا
value-null = غير محدد
value-empty = فارغ
audience = الوصول إلى
scope = الأذونات
sent-from = أُرسل من
place = المكان
raw-view = العرض كما أُرسل (JSON)
no-details = طلب بلا تفاصيل
login-text = لا يستطيع Assent معرفة الغرض من هذا الطلب. وافق فقط إذا كنت قد بدأت شيئًا بنفسك الآن في هذه الخدمة.
unconfirmed-title = تفاصيل غير مؤكدة
unconfirmed-text = وصلت هذه التفاصيل مع الإشعار ولم يؤكدها الخادم. قد تكون موافقتك على شيء آخر.
details-unavailable = تعذّر تحميل التفاصيل
cant-approve = لا يمكن الموافقة على هذا
send-again-text = ربما وصل ردك بالفعل، لذا يمكنك إعادة إرسال الرد نفسه فقط.
closed-approved = تمت الموافقة على هذا الطلب من قبل على هذا الجهاز.
closed-rejected = تم رفض هذا الطلب من قبل على هذا الجهاز.
closed-no_longer_open = لم يعد هذا الطلب مفتوحًا. ربما تم الرد عليه في مكان آخر.
closed-expired = { error-expired }
closed-unconfirmed = انتهى هذا الطلب، وربما وصلت إجابتك قبل ذلك. تحقق لدى الخدمة مما إذا كانت قد نُفذت.
hidden-characters = يحتوي هذا الطلب على محارف مخفية قد تُستخدم للتضليل، وهي معروضة بين أقواس مربعة.
practice-text = هذا تدريب. لن تُحوَّل أي أموال.
burst-title = طلبات كثيرة من { $service }
burst-body = إن لم تبدأها أنت، فقد يحاول أحدهم إرهاقك. لا توافق على أحدها لإيقافها.
reject-all = رفض الكل
outcome-approve = تمت الموافقة
outcome-reject = تم الرفض
outcome-not-me = تم الرفض والإبلاغ
outcome-reject-all = تم رفض الكل
outcome-not-all = لم تُرفض كلها
outcome-not-all-text = لم تؤكد { $service } رفض هذه الطلبات. ربما تمت الموافقة على أي منها في مكان آخر.
outcome-unconfirmed = رد غير مؤكد
outcome-failed = لم يُقبل ردك
outcome-answered = تمت الإجابة من قبل
outcome-approve-text = أكّدت { $service } ردك. يمكنك العودة إلى الشاشة الأخرى.
outcome-reject-text = أكّدت { $service } ردك. لم يُسمح بأي شيء.
display-code-title = اكتب هذا الرمز للإنهاء
display-code-text = تلقّت { $service } موافقتك وتنتظر هذا الرمز على الشاشة الأخرى. لا تخبر به أحدًا.
next-request = الطلب التالي
next-steps = ما العمل الآن
next-password = غيّر كلمة مرورك في { $service }. افتح موقعها أو تطبيقها بنفسك، لا عبر رابط.
next-activity = راجع النشاط الأخير للحساب وأبلغ الخدمة بأي شيء لا تعرفه.
next-callers = لا توافق أبدًا على طلب لأن متصلًا أو رسالة طلبا منك ذلك.
practice-over = كان ذلك تدريبًا
practice-tokens = حصل التطبيق الطالب على رموزه وتم التحقق من توقيعها. لم يُحتفظ بأي حساب.
practice-denied = رُفض طلب التطبيق ولم يحصل على أي رموز. لم يُحتفظ بأي حساب.
practice-show-tokens = عرض ما حصل عليه التطبيق
history = السجل
search-history = البحث في السجل
history-empty = لا توجد ردود بعد
history-empty-text = يُحفظ هنا كل طلب ترد عليه، كما عُرض تمامًا.
show-more = عرض المزيد
export = تصدير { $format }
exported = تم الحفظ. الملف غير مشفّر، فاحفظه في مكان آمن.
clear-history = مسح السجل
clear-title = هل تريد مسح السجل كله؟
clear-text = لا يمكن التراجع عن ذلك. ستبقى حساباتك.
clear = مسح
past-text = تم الرد في { $time }. هذا ما عُرض عليك.
past-redrawn = تمت الإجابة في { $time }. احتفظ إصدار سابق بما أُرسل فقط، لذا قد يختلف هذا عما عُرض عليك.
outcome = النتيجة
verdict-approved = تمت الموافقة
verdict-rejected = مرفوضة
verdict-unconfirmed = غير مؤكدة
verdict-failed = فشلت
past-choice = اخترت { $choice }.
past-not-me = مرفوض: لم أكن أنا
past-approve-confirmed = تمت الموافقة
past-approve-unconfirmed = الموافقة غير مؤكدة
past-approve-failed = فشلت الموافقة
past-reject-confirmed = مرفوض
past-reject-unconfirmed = الرفض غير مؤكد
past-reject-failed = فشل الرفض
settings = الإعدادات
security = الأمان
general = عام
help = المساعدة
lock-file = مفاتيحك محمية بملف على هذا الجهاز فقط. عبارة المرور تجعلها أكثر أمانًا.
lock-keyring = مفاتيحك محمية بسلسلة مفاتيح النظام.
lock-now = القفل الآن
lock-after = القفل بعد خمول
never = أبدًا
for-ever = دائمًا
minutes =
    { $count ->
        [one] دقيقة واحدة
        [two] دقيقتان
        [few] { $count } دقائق
       *[other] { $count } دقيقة
    }
days =
    { $count ->
        [few] { $count } أيام
        [many] { $count } يومًا
       *[other] { $count } يوم
    }
percent = { $count }٪
confirm-each = طلب عبارة المرور عند كل موافقة
biometrics = فتح القفل بالبصمة أو الوجه
biometrics-hint = يعمل قفل الشاشة أيضًا. أوقف هذا الخيار قبل إزالة قفل الشاشة.
biometrics-text = لن يُفرج الهاتف عن مفتاح حساباتك إلا بعد بصمتك أو وجهك أو قفل الشاشة. إضافة بصمة أو وجه لا تُفقدك شيئًا، والجديد يفتح Assent أيضًا.
biometrics-warning = إذا أزلت قفل الشاشة أو أُعيد ضبطه فسيتلف الهاتف ذلك المفتاح وتضيع كل الحسابات. أوقف هذا الخيار أولًا واحتفظ بنسخة احتياطية.
biometrics-each = التحقق من جديد عند كل موافقة
biometrics-reason = أكّد هويتك
stop-confirming-title = إيقاف الطلب عند كل موافقة؟
stop-confirming-text = سيتمكن أي شخص أمام هذا الجهاز من الموافقة ما دام Assent مفتوحًا.
keep-history = الاحتفاظ بالسجل
keep-less-title = الاحتفاظ بسجل أقصر؟
keep-less-text = ستُحذف الردود الأقدم الآن، ولا يمكن التراجع عن ذلك.
text-size = حجم النص
language = اللغة
language-of-system = لغة النظام
hide-codes = إخفاء رموز الاستخدام الواحد
hide-codes-hint = يظهر الرمز للحظة عند نسخه.
start-at-login = التشغيل عند تسجيل الدخول
about = تطبيق Assent ليس من منتجات Auth0.
machine-translated = هذه اللغة مترجمة آليًا.
set-passphrase = تعيين عبارة مرور
change-passphrase = تغيير عبارة المرور
remove-passphrase = إزالة عبارة المرور
passphrase-text = استخدم { $count } محارف على الأقل. عدة كلمات غير مترابطة تكون قوية وسهلة التذكّر.
passphrase-warning = لا يمكن لأحد استعادة عبارة مرور منسية. ستضطر إلى إضافة كل حساب ليس في نسخة احتياطية من جديد.
remove-passphrase-text = لن يُقفل Assent بعد الآن. ستُحفظ مفاتيحك في سلسلة مفاتيح النظام، أو في ملف إن لم توجد.
current-passphrase = عبارة المرور الحالية
new-passphrase = عبارة المرور الجديدة
repeat-passphrase = أعد كتابة العبارة الجديدة
passphrases-differ = العبارتان غير متطابقتين.
locked-title = تطبيق Assent مقفل
locked-not-listening = افتح القفل لبدء استقبال الطلبات.
unlock = فتح القفل
forgot = نسيت عبارة المرور
reset-title = المسح والبدء من جديد
reset-text = من دون عبارة المرور لا يمكن لأحد فتح حساباتك. الحل الوحيد هو مسحها.
reset-accounts = ستُمسح كل الحسابات ورموزها من هذا الجهاز.
reset-history = سيُمسح سجلك وإعداداتك.
reset-backup = إن كانت لديك نسخة احتياطية فيمكنك استعادة رموزها لاحقًا من «إضافة حساب». لها كلمة مرور خاصة بها.
reset-after = للحسابات الأخرى ستحتاج إلى رمز الاسترداد لكل خدمة أو إلى مساعدة دعمها.
reset-understood = أفهم أنه لا يمكن التراجع عن ذلك
reset = مسح كل شيء
push-setup = إعدادات الإشعارات الفورية
push-setup-text = لاستقبال طلبات خدمة ما، يحتاج Assent إلى إعدادات عميل Firebase الخاصة بها. يمكن لمسؤولها إعطاؤك ملف google-services.json أو إعدادات ويب.
push-choose = اختيار ملف
push-paste = أو الصق الإعدادات
push-ready = تم الإعداد لمشروع Firebase المسمى { $project }.
push-unofficial = يستخدم هذا بروتوكولًا غير رسمي من Google وقد يتغيّر.
doctor = فحص المشكلات
copy-report = نسخ التقرير
topic-home = الحسابات المحفوظة
topic-lock = القفل
topic-server = الخادم
topic-clock = الساعة
topic-push = استقبال الطلبات
topic-notifications = الإشعارات
topic-key_store = مكان للمفاتيح الجديدة
topic-key = مفتاح الحساب
store-offered = يمكن اختياره عند إضافة حساب.
finding-not_offered = لا يوفره هذا الجهاز الآن. يذكر التقرير السبب.
finding-not_tried = مفتاحه الأمني موجود. أدخل رقم PIN لتجربة المفتاح.
finding-fine = كل شيء على ما يرام.
finding-no_home = لا يوجد شيء محفوظ بعد. أضف حسابًا للبدء.
finding-key_in_file = مفاتيحك محمية بملف فقط. عيّن عبارة مرور.
finding-clock_wrong = ساعة هذا الجهاز منحرفة بمقدار { $seconds } ث، وقد تفشل الرموز. اجعل النظام يضبط الوقت تلقائيًا.
finding-push_offline = لا يمكن وصول الطلبات. تحقق من الاتصال وجدار الحماية.
finding-push_elsewhere = تذهب الطلبات إلى برنامج آخر. لاستقبالها هنا، أضف الحساب من جديد.
finding-push_stale = لم تحصل الخدمة بعد على العنوان الجديد لهذا الجهاز. أبقِ Assent مفتوحًا ومتصلًا.
finding-no_notifications = يتعذّر عرض الإشعارات. فعّلها من إعدادات النظام.
notice-title = تطلب { $service } موافقتك
notice-several = طلبات من { $service }: { $count }
notice-locked = هناك طلب في الانتظار
notice-locked-body = افتح قفل Assent لرؤيته.
notice-deaf-until-unlocked = لن تصل الطلبات حتى تفتح قفل Assent.
notice-deaf = لا يمكن أن تصل الطلبات. افتح Assent لمعرفة السبب.
notice-new-token = تغيّر عنوان هذا الهاتف لاستقبال الطلبات. افتح Assent وألغِ قفله، وإلا فلن تصلك الطلبات.
tray-waiting = الطلبات المنتظرة: { $count }
tray-open = فتح Assent
tray-quit = إنهاء
error-other =
    { $found ->
        [clock] ساعة هذا الجهاز مضبوطة على ما قبل عام 1970. اضبطها وحاول مرة أخرى.
       *[other] حدث خطأ داخل Assent. حاول مجددًا.
    }
error-usage = هناك نقص فيما أدخلته. راجعه وحاول مجددًا.
error-bad_file =
    { $found ->
        [bmp] هذه صورة BMP. احفظها بصيغة PNG أو JPEG.
        [pdf] هذا ملف PDF. افتحه والتقط صورة شاشة لرمز QR.
        [svg] هذا ملف SVG. افتحه والتقط صورة شاشة لرمز QR.
        [p12] هذه حزمة شهادات (.p12). استخدم رمز QR أو الرابط الذي تعرضه الخدمة.
        [damaged] الملف ناقص أو تالف. صدّره من جديد.
        [last_line] يبدو السطر الأخير مقطوعًا. إن كان كاملًا فأضف سطرًا جديدًا بعده.
        [version] الملف بتنسيق أحدث. حدّث Assent أو صدّر قائمة روابط.
        [no_password] لا يفتح هذا الملف إلا التطبيق الذي كتبه. صدّره من جديد محميًا بكلمة مرور.
       *[other] لا يمكن استخدام هذا الملف. اختر ملفًا أو مجلدًا آخر.
    }
error-bad_push = وصل طلب لا يمكن قراءته. ابدأه من جديد.
error-bad_link =
    { $found ->
        [web] هذا عنوان ويب، وليس رمزًا لإضافة حساب.
        [wifi] هذا رمز شبكة Wi-Fi، وليس رمزًا لإضافة حساب.
        [passkey] هذا تسجيل دخول بمفتاح مرور. امسحه بكاميرا هاتف.
        [contact] هذه بيانات اتصال أو تقويم، وليست رمزًا لإضافة حساب.
        [empty] لا يوجد ما يُضاف. انسخ الرابط أو رمز QR أولًا.
        [microsoft] هذا الرمز خاص بتطبيق Microsoft Authenticator. في صفحة Microsoft، اختر تطبيق مصادقة آخر.
        [two_step] هذا لتسجيل من خطوتين ولا يحوي إلا نصف السر. اطلب من الخدمة رمزًا عاديًا.
        [several] يحتوي هذا على عدة روابط. أضفها واحدًا تلو الآخر.
        [unclear] ليس واضحًا أين ينتهي الرابط. انسخ الرابط وحده في سطر واحد.
        [key] هذا مفتاح فقط. اختر «إدخال مفتاح» وأعطه اسمًا.
        [typed_key] لا يمكن أن يكون هذا المفتاح صحيحًا. يتكون من 16 خانة أو أكثر من الأحرف A إلى Z والأرقام 2 إلى 7. راجع كل خانة.
        [words_in_key] ليس واضحًا أين يبدأ هذا المفتاح وأين ينتهي. اكتب المفتاح وحده دون كلمات أخرى.
       *[other] هذا ليس رابطًا كاملًا لإضافة حساب. انسخه مجددًا من الخدمة.
    }
error-too_large =
    { $found ->
        [costly] يتطلب التحقق من كلمة مرور هذا الملف ذاكرة أو وقتًا أكثر مما يحتاجه أي تطبيق. صدّره بالإعدادات المعتادة.
        [entries] في الملف إدخالات كثيرة جدًا. قسّمه.
       *[other] الحجم كبير جدًا. إن كانت صورة فاقصصها على رمز QR.
    }
error-no_qr_code = لم يُعثر على رمز QR. استخدم صورة أوضح تُظهر الرمز كاملًا.
error-no_push_channel = لن تصل طلبات هذه الخدمة إلى الجهاز، لذا لم يُضف الحساب. اطلب إعدادات الإشعارات من مسؤولها.
error-bad_config =
    { $found ->
        [service_account] هذا مفتاح حساب خدمة، وهو سرّي. أبلغ المسؤول واطلب إعدادات العميل بدلًا منه.
        [preferences] تعذرت قراءة لغتك وحجم النص. اخترهما مرة أخرى في الإعدادات.
       *[other] لا يمكن استخدام هذه الإعدادات. اطلب إعدادات عميل Firebase من المسؤول.
    }
error-unknown_format = لا يستطيع Assent قراءة ذلك. يقرأ نسخه الاحتياطية وقوائم الروابط وملف CSV من مدير كلمات مرور وما يُصدَّر من Google Authenticator وAegis و2FAS وEnte Auth وBitwarden وProton Authenticator وandOTP وFreeOTP+ وRaivo وStratum.
error-wrong_file_password = كلمة المرور هذه لا تفتح الملف. حاول مجددًا.
error-missing_parts = بعض رموز QR الخاصة بالتصدير ناقصة. أضفها أيضًا.
error-unknown_account = لم يعد هذا الحساب على هذا الجهاز.
error-ambiguous_account = توجد عدة حسابات بهذا الاسم. اختر واحدًا من القائمة.
error-unsupported =
    { $found ->
        [no_codes] لا توجد رموز لنسخها بعد.
       *[other] لا يستطيع هذا الحساب فعل ذلك.
    }
error-already_enrolled = هذا الحساب مُعدّ بالفعل. لإعادة إعداده أزله أولًا.
error-device_unknown =
    { $found ->
        [or_policy] لا يقبل الخادم هذا الجهاز. حُذف رمزه المميز أو تنقص سياسة. اسأل المسؤول قبل إزالة الحساب.
       *[other] لم تعد الخدمة تعرف هذا الجهاز. أزل الحساب وأضفه من جديد.
    }
error-ticket_refused = انتهت صلاحية رمز QR هذا أو الرابط، أو سبق استخدامه. اطلب واحدًا جديدًا.
error-lock_required =
    { $found ->
        [biometrics_only] لا تسمح هذه الخدمة إلا بالبصمة أو الوجه، ولا يستطيع Assent ضمان ذلك. اطلب من مسؤولها السماح بأي قفل.
       *[other] تشترط هذه الخدمة عبارة مرور عند كل موافقة. عيّن واحدة في الإعدادات أولًا.
    }
error-expired = انتهت صلاحية هذا الطلب. إن كان منك فابدأه من جديد.
error-no_longer_open =
    { $found ->
        [approved] { closed-approved }
        [rejected] { closed-rejected }
       *[other] { closed-no_longer_open }
    }
error-unconfirmed =
    { $found ->
        [enrollment] لم يُضف أي حساب. حاول مرة أخرى. إذا رُفض الرمز عندئذ فقد قبلت الخدمة هذا الجهاز: أزله هناك واطلب رمز QR جديدًا.
       *[other] تم الإرسال لكن لم يصل تأكيد. تحقق من النتيجة على الشاشة الأخرى.
    }
error-wrong_code = هذا ليس الرمز. راجع الشاشة الأخرى: ثلاثة أخطاء ترفض الطلب.
error-too_many_misses = كان الرمز خاطئًا ثلاث مرات. إن كان الطلب منك فابدأه من جديد.
error-wrong_choice = لم يكن هذا ما تعرضه الشاشة الأخرى. إن كان الطلب منك فابدأه من جديد.
error-denied = تم رفض الطلب.
error-bad_receipt = تعذّر التحقق من الإيصال. لا تعتمد عليه.
error-bad_id_token = تعذّر التحقق من الرموز. لا تعتمد على تسجيل الدخول هذا.
error-load_failed = فشلت بعض الطلبات.
error-details_not_confirmed = لم يؤكد الخادم الغرض من هذا الطلب، وقد اخترت الموافقة على التفاصيل المؤكدة فقط لهذا الحساب.
error-unreachable = يتعذّر الوصول إلى الخادم. تحقق من اتصالك وحاول مجددًا.
error-timed_out = تأخر الخادم في الرد. حاول مجددًا.
error-tls =
    { $found ->
        [self_signed] شهادة هذا الخادم من نوع لا يثق به Assent، لذا لم يُرسل شيء. اطلب من مسؤوله شهادة صادرة عن جهة إصدار شهادات.
        [plain_http] هذا الخادم لا يدعم HTTPS. لبيئة اختبار على هذا الجهاز، ضع http:// قبل عنوانه.
       *[other] الاتصال غير آمن، لذا لم يُرسل شيء. جرّب شبكة أخرى.
    }
error-insecure = هذا العنوان غير مشفّر ولن يستخدمه Assent. اطلب رابط HTTPS.
error-redirected = حاولت الشبكة توجيه Assent إلى مكان آخر. إن كانت لها صفحة دخول فاستخدمها أولًا.
error-server_busy = الخادم مشغول. حاول بعد قليل.
error-refused =
    { $found ->
        [polling] أُضيف الحساب، لكن خادمه لا يسمح له بالبحث عن الطلبات. اطلب من المسؤول السماح بالاستعلام الدوري.
       *[other] رفض الخادم الطلب. إن تكرر ذلك فأبلغ الخدمة.
    }
error-bad_reply =
    { $found ->
        [enrollment] لم يُضف أي حساب. حاول مرة أخرى. إذا رُفض الرمز عندئذ فقد قبلت الخدمة هذا الجهاز: أزله هناك واطلب رمز QR جديدًا.
       *[other] لا يمكن قراءة رد الخادم بأمان. أبلغ الخدمة.
    }
error-cant_listen = تعذّر بدء التدريب. تأكد أن جدار الحماية لا يحظر Assent.
error-locked = عبارة المرور مطلوبة.
error-wrong_passphrase = عبارة المرور خاطئة. حاول مجددًا.
error-keyring_unavailable = سلسلة مفاتيح النظام مقفلة أو غير متاحة. افتحها وحاول مجددًا.
error-key_lost = مفتاح حساباتك مفقود. أعده من نسخة لهذا الجهاز، أو امسح كل شيء ثم استعد نسخة احتياطية.
error-home_damaged =
    { $found ->
        [older_backup] تم الإبقاء على ذلك الملف لأنه قد يحوي رموزًا تالفة هنا. اختر اسمًا آخر.
       *[other] ملفات Assent تالفة. أعدها من نسخة لهذا الجهاز، أو امسح كل شيء ثم استعد نسخة احتياطية.
    }
error-home_unwritable = لا يستطيع Assent الكتابة في مجلده. تحقق من الأذونات.
error-disk_full = القرص ممتلئ. حرّر مساحة وحاول مجددًا.
error-home_busy = يستخدم برنامج آخر ملفات Assent. أغلقه وحاول مجددًا.
error-home_too_new = حُفظت هذه الحسابات بإصدار أحدث من Assent. حدّث التطبيق.
error-not_verified = لم يؤكد الجهاز هويتك. حاول مرة أخرى. يجب أن يكون له قفل شاشة.
error-key_store_unavailable = تعذّر الوصول إلى المفتاح الأمني أو الشريحة. إن كان مفتاحًا أمنيًا فوصّله وحاول مجددًا.
error-pin_needed = يلزم أولًا رقم PIN للمفتاح الأمني.
error-wrong_pin = رفض المفتاح الأمني رقم PIN هذا. تحقق منه قبل إعادة المحاولة، فبضع محاولات خاطئة تحظر المفتاح.
error-pin_blocked = رقم PIN للمفتاح الأمني محظور. أعد ضبطه بأدوات المفتاح أو عبر مسؤوله.
error-key_gone = مفتاح هذا الحساب ليس هنا: مُسح مفتاحه الأمني أو شريحته، أو أن الحساب من جهاز آخر. أزله ثم أضفه من جديد.
error-key_store_full = لا توجد مساحة للمفتاح هناك. أفرغ مساحة أو اختر مكانًا آخر.
