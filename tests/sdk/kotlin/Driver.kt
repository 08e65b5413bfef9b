// Makes the calls that tests/sdk/support/driver.js asks for. That file has the protocol.
import com.google.gson.Gson
import dev.assent.AdoptedKey
import dev.assent.Approver
import dev.assent.AssentException
import dev.assent.Keyring
import dev.assent.KeyringGuard
import dev.assent.Lock
import dev.assent.PushService
import dev.assent.Reason
import dev.assent.Request
import dev.assent.Secret
import dev.assent.Signer
import dev.assent.Snapshot
import dev.assent.Stage
import dev.assent.failure
import dev.assent.isAssentPush
import dev.assent.snapshots
import java.util.Base64
import java.util.UUID
import java.util.concurrent.CancellationException
import java.util.concurrent.CompletableFuture
import java.util.concurrent.ConcurrentHashMap
import kotlin.system.exitProcess
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.DelicateCoroutinesApi
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch

private val json = Gson()
private val replies = ConcurrentHashMap<String, CompletableFuture<List<String>>>()
private lateinit var approver: Approver

private fun say(vararg fields: Pair<String, Any?>) = println(json.toJson(mapOf(*fields)))

/** The test is the keyring and the signer. */
private fun host(vararg question: String): String? {
    val (id, reply) = UUID.randomUUID().toString() to CompletableFuture<List<String>>()
    replies[id] = reply
    say("id" to id, "question" to question)
    val words = reply.get()
    check(words[0] != "throws") { "the host broke" }
    return words.getOrNull(1)
}

private object HostKeyring : Keyring {
    override fun read(name: String) = host("read", name)
    override fun write(name: String, secret: String, guarded: Boolean) = host("write", name, secret).let {}
    override fun delete(name: String) = host("delete", name).let {}
    override fun guarding() = KeyringGuard.UNGUARDED
}

private object HostSigner : Signer {
    override fun generate(name: String) = host("generate", name).let {}
    override fun publicKey(name: String) = host("publicKey", name)?.let(Base64.getDecoder()::decode)
    override fun delete(name: String) = host("destroy", name).let {}
    override fun sign(name: String, message: ByteArray) =
        host("sign", name, Base64.getEncoder().encodeToString(message))?.let(Base64.getDecoder()::decode)
}

private fun plain(name: Enum<*>) = name.name.replace("_", "").lowercase()

private fun plain(it: Request) = mapOf(
    "id" to it.id,
    "text" to (listOf(it.review.title) + it.review.lines.map { it.printed }).joinToString("\n"),
    "options" to it.review.options,
    "actions" to it.actions.map { plain(it.action) },
    "needs" to it.needs.map { plain(it.need) },
    "notice" to it.notice.orEmpty()
)

private fun plain(it: Snapshot) = mapOf(
    "stage" to plain(it.stage),
    "accounts" to it.accounts.map { it.id },
    "trash" to it.trash.map { it.id },
    "requests" to it.requests.map(::plain),
    "recoveryCodes" to it.recoveryCodes.map { it.code.reveal() },
    "printed" to it.toString()
)

private fun data(text: String): Map<String, String> =
    json.fromJson(text, Map::class.java).entries.associate { "${it.key}" to "${it.value}" }

private suspend fun call(verb: String, given: List<String>): Any? {
    fun optional(index: Int) = given.getOrNull(index)?.ifEmpty { null }
    return when (verb) {
        "open" -> {
            approver = Approver(given[0], HostKeyring, optional(1)?.let { HostSigner }, languages = given.drop(2))
            plain(approver.snapshots.first { it.stage != Stage.LOADING })
        }

        "snapshot" -> plain(approver.snapshot())

        "nextRequest" -> plain(approver.snapshots.first { it.requests.isNotEmpty() }.requests[0])

        "watchToTheEnd" -> approver.snapshots.collect {}

        "isOurs" -> isAssentPush(data(given[0]))

        "setPushToken" -> approver.setPushToken(PushService.FCM, given[0])

        "enroll" -> approver.enroll(given[0]).id

        "checkCode" -> approver.snapshot().accounts[0].checkCode

        "adopt" -> {
            val key = optional(2)?.let { AdoptedKey.Exported(Secret(it)) } ?: optional(3)?.let(AdoptedKey::InSigner)
            approver.adopt(given[0], given[1], key, optional(4)).id
        }

        "receive" -> approver.receive(data(given[0]))?.let(::plain)

        "approve" -> approver.approve(given[0], optional(1), optional(2)).text

        "reject" -> approver.reject(given[0], Reason.NotMe).text

        "history" -> approver.history().map { plain(it.verdict) }

        "code" -> approver.code(given[0]).let { listOf(it.code.reveal(), it.toString()) }

        "rename" -> approver.rename(given[0], given[1]).deviceName

        "unenroll" -> approver.unenroll(given[0])

        "restore" -> approver.restore(given[0])

        "deleteForGood" -> approver.deleteForGood(given[0])

        "setPassphrase" -> Lock.Passphrase(Secret(given[0])).also { approver.setLock(it) }.toString()

        "lock" -> approver.lock()

        "unlock" -> approver.unlock(given[0])

        "erase" -> approver.erase()

        "pause" -> approver.pause()

        "resume" -> approver.resume()

        "shutDown" -> approver.shutDown()

        "attached" -> Thread.getAllStackTraces().keys.filter { it.name == "Assent" }.map { it.isDaemon }

        "tryScreen" -> tryScreen(approver.snapshot().requests[0], given[0])

        else -> error(verb)
    }
}

@OptIn(DelicateCoroutinesApi::class)
fun main() {
    val (scope, jobs) = CoroutineScope(Dispatchers.IO) to mutableMapOf<String, Job>()
    for (line in generateSequence(::readlnOrNull)) {
        val words = json.fromJson(line, Array<String>::class.java).toList()
        val (id, verb) = words
        when (verb) {
            "gives", "throws" -> replies.getValue(id).complete(words.drop(1))

            "cancel" -> jobs.getValue(id).cancel()

            else -> jobs[id] = scope.launch(start = CoroutineStart.ATOMIC) {
                try {
                    say("id" to id, "value" to call(verb, words.drop(2)).takeIf { it != Unit })
                } catch (error: AssentException) {
                    val (kind, text, _, outcome) = error.failure
                    val name = error.javaClass.simpleName
                    say("id" to id, "error" to name, "kind" to kind, "text" to text, "outcome" to outcome)
                } catch (cancelled: CancellationException) {
                    say("id" to id, "error" to "Cancelled")
                } catch (crash: Throwable) {
                    say("id" to id, "error" to crash.stackTraceToString())
                }
            }
        }
    }
    exitProcess(0)
}
