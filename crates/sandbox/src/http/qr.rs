use qrcode::QrCode;
use qrcode::render::svg;

use crate::http::refusal::Refusal;

pub(crate) fn svg(link: &str) -> Result<String, Refusal> {
    let code = QrCode::new(link)
        .map_err(|error| Refusal::invalid(format!("uri does not fit a QR code: {error}")))?;
    Ok(code.render::<svg::Color<'_>>().build())
}
