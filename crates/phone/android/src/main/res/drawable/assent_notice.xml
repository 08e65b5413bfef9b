<?xml version="1.0" encoding="utf-8"?>
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="24dp" android:height="24dp" android:viewportWidth="24" android:viewportHeight="24">
    <path android:pathData="M12,3a9,9 0,0 1,0 18H4a1,1 0,0 1,-1 -1V12a9,9 0,0 1,9 -9zM8,12.3l2.8,2.8 5.3,-5.8"
        android:strokeColor="#FFFFFF" android:strokeWidth="2" android:strokeLineCap="round" android:strokeLineJoin="round" />
</vector>
