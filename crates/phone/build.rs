//! Links the Kotlin or the Swift into the app. The web view gets no command of this plugin.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    tauri_plugin::Builder::new(&[])
        .android_path("android")
        .ios_path("ios")
        .try_build()?;
    // Xcode turns this into "production" when it signs for distribution.
    #[cfg(target_os = "macos")]
    tauri_plugin::mobile::update_entitlements(|entitlements| {
        entitlements.insert("aps-environment".into(), "development".into());
    })?;
    Ok(())
}
