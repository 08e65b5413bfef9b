package dev.assent.phone

import android.app.Notification
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Test

class TokenTest : Handset() {
    private val warnings get() = notifications.map { it.extras.getString(Notification.EXTRA_TEXT) }

    private fun rely(token: String?) = assertFalse(call("rely", "token" to token, "warning" to "Open it").has("error"))

    @Test
    fun `a new token reaches Rust, and with no account it warns nobody`() {
        open()
        assertEquals("this build has no Firebase settings", call("collect").getString("problem"))
        service.onNewToken("first")
        assertEquals(1, eventsSince())
        assertEquals("first", call("collect").getString("token"))
        rely(null)
        service.onNewToken("second")
        assertEquals(emptyList<String>(), warnings)
    }

    @Test
    fun `a token that changes while the app is closed warns until the servers have it`() {
        open()
        rely("first")
        close()
        service.onNewToken("first")
        assertEquals(emptyList<String>(), warnings)
        service.onNewToken("second")
        assertEquals(listOf("Open it"), warnings)
        open()
        assertEquals(listOf("Open it"), warnings)
        rely("second")
        assertEquals(emptyList<String>(), warnings)
    }

    @Test
    fun `a token that changes while the servers are being told still warns`() {
        open()
        service.onNewToken("second")
        rely("first")
        assertEquals(listOf("Open it"), warnings)
    }
}
