<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="assent_notice_locked">Une demande est en attente</string>
    <string name="assent_topic_push">Réception des demandes</string>
</resources>
