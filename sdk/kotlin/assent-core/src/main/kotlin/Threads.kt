package dev.assent

import com.sun.jna.Callback
import com.sun.jna.CallbackThreadInitializer
import com.sun.jna.Native

/**
 * Left alone, JNA attaches the library's thread to the JVM anew for each result. This keeps it attached, as a
 * daemon, so that it can't keep a program from ending. The generated code calls it.
 */
internal fun keepThreadsAttached(callback: Callback) {
    val isDaemon = true
    val detaches = false
    Native.setCallbackThreadInitializer(callback, CallbackThreadInitializer(isDaemon, detaches, "Assent"))
}
