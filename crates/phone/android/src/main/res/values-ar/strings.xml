<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="assent_notice_locked">هناك طلب في الانتظار</string>
    <string name="assent_topic_push">استقبال الطلبات</string>
</resources>
