use axum::Json;
use serde_json::{Value, json};

use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;

const USUAL_SIZE: usize = 50;
const LARGEST_SIZE: usize = 100;

/// One page of a list: an array or, with `include_totals`, an object that has it under `name`.
pub(super) fn page<T>(
    query: &Parameters,
    name: &str,
    items: &[T],
    describe: impl Fn(&T) -> Value,
) -> Result<Json<Value>, Refusal> {
    let number = |name, default| {
        query
            .get(name)
            .map_or(Some(default), |text| text.parse().ok())
    };
    let limit = number("per_page", USUAL_SIZE).filter(|size| *size <= LARGEST_SIZE);
    let limit = limit.ok_or_else(|| invalid_query("per_page must be a whole number up to 100"))?;
    let page = number("page", 0).ok_or_else(|| invalid_query("page must be a whole number"))?;

    let start = page.saturating_mul(limit);
    let listed: Vec<_> = items.iter().skip(start).take(limit).map(describe).collect();
    if query.get("include_totals") != Some("true") {
        return Ok(Json(listed.into()));
    }
    let (length, total) = (listed.len(), items.len());
    Ok(Json(
        json!({"start": start, "limit": limit, "length": length, "total": total, name: listed}),
    ))
}

pub(super) fn invalid_query(problem: &str) -> Refusal {
    Refusal::guardian(400, "invalid_query_string", problem)
}
