//! Writes the window's types and its calls from the Rust ones, so that TypeScript checks every
//! command's name and arguments. `make generate` runs this with `ASSENT_GENERATE` set.

use std::collections::BTreeSet;
use std::path::Path;

use assent_device::backup::BackupStatus;
use assent_device::input::TypedKey;
use assent_device::{
    AccountChange, Code, ExportFormat, Found, HistoryQuery, ImportStep, KeyStoreOffer, NotRejected,
};
use heck::ToLowerCamelCase;
use syn::{FnArg, GenericArgument, Item, ItemFn, Pat, PathArguments, ReturnType, Type};
use ts_rs::{Config, TS, TypeVisitor};

use crate::view::{Answered, Diagnosis, FailedAnswer, GoogleCodes, Snapshot};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_window_has_the_types_that_rust_sends() {
    let mut found = Declarations(Config::new().with_large_int("number"), BTreeSet::new());
    found.visit::<Snapshot>();
    found.visit::<AccountChange>();
    found.visit::<Code>();
    found.visit::<ExportFormat>();
    found.visit::<FailedAnswer>();
    found.visit::<NotRejected>();
    found.visit::<Diagnosis>();
    found.visit::<HistoryQuery>();
    found.visit::<Found>();
    found.visit::<Answered>();
    found.visit::<TypedKey>();
    found.visit::<KeyStoreOffer>();
    found.visit::<ImportStep>();
    found.visit::<GoogleCodes>();
    found.visit::<BackupStatus>();
    let declarations: String = found.1.into_iter().collect();
    check(
        "bindings.ts",
        &format!("// Made from the Rust types by `make generate`.\n{declarations}"),
    );
}

#[test]
fn the_window_has_the_commands_that_rust_takes() {
    let folder = Path::new(ROOT).join("src/commands");
    let registry = std::fs::read_to_string(folder.join("mod.rs")).unwrap();
    let mut calls = BTreeSet::new();
    for file in std::fs::read_dir(folder).unwrap() {
        let source = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for item in syn::parse_file(&source).unwrap().items {
            if let Item::Fn(function) = item
                && is_a_command(&function)
            {
                let name = &function.sig.ident;
                assert!(
                    registry.contains(&format!("::{name},")),
                    "{name} is not registered"
                );
                calls.insert(call(&function));
            }
        }
    }
    let calls: String = calls.into_iter().collect();
    let head = "// Made from the Rust commands by `make generate`. Each rejects with a `Failure`.\n\
                import { invoke } from \"@tauri-apps/api/core\";\n\
                import type * as rust from \"./bindings\";\n";
    check(
        "api.ts",
        &format!("{head}\nexport const api = {{\n{calls}}};\n"),
    );
}

struct Declarations(Config, BTreeSet<String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_some() && self.1.insert(format!("export {}\n", T::decl(&self.0))) {
            T::visit_dependencies(self);
        }
    }
}

fn check(name: &str, text: &str) {
    let text: String = text
        .lines()
        .map(|line| line.trim_end().to_owned() + "\n")
        .collect();
    let path = Path::new(ROOT).join("../ui/src").join(name);
    if std::env::var_os("ASSENT_GENERATE").is_some() {
        std::fs::write(&path, &text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == text,
        "ui/src/{name} is stale: run `make generate`"
    );
}

fn is_a_command(function: &ItemFn) -> bool {
    let mut names = function
        .attrs
        .iter()
        .filter_map(|attribute| attribute.path().segments.last());
    names.any(|name| name.ident == "command")
}

/// One line of `api.ts`.
fn call(function: &ItemFn) -> String {
    let mut parameters = Vec::new();
    let mut names = Vec::new();
    let mut takes_bytes = false;
    for input in &function.sig.inputs {
        let FnArg::Typed(input) = input else {
            panic!("a command has no self")
        };
        let Pat::Ident(name) = &*input.pat else {
            panic!("an argument has a plain name")
        };
        let name = name.ident.to_string().to_lower_camel_case();
        match generic(&input.ty).0.as_str() {
            "AppHandle" | "ShellRef" => {}
            "Request" => takes_bytes = true,
            _ => {
                parameters.push(format!("{name}: {}", typescript(&input.ty)));
                names.push(name);
            }
        }
    }
    let (parameters, arguments) = if takes_bytes {
        ("bytes: ArrayBuffer".to_owned(), ", bytes".to_owned())
    } else if names.is_empty() {
        Default::default()
    } else {
        (
            parameters.join(", "),
            format!(", {{ {} }}", names.join(", ")),
        )
    };
    let ReturnType::Type(_, result) = &function.sig.output else {
        panic!("a command gives a Result")
    };
    let command = function.sig.ident.to_string();
    let (method, result) = (command.to_lower_camel_case(), typescript(result));
    format!("  {method}: ({parameters}): {result} => invoke(\"{command}\"{arguments}),\n")
}

fn typescript(rust: &Type) -> String {
    if matches!(rust, Type::Tuple(unit) if unit.elems.is_empty()) {
        return "void".into();
    }
    let (name, inner) = generic(rust);
    match (name.as_str(), inner.map(typescript)) {
        ("Result", Some(inner)) => format!("Promise<{inner}>"),
        ("Option", Some(inner)) => format!("{inner} | null"),
        ("Vec", Some(inner)) => format!("Array<{inner}>"),
        ("String" | "Secret", _) => "string".into(),
        ("u8" | "u32" | "i64" | "usize", _) => "number".into(),
        ("bool", _) => "boolean".into(),
        _ => format!("rust.{name}"),
    }
}

/// A type's name, and its first parameter.
fn generic(rust: &Type) -> (String, Option<&Type>) {
    let Type::Path(path) = rust else {
        panic!("a command's types are named")
    };
    let last = path.path.segments.last().unwrap();
    let inner = match &last.arguments {
        PathArguments::AngleBracketed(parameters) => match parameters.args.first() {
            Some(GenericArgument::Type(inner)) => Some(inner),
            _ => None,
        },
        _ => None,
    };
    (last.ident.to_string(), inner)
}
