package dev.assent.phone

import java.time.Duration
import java.time.Instant
import java.util.Base64
import org.json.JSONObject

/** Rust keeps no request for longer. */
private val LONGEST: Duration = Duration.ofMinutes(15)

/**
 * How long a push's notification should stay. Nothing else rests on it: Rust reads the push itself.
 * If the expiry does not fit this phone's clock, the clock may be wrong, and the request gets its whole life.
 */
internal fun timeLeft(push: Map<String, String>): Duration {
    val expiry = runCatching {
        val claims = Base64.getUrlDecoder().decode(push.getValue("txtkn").split(".")[1])
        Instant.ofEpochSecond(JSONObject(String(claims)).getLong("exp"))
    }.getOrNull() ?: return LONGEST
    val sent = runCatching { Instant.parse(push.getValue("d")) }.getOrNull()
    val life = sent?.let { Duration.between(it, expiry) }?.takeIf { it.seconds > 0 && it < LONGEST } ?: LONGEST
    return Duration.between(Instant.now(), expiry).takeIf { it.seconds > 0 && it < life } ?: life
}
