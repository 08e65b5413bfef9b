package dev.assent.phone

import android.security.keystore.KeyProperties
import java.io.File
import java.security.KeyStore
import java.security.Security
import java.security.cert.CertificateFactory
import org.junit.After
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertTrue
import org.junit.Before
import org.junit.Test

class StorageTest : Handset() {
    private val stores = KeyStores()
    private val file get() = File(phone.noBackupFilesDir, "secrets/key")

    private fun set(secret: String) = call("setSecret", "name" to "key", "secret" to secret)

    private fun get() = call("getSecret", "name" to "key")

    @Before
    fun start() {
        Security.addProvider(stores)
        open()
    }

    @After
    fun stop() = Security.removeProvider(stores.name)

    @Test
    fun `the home is where no backup looks`() {
        assertEquals(File(phone.noBackupFilesDir, "home").path, call("findHome").getString("path"))
    }

    @Test
    fun `a secret is sealed, read after a restart, replaced and deleted`() {
        assertEquals("{}", get().toString())
        set("the first")
        assertFalse(file.readText().contains("the first"))
        close()
        open()
        assertEquals("the first", get().getString("secret"))
        set("the second")
        assertEquals("the second", get().getString("secret"))
        call("deleteSecret", "name" to "key")
        assertEquals(listOf("{}", false, 0), listOf(get().toString(), file.exists(), stores.secretKeys.size))
    }

    @Test
    fun `a guarded secret's key demands biometrics or the screen lock, and a plain one's does not`() {
        set("the first")
        call("setSecret", "name" to "other", "secret" to "the second", "guarded" to true)
        assertEquals(listOf(false, true), stores.specs.map { it.isUserAuthenticationRequired })
        val either = KeyProperties.AUTH_BIOMETRIC_STRONG or KeyProperties.AUTH_DEVICE_CREDENTIAL
        val guarded = stores.specs.last()
        assertEquals(either to 15, guarded.userAuthenticationType to guarded.userAuthenticationValidityDurationSeconds)
    }

    @Test
    fun `a secret that was changed on disk is an error, and not a missing one`() {
        set("the first")
        file.appendText("!")
        assertTrue(get().getString("error").contains("AEADBadTagException"))
    }

    @Test
    fun `a full disk is an error, and leaves the old secret`() {
        set("the first")
        fillDisk("secrets")
        assertTrue(set("the second").has("error"))
        assertEquals("the first", get().getString("secret"))
    }

    @Test
    fun `a rename that fails is an error`() {
        File(file, "in the way").mkdirs()
        assertTrue(set("the first").has("error"))
    }

    @Test
    fun `only the authorities that were installed are given, in PEM`() {
        val known = KeyStore.getInstance(
            File(System.getProperty("java.home"), "lib/security/cacerts"),
            null as CharArray?
        )
        val (system, installed) = known.aliases().toList().map(known::getCertificate)
        stores.authorities.putAll(mapOf("system:1.0" to system, "user:2.0" to installed))
        val given = call("listAuthorities").getJSONArray("authorities")
        val read = CertificateFactory.getInstance("X.509").generateCertificate(given.getString(0).byteInputStream())
        assertEquals(listOf(1, installed), listOf(given.length(), read))
    }
}
