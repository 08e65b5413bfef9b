package dev.assent.phone

import android.app.Notification
import android.app.NotificationChannel
import android.app.NotificationManager
import android.app.PendingIntent
import android.content.Context
import android.content.Intent

/** The one notification. It says that a request waits, and nothing of what it is. */
internal object Notice {
    private const val ID = 1
    private const val CHANNEL = "requests"
    private const val TAPPED = "dev.assent.phone.TAPPED"

    /** If the person has refused notifications, Android drops it. */
    fun show(context: Context) {
        val launch = context.packageManager.getLaunchIntentForPackage(context.packageName) ?: return
        // With an action of its own, a tap can be told from a start at the launcher.
        val intent = Intent(TAPPED).setComponent(launch.component).addFlags(Intent.FLAG_ACTIVITY_NEW_TASK)
        val name = context.getString(R.string.assent_topic_push)
        manager(context).createNotificationChannel(NotificationChannel(CHANNEL, name, NotificationManager.IMPORTANCE_HIGH))
        val notification = Notification.Builder(context, CHANNEL)
            .setSmallIcon(R.drawable.assent_notice)
            .setContentTitle(context.getString(R.string.assent_notice_locked))
            .setContentIntent(PendingIntent.getActivity(context, 0, intent, PendingIntent.FLAG_IMMUTABLE))
            .setAutoCancel(true)
            .build()
        manager(context).notify(ID, notification)
    }

    fun withdraw(context: Context) {
        manager(context).cancel(ID)
    }

    fun isAllowed(context: Context): Boolean {
        val importance = manager(context).getNotificationChannel(CHANNEL)?.importance
        return manager(context).areNotificationsEnabled() && importance != NotificationManager.IMPORTANCE_NONE
    }

    fun wasTapped(intent: Intent?): Boolean = intent?.action == TAPPED

    private fun manager(context: Context): NotificationManager = context.getSystemService(NotificationManager::class.java)
}
