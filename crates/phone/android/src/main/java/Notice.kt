package dev.assent.phone

import android.app.Notification
import android.app.NotificationChannel
import android.app.NotificationManager
import android.app.PendingIntent
import android.content.Context
import android.content.Intent
import java.time.Duration

/** The two notifications. If the person has refused notifications, Android drops them. */
internal object Notice {
    private const val REQUEST = 1
    private const val WARNING = 2
    private const val CHANNEL = "requests"
    private const val TAPPED = "dev.assent.phone.TAPPED"

    /** It says that a request waits, and nothing of what it is. It goes when the last one has expired. */
    fun showRequest(context: Context, timeLeft: Duration) {
        val now = System.currentTimeMillis()
        val shown = manager(context).activeNotifications.find { it.id == REQUEST }?.notification
        val shownHasLeft = shown?.let { it.`when` + it.timeoutAfter - now }
        val notification = start(context)
            .setContentTitle(context.getString(R.string.assent_notice_locked))
            .setWhen(now)
            .setTimeoutAfter(maxOf(timeLeft.toMillis(), shownHasLeft ?: 0))
            .setAutoCancel(true)
        manager(context).notify(REQUEST, notification.build())
    }

    fun withdrawRequest(context: Context) {
        manager(context).cancel(REQUEST)
    }

    /** It outlasts a tap, since opening the app may not be enough. */
    fun showWarning(context: Context, text: String) {
        val notification = start(context)
            .setContentText(text)
            .setStyle(Notification.BigTextStyle().bigText(text))
            .setOnlyAlertOnce(true)
        manager(context).notify(WARNING, notification.build())
    }

    fun withdrawWarning(context: Context) {
        manager(context).cancel(WARNING)
    }

    fun isAllowed(context: Context): Boolean {
        val importance = manager(context).getNotificationChannel(CHANNEL)?.importance
        return manager(context).areNotificationsEnabled() && importance != NotificationManager.IMPORTANCE_NONE
    }

    fun wasTapped(intent: Intent?): Boolean = intent?.action == TAPPED

    private fun start(context: Context): Notification.Builder {
        val launch = context.packageManager.getLaunchIntentForPackage(context.packageName)
        // With an action of its own, a tap can be told from a start at the launcher.
        val intent = Intent(TAPPED).setComponent(launch?.component).addFlags(Intent.FLAG_ACTIVITY_NEW_TASK)
        val name = context.getString(R.string.assent_topic_push)
        val channel = NotificationChannel(CHANNEL, name, NotificationManager.IMPORTANCE_HIGH)
        manager(context).createNotificationChannel(channel)
        return Notification.Builder(context, CHANNEL)
            .setSmallIcon(R.drawable.assent_notice)
            .setContentIntent(PendingIntent.getActivity(context, 0, intent, PendingIntent.FLAG_IMMUTABLE))
    }

    private fun manager(context: Context): NotificationManager =
        context.getSystemService(NotificationManager::class.java)
}
