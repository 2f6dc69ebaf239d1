# docs/deploying.md makes the .env that this needs.
name: clickseal

x-clickseal: &clickseal
  build:
    context: .
    args:
      EXTRAS: ${CLICKHOUSE_URL:+clickhouse}
  env_file: .env
  environment:
    DATABASE_URL: postgres://clickseal:${POSTGRES_PASSWORD:?is missing from .env}@postgres/clickseal
    REDIS_URL: redis://redis
    HOST: 0.0.0.0
    PORT: 8000
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

services:
  web:
    <<: *clickseal
    # Loopback only: a proxy with TLS goes in front.
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["spool:/data"]

  worker:
    <<: *clickseal
    command: clickseal worker
    healthcheck:
      test: clickseal status
      interval: 1m
      timeout: 30s

  migrate:
    <<: *clickseal
    command: clickseal migrate
    restart: "no"
    healthcheck: { disable: true }
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: clickseal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?is missing from .env}
    restart: unless-stopped
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, which the server that sets up a new database does not answer.
      test: pg_isready --host 127.0.0.1 --username clickseal
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7
    command: redis-server --appendonly yes --maxmemory-policy noeviction
    restart: unless-stopped
    volumes: ["redis:/data"]
    healthcheck:
      test: redis-cli ping | grep PONG
      interval: 5s
      start_period: 1m

  # Optional: see docs/clickhouse.md. Nothing depends on it, since all else works while it is down.
  clickhouse:
    profiles: [clickhouse]
    image: clickhouse/clickhouse-server:26.11
    environment:
      CLICKHOUSE_DB: clickseal
      CLICKHOUSE_USER: clickseal
      CLICKHOUSE_PASSWORD: ${CLICKHOUSE_PASSWORD:-}
    restart: unless-stopped
    ulimits: { nofile: 262144 }
    volumes: ["clickhouse:/var/lib/clickhouse"]
    healthcheck:
      test: wget --quiet --spider http://127.0.0.1:8123/ping
      interval: 5s
      start_period: 1m

volumes:
  clickhouse:
  postgres:
  redis:
  spool:
