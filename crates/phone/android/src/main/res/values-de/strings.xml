<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="assent_notice_locked">Eine Anfrage wartet</string>
    <string name="assent_topic_push">Empfang von Anfragen</string>
</resources>
