package dev.assent.phone

import com.google.firebase.messaging.FirebaseMessagingService
import com.google.firebase.messaging.RemoteMessage
import org.json.JSONObject

/** Android starts this for each message, whether or not the app is running. */
class PushService : FirebaseMessagingService() {
    override fun onMessageReceived(message: RemoteMessage) {
        PushQueue.add(this, JSONObject(message.data.toMap()).toString())
        val plugin = PhonePlugin.running
        if (plugin == null || !plugin.isInFront) {
            Notice.show(this)
        }
        plugin?.changed()
    }

    /** If the app is closed, it learns the token at its next start. */
    override fun onNewToken(token: String) {
        PhonePlugin.running?.tokenCame(token)
    }
}
