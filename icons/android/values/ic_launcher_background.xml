<?xml version="1.0" encoding="utf-8"?>
<resources>
  <color name="ic_launcher_background">#0B6B5D</color>
</resources>