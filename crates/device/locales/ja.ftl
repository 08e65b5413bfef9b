# Machine-translated from en.ftl. No speaker of the language has checked it.

direction = ltr
decimal-mark = point
language-name = 日本語
back = 戻る
cancel = キャンセル
continue = 続ける
done = 完了
save = 保存
saved = 保存しました
copy = コピー
copied = コピーしました
remove = 削除
dismiss = 破棄
try-again = 再試行
working = お待ちください…
technical-details = 技術的な詳細
nothing-found = 一致するものがありません
passphrase = パスフレーズ
service = サービス
server = サーバー
user = ユーザー
all = すべて
notices = お知らせ
welcome-title = サインインと支払いを承認
welcome-text = サービスが承認を求めると、Assent がその内容を正確に表示します。あなたが決めるまで何も実行されません。
add-account = アカウントを追加
practice = 練習用リクエストを試す
search-accounts = アカウントを検索
waiting-short = { $count } 件待機中
next-code = 次
copy-code = { $service } のワンタイムコードをコピー
copy-next-code = { $service } の次のコードを生成してコピー
seconds-short = { $count } 秒
reach-online = リクエストを受信できます
reach-connecting = 接続中…
reach-offline = オフライン：受信できません
reach-elsewhere = リクエストは別のプログラムに届きます
reach-codes = ワンタイムコードのみ
reach-unusable = 使用できません
reach-while-open = Assent を開いている間は受信できます
reach-forgotten = サーバーが受け付けません
reach-locked = ロック解除を待っています
reach-needs_pin = ハードウェアトークンの PIN が必要です
loading-title = アカウントを開いています…
loading-text = キーリングのロック解除を求められた場合は、先に解除してください。
failed-title = アカウントを開けません
failed-text = 何も変更・削除されていません。
add-text = サービスのセキュリティ設定で認証アプリの追加を選ぶと、QR コードかリンクが表示されます。
add-picture = QR コードの画像や写真をここにドロップ
scan = QRコードをスキャン
scan-text = カメラをコードに向けてください。
scan-slow = 読み取れない場合、スキャナーをダウンロード中の可能性があります。1 分後にもう一度試すか、戻ってコードのスクリーンショットを使ってください。
no-camera = カメラを使用できません
no-camera-text = システムの設定でAssentにカメラを許可するか、戻ってリンクを貼り付けてください。
choose-picture = 画像を選択
paste = 貼り付け
add-link = またはリンクを貼り付け
use-ticket = チケットとドメインを使う
use-link = リンクを使う
ticket = チケット
domain = ドメイン
offer-title = このアカウントを追加しますか？
offer-text = 自分で依頼し、サーバーに心当たりがある場合のみ続けてください。
offer-codes-text = この端末でワンタイムコードを生成します。サーバーには接続しません。
offer-failed = 追加できません
untrusted-title = このサーバーはまだ信頼されていません
untrusted-text = 何も送信されていません。組織に独自の認証局（CA）がある場合は、管理者からそのファイルを入手してください。このアカウントだけがそれを信頼します。
choose-ca = CA ファイルを選択
not-a-ca = このファイルには証明書がありません。管理者から .pem または .crt ファイルを入手してください。
added = アカウントを追加しました
recovery-title = リカバリーコードを保管してください
recovery-text = この端末をなくしたときに { $service } へサインインできます。表示は今回限りで、Assent には保存されません。
recovery-kept = 安全な場所に保管しました
type-key = キーを入力
type-key-text = 多くのサービスは QR コードの横にキーを表示します。空白や大文字・小文字は問いません。
user-optional = そのサービスでの名前やアドレス（任意）
key = キー
key-settings = その他の設定（サービスの指定がある場合）
code-kind = コードの種類
code-kind-totp = 時間 (TOTP)
code-kind-hotp = カウンター
code-kind-steam = Steam
algorithm = アルゴリズム
digits = 桁数
period = コードの有効時間
counter = カウンター

import = コードをインポート・復元
import-title = コードをインポート
import-text = 他のアプリでコードをエクスポートし、そのファイルか QR コードを Assent に渡してください。追加の前に内容を確認できます。
import-reads = 読み込める形式
import-own = Assent のバックアップ
import-links = リンクの一覧
import-managers = パスワード管理アプリの CSV ファイル
import-only-codes = パスワード管理アプリのファイルからは、コードとその名前だけを保存します。
choose-files = ファイルを選択
file-locked = このファイルにはパスワードがあります
file-locked-text = { $app } の形式です。保存時に決めたパスワードを入力してください。
file-password = ファイルのパスワード
checking-password = パスワードを確認中（1 分ほどかかることがあります）: { $seconds } 秒
import-preview = まだ何も追加されていません。先に一覧を確認してください。
import-nothing = 新しいコードはありません。
import-new = 追加: { $count }
import-skipped = スキップ: { $count }
import-here = 登録済み: { $count }
import-raised = 進めるカウンター: { $count }
import-raised-text = ファイルのカウンターの方が大きいため、それより前のコードは使用済みです。
import-raise = 進める
import-add = { $count } 件を追加
import-only-these = この { $count } 件だけ追加
parts-missing = 未読み込み: QR コード { $numbers }（全 { $count } 枚）
parts-missing-text = Google Authenticator のエクスポートは複数の QR コードに分かれます。残りを追加してください。順番は問いません。
skip-damaged_here = 登録済みですが破損しています。削除してから再度インポートしてください。
skip-repeated = 同じコードの項目が先にあります。
skip-trashed = 元のアプリのゴミ箱にありました。
skip-invitation = リクエスト承認用の招待です。個別に追加してください。
skip-unusable = Assent ではこのコードを生成できません。元のアプリに残してください。
skip-unreadable = このファイルは読み込めません。
imported = { $count } 件のコードを追加しました
imported-text = 元のアプリから削除する前にコードを試してください。パスワードのないファイルは削除してください。読んだ人は誰でもコードを生成できます。
add-again = サービスから追加し直すアカウント
add-again-later = 新しいデバイスで追加し直すアカウント
push-keys-stay = 承認に使う鍵は、作成したデバイスの外には出ません。
your-codes = コード
back-up = バックアップ
not-backed-up = { $count } 件のコードが未バックアップです。
last-backup = 前回のバックアップ: { $time }
nothing-to-back-up = バックアップが必要なコードはありません。
backup-text = バックアップは、すべてのワンタイムコードを含む暗号化ファイルです。Assent でも Aegis アプリでも開けます。
automatic-backup = 自動バックアップ
automatic-backup-text = 変更のたびに、選んだフォルダーへ暗号化したバックアップを書き込み、最新の 10 件を残します。
automatic-backup-failed = 前回の自動バックアップに失敗しました。最新の変更はこの端末にしかありません。
backup-folder = フォルダー
choose-folder = フォルダーを選択
turn-off = オフにする
backup-password = バックアップのパスワード
repeat-password = パスワード（確認）
passwords-differ = パスワードが一致しません。
backup-warning = このパスワードがないと誰もバックアップを開けません。書き留めて、このデバイスとは別の場所に保管してください。
save-backup = バックアップを保存
backed-up = { $count } 件のコードをバックアップしました
backed-up-text = ファイルを読み直し、完全であることを確認しました。このデバイス以外の場所にコピーしてください。
left-out = 含まれないアカウント
left-out-damaged = 破損しているか、新しいバージョンの Assent のものです。
left-out-google = Google Authenticator が対応していない種類か、破損しています。ここに残してください。
counters-drift = カウンター方式のコードがあります。複数の場所で使うとずれるため、1 か所だけで使ってください。
move-codes = スマートフォンに移す
move-text = コードを QR コードで表示します。スマートフォンの Assent か Google Authenticator のインポートで読み取ってください。コードはここにも残ります。
move-warning = この QR コードを見た人は、あなたのコードをずっと生成できます。画面共有はせず、誰かに頼まれても見せないでください。
show-qr = QR コードを表示
qr-of = QR コード { $number } / { $count }
previous = 前へ
nothing-to-move = この方法で移せるコードはありません。
account = アカウント
added-on = 追加日
offline-text = 現在接続できず、再試行しています。ワンタイムコードは引き続き使えます。
offline-polled-text = 現在このサーバーからリクエストを取得できません。再試行を続けます。
check-code = 確認コード
check-code-text = ペアリングするコンピューターにもコードが表示されます。両方が同じ場合にのみ、そちらでペアリングを確定してください。
relay-text = Assent が起動中でロックが解除されている間、リクエストはこのサーバーを経由して届きます。サーバーは内容を読むことも変更することもできません。
polls-text = Assent は起動中でロックが解除されている間、数秒ごとにこのサーバーへ問い合わせます。
polls-on-phone = このサービスは通知を送りません。サインインするときに Assent を開くと、リクエストが表示されます。
demands-lock = このサービスでは、承認のたびにロック解除が必要です。
own-ca = プライベート認証局
own-ca-on = このアカウントは追加した CA を信頼しています。他のアカウントは信頼しません。
own-ca-off = このサーバーの管理者から受け取った場合にのみ追加してください。
remove-ca = CA を削除
account-damaged = このアカウントのファイルが破損しています。他のアカウントには影響ありません。削除して、サービスからもう一度追加してください。
account-too-new = このアカウントは新しいバージョンの Assent で追加されました。使用するには Assent を更新してください。
label = 名前
colour = 色
colour-teal = 青緑
colour-blue = 青
colour-violet = 紫
colour-rose = ローズ
colour-amber = 琥珀
colour-slate = グレー
move-up = 上へ
move-down = 下へ
place-in-list = リストの { $count } 件中 { $number } 番目
confirmed-only = 確認済みの詳細のみ承認
confirmed-only-hint = 支払いには最も安全です。詳細のないサインインを送るサービスではオフにしてください。
typed-matching = コードを入力して承認
typed-matching-hint = 短いコードは隠され、もう一方の画面を見て入力します。3 回間違えると拒否されます。
remove-account = アカウントを削除
remove-title = { $service } を削除しますか？
remove-text = この端末では承認もコード生成もできなくなります。別のサインイン方法があることを確認してください。
remove-locally-text = サーバーに通知できませんでした。この端末からのみ削除し、後でサービスの設定から端末を削除できます。
remove-locally = この端末のみ削除
remove-polled-text = Assent からこのサーバーには通知できません。管理者にトークン { $serial } の削除を依頼してください。
group = グループ
groups = 所属グループ
groups-hint = 仕事, 家族
note = メモ
needs-label = このリンクにはサービス名がありません。分かりやすい名前を付けてください。
remove-to-trash-text = ゴミ箱に移動します。30 日間は復元できます。
moved-to-trash = { $service } をゴミ箱に移動しました。
undo = 元に戻す
trash = ゴミ箱
trash-empty = ゴミ箱は空です
trash-text = 削除したコードは 30 日間ここに残ります。
kept-until = { $time } まで保管
restore = 復元
restored = 復元しました
delete-for-good = 完全に削除
delete-for-good-title = { $service } を完全に削除しますか？
delete-for-good-text = 元に戻せません。別のサインイン方法があることを確認してください。

key-lives = 鍵の保管場所
key-store-software = Assent のファイル
key-store-pkcs11 = ハードウェアトークン { $token }
key-store-any-token = ハードウェアトークン
key-store-tpm = セキュリティチップ (TPM)
key-store-windows_tpm = セキュリティチップ (TPM)
key-store-android_keystore = 端末のセキュアプロセッサ
key-store-android_strongbox = 端末のセキュリティチップ
key-store-keychain = キーチェーン
key-store-app = アプリ独自のキーストア
key-store-text =
    { $store ->
        [software] 暗号化して保存されます。ファイルをコピーして開ける人は、どこからでも承認できます。
        [app] アカウントを追加したアプリが保管しています。保管方法は Assent にはわかりません。
        [keychain] システムのキーチェーンに保存されますが、ハードウェアではありません。
        [pkcs11] コピーできません。リクエストのたびにハードウェアトークンの接続が必要です。
       *[other] コピーできません。チップをリセットした場合は、アカウントを追加し直す必要があります。
    }
key-move = 鍵を移すには、アカウントを追加し直してください。
key-may-stay = ハードウェアトークンが接続されていない場合、鍵はトークンに残ります。
pin-of = { $token } の PIN
pin-for-request = このリクエストにはハードウェアトークンが必要です。
pin-for-account = このアカウントでリクエストに応答するにはハードウェアトークンが必要です。
pin-for-polling = { $service } のリクエストを確認するにはハードウェアトークンが必要です。
pin-once = PIN は Assent がロックまたは終了するまで保持されます。
use-token = ハードウェアトークンを使う
ask-sign_in = サインインを承認？
ask-payment = 支払いを承認しますか？
ask-request = リクエストを承認？
approve = 承認
reject = 拒否
not-me = 心当たりがない
review = 確認
time-left = 残り時間：{ $time }
binding-message = もう一方の画面と一致するか確認
application-says = アプリからのメッセージ
type-the-code = もう一方の画面のコードを入力
code-was-hidden = コードは入力用に隠されていました
service-asks = サービスからの確認
choose-option = もう一方の画面に表示されているものを選択
choose-option-hint = 推測で選ばないでください。間違えるとリクエストは拒否されます。
options = 選択肢
closed-gone = このリクエストは期限切れか、別の場所で応答されました。
read-to-the-end = 続きがあります。最後までお読みください。
more-waiting = ほかに { $count } 件が待機中
sign-in = サインイン
request = リクエスト
access-to = アクセス: { $scopes }
title-and-subject = { $title }: { $subject }
payment-to = { $payee } への支払い
payment-of-to = { $payee } への { $amount } の支払い
payment-of = { $amount } の支払い
several-items = { $count } 項目のリクエスト
one-of = { $count } 件中 { $number } 件目
paid-to = 支払先
layout-payment = 支払い
layout-account_access = 口座へのアクセス
layout-tool_call = ツールの使用
layout-credential = 証明書の発行
timing-scheduled = 日付が指定されています。
timing-repeating = 頻度が指定されているため、繰り返し支払われる可能性があります。
several-amounts = 金額が複数あります。すべて確認してください。
first-payment = 履歴上、この受取人への初めての支払いです
first-place = 履歴に、この場所からの承認はありません
undisplayed = サービスが非表示に指定した項目: { $count }
also-sent = サービスからのその他の情報
look-alikes = 見た目の似た別の文字が混ざった名前があります。本物ではない可能性があります。
meaning-identity = あなたを識別する
meaning-profile = 名前とプロフィールを見る
meaning-email = メールアドレスを見る
meaning-address = 住所を見る
meaning-phone = 電話番号を見る
meaning-lasting_access = 再確認なしでこのアクセスを保持する
term-to_account = 振込先口座
term-from_account = 出金口座
term-reference = 摘要
term-actions = 許可する操作
term-data = データ
term-accounts = 口座
term-locations = 対象
term-date = 日付
term-frequency = 頻度
term-starts = 開始
term-until = 終了
term-repeated = 継続的なアクセス
term-server = サーバー
term-arguments = 内容
term-claims = 記載内容
value-yes = はい
value-no = いいえ
value-null = 未設定
value-empty = 空
audience = アクセス先
scope = 権限
sent-from = 送信元
place = 場所
raw-view = 送信されたまま表示（JSON）
no-details = 詳細のないリクエスト
login-text = 何のためのリクエストか確認できません。このサービスで今ご自身が操作を始めた場合のみ承認してください。
unconfirmed-title = 未確認の詳細
unconfirmed-text = この詳細は通知に含まれていたもので、サーバーは確認していません。実際に承認される内容と異なる可能性があります。
details-unavailable = 詳細を読み込めませんでした
cant-approve = 承認できません
send-again-text = 回答はすでに届いている可能性があるため、同じ回答だけを再送できます。
closed-approved = このリクエストはこのデバイスですでに承認されています。
closed-rejected = このリクエストはこのデバイスですでに拒否されています。
closed-no_longer_open = このリクエストは終了しています。別の場所で回答された可能性があります。
closed-expired = { error-expired }
closed-unconfirmed = このリクエストは終了しましたが、その前に回答が届いた可能性があります。処理されたかどうかをサービスで確認してください。
hidden-characters = このリクエストには、誤解を招くおそれのある不可視文字が含まれます。角かっこ内に表示しています。
practice-text = これは練習です。お金は動きません。
burst-title = { $service } から多数のリクエスト
burst-body = 心当たりがなければ、根負けを狙った攻撃かもしれません。止めるために承認しないでください。
reject-all = すべて拒否
outcome-approve = 承認しました
outcome-reject = 拒否しました
outcome-not-me = 拒否して報告しました
outcome-reject-all = すべて拒否しました
outcome-not-all = 一部を拒否できませんでした
outcome-not-all-text = { $service } は次のリクエストの拒否を確認していません。別の場所で承認された可能性があります。
outcome-unconfirmed = 応答は未確認です
outcome-failed = 回答は受け付けられませんでした
outcome-answered = 回答済み
outcome-approve-text = { $service } が回答を確認しました。もう一方の画面に戻れます。
outcome-reject-text = { $service } が回答を確認しました。何も許可されていません。
display-code-title = このコードを入力して完了
display-code-text = { $service } は承認を受け取り、もう一方の画面でこのコードを待っています。誰にも教えないでください。
next-request = 次のリクエスト
next-steps = 次にすること
next-password = { $service } のパスワードを変更してください。リンクではなく、自分でサイトやアプリを開いてください。
next-activity = 最近の利用履歴を確認し、覚えのないものはサービスに連絡してください。
next-callers = 電話やメッセージで指示されても、決して承認しないでください。
practice-over = これは練習でした
practice-tokens = アプリケーションはトークンを受け取り、署名も検証されました。アカウントは残っていません。
practice-denied = アプリケーションは拒否され、トークンを受け取りませんでした。アカウントは残っていません。
practice-show-tokens = アプリケーションが受け取った内容を表示
history = 履歴
search-history = 履歴を検索
history-empty = まだ回答はありません
history-empty-text = 回答したリクエストは、表示されたままここに残ります。
show-more = さらに表示
export = { $format } で保存
exported = 保存しました。暗号化されていないため、安全に保管してください。
clear-history = 履歴を消去
clear-title = すべての履歴を消去しますか？
clear-text = 元に戻せません。アカウントは残ります。
clear = 消去
past-text = { $time } に回答。表示された内容は次のとおりです。
past-redrawn = { $time } に回答しました。以前のバージョンは送信内容のみを保存していたため、当時の表示と異なる場合があります。
outcome = 結果
verdict-approved = 承認済み
verdict-rejected = 拒否済み
verdict-unconfirmed = 未確認
verdict-failed = 失敗
past-choice = { $choice } を選択しました。
past-not-me = 拒否：心当たりなし
past-approve-confirmed = 承認済み
past-approve-unconfirmed = 承認は未確認
past-approve-failed = 承認に失敗
past-reject-confirmed = 拒否済み
past-reject-unconfirmed = 拒否は未確認
past-reject-failed = 拒否に失敗
settings = 設定
security = セキュリティ
general = 一般
help = ヘルプ
lock-file = 鍵はこの端末のファイルだけで保護されています。パスフレーズを設定するとより安全です。
lock-keyring = 鍵はシステムのキーリングで保護されています。
lock-now = 今すぐロック
lock-after = 自動ロックまでの時間
never = しない
for-ever = 無期限
minutes = { $count } 分
days = { $count } 日
percent = { $count }%
confirm-each = 承認のたびにパスフレーズを求める
biometrics = 指紋または顔でロック解除
biometrics-hint = 画面ロックも使えます。画面ロックをなくす前にオフにしてください。
biometrics-text = 指紋・顔・画面ロックで確認したあとにだけ、端末がアカウントの鍵を渡します。指紋や顔を追加しても何も失われず、追加したものでも Assent を解除できます。
biometrics-warning = 画面ロックを解除設定またはリセットすると、端末がその鍵を破棄し、すべてのアカウントが失われます。先にこの設定をオフにし、バックアップを保管してください。
biometrics-each = 承認のたびに再確認
biometrics-reason = 本人確認をしてください
stop-confirming-title = 毎回の確認をやめますか？
stop-confirming-text = ロック解除中は、この端末を使う誰でも承認できるようになります。
keep-history = 履歴の保存期間
keep-less-title = 保存期間を短くしますか？
keep-less-text = 古い回答は今すぐ削除され、元に戻せません。
text-size = 文字サイズ
language = 言語
language-of-system = システム
hide-codes = ワンタイムコードを隠す
hide-codes-hint = コピーしたときに少しの間だけ表示されます。
start-at-login = ログイン時に起動
about = Assent は Auth0 の製品ではありません。
machine-translated = この言語は機械翻訳です。
set-passphrase = パスフレーズを設定
change-passphrase = パスフレーズを変更
remove-passphrase = パスフレーズを解除
passphrase-text = { $count } 文字以上にしてください。無関係な単語をいくつか並べると、強くて覚えやすくなります。
passphrase-warning = 忘れたパスフレーズは誰にも復元できません。バックアップにないアカウントはすべて追加し直すことになります。
remove-passphrase-text = Assent はロックされなくなります。鍵はシステムのキーリング（なければファイル）に保存されます。
current-passphrase = 現在のパスフレーズ
new-passphrase = 新しいパスフレーズ
repeat-passphrase = 新しいパスフレーズ（確認）
passphrases-differ = パスフレーズが一致しません。
locked-title = Assent はロック中です
locked-not-listening = ロックを解除すると受信を開始します。
unlock = ロック解除
forgot = パスフレーズを忘れた
reset-title = 消去してやり直す
reset-text = パスフレーズがなければ誰もアカウントを開けません。消去するしかありません。
reset-accounts = すべてのアカウントとワンタイムコードがこの端末から消去されます。
reset-history = 履歴と設定も消去されます。
reset-backup = バックアップがあれば、あとで「アカウントを追加」からコードを復元できます。バックアップには専用のパスワードがあります。
reset-after = その他のアカウントには、各サービスのリカバリーコードかサポートが必要です。
reset-understood = 元に戻せないことを理解しました
reset = すべて消去
push-setup = プッシュ設定
push-setup-text = リクエストを受信するには、サービスの Firebase クライアント設定が必要です。管理者から google-services.json かウェブ構成を入手してください。
push-choose = ファイルを選択
push-paste = または設定を貼り付け
push-ready = Firebase プロジェクト { $project } で設定済みです。
push-unofficial = Google の非公式プロトコルを使用しており、変更される可能性があります。
doctor = 問題を診断
copy-report = レポートをコピー
topic-home = 保存されたアカウント
topic-lock = ロック
topic-server = サーバー
topic-clock = 時計
topic-push = リクエストの受信
topic-notifications = 通知
topic-key_store = 新しい鍵の保管場所
topic-key = アカウントの鍵
store-offered = アカウントの追加時に選べます。
finding-not_offered = このデバイスでは現在使えません。理由はレポートにあります。
finding-not_tried = ハードウェアトークンは接続されています。鍵を試すには PIN を入力してください。
finding-fine = 問題ありません。
finding-no_home = まだ何も保存されていません。アカウントを追加してください。
finding-key_in_file = 鍵はファイルだけで保護されています。パスフレーズを設定してください。
finding-clock_wrong = 時計が { $seconds } 秒ずれており、コードが失敗することがあります。時刻を自動設定にしてください。
finding-push_offline = リクエストを受信できません。接続とファイアウォールを確認してください。
finding-push_elsewhere = リクエストは別のプログラムに届きます。ここで受信するには追加し直してください。
finding-push_stale = サービスにこの端末の新しい宛先がまだ届いていません。Assent を開いたままにしてください。
finding-no_notifications = 通知を表示できません。システム設定で有効にしてください。
notice-title = { $service } が承認を求めています
notice-several = { $service } から { $count } 件のリクエスト
notice-locked = リクエストが届いています
notice-locked-body = ロックを解除して確認してください。
notice-deaf-until-unlocked = Assent のロックを解除するまで、リクエストは届きません。
notice-deaf = リクエストが届きません。Assent を開いて理由を確認してください。
notice-new-token = この端末のリクエスト受信先が変わりました。Assent を開いてロックを解除しないと、リクエストが届きません。
tray-waiting = 待機中のリクエスト：{ $count } 件
tray-open = Assent を開く
tray-quit = 終了
error-other =
    { $found ->
        [clock] このデバイスの時計が 1970 年より前に設定されています。時計を合わせて、もう一度お試しください。
       *[other] Assent 内で問題が発生しました。再試行してください。
    }
error-usage = 入力に不足があります。確認して再試行してください。
error-bad_file =
    { $found ->
        [bmp] これは BMP 画像です。PNG か JPEG で保存してください。
        [pdf] これは PDF ファイルです。開いて QR コードのスクリーンショットを撮ってください。
        [svg] これは SVG ファイルです。開いて QR コードのスクリーンショットを撮ってください。
        [p12] これは証明書ファイル (.p12) です。サービスが表示する QR コードかリンクを使ってください。
        [damaged] ファイルが途中で切れているか破損しています。もう一度エクスポートしてください。
        [last_line] 最後の行が途中で切れているようです。完全な場合は末尾に改行を加えてください。
        [version] 新しい形式のファイルです。Assent を更新するか、リンクの一覧をエクスポートしてください。
        [no_password] このファイルは作成したアプリでしか開けません。パスワード付きでエクスポートし直してください。
       *[other] そのファイルは使えません。別のファイルかフォルダーを選んでください。
    }
error-bad_push = 読み取れないリクエストが届きました。やり直してください。
error-bad_link =
    { $found ->
        [web] これはウェブアドレスで、アカウント追加用のコードではありません。
        [wifi] これは Wi-Fi のコードで、アカウント追加用ではありません。
        [passkey] これはパスキーのサインインです。スマートフォンのカメラで読み取ってください。
        [contact] これは連絡先か予定の情報で、アカウント追加用ではありません。
        [empty] 追加するものがありません。先にリンクか QR コードをコピーしてください。
        [microsoft] このコードは Microsoft Authenticator 専用です。Microsoft のページで別の認証アプリを選んでください。
        [two_step] これは2段階登録用で、シークレットの半分しか含みません。通常のものをサービスに依頼してください。
        [several] 複数のリンクが含まれています。1つずつ追加してください。
        [unclear] リンクの終わりが判別できません。リンクだけを1行でコピーしてください。
        [key] キーだけが入力されています。「キーを入力」を選び、名前を付けてください。
        [typed_key] キーが正しくありません。キーは A〜Z と 2〜7 からなる 16 文字以上です。1 文字ずつ確認してください。
        [words_in_key] キーの始まりと終わりが不明です。他の語を含めず、キーだけを入力してください。
       *[other] 完全なリンクではありません。サービスからもう一度コピーしてください。
    }
error-too_large =
    { $found ->
        [costly] このファイルのパスワード確認には過大なメモリか時間が必要です。通常の設定でエクスポートし直してください。
        [entries] 項目が多すぎます。ファイルを分割してください。
       *[other] 大きすぎます。画像の場合は QR コードの部分を切り抜いてください。
    }
error-no_qr_code = QR コードが見つかりません。全体が写った鮮明な画像を使ってください。
error-no_push_channel = このサービスのリクエストを受信できないため、追加しませんでした。管理者にプッシュ設定を確認してください。
error-bad_config =
    { $found ->
        [service_account] これは秘密のサービスアカウントキーです。管理者に伝え、クライアント設定を依頼してください。
        [preferences] 言語と文字サイズを読み込めませんでした。設定でもう一度選んでください。
       *[other] この設定は使えません。管理者に Firebase クライアント設定を依頼してください。
    }
error-unknown_format = この形式は読み込めません。Assent のバックアップ、リンクの一覧、パスワード管理アプリの CSV ファイル、Google Authenticator、Aegis、2FAS、Ente Auth、Bitwarden、Proton Authenticator、andOTP、FreeOTP+、Raivo、Stratum のエクスポートに対応しています。
error-wrong_file_password = そのパスワードではファイルを開けません。もう一度お試しください。
error-missing_parts = エクスポートの QR コードが足りません。残りも追加してください。
error-unknown_account = そのアカウントはこの端末にありません。
error-ambiguous_account = 同じ名前のアカウントが複数あります。リストから選んでください。
error-unsupported =
    { $found ->
        [no_codes] バックアップするコードがまだありません。
       *[other] このアカウントではできません。
    }
error-already_enrolled = このアカウントは設定済みです。やり直すには先に削除してください。
error-device_unknown =
    { $found ->
        [or_policy] サーバーがこのデバイスを受け付けません。トークンが削除されたか、ポリシーが不足しています。アカウントを削除する前に管理者に確認してください。
       *[other] サービスにこの端末の登録がありません。削除して追加し直してください。
    }
error-ticket_refused = この QR コードまたはリンクは期限切れか使用済みです。新しいものを取得してください。
error-lock_required =
    { $found ->
        [biometrics_only] このサービスは指紋か顔のみを許可していますが、Assent は保証できません。管理者に他のロックの許可を依頼してください。
       *[other] このサービスでは承認のたびにパスフレーズが必要です。先に設定で作成してください。
    }
error-expired = このリクエストは期限切れです。ご自身のものならやり直してください。
error-no_longer_open =
    { $found ->
        [approved] { closed-approved }
        [rejected] { closed-rejected }
       *[other] { closed-no_longer_open }
    }
error-unconfirmed =
    { $found ->
        [enrollment] アカウントは追加されませんでした。もう一度お試しください。コードが拒否された場合は、サービスがこのデバイスを登録済みです。サービス側で削除し、新しい QR コードを発行してください。
       *[other] 送信しましたが確認が返りませんでした。もう一方の画面で結果を確かめてください。
    }
error-wrong_code = コードが違います。3 回間違えると拒否されます。
error-too_many_misses = コードを 3 回間違えました。ご自身のリクエストならやり直してください。
error-wrong_choice = もう一方の画面の表示と異なります。ご自身のリクエストであれば、やり直してください。
error-denied = リクエストは拒否されました。
error-bad_receipt = 受領証を検証できません。信頼しないでください。
error-bad_id_token = トークンを検証できません。このサインインは信頼しないでください。
error-load_failed = 一部のリクエストが失敗しました。
error-details_not_confirmed = サーバーはこのリクエストの内容を確認していません。このアカウントは確認済みの詳細のみ承認する設定です。
error-unreachable = サーバーに接続できません。接続を確認して再試行してください。
error-timed_out = サーバーの応答がありません。再試行してください。
error-tls =
    { $found ->
        [self_signed] このサーバーの証明書は信頼できない種類のため、送信しませんでした。認証局が発行した証明書を管理者に依頼してください。
        [plain_http] このサーバーは HTTPS に対応していません。この端末のサンドボックスなら、アドレスの前に http:// を付けてください。
       *[other] 接続が安全でないため送信しませんでした。別のネットワークをお試しください。
    }
error-insecure = このアドレスは暗号化されていないため使えません。HTTPS のリンクを依頼してください。
error-redirected = ネットワークが別の場所へ転送しようとしました。ログインページがあれば先に済ませてください。
error-server_busy = サーバーが混み合っています。しばらくして再試行してください。
error-refused =
    { $found ->
        [polling] アカウントは追加されましたが、サーバーがリクエストの確認を許可していません。管理者にポーリングの許可を依頼してください。
       *[other] サーバーに拒否されました。続く場合はサービスに連絡してください。
    }
error-bad_reply =
    { $found ->
        [enrollment] アカウントは追加されませんでした。もう一度お試しください。コードが拒否された場合は、サービスがこのデバイスを登録済みです。サービス側で削除し、新しい QR コードを発行してください。
       *[other] サーバーの応答を安全に読み取れません。サービスに連絡してください。
    }
error-cant_listen = 練習を開始できません。ファイアウォールを確認してください。
error-locked = パスフレーズが必要です。
error-wrong_passphrase = パスフレーズが違います。再試行してください。
error-keyring_unavailable = キーリングがロック中か利用できません。解除して再試行してください。
error-key_lost = アカウントの鍵がありません。このデバイスのコピーから戻すか、すべて消去してからバックアップを復元してください。
error-home_damaged =
    { $found ->
        [older_backup] ここでは破損しているコードが含まれている可能性があるため、そのファイルは残しました。別の名前を選んでください。
       *[other] Assent のファイルが壊れています。このデバイスのコピーから戻すか、すべて消去してからバックアップを復元してください。
    }
error-home_unwritable = フォルダーに書き込めません。権限を確認してください。
error-disk_full = ディスクがいっぱいです。空きを作って再試行してください。
error-home_busy = 別のプログラムがファイルを使用中です。終了して再試行してください。
error-home_too_new = 新しいバージョンで保存されたアカウントです。Assent を更新してください。
error-not_verified = 本人確認ができませんでした。もう一度お試しください。端末に画面ロックが必要です。
error-key_store_unavailable = この鍵のハードウェアトークンまたはチップに接続できません。トークンの場合は接続してからもう一度お試しください。
error-pin_needed = 先にハードウェアトークンの PIN が必要です。
error-wrong_pin = ハードウェアトークンがその PIN を拒否しました。数回間違えるとロックされるため、確認してから入力してください。
error-pin_blocked = ハードウェアトークンの PIN がロックされています。トークンのツールか管理者にリセットしてもらってください。
error-key_gone = このアカウントの鍵がありません。ハードウェアトークンやチップが消去されたか、別のデバイスのアカウントです。削除して追加し直してください。
error-key_store_full = 鍵を保存する空きがありません。空きを作るか、別の場所を選んでください。
