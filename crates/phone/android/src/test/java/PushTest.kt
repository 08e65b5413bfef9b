package dev.assent.phone

import android.Manifest
import android.app.Notification
import android.content.pm.PackageManager
import android.view.WindowManager
import java.io.File
import java.time.Instant
import java.util.Base64
import org.json.JSONObject
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertTrue
import org.junit.Test
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf

class PushTest : Handset() {
    private val title get() = notifications.single().extras.getString(Notification.EXTRA_TITLE)

    /** Collects as Rust does: each push is forgotten once it has been read. */
    private fun take(): List<String> {
        val pushes = call("collect").getJSONArray("pushes").let { all -> List(all.length(), all::getJSONObject) }
        call("forget", "ids" to pushes.map { it.getString("id") })
        return pushes.map { JSONObject(it.getString("payload")).getString("n") }
    }

    private fun pushThatExpires(sentAgo: Long, life: Long) {
        val sent = Instant.now().minusSeconds(sentAgo)
        val claims = Base64.getUrlEncoder().encodeToString("""{"exp":${sent.epochSecond + life}}""".toByteArray())
        push("d" to sent.toString(), "txtkn" to "header.$claims.signature")
    }

    @Test
    fun `while closed, a push is kept and notifies, and a tap opens the app at it`() {
        push("n" to "secret")
        assertEquals("A request is waiting", title)
        val tap = shadowOf(notifications.single().contentIntent).savedIntent
        assertEquals(MainActivity::class.java.name, tap.component?.className)
        open(tap)
        assertEquals(listOf(true, false), List(2) { call("collect").getBoolean("tapped") })
        assertEquals(listOf("secret"), take())
        assertEquals(emptyList<Any>(), take() + notifications)
    }

    @Test
    fun `in the background, a push notifies and tells Rust`() {
        val app = open().pause()
        push("n" to "1")
        assertEquals(1, eventsSince())
        app.newIntent(shadowOf(notifications.single().contentIntent).savedIntent).resume()
        assertTrue(call("collect").getBoolean("tapped"))
        assertEquals(listOf("1"), take() + notifications)
    }

    @Test
    fun `in front, a push only tells Rust, and the screen can't be recorded`() {
        val window = open().get().window
        push("n" to "1")
        assertEquals(1, eventsSince())
        assertEquals(listOf("1"), take() + notifications)
        assertTrue(window.attributes.flags and WindowManager.LayoutParams.FLAG_SECURE != 0)
    }

    @Test
    fun `on a full disk, a push still notifies and reaches Rust`() {
        fillDisk("pushes")
        push("n" to "1")
        assertEquals("A request is waiting", title)
        assertEquals(emptyList<String>(), File(phone.noBackupFilesDir, "pushes").list()?.toList())
        open()
        assertEquals(listOf(listOf("1"), emptyList()), List(2) { take() })
    }

    @Test
    fun `a half-written file is no push, and only 200 are kept`() {
        repeat(205) { push("n" to "$it") }
        File(phone.noBackupFilesDir, "pushes/9.new").writeText("{")
        open()
        assertEquals(200, take().toSet().size)
    }

    @Test
    fun `the notification goes when the last request has expired`() {
        fun secondsShown() = notifications.single().timeoutAfter / 1000.0
        pushThatExpires(sentAgo = 200, life = 300)
        assertEquals(100.0, secondsShown(), 10.0)
        pushThatExpires(sentAgo = 0, life = 30)
        assertEquals(100.0, secondsShown(), 10.0)
        // By a clock that is wrong, it would have expired long ago.
        pushThatExpires(sentAgo = 5000, life = 300)
        assertEquals(300.0, secondsShown(), 10.0)
        push("txtkn" to "unreadable")
        assertEquals(900.0, secondsShown(), 10.0)
    }

    @Test
    fun `the notification is in the phone's language`() {
        RuntimeEnvironment.setQualifiers("de")
        push("n" to "1")
        assertEquals("Eine Anfrage wartet", title)
    }

    @Test
    fun `the permission is asked for once, and a refusal is reported`() {
        shadowOf(manager).setNotificationsEnabled(false)
        val activity = open().get()
        assertEquals("prompt", call("collect").getString("permission"))
        send("askToNotify")
        val asked = shadowOf(activity).lastRequestedPermission
        assertEquals(listOf(Manifest.permission.POST_NOTIFICATIONS), asked.requestedPermissions.toList())
        val refused = intArrayOf(PackageManager.PERMISSION_DENIED)
        activity.onRequestPermissionsResult(asked.requestCode, asked.requestedPermissions, refused)
        assertFalse(reply().has("error"))
        assertEquals("denied", call("collect").getString("permission"))
        shadowOf(manager).setNotificationsEnabled(true)
        assertEquals("granted", call("collect").getString("permission"))
    }
}
