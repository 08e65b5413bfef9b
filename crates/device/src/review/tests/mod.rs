mod properties;
mod requests;
mod text;
