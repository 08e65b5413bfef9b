package dev.assent.phone

import com.google.firebase.messaging.FirebaseMessagingService
import com.google.firebase.messaging.RemoteMessage
import org.json.JSONObject

/** Android starts this for each message and each new token, whether or not the app is running. */
class PushService : FirebaseMessagingService() {
    override fun onMessageReceived(message: RemoteMessage) {
        PushQueue.add(this, JSONObject(message.data.toMap()).toString())
        val plugin = PhonePlugin.running
        if (plugin == null || !plugin.isInFront) {
            Notice.showRequest(this, timeLeft(message.data))
        }
        plugin?.changed()
    }

    override fun onNewToken(token: String) {
        Reliance.check(this, token)
        PhonePlugin.running?.tokenCame(token)
    }
}
