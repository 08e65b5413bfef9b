//! The text that Rust itself shows, in notifications and the tray. It shares the window's messages.

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use parking_lot::RwLock;

const LANGUAGES: [(&str, &str); 6] = [
    ("en", include_str!("../../ui/locales/en.ftl")),
    ("es", include_str!("../../ui/locales/es.ftl")),
    ("de", include_str!("../../ui/locales/de.ftl")),
    ("fr", include_str!("../../ui/locales/fr.ftl")),
    ("ja", include_str!("../../ui/locales/ja.ftl")),
    ("ar", include_str!("../../ui/locales/ar.ftl")),
];

pub(crate) struct Words(RwLock<(&'static str, FluentBundle<FluentResource>)>);

impl Words {
    /// `chosen` is the person's own choice, if they made one.
    pub(crate) fn new(chosen: Option<String>) -> Self {
        Self(RwLock::new(load(chosen)))
    }

    pub(crate) fn choose(&self, chosen: Option<String>) {
        *self.0.write() = load(chosen);
    }

    pub(crate) fn language(&self) -> &'static str {
        self.0.read().0
    }

    pub(crate) fn get(&self, id: &str, arguments: &[(&str, FluentValue<'_>)]) -> String {
        let (_, bundle) = &*self.0.read();
        let Some(pattern) = bundle.get_message(id).and_then(|message| message.value()) else {
            return id.into();
        };
        let arguments: FluentArgs<'_> = arguments.iter().cloned().collect();
        bundle
            .format_pattern(pattern, Some(&arguments), &mut Vec::new())
            .into_owned()
    }
}

/// The chosen language, or the first of the system's that Assent has, or English.
fn load(chosen: Option<String>) -> (&'static str, FluentBundle<FluentResource>) {
    let known = |tag: String| {
        LANGUAGES
            .into_iter()
            .find(|(language, _)| tag.split(['-', '_']).next() == Some(language))
    };
    let mut wanted = chosen.into_iter().chain(sys_locale::get_locales());
    let (language, source) = wanted.find_map(known).unwrap_or(LANGUAGES[0]);
    let mut bundle = FluentBundle::new_concurrent(language.parse().into_iter().collect());
    // Notification daemons draw the isolating marks as boxes.
    bundle.set_use_isolating(false);
    bundle.add_resource_overriding(
        FluentResource::try_new(source.into()).unwrap_or_else(|(partial, _)| partial),
    );
    (language, bundle)
}
