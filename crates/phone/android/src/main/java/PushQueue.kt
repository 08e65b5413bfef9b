package dev.assent.phone

import android.content.Context
import java.io.File
import java.util.UUID

/** The pushes that Rust has not stored yet, one in each file. */
internal object PushQueue {
    private const val LIMIT = 200

    @Synchronized
    fun add(context: Context, payload: String) {
        val id = System.currentTimeMillis().toString() + "-" + UUID.randomUUID()
        replace(File(folder(context), id), payload.toByteArray())
        files(context).dropLast(LIMIT).forEach { it.delete() }
    }

    /** Each id with its payload, oldest first. */
    @Synchronized
    fun all(context: Context): List<Pair<String, String>> = files(context).map { Pair(it.name, it.readText()) }

    @Synchronized
    fun forget(context: Context, ids: List<String>) {
        files(context).filter { ids.contains(it.name) }.forEach { it.delete() }
    }

    private fun folder(context: Context): File = File(context.noBackupFilesDir, "pushes")

    private fun files(context: Context): List<File> = folder(context).listFiles().orEmpty().sorted()
}
