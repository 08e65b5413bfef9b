# Checked with actionlint, and never run.
name: Mobile

on:
  workflow_dispatch:
  pull_request:
    paths: [crates/**, src-tauri/**, ui/**, Cargo.lock, .github/workflows/mobile.yml]

permissions:
  contents: read

jobs:
  android:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 17 }
      - run: rustup target add aarch64-linux-android && npm ci
      - name: Use the runner's NDK
        run: echo "NDK_HOME=$ANDROID_NDK_LATEST_HOME" >> "$GITHUB_ENV"
      - name: Add the Firebase settings, if the repository has them
        env:
          SETTINGS: ${{ secrets.GOOGLE_SERVICES_JSON }}
        run: if [ -n "$SETTINGS" ]; then printf '%s' "$SETTINGS" > src-tauri/google-services.json; fi
      - run: scripts/init-phone android --ci --skip-targets-install
      - run: npm run tauri android build -- --ci --apk --target aarch64
      - uses: actions/upload-artifact@v4
        with:
          name: android-unsigned
          path: src-tauri/gen/android/app/build/outputs/apk
          if-no-files-found: error

  ios:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - run: rustup target add aarch64-apple-ios && npm ci
      - run: scripts/init-phone ios --ci --skip-targets-install
      - run: npm run tauri ios build -- --ci --no-sign --target aarch64
      - uses: actions/upload-artifact@v4
        with:
          name: ios-unsigned
          path: src-tauri/gen/apple/build
          if-no-files-found: error
