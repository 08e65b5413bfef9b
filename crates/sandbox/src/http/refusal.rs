use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};

use crate::http::quota::Quota;

/// A refused request, in the shape of the API that refuses it.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub(crate) status: StatusCode,
    pub(crate) code: &'static str,
    pub(crate) description: String,
    is_guardian: bool,
    more: Box<More>,
}

#[derive(Clone, Debug, Default)]
struct More {
    cause: Option<String>,
    retry_after: Option<u64>,
    quota: Option<Quota>,
    member: Option<(&'static str, Value)>,
}

impl Refusal {
    /// `{"error","error_description"}`, for applications and the control routes.
    pub(crate) fn oauth(status: u16, code: &'static str, description: impl Into<String>) -> Self {
        let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        Self {
            status,
            code,
            description: description.into(),
            is_guardian: false,
            more: Box::default(),
        }
    }

    /// `{"statusCode","error","message","errorCode"}`, for devices and the Management API.
    pub(crate) fn guardian(status: u16, code: &'static str, message: impl Into<String>) -> Self {
        Self::oauth(status, code, message).in_guardian_shape()
    }

    pub(crate) fn invalid(description: impl Into<String>) -> Self {
        Self::oauth(400, "invalid_request", description)
    }

    pub(crate) fn internal(cause: impl ToString) -> Self {
        Self::oauth(500, "server_error", cause.to_string())
    }

    pub(crate) fn in_guardian_shape(mut self) -> Self {
        self.is_guardian = true;
        self
    }

    /// What Auth0's wording leaves out. Only the journal tells it.
    pub(crate) fn because(mut self, cause: impl Into<String>) -> Self {
        self.more.cause = Some(cause.into());
        self
    }

    pub(crate) fn retry_after(mut self, seconds: Option<u64>) -> Self {
        self.more.retry_after = seconds;
        self
    }

    /// Says that this limit is used up, and for how many seconds.
    pub(crate) fn over_limit(mut self, limit: usize, now: i64, seconds: i64) -> Self {
        let seconds = seconds.max(1);
        self.more.quota = Some(Quota {
            limit,
            remaining: 0,
            reset: now + seconds,
        });
        self.retry_after(Some(seconds.unsigned_abs()))
    }

    pub(crate) fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.more.member = Some((name, value.into()));
        self
    }

    /// For the journal.
    pub(crate) fn reason(&self) -> String {
        match &self.more.cause {
            Some(cause) => format!("{} ({cause})", self.description),
            None => self.description.clone(),
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut body = if self.is_guardian {
            json!({
                "statusCode": self.status.as_u16(),
                "error": self.status.canonical_reason(),
                "message": self.description,
                "errorCode": self.code,
            })
        } else {
            json!({"error": self.code, "error_description": self.description})
        };
        if let Some((name, value)) = &self.more.member {
            body[name] = value.clone();
        }
        let mut response = (self.status, self.more.quota, Json(body)).into_response();
        if let Some(seconds) = self.more.retry_after {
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
