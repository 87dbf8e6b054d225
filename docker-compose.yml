# Settings come from .env; start from .env.example. Put a TLS proxy in front of port 8000.
name: fairshift

x-fairshift: &fairshift
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: .env
  environment:
    FAIRSHIFT_PRODUCTION: "true"
    FAIRSHIFT_SECRET_KEY: ${FAIRSHIFT_SECRET_KEY:?set it in .env}
    FAIRSHIFT_BASE_URL: ${FAIRSHIFT_BASE_URL:?set it in .env}
    DATABASE_URL: postgres://fairshift:${POSTGRES_PASSWORD:?set it in .env}@postgres/fairshift
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis/0
  depends_on:
    prepare: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-health: &health
  interval: 30s
  timeout: 10s
  start_period: 60s

services:
  prepare:
    <<: *fairshift
    command: [prepare]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *fairshift
    command: [web, --bind, "0.0.0.0:8000"]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      <<: *health
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/readyz')"]

  solver:
    <<: *fairshift
    command: [worker, solve]
    cpu_shares: 128  # Pages come first; niceness does not reach across containers.
    stop_grace_period: 30s
    deploy: {replicas: 2}
    healthcheck:
      <<: *health
      test: [CMD-SHELL, "find $$FAIRSHIFT_DATA_DIR -name solve.alive -mmin -1 | grep -q ."]

  worker:
    <<: *fairshift
    command: [worker, default]
    healthcheck:
      <<: *health
      test: [CMD-SHELL, "find $$FAIRSHIFT_DATA_DIR -name default.alive -mmin -1 | grep -q ."]

  scheduler:
    <<: *fairshift
    command: [scheduler]
    healthcheck:
      <<: *health
      test: [CMD-SHELL, "find $$FAIRSHIFT_DATA_DIR -name 'schedule*' -mmin -5 | grep -q ."]

  postgres:
    image: postgres:15
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: fairshift
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fairshift]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    user: redis
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 20

volumes:
  postgres:
  redis:
