<?xml version="1.0" encoding="utf-8"?>
<!-- Firebase finds these by name, which the resource shrinker can't see. -->
<resources xmlns:tools="http://schemas.android.com/tools"
    tools:keep="@string/google_app_id,@string/google_api_key,@string/gcm_defaultSenderId,@string/project_id" />
