<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="assent_notice_locked">A request is waiting</string>
    <string name="assent_topic_push">Receiving requests</string>
</resources>
