# Never run. See docs/mobile.md.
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
      - run: npm run tauri android init -- --ci --skip-targets-install
      - run: cp -R icons/android/* src-tauri/gen/android/app/src/main/res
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
      - run: npm run tauri ios init -- --ci --skip-targets-install
      - run: cp icons/ios/* src-tauri/gen/apple/Assets.xcassets/AppIcon.appiconset
      - run: npm run tauri ios build -- --ci --no-sign --target aarch64
      - uses: actions/upload-artifact@v4
        with:
          name: ios-unsigned
          path: src-tauri/gen/apple/build
          if-no-files-found: error
