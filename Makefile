TARGET := $(or $(CARGO_TARGET_DIR),target)
# What `lint` checks the Rust with. scripts/platforms/cargo is that of the oldest Rust that Assent claims.
LINT_CARGO := cargo
RUFF := $(TARGET)/venv/bin/ruff
# Not the workspace, whose test dependencies would change the features of what is measured.
RELEASE := cargo build --locked --release --package assent-cli --package assent-app
# Where Rust links with its own lld, that folds equal functions and strings, and packs the relocations.
LLD = $(wildcard $(shell rustc --print sysroot)/lib/rustlib/x86_64-unknown-linux-gnu/bin/gcc-ld)
SMALL_LINK := -C link-arg=-Wl,-O2,--icf=all,-z,pack-relative-relocs
# Frame pointers shorten x86-64 code and its unwind tables. The paths in panic messages need not be this machine's.
SMALL_CODE := -C force-frame-pointers=yes $(foreach it,$(wildcard $(or $(CARGO_HOME),$(HOME)/.cargo)/registry/src/*/),--remap-path-prefix=$(it)=)
LAST_RELEASE := e4f6e38
STABLE_CRATES := assent-ciba assent-device assent-guardian assent-sandbox
FUZZ_SECONDS := 300
FUZZ_TARGETS := $(notdir $(wildcard fuzz/seeds/*))
HAS_DISPLAY := $(or $(DISPLAY),$(WAYLAND_DISPLAY),$(filter Darwin,$(shell uname)))

export PATH := $(abspath $(TARGET))/tools/bin:$(PATH)

.PHONY: sdk debug-sdk test-sdk demo quick build-platforms test test-peers lint check-api audit format build programs screenshots generate fuzz bench check-mobile check-platforms package check-packages

demo:
ifneq ($(HAS_DISPLAY),)
	@scripts/setup app
	cargo run --locked --package assent-app -- --practice
else
	@scripts/setup cli
	cargo run --locked --package assent-cli -- demo
endif

# The library alone, with no window and no other program.
quick:
	@scripts/setup cli lint
	cargo fmt --all
	cargo clippy --locked --package assent-device --all-targets -- -D warnings
	cargo test --locked --package assent-device --lib --test device

test: programs
	cargo test --locked --workspace
	npx vitest run

# Real privacyIDEA, eduMFA, Keycloak and oidc-provider, each on loopback, and Auth0's SDKs.
test-peers: programs
	@scripts/setup peers
	cd examples/oidc-provider && npx tsc
	npx tsc -p examples/spa
	cd tests/peers/auth0/go && go vet && test -z "$$(gofmt -l .)"
	ASSENT_SUITE='tests/peers/*.js' npx vitest run

# The Kotlin and Swift packages, in target/sdk, and their examples.
sdk:
	@scripts/setup cli sdk swift
	RUSTFLAGS='$(SMALL_CODE)' cargo rustc --locked --profile small --package assent-sdk -- $(if $(LLD),$(SMALL_LINK))
	scripts/sdk/build small

# The same on the debug build that the other tests use, which saves compiling the library again.
debug-sdk: programs
	@scripts/setup sdk swift
	scripts/sdk/build debug

test-sdk: debug-sdk
	@scripts/setup kotlin guardian
	scripts/sdk/lint
	ASSENT_SUITE='tests/sdk/*.js' npx vitest run

lint:
	@scripts/setup app tools lint deny
	cargo fmt --all --check
	rustfmt --edition 2024 --check fuzz/fuzz_targets/*.rs
	$(LINT_CARGO) clippy --locked --workspace --all-targets -- -D warnings
	$(LINT_CARGO) clippy --locked --package assent-device --package assent-unify --no-default-features --lib -- -D warnings
	@# With the examples, it needs the very features that clippy has just checked the dependencies with.
	RUSTDOCFLAGS='-D warnings' $(LINT_CARGO) doc --locked --no-deps --workspace --lib --examples
	cp Cargo.lock fuzz/
	CARGO_TARGET_DIR=$(abspath $(TARGET)) $(LINT_CARGO) clippy --manifest-path fuzz/Cargo.toml --no-default-features -- -D warnings
	cargo deny --locked check licenses sources bans
	npx eslint --max-warnings 0
	npx prettier --check .
	cd ui && npx svelte-check --fail-on-warnings
	npx tsc -p crates/sandbox/console --outDir $(TARGET)/console
	for made in $(TARGET)/console/*.js; do cmp $$made crates/sandbox/console/$${made##*/} || exit; done
	npx tsc -p clients/node
	npx tsc -p examples/node
	$(TARGET)/venv/bin/mypy --strict --cache-dir $(TARGET)/mypy clients/python
	$(RUFF) check
	$(RUFF) format --check

# It builds each crate's documentation twice, which takes too long for `lint`.
check-api:
	@scripts/setup cli semver
	cargo semver-checks --baseline-rev $(LAST_RELEASE) --release-type minor $(addprefix --package ,$(STABLE_CRATES))

# It fetches the RustSec database, so it needs more of the network than a build does.
audit:
	@scripts/setup deny
	cargo deny --locked check advisories

format:
	@scripts/setup tools lint
	cargo fmt --all
	rustfmt --edition 2024 fuzz/fuzz_targets/*.rs
	npx prettier --write --log-level warn .
	$(RUFF) format

build:
	@scripts/setup app
	$(RELEASE)

# The compiling that `check-platforms` does, which can run beside the tests.
build-platforms:
	@scripts/setup app conda windows arm
	scripts/platforms/rust phones macos
	scripts/platforms/windows --build-only
	scripts/platforms/arm --build-only

# What can be checked from Linux for each other platform. docs/project/status.md says what that proves.
check-platforms: programs check-mobile
	@scripts/setup windows arm network
	scripts/platforms/rust macos
	scripts/platforms/windows
	scripts/platforms/arm
	scripts/platforms/network
	PATH="$(abspath $(TARGET))/platforms/conda/bin:$$PATH" sh -ec 'actionlint; shellcheck -x .ci/run $$(find scripts -type f ! -name "*.xml")'

check-mobile: debug-sdk
	@scripts/setup conda kotlin
	scripts/platforms/kotlin
	scripts/platforms/swift
	scripts/platforms/rust phones

package: build
	@scripts/setup tools image
	scripts/package
	scripts/package-clients

check-packages: package
	@scripts/setup tests installs
	ASSENT_PROFILE=release ASSENT_SUITE='tests/{packages/*,tutorials.test}.js' npx vitest run --disableConsoleIntercept

bench: sdk
	@scripts/setup app tools tests bench peers
	npx tsc -p clients/node
	$(RELEASE) --package assent-fleet --bins --example empty_window --example two_signatures
	ASSENT_PROFILE=release ASSENT_SUITE='tests/bench/*.js' npx vitest run --maxWorkers 1 --disableConsoleIntercept

# The debug builds that the end-to-end tests run.
programs:
	@scripts/setup app tools tests
	cargo build --locked --workspace --all-targets
	npx tsc -p clients/node

screenshots: programs
	@scripts/setup screenshots
	ASSENT_SCREENSHOTS=$(abspath $(TARGET))/screenshots npx vitest run tests/window/screens tests/mobile/screens tests/sandbox/console

# The window's types and commands from Rust's, the sandbox's scripts from their TypeScript, the clients'
# types from the OpenAPI document, and the reference for commands from their help.
generate:
	@scripts/setup app tools
	npx tsc -p crates/sandbox/console
	ASSENT_GENERATE=1 cargo test --workspace --lib the_window_has_the
	cargo build --workspace
	scripts/client-types
	npx vitest run tests/cli/surface --testNamePattern reference --update

# With no sanitizer, cargo-fuzz runs on stable Rust. The code under test forbids `unsafe`.
fuzz:
	@scripts/setup cli fuzz
	for target in $(FUZZ_TARGETS); do mkdir -p fuzz/corpus/$$target && \
	  cargo fuzz run --sanitizer none $$target fuzz/corpus/$$target fuzz/seeds/$$target -- \
	    -max_total_time=$(FUZZ_SECONDS) -timeout=5 || exit; done
