# A site on its own PostgreSQL and Redis. docs/operations.md says how to set the secrets and start it.

x-podweb: &podweb
  build: .
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://podweb:${POSTGRES_PASSWORD:?set it in .env}@postgres/podweb
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    PODWEB_SECRET_KEY: ${PODWEB_SECRET_KEY:?set it in .env}
    PODWEB_SEAL_KEY: ${PODWEB_SEAL_KEY:-}
    PODWEB_RETIRED_KEYS: ${PODWEB_RETIRED_KEYS:-}
    PODWEB_WEBHOOK_HOSTS: ${PODWEB_WEBHOOK_HOSTS:-}
    PODWEB_URL: ${PODWEB_URL:-http://localhost:8000}
    PODWEB_TRUSTED_PROXIES: ${PODWEB_TRUSTED_PROXIES:-}
    PODWEB_DATA_DIR: /home/podweb/.local/share/podweb
    PODWEB_TIME_ZONE: ${PODWEB_TIME_ZONE:-UTC}
    PODWEB_LOG_LEVEL: ${PODWEB_LOG_LEVEL:-INFO}
    PODWEB_API_RATE: ${PODWEB_API_RATE:-}
    PODWEB_JOB_SECONDS: ${PODWEB_JOB_SECONDS:-}
    PODWEB_MAIL_FROM: ${PODWEB_MAIL_FROM:-}
    EMAIL_URL: ${EMAIL_URL:-}
  volumes:
    # Keeps the head of the audit trail, which shows a database that was rolled back.
    - data:/home/podweb/.local/share/podweb
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-check: &check
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 30s

services:
  migrate:
    <<: *podweb
    command: [manage, migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *podweb
    command: [web, --host, 0.0.0.0, --port, "8000"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      <<: *check
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]

  worker:
    <<: *podweb
    command: [worker]
    healthcheck:
      <<: *check
      test: [CMD, podweb, manage, check_alive, worker]

  scheduler:
    <<: *podweb
    command: [scheduler]
    healthcheck:
      <<: *check
      test: [CMD, podweb, manage, check_alive, scheduler]

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: podweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      <<: *check
      interval: 5s
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, podweb]

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      <<: *check
      interval: 5s
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]

volumes:
  data:
  postgres:
  redis:
