package dev.assent.phone

import android.app.Activity
import android.os.Build
import android.view.View
import android.view.WindowManager
import androidx.core.view.ViewCompat
import androidx.core.view.WindowInsetsCompat

/** No screenshot or recording, and no tap through another app's window. It covers every screen. */
internal fun protect(activity: Activity) {
    activity.window.addFlags(WindowManager.LayoutParams.FLAG_SECURE)
    if (Build.VERSION.SDK_INT >= Build.VERSION_CODES.S) {
        activity.window.setHideOverlayWindows(true)
    }
    content(activity).filterTouchesWhenObscured = true
}

/** The app is drawn edge to edge, and older web views tell the page nothing of the bars or the keyboard. */
internal fun keepClearOfEdges(activity: Activity) {
    val edges =
        WindowInsetsCompat.Type.systemBars() or WindowInsetsCompat.Type.displayCutout() or WindowInsetsCompat.Type.ime()
    ViewCompat.setOnApplyWindowInsetsListener(content(activity)) { view, all ->
        val insets = all.getInsets(edges)
        view.setPadding(insets.left, insets.top, insets.right, insets.bottom)
        WindowInsetsCompat.CONSUMED
    }
    ViewCompat.requestApplyInsets(content(activity))
}

private fun content(activity: Activity): View = activity.findViewById(android.R.id.content)
