//! The benchmark's baseline: a Tauri window of the same size, with no plugin and one line on its page.

use tauri::{WebviewUrl, WebviewWindowBuilder};

fn main() -> tauri::Result<()> {
    tauri::Builder::default()
        .register_uri_scheme_protocol("empty", |_, _| {
            let mut page = tauri::http::Response::new(b"<h1>Empty</h1>".as_slice());
            page.headers_mut().insert(
                "content-type",
                tauri::http::HeaderValue::from_static("text/html"),
            );
            page
        })
        .setup(|app| {
            let page = WebviewUrl::CustomProtocol("empty://localhost/".parse()?);
            WebviewWindowBuilder::new(app, "main", page)
                .inner_size(440.0, 800.0)
                .build()?;
            Ok(())
        })
        .run(tauri::generate_context!())
}
