# docker compose run --rm app
services:
  assent:
    image: localhost/assent-sandbox:0.1.0
    pull_policy: never
    command: [--strict, --simulate, --url, "https://assent:8443", --config, /sandbox.toml]
    environment:
      ASSENT_SANDBOX_TOKEN: only-for-tests
    volumes:
      - state:/state
      - ./sandbox.toml:/sandbox.toml:ro

  # Your application goes here. This one asks a user, and prints the tokens.
  app:
    image: localhost/assent-sandbox:0.1.0
    pull_policy: never
    entrypoint: [/assent, request, --user, "auth0|1", --binding-message, Hello]
    healthcheck: { disable: true }
    depends_on:
      assent: { condition: service_healthy }
    environment:
      ASSENT_DOMAIN: assent:8443
      ASSENT_CLIENT_ID: app
      ASSENT_CLIENT_SECRET: only-for-tests
      ASSENT_CA_FILE: /sandbox/ca.pem
    volumes:
      - state:/sandbox:ro

volumes:
  state:
