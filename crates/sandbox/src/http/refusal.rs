use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::json;

/// A refused request, in the shape of the API that refuses it.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    status: StatusCode,
    pub(crate) code: &'static str,
    pub(crate) description: String,
    guardian: bool,
    retry_after: Option<u64>,
    extra: Option<(&'static str, serde_json::Value)>,
}

impl Refusal {
    /// `{"error","error_description"}`, for applications and the control routes.
    pub(crate) fn oauth(status: u16, code: &'static str, description: impl Into<String>) -> Self {
        let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        Self {
            status,
            code,
            description: description.into(),
            guardian: false,
            retry_after: None,
            extra: None,
        }
    }

    /// `{"statusCode","error","message","errorCode"}`, for devices.
    pub(crate) fn guardian(status: u16, code: &'static str, message: impl Into<String>) -> Self {
        Self {
            guardian: true,
            ..Self::oauth(status, code, message)
        }
    }

    pub(crate) fn invalid(description: impl Into<String>) -> Self {
        Self::oauth(400, "invalid_request", description)
    }

    pub(crate) fn internal(cause: impl ToString) -> Self {
        Self::oauth(500, "server_error", cause.to_string())
    }

    pub(crate) fn retry_after(self, seconds: Option<u64>) -> Self {
        Self {
            retry_after: seconds,
            ..self
        }
    }

    pub(crate) fn with(self, name: &'static str, value: impl Into<serde_json::Value>) -> Self {
        Self {
            extra: Some((name, value.into())),
            ..self
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut body = if self.guardian {
            json!({
                "statusCode": self.status.as_u16(),
                "error": self.status.canonical_reason(),
                "message": self.description,
                "errorCode": self.code,
            })
        } else {
            json!({"error": self.code, "error_description": self.description})
        };
        if let Some((name, value)) = &self.extra {
            body[name] = value.clone();
        }
        let mut response = (self.status, Json(body)).into_response();
        if let Some(seconds) = self.retry_after {
            response.headers_mut().insert("retry-after", seconds.into());
        }
        // For the journal.
        response.extensions_mut().insert(self);
        response
    }
}

pub(crate) fn invalid_body(problem: impl ToString) -> Refusal {
    Refusal::guardian(400, "invalid_body", problem.to_string())
}

pub(crate) fn invalid_token(problem: impl ToString) -> Refusal {
    Refusal::guardian(401, "invalid_token", problem.to_string())
}
