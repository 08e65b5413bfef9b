package dev.assent.phone

import android.Manifest.permission.POST_NOTIFICATIONS
import android.app.Application
import android.app.Notification
import android.app.NotificationManager
import android.content.ComponentName
import android.content.Intent
import android.content.IntentFilter
import android.content.pm.PackageManager
import android.os.Bundle
import android.os.Looper
import androidx.appcompat.app.AppCompatActivity
import app.tauri.plugin.PluginManager
import com.google.firebase.messaging.RemoteMessage
import java.io.File
import java.nio.file.Files
import java.util.concurrent.LinkedBlockingQueue
import java.util.concurrent.TimeUnit
import org.json.JSONObject
import org.junit.After
import org.junit.Before
import org.junit.runner.RunWith
import org.robolectric.Robolectric
import org.robolectric.RobolectricTestRunner
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import org.robolectric.android.controller.ActivityController
import org.robolectric.annotation.Config
import org.robolectric.annotation.ConscryptMode
import org.robolectric.annotation.Implementation
import org.robolectric.annotation.Implements

/** Takes the two calls that Tauri's dispatcher makes to Rust. */
@Implements(PluginManager::class)
class Rust {
    @Implementation
    fun handlePluginResponse(id: Int, success: String?, error: String?) {
        replies.add(success?.let { JSONObject(it.replace(Regex("^null$"), "{}")) } ?: JSONObject().put("error", error))
    }

    @Implementation
    fun sendChannelData(id: Long, data: String) {
        events++
    }

    companion object {
        val replies = LinkedBlockingQueue<JSONObject>()
        var events = 0
    }
}

/** Tells Tauri of its life, as the activity that Tauri generates does. */
class MainActivity : AppCompatActivity() {
    override fun onCreate(state: Bundle?) {
        setTheme(androidx.appcompat.R.style.Theme_AppCompat_NoActionBar)
        super.onCreate(state)
        PluginManager.onCreate(this)
    }

    override fun onResume() = super.onResume().also { PluginManager.onResume(this) }

    override fun onPause() = super.onPause().also { PluginManager.onPause(this) }

    override fun onDestroy() = super.onDestroy().also { PluginManager.onDestroy(this) }

    override fun onNewIntent(intent: Intent) = super.onNewIntent(intent).also { PluginManager.onNewIntent(intent) }
}

/** A phone with the app installed and closed. Firebase has no settings, so it calls nobody. */
@RunWith(RobolectricTestRunner::class)
@Config(sdk = [35], shadows = [Rust::class])
@ConscryptMode(ConscryptMode.Mode.OFF)
abstract class Handset {
    protected val phone: Application get() = RuntimeEnvironment.getApplication()
    protected val manager: NotificationManager get() = phone.getSystemService(NotificationManager::class.java)
    protected val notifications: List<Notification> get() = manager.activeNotifications.map { it.notification }
    protected val service: PushService get() = Robolectric.buildService(PushService::class.java).get()
    protected var app: ActivityController<MainActivity>? = null

    @Before
    fun install() {
        val main = ComponentName(phone, MainActivity::class.java)
        val launcher = IntentFilter(Intent.ACTION_MAIN).apply { addCategory(Intent.CATEGORY_LAUNCHER) }
        shadowOf(phone.packageManager).addActivityIfNotPresent(main)
        shadowOf(phone.packageManager).addIntentFilterForActivity(main, launcher)
        // Android grants what the manifest asks for, but for notifications, which the person must allow.
        val asked = phone.packageManager.getPackageInfo(phone.packageName, PackageManager.GET_PERMISSIONS)
        for (permission in asked.requestedPermissions.orEmpty().filter { it != POST_NOTIFICATIONS }) {
            shadowOf(phone).grantPermissions(permission)
        }
    }

    @After
    fun close() {
        app?.close()
        app = null
        PhonePlugin.running = null
        shadowOf(Looper.getMainLooper()).idle()
    }

    protected fun open(intent: Intent? = null): ActivityController<MainActivity> {
        val opened = Robolectric.buildActivity(MainActivity::class.java, intent).create()
        PluginManager.load(null, "assent-phone", PhonePlugin(opened.get()), "{}")
        app = opened.start().resume()
        call("registerListener", "event" to "changed", "handler" to "__CHANNEL__:1")
        eventsSince()
        return opened
    }

    protected fun send(command: String, vararg fields: Pair<String, Any?>) {
        val arguments = JSONObject(mapOf("command" to command, *fields))
        PluginManager.runCommand(1, "assent-phone", command, arguments.toString())
    }

    protected fun reply(): JSONObject = checkNotNull(Rust.replies.poll(20, TimeUnit.SECONDS)) { "No reply came." }

    protected fun call(command: String, vararg fields: Pair<String, Any?>): JSONObject {
        send(command, *fields)
        return reply()
    }

    /** How many events Rust has had since this was last asked. */
    protected fun eventsSince(): Int {
        shadowOf(Looper.getMainLooper()).idle()
        return Rust.events.also { Rust.events = 0 }
    }

    protected fun push(vararg data: Pair<String, String>) {
        service.onMessageReceived(RemoteMessage.Builder("assent").setData(mapOf(*data)).build())
    }

    /** The next write in this folder meets a real ENOSPC. */
    protected fun fillDisk(folder: String) {
        val draft = File(phone.noBackupFilesDir, "$folder/draft.new").apply { parentFile?.mkdirs() }
        Files.createSymbolicLink(draft.toPath(), File("/dev/full").toPath())
    }
}
