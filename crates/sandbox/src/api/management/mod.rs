//! The part of the Management API that an application needs around its logins.

mod access;
mod enrollments;
mod paging;
mod patch;
mod permissions;
mod roles;
mod users;

use std::sync::Arc;

use axum::Router;
use axum::routing::{get, post};

use crate::http::refusal::Refusal;
use crate::tenant::Tenant;

pub(crate) fn routes() -> Router<Arc<Tenant>> {
    let unserved =
        async || Refusal::guardian(404, "not_found", "The sandbox does not serve this route");
    let api = Router::new()
        .route("/users", get(users::search).post(users::create))
        .route("/users-by-email", get(users::by_email))
        .route(
            "/users/{id}",
            get(users::get).patch(users::update).delete(users::delete),
        )
        .route(
            "/users/{id}/permissions",
            get(permissions::of_user)
                .post(permissions::change_user)
                .delete(permissions::change_user),
        )
        .route(
            "/users/{id}/roles",
            get(roles::of_user)
                .post(roles::change_user)
                .delete(roles::change_user),
        )
        .route("/roles", get(roles::list).post(roles::create))
        .route("/roles/{id}", get(roles::get).delete(roles::delete))
        .route(
            "/roles/{id}/permissions",
            get(permissions::of_role)
                .post(permissions::change_role)
                .delete(permissions::change_role),
        )
        .route("/users/{id}/enrollments", get(enrollments::of_user))
        .route(
            "/users/{id}/authentication-methods",
            get(enrollments::methods),
        )
        .route("/guardian/enrollments/ticket", post(enrollments::ticket))
        .route(
            "/guardian/enrollments/{id}",
            get(enrollments::get).delete(enrollments::delete),
        )
        .fallback(unserved)
        .method_not_allowed_fallback(unserved);
    Router::new().nest("/api/v2", api)
}
