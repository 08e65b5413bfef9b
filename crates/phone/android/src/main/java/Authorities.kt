package dev.assent.phone

import java.security.KeyStore
import java.util.Base64

/** In PEM, the certificate authorities that the person or their employer installed. */
internal fun installedAuthorities(): List<String> {
    val store = KeyStore.getInstance("AndroidCAStore").apply { load(null) }
    return store.aliases().toList().filter { it.startsWith("user:") }.mapNotNull(store::getCertificate).map {
        "-----BEGIN CERTIFICATE-----\n${Base64.getEncoder().encodeToString(it.encoded)}\n-----END CERTIFICATE-----\n"
    }
}
