package dev.assent.phone

import android.util.AtomicFile
import java.io.File

/** After a crash the file is the old one or the new one, never a part. */
internal fun replace(file: File, bytes: ByteArray) {
    file.parentFile?.mkdirs()
    val atomic = AtomicFile(file)
    val stream = atomic.startWrite()
    try {
        stream.write(bytes)
    } catch (failure: Exception) {
        atomic.failWrite(stream)
        throw failure
    }
    atomic.finishWrite(stream)
}
