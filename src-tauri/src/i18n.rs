//! The text that Rust itself shows, in notifications and the tray. It shares the window's messages.

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

const LANGUAGES: [(&str, &str); 6] = [
    ("en", include_str!("../../ui/locales/en.ftl")),
    ("es", include_str!("../../ui/locales/es.ftl")),
    ("de", include_str!("../../ui/locales/de.ftl")),
    ("fr", include_str!("../../ui/locales/fr.ftl")),
    ("ja", include_str!("../../ui/locales/ja.ftl")),
    ("ar", include_str!("../../ui/locales/ar.ftl")),
];

pub(crate) struct Words {
    pub(crate) language: &'static str,
    bundle: FluentBundle<FluentResource>,
}

impl Words {
    pub(crate) fn for_this_system() -> Self {
        Self::new(sys_locale::get_locales())
    }

    /// The first of the person's languages that Assent has, or English.
    pub(crate) fn new(wanted: impl IntoIterator<Item = String>) -> Self {
        let known = |tag: String| {
            LANGUAGES
                .into_iter()
                .find(|(language, _)| tag.split(['-', '_']).next() == Some(language))
        };
        let (language, source) = wanted.into_iter().find_map(known).unwrap_or(LANGUAGES[0]);
        let mut bundle = FluentBundle::new_concurrent(language.parse().into_iter().collect());
        // Notification daemons draw the isolating marks as boxes.
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(
            FluentResource::try_new(source.into()).unwrap_or_else(|(partial, _)| partial),
        );
        Self { language, bundle }
    }

    pub(crate) fn get(&self, id: &str, arguments: &[(&str, FluentValue<'_>)]) -> String {
        let Some(pattern) = self
            .bundle
            .get_message(id)
            .and_then(|message| message.value())
        else {
            return id.into();
        };
        let arguments: FluentArgs<'_> = arguments.iter().cloned().collect();
        self.bundle
            .format_pattern(pattern, Some(&arguments), &mut Vec::new())
            .into_owned()
    }
}
