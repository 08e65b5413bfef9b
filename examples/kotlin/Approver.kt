// A whole approver: examples/kotlin/run HOME [LINK]
import dev.assent.Action
import dev.assent.Approver
import dev.assent.AssentException
import dev.assent.Need
import dev.assent.Request
import dev.assent.Stage
import dev.assent.failure
import dev.assent.snapshots
import java.util.Locale
import kotlin.system.exitProcess
import kotlinx.coroutines.runBlocking

fun main(arguments: Array<String>) = runBlocking {
    val home = arguments.firstOrNull() ?: stop("usage: run HOME [LINK]")
    var link = arguments.getOrNull(1)
    // With no keyring, the home's key is a file. On a phone, use androidApprover(context).
    val approver = Approver(home, keyring = null, languages = listOf(Locale.getDefault().toLanguageTag()))
    approver.snapshots.collect { now ->
        val recovery = now.recoveryCodes.firstOrNull()
        try {
            if (now.stage == Stage.FAILED) stop(now.trouble?.text)
            if (now.stage == Stage.LOCKED) {
                unlock(approver)
            } else if (recovery != null) {
                println("Keep this recovery code: ${recovery.code.reveal()}")
                approver.dismissRecoveryCode(recovery.id)
            } else if (now.stage == Stage.READY) {
                link?.let { println("Enrolled as ${approver.enroll(it).id}.") }
                link = null
                now.requests.firstOrNull()?.let { answer(approver, it) }
            }
        } catch (error: AssentException) {
            if (link != null) stop(error.failure.text) else println(error.failure.text)
        }
    }
}

suspend fun answer(approver: Approver, request: Request) {
    val review = request.review
    (listOf(review.title) + review.lines.map { it.printed } + review.options).forEach(::println)
    request.notice?.let(::println)
    val offered = request.actions.map { it.action }
    val reply = ask(if (Action.APPROVE in offered) "Approve? [y/n]" else "Type n to reject it.")
    approver.noteActivity()
    val answer = when {
        reply == "y" && Action.APPROVE in offered -> {
            val typed = request.needs.associate { it.need to ask(it.label) }
            approver.approve(request.id, typed[Need.CODE], typed[Need.CHOICE], typed[Need.PASSPHRASE])
        }

        reply == "n" && Action.REJECT in offered -> approver.reject(request.id)

        else -> return approver.dismiss(request.id)
    }
    println(listOfNotNull(answer.text, answer.codeToType?.reveal()).joinToString(": "))
}

suspend fun unlock(approver: Approver) {
    while (true) {
        try {
            return approver.unlock(ask("Passphrase"))
        } catch (error: AssentException.WrongProof) {
            println(error.failure.text)
        }
    }
}

fun ask(question: String): String {
    println(question)
    return readlnOrNull()?.trim() ?: stop("The input has ended.")
}

fun stop(why: String?): Nothing {
    System.err.println(why)
    exitProcess(1)
}
