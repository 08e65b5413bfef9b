<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="assent_notice_locked">リクエストが届いています</string>
    <string name="assent_topic_push">リクエストの受信</string>
</resources>
