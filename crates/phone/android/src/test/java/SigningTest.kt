package dev.assent.phone

import android.content.pm.PackageManager
import android.security.keystore.KeyProperties
import java.math.BigInteger
import java.security.KeyFactory
import java.security.Security
import java.security.Signature
import java.security.spec.RSAPublicKeySpec
import java.util.Base64
import org.junit.After
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Before
import org.junit.Test
import org.robolectric.Shadows.shadowOf

class SigningTest : Handset() {
    private val stores = KeyStores()

    private fun make() = call("makeKey", "name" to "key")

    private fun sign() = call("sign", "name" to "key", "message" to "aGVsbG8=")

    @Before
    fun start() {
        Security.addProvider(stores)
    }

    @After
    fun stop() = Security.removeProvider(stores.name)

    @Test
    fun `a key only signs, its signature verifies, and once deleted it signs nothing`() {
        open()
        val made = make()
        val (modulus, exponent) = listOf("modulus", "exponent").map {
            BigInteger(1, Base64.getDecoder().decode(made.getString(it)))
        }
        val verifier = Signature.getInstance("SHA256withRSA")
        verifier.initVerify(KeyFactory.getInstance("RSA").generatePublic(RSAPublicKeySpec(modulus, exponent)))
        verifier.update("hello".toByteArray())
        assertTrue(verifier.verify(Base64.getDecoder().decode(sign().getString("signature"))))
        assertEquals(
            listOf("processor", 2048, KeyProperties.PURPOSE_SIGN),
            listOf(made.getString("level"), modulus.bitLength(), stores.specs.single().purposes)
        )
        call("deleteKey", "name" to "key")
        assertEquals(listOf("{}", 0), listOf(sign().toString(), stores.secretKeys.size))
    }

    @Test
    fun `StrongBox is asked for where there is one, and the level says what came of it`() {
        shadowOf(phone.packageManager).setSystemFeature(PackageManager.FEATURE_STRONGBOX_KEYSTORE, true)
        open()
        assertEquals("strongbox", call("findKeyStore").getString("level"))
        assertEquals("strongbox", make().getString("level"))
        assertTrue(stores.specs.single().isStrongBoxBacked)
        stores.strongBoxWorks = false
        assertEquals("processor", make().getString("level"))
        stores.isHardware = false
        assertEquals("software", make().getString("level"))
    }
}
