package dev.assent.phone

import android.content.Context
import android.security.keystore.KeyGenParameterSpec
import android.security.keystore.KeyProperties
import android.util.AtomicFile
import java.io.File
import java.security.KeyStore
import javax.crypto.Cipher
import javax.crypto.KeyGenerator
import javax.crypto.spec.GCMParameterSpec

/** The Keystore holds only keys. So each secret is a file, sealed with a key that never leaves it. */
internal class Secrets(context: Context) {
    private val folder: File = File(context.noBackupFilesDir, "secrets")

    fun get(name: String): String? {
        val key = keystore().getKey(alias(name), null)
        if (key == null || !File(folder, name).exists()) {
            return null
        }
        val sealed = AtomicFile(File(folder, name)).readFully()
        val cipher = Cipher.getInstance(CIPHER)
        cipher.init(Cipher.DECRYPT_MODE, key, GCMParameterSpec(128, sealed, 0, NONCE))
        return String(cipher.doFinal(sealed, NONCE, sealed.size - NONCE))
    }

    /** A key that exists is kept, so that a crash here leaves the old secret readable. */
    fun set(name: String, secret: String) {
        val cipher = Cipher.getInstance(CIPHER)
        cipher.init(Cipher.ENCRYPT_MODE, keystore().getKey(alias(name), null) ?: makeKey(name))
        val nonce = cipher.iv
        replace(File(folder, name), nonce + cipher.doFinal(secret.toByteArray()))
    }

    fun delete(name: String) {
        keystore().deleteEntry(alias(name))
        AtomicFile(File(folder, name)).delete()
    }

    private fun makeKey(name: String): java.security.Key {
        val purposes = KeyProperties.PURPOSE_ENCRYPT or KeyProperties.PURPOSE_DECRYPT
        val spec = KeyGenParameterSpec.Builder(alias(name), purposes)
            .setBlockModes(KeyProperties.BLOCK_MODE_GCM)
            .setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_NONE)
            .setKeySize(256)
            .build()
        val generator = KeyGenerator.getInstance(KeyProperties.KEY_ALGORITHM_AES, KEYSTORE)
        generator.init(spec)
        return generator.generateKey()
    }

    private fun keystore(): KeyStore = KeyStore.getInstance(KEYSTORE).apply { load(null) }

    private fun alias(name: String): String = "assent-" + name

    private companion object {
        const val KEYSTORE = "AndroidKeyStore"
        const val CIPHER = "AES/GCM/NoPadding"
        const val NONCE = 12
    }
}
