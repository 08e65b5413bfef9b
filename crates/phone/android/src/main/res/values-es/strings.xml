<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="assent_notice_locked">Hay una solicitud en espera</string>
    <string name="assent_topic_push">Recepción de solicitudes</string>
</resources>
