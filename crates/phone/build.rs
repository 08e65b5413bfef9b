//! Links the Kotlin or the Swift into the app. The web view gets no command of this plugin.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    tauri_plugin::Builder::new(&[])
        .android_path("android")
        .ios_path("ios")
        .try_build()?;
    // A project that is made again has a new file, and Tauri does not have cargo watch it.
    println!("cargo::rerun-if-env-changed=TAURI_IOS_PROJECT_PATH");
    if let (Ok(project), Ok(app)) = (
        std::env::var("TAURI_IOS_PROJECT_PATH"),
        std::env::var("TAURI_IOS_APP_NAME"),
    ) {
        println!("cargo::rerun-if-changed={project}/{app}_iOS/{app}_iOS.entitlements");
    }
    // Xcode turns this into "production" when it signs for distribution.
    #[cfg(target_os = "macos")]
    tauri_plugin::mobile::update_entitlements(|entitlements| {
        entitlements.insert("aps-environment".into(), "development".into());
    })?;
    Ok(())
}
