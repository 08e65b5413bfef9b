//! The way to the native code, through Tauri.

use serde_json::{Value, json};
use tauri::ipc::Channel;
use tauri::plugin::{Builder, PluginHandle, TauriPlugin};
use tauri::{Manager, Wry};

use crate::phone::{Native, Phone};

const EVENT: &str = "changed";

#[cfg(target_os = "ios")]
tauri::ios_plugin_binding!(init_plugin_assent_phone);

/// The plugin. It puts a [`Phone`] in the app's state.
pub fn init() -> TauriPlugin<Wry> {
    let plugin = Builder::new("assent-phone").setup(|app, api| {
        #[cfg(target_os = "android")]
        let native = api.register_android_plugin("dev.assent.phone", "PhonePlugin")?;
        #[cfg(target_os = "ios")]
        let native = api.register_ios_plugin(init_plugin_assent_phone)?;
        let phone = Phone::new(native.clone());
        app.manage(phone.clone());
        let handler = Channel::<Value>::new(move |_| {
            phone.wake();
            Ok(())
        });
        native.run_mobile_plugin::<Value>(
            "registerListener",
            json!({"event": EVENT, "handler": handler}),
        )?;
        Ok(())
    });
    plugin.build()
}

impl Native for PluginHandle<Wry> {
    fn call(&self, command: Value) -> Result<Value, String> {
        self.run_mobile_plugin(command["command"].as_str().unwrap_or_default(), &command)
            .map_err(|error| error.to_string())
    }
}
